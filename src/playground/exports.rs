//! What the Export menu exports.

use super::Playground;
use crate::document;
use crate::render::{Document, rule_sheet};
use crate::teach::practice::{Exercise, Mode, Setup, Sheet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Tree,
    Rules,
    Quiz,
    Key,
}

impl Subject {
    pub const ALL: [Subject; 4] = [Subject::Tree, Subject::Rules, Subject::Quiz, Subject::Key];

    pub fn title(self) -> &'static str {
        ["Tree", "Rules", "Quiz", "Quiz key"][self as usize]
    }

    pub fn file_stem(self) -> &'static str {
        ["derivation", "rules", "quiz", "quiz-key"][self as usize]
    }
}

impl Playground {
    /// The chosen subject as the page shows it.
    pub fn document(&mut self) -> Result<Document, String> {
        let (link, style) = (&self.link, self.link.style());
        match self.subject {
            Subject::Rules => {
                Ok(rule_sheet(link.language, self.rule_sets.first().ok_or("there are no rules to export")?, style))
            }
            _ if !self.is_fresh() => Err("there is no tree to export until the program has been derived".to_owned()),
            Subject::Tree => {
                let mut exported = Document::default();
                if let Some(Ok(session)) = &mut self.session {
                    let (figure, legend) = session.exercise.figure(usize::MAX);
                    exported.sections.push((figure.revealed(), legend));
                    return Ok(exported);
                }
                self.each_view(&mut |_, derivation, view| document::add(&mut exported, derivation, view));
                let compared = self.results.as_ref().and_then(|results| results.verdict);
                exported.remarks.splice(
                    0..0,
                    compared.map(|_| "The first tree uses static scope, and the second dynamic scope.".to_owned()),
                );
                Ok(exported)
            }
            Subject::Quiz | Subject::Key => {
                let setup = Setup { mode: Mode::Blanks, ..link.practice.unwrap_or_default() };
                let Exercise::Blanks(mut blanks) = Exercise::new(&link.request(), setup, style, &[])? else {
                    return Ok(Document::default());
                };
                Ok(blanks.document(if self.subject == Subject::Key { Sheet::Key } else { Sheet::Questions }))
            }
        }
    }
}
