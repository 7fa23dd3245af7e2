//! A worksheet on paper, and its key.

use super::{Problem, Worksheet};
use crate::check::skeleton::opening;
use crate::derivation::{Answer, Derivation, Program};
use crate::document;
use crate::export::{Format, export};
use crate::handout::{Handout, subject};
use crate::languages::FILE;
use crate::render::{Document, Face, Folds, Printer, Style, Text, declared_grammar, question_label};
use crate::syntax::Diagnostic;
use crate::teach::practice::{Blanks, Mode, Sheet};

/// In lines, for a derivation that is to be written.
const LEAST_ROOM: usize = 6;
const MOST_ROOM: usize = 18;
const NOT_FOR_MARKS: &str = "For practice, not for marks.";

/// A problem as it goes on paper.
enum Set {
    Blanks(Box<Blanks>),
    /// To build and to write are one thing there.
    Whole {
        answer: Box<Answer>,
        opening: String,
    },
}

/// What a class cannot look up: a language of the author's own, or the rules that are new or changed.
struct OwnRules {
    heading: String,
    grammar: Vec<Text>,
    rules: Document,
}

impl OwnRules {
    fn of(derivation: &Derivation) -> OwnRules {
        let (mut rules, Program { request, rules: set, .. }) = (Document::default(), &*derivation.program);
        document::add_changed_rules(&mut rules, derivation, Style::BRIEF);
        rules.remarks.clear();
        if request.language != &FILE {
            return OwnRules { heading: "Rules that are new or changed".to_owned(), grammar: Vec::new(), rules };
        }
        let production = |(letters, alternatives): (String, Vec<Text>)| {
            let mut line = Text::new(Face::Italic, &letters);
            for (index, alternative) in alternatives.iter().enumerate() {
                line.push(Face::Math, if index == 0 { " ::= " } else { " | " });
                line.append(alternative);
            }
            line
        };
        let grammar = declared_grammar(&set.signature).into_iter().map(production).collect();
        OwnRules { heading: format!("The rules of {}", request.language_name()), grammar, rules }
    }
}

impl Problem {
    fn set(&self) -> Result<Set, Diagnostic> {
        let mut answer = self.answer().map_err(|cause| self.blame(&cause))?;
        Ok(match self.link.practice.filter(|setup| setup.mode == Mode::Blanks) {
            Some(setup) => Set::Blanks(Box::new(Blanks::new(answer, setup, Style::BRIEF, Folds::default()))),
            None => {
                let stated = answer.derivation.stated_result();
                let opening =
                    opening(&Printer::new(&answer.derivation, Style::BRIEF), answer.derivation.program.goal, stated);
                Set::Whole { answer: Box::new(answer), opening }
            }
        })
    }

    fn heading(&self, index: usize) -> String {
        format!("{}. {}", index + 1, self.title)
    }

    fn instructions(&self, set: &Set) -> Vec<String> {
        let task = match set {
            Set::Blanks(blanks) if blanks.derivation().is_sequence() => "Give the next configurations.",
            Set::Blanks(_) => "Fill in the blanks.",
            Set::Whole { answer, .. } if answer.derivation.is_sequence() => "Give every step.",
            Set::Whole { answer, .. } if answer.derivation.program.is_one_step() => "Derive this one step.",
            Set::Whole { .. } if self.link.checks => "Write the derivation.",
            Set::Whole { .. } => "Write the derivation, or show that there is none.",
        };
        vec![[&format!("Language: {}.", subject(&self.link.request())), &self.note, task].join(" ").replace("  ", " ")]
    }
}

impl Worksheet {
    /// With `has_key`, the key follows on a page of its own.
    pub fn add_to(&self, handout: &mut Handout, has_key: bool) -> Result<(), Diagnostic> {
        let mut sets = self.problems.iter().map(Problem::set).collect::<Result<Vec<_>, _>>()?;
        handout.add_title(&self.title);
        handout.add_remarks(&[NOT_FOR_MARKS.to_owned()]);
        handout.add_question("Name");
        for (index, (problem, set)) in self.problems.iter().zip(&mut sets).enumerate() {
            handout.add_heading(&problem.heading(index));
            handout.add_remarks(&problem.instructions(set));
            match set {
                Set::Blanks(blanks) => {
                    handout.add_exercise(blanks, Sheet::Questions);
                    (0..blanks.blanks.len()).for_each(|at| {
                        handout.add_question(&format!("{} {}", question_label(at + 1), blanks.asked(at)))
                    });
                }
                Set::Whole { opening, answer } => {
                    handout.add_code(opening);
                    handout.add_room(answer.derivation.size().clamp(LEAST_ROOM, MOST_ROOM));
                }
            }
        }
        for OwnRules { heading, grammar, rules } in Worksheet::own_rules(&sets) {
            handout.add_heading(&heading);
            grammar.iter().for_each(|line| handout.add_wrapped(line));
            handout.add_figures(&rules);
        }
        if has_key {
            handout.start_page();
            handout.add_title(&format!("Key: {}", self.title));
        }
        for (index, (problem, set)) in self.problems.iter().zip(&mut sets).enumerate().filter(|_| has_key) {
            match set {
                Set::Blanks(blanks) => {
                    handout.add_heading(&problem.heading(index));
                    handout.add_key(blanks);
                }
                Set::Whole { answer, .. } => {
                    handout.add_derivations(&problem.heading(index), answer, &Folds::default(), Style::BRIEF)
                }
            }
        }
        Ok(())
    }

    /// Each file's come once.
    fn own_rules(sets: &[Set]) -> Vec<OwnRules> {
        let mut all: Vec<OwnRules> = Vec::new();
        for set in sets {
            let own = OwnRules::of(match set {
                Set::Blanks(blanks) => blanks.derivation(),
                Set::Whole { answer, .. } => &answer.derivation,
            });
            all.extend(
                Some(own).filter(|own| !own.rules.sections.is_empty() && all.iter().all(|it| it.rules != own.rules)),
            );
        }
        all
    }

    /// The same as plain text.
    pub fn plain(&self, has_key: bool) -> Result<String, Diagnostic> {
        let plain = |document: &Document| export(document, Format::Text, &[]).unwrap_or_default();
        let lines = |remarks: Vec<String>| plain(&Document { sections: Vec::new(), remarks });
        let (mut sheet, mut key) = (
            vec![lines(vec![self.title.clone(), NOT_FOR_MARKS.to_owned()])],
            vec![lines(vec![format!("Key: {}", self.title)])],
        );
        let sets = self.problems.iter().map(Problem::set).collect::<Result<Vec<_>, _>>()?;
        let own_rules = Worksheet::own_rules(&sets);
        for (index, (problem, set)) in self.problems.iter().zip(sets).enumerate() {
            let heading = vec![problem.heading(index)];
            sheet.push(lines([heading.clone(), problem.instructions(&set)].concat()));
            let (question, answer) = match set {
                Set::Blanks(mut blanks) => (plain(&blanks.exercise(Sheet::Questions)), blanks.exercise(Sheet::Key)),
                Set::Whole { mut answer, opening } => {
                    (opening + "\n", document::finished(&mut answer, &Folds::default(), Style::ROOMY))
                }
            };
            sheet.push(question);
            key.extend([lines(heading), plain(&answer)]);
        }
        for OwnRules { heading, grammar, rules } in own_rules {
            let heading = [lines(vec![heading])].into_iter().chain(grammar.iter().map(|line| line.plain() + "\n"));
            sheet.extend([heading.collect(), plain(&rules)]);
        }
        sheet.extend(key.into_iter().filter(|_| has_key));
        Ok(sheet.join("\n"))
    }
}
