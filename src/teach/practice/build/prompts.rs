//! What the student is asked, and told of how far there is to go.

use super::{Build, Stage};
use crate::limits::{counted, grouped};
use crate::render::{Face, Part, Text};
use crate::store::{Kind, Value};

impl Build {
    pub fn prompt(&self) -> String {
        let (printer, claim) = (self.tutor.printer(), &self.claims[self.at]);
        let term = if self.stage == Stage::Asks(Part::Env) {
            printer.quote(claim.goal.term)
        } else {
            printer.quote_goal(claim.goal)
        };
        let premise = || {
            let parent = &self.claims[claim.parent.unwrap_or(0)];
            let rule =
                parent.progress.as_ref().map_or("", |progress| &self.tutor.program.rules.rules[progress.rule].name);
            format!("premise {} of the rule {rule}", parent.premises.len())
        };
        match self.stage {
            Stage::Asks(Part::Rule) => format!("Which rule derives {term}?"),
            Stage::Asks(Part::Term) => format!("What is the term of {}?", premise()),
            Stage::Asks(Part::Env) if self.tutor.derivation.is_typing() => {
                format!("In which context is {term} typed, as {}?", premise())
            }
            Stage::Asks(Part::Result) if claim.stated.is_some() => {
                format!("The premises do not give the result that you stated. What does {term} give?")
            }
            Stage::Asks(Part::Result) if self.tutor.derivation.is_typing() => format!("What is the type of {term}?"),
            Stage::Asks(Part::Env) if !claim.goal.env.is(Kind::Env) => {
                format!("What else is given beside {term}, in {}?", premise())
            }
            Stage::Asks(Part::Env) => {
                format!("In which {} is {term} derived, as {}?", printer.notation().env_word, premise())
            }
            Stage::Asks(_) => format!("What is the result of {term}?"),
            Stage::DeadEnd => {
                format!("With these premises, the rule for {term} does not apply. Undo, and choose another way.")
            }
            Stage::Derived => "The derivation is complete.".to_owned(),
            Stage::Refuted => format!("Right: {term} has no derivation, so the program has none."),
        }
    }

    /// By the derivation that the rules give first. Another may be longer.
    pub(crate) fn what_is_left(&self) -> Option<String> {
        let (size, done) =
            (self.tutor.derivation.tree.len(), self.claims.iter().filter(|claim| claim.is_concluded).count());
        let whole = counted(size.max(self.claims.len()), "judgement");
        self.asks().map(|_| format!("{} of {whole} left", grouped(size.max(self.claims.len()) - done)))
    }

    /// How the open premise is written in one line.
    pub(crate) fn one_line_form(&self) -> Option<String> {
        let (printer, goal) = (self.tutor.printer(), self.claims[self.at].goal);
        let word = |word| Text::new(Face::Math, word);
        let env = if self.keeps_env(self.at) { printer.value(goal.env) } else { word(printer.notation().env_word) };
        (self.stage == Stage::Asks(Part::Term))
            .then(|| printer.judgement_at(goal, Value::NONE, [word("term"), env, word("result")]).plain())
    }
}
