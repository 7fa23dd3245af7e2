//! Names the usual mistakes in a typing derivation.

use super::slips::{Diagnosis, Slip};
use super::tutor::{Question, Tutor};
use crate::render::Part;
use crate::store::Value;
use crate::syntax::Form;

impl Tutor {
    pub(super) fn wrong_typing(&mut self, question: &Question, given: Value) -> Option<Diagnosis> {
        let (slip, message) = match question.part {
            _ if self.is_regrouped(given, question.expected) => (
                Slip::Grouping,
                "The parts are right, but an arrow is grouped the wrong way. `a → b → c` is `a → (b → c)`, and a function that is an argument needs brackets.".to_owned(),
            ),
            Part::Env if self.derivation.store.could_agree(given, question.parent?.env) => {
                (Slip::MissingBinding, "That context lacks the binding that the rule adds for this premise.".to_owned())
            }
            Part::Result => (Slip::TwoTypes, self.at_two_types(question)?),
            _ => return None,
        };
        Some(Diagnosis::new(slip, message))
    }

    /// Whether two types differ only in their brackets, and in the names of their variables.
    fn is_regrouped(&self, given: Value, expected: Value) -> bool {
        let flat = |value: Value| {
            let text = self.printer().in_full(value).plain().replace(['(', ')'], "");
            text.split(' ').map(|word| if word.starts_with('\'') { "'" } else { word }).collect::<Vec<_>>().join(" ")
        };
        let brackets = |value: Value| self.printer().in_full(value).plain().replace(|it| !"()→>".contains(it), "");
        flat(given) == flat(expected) && brackets(given) != brackets(expected)
    }

    /// For a variable whose type in the context is no scheme.
    fn at_two_types(&mut self, question: &Question) -> Option<String> {
        let (signature, store, goal) = (&self.program.rules.signature, &mut self.derivation.store, question.goal);
        store.con(goal.term).filter(|&con| signature[con].form == Form::Variable)?;
        let context = store.args(goal.env).first().copied().unwrap_or(goal.env);
        let is_fixed = store.get(context, store.args(goal.term)[0]) == question.expected;
        let name = self.printer().quote(goal.term);
        is_fixed.then(|| {
            format!("That would use {name} at two types. It has the one type that its context gives. Only a scheme, with `∀`, has several.")
        })
    }
}
