//! What the Export menu exports.

use super::Playground;
use super::trace::Trace;
use crate::document;
use crate::export::Paper;
use crate::handout::{self, Handout};
use crate::link::Scopes;
use crate::render::{Document, rule_sheet};
use crate::teach::practice::{self, Blanks, Sheet};

const NO_TREE: &str = "there is no tree to export until the program has been derived";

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
        match self {
            Subject::Tree => "Tree",
            Subject::Rules => "Rules",
            Subject::Quiz => "Quiz",
            Subject::Key => "Quiz key",
        }
    }

    pub fn file_stem(self) -> &'static str {
        match self {
            Subject::Tree => "derivation",
            Subject::Rules => "rules",
            Subject::Quiz => "quiz",
            Subject::Key => "quiz-key",
        }
    }

    fn sheet(self) -> Sheet {
        if self == Subject::Key { Sheet::Key } else { Sheet::Questions }
    }
}

impl Playground {
    /// The chosen subject as the page shows it.
    pub fn document(&mut self) -> Result<Document, String> {
        if let Some(desk) = self.desk.as_ref().filter(|_| self.subject == Subject::Tree) {
            return desk.checked.document(self.link.style());
        }
        match self.subject {
            Subject::Rules => self.rule_sheet(),
            _ if !self.is_fresh() => Err(NO_TREE.to_owned()),
            Subject::Tree => {
                let mut exported = Document::default();
                if let Some(Ok(session)) = &mut self.session {
                    let (figure, legend) = session.exercise.figure(usize::MAX);
                    exported.sections.push((figure.revealed(), legend));
                    return Ok(exported);
                }
                if self.exports_a_tree() {
                    self.each_view(&mut |_, derivation, view| document::add(&mut exported, derivation, view));
                }
                if let Some(steps) = self.sequence_document() {
                    exported.sections.splice(0..0, steps.sections);
                    exported.remarks.extend(steps.remarks);
                }
                let compared = self.results.as_ref().and_then(|results| results.verdict);
                exported.remarks.splice(
                    0..0,
                    compared.map(|_| "The first tree uses static scope, and the second dynamic scope.".to_owned()),
                );
                Ok(exported)
            }
            Subject::Quiz | Subject::Key => Ok(self.quiz()?.document(self.subject.sheet())),
        }
    }

    /// A subject as the page shows it, on pages of a set size.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn hand_out(&mut self, subject: Subject, mut handout: Handout) -> Result<Handout, String> {
        if let Some(desk) = self.desk.as_ref().filter(|_| subject == Subject::Tree) {
            return desk.checked.add_to(&mut handout, self.link.style()).map(|()| handout);
        }
        let (request, compares) = (self.link.request(), self.link.shown_scopes() == Scopes::Both);
        match subject {
            Subject::Rules => handout.add_rules(request.language_name(), &self.rule_sheet()?),
            _ if !self.is_fresh() => return Err(NO_TREE.to_owned()),
            Subject::Quiz | Subject::Key => handout.add_quiz(&mut self.quiz()?, subject.sheet()),
            Subject::Tree => {
                let title = if compares { request.language.name.to_owned() } else { handout::subject(&request) };
                handout.add_program(&title, &request);
                if let Some(Ok(session)) = &mut self.session {
                    let (figure, legend) = session.exercise.figure(usize::MAX);
                    let figure = figure.revealed();
                    handout.add_figure(&figure, &session.exercise.joints(&figure), &legend);
                } else {
                    self.sequence_document().iter().for_each(|steps| handout.add_sequence("Steps", steps));
                    let step = self.stepped_sequence().map(|_| format!("The tree of step {}", self.current_step() - 1));
                    let (titles, title) = (self.pane_titles(), step.as_deref().unwrap_or("Derivation"));
                    if self.exports_a_tree() {
                        self.each_view(&mut |index, derivation, view| {
                            handout.add_view(titles.map_or(title, |titles| titles[index]), derivation, view)
                        });
                    }
                }
            }
        }
        Ok(handout)
    }

    fn rule_sheet(&self) -> Result<Document, String> {
        Ok(rule_sheet(
            self.link.language,
            self.rule_sets.first().ok_or("there are no rules to export")?,
            self.link.style(),
        ))
    }

    fn quiz(&self) -> Result<Blanks, String> {
        practice::quiz(&self.link.request(), self.link.practice.unwrap_or_default(), self.link.style())
    }

    /// A step's tree goes with its sequence only while the user is at that step.
    fn exports_a_tree(&self) -> bool {
        self.stepped_sequence().is_none() || self.link.step.is_some_and(|step| step > 1)
    }

    fn sequence_document(&mut self) -> Option<Document> {
        let Trace { sequence, beside, .. } = self.trace.as_mut()?;
        let first = &mut self.results.as_mut()?.panes[0].derivation;
        let derivation = beside.as_mut().map_or(first, |beside| &mut beside.derivation);
        let steps = document::of_sequence(sequence, derivation, &self.link.folds[0], self.link.style());
        self.open_step();
        Some(steps)
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn shows_sequence(&self) -> bool {
        self.desk.as_ref().map_or(self.trace.is_some(), |desk| desk.checked.is_sequence())
    }

    /// The size to export at. The lines of a sequence need a width to wrap at.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn paper(&self) -> Option<Paper> {
        self.workspace.paper.or(self.shows_sequence().then(Paper::default))
    }
}
