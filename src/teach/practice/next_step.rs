//! Judges a configuration that is said to follow another, and names the usual mistakes.

use super::slips::{Diagnosis, Slip};
use super::tutor::Tutor;
use crate::eval::steps::{Configuration, Options};
use crate::eval::substitute::{are_alike, renamings};
use crate::eval::walk::Goal;
use crate::store::{Renaming, Series, Value};
use crate::syntax::Diagnostic;

/// How far on a wrong answer is sought, and how deep in a term a step that was taken in the wrong place.
const STEPS_AHEAD: usize = 24;
const DEEPEST: usize = 200;

pub(crate) const NO_SUCH_STEP: &str = "No rule leads to that configuration in one step.";

impl Tutor {
    /// In either shape, with or without the arrow.
    pub(super) fn read_configuration(&mut self, text: &str) -> Result<Configuration, Diagnostic> {
        let (signature, store) = (&self.program.rules.signature, &mut self.derivation.store);
        let (Some(grammar), Some((form, transition))) = (signature.grammar(), self.program.transition()) else {
            return Err(Diagnostic::new(Default::default(), "this semantics has no small steps"));
        };
        let tokens = grammar.tokens(text, 0);
        let is_arrow = |token: &&crate::syntax::token::Token| {
            grammar.tokens(&transition.arrow, 0).iter().any(|it| it.text == token.text)
        };
        let text = &text[tokens.first().filter(is_arrow).map_or(0, |arrow| arrow.span.end as usize)..];
        let going = grammar.read(&transition.left, text, &self.names, signature, store).map(|holes| {
            let (term, env) = form.goal(store, &holes);
            Configuration::Going(Goal { term, env })
        });
        going.or_else(|refusal| {
            let ending = grammar.forms.iter().find(|other| form.is_other_shape_of(other));
            let read = ending.and_then(|it| {
                it.pack_outputs.zip(grammar.read(&it.outputs_written, text, &self.names, signature, store).ok())
            });
            read.map(|(con, parts)| Configuration::Ended(store.make(con, &parts, Series::Other))).ok_or(refusal)
        })
    }

    pub(crate) fn is_configuration(
        &mut self,
        given: Configuration,
        expected: Configuration,
        undone: &[Renaming],
    ) -> bool {
        given.is_alike(expected, &mut self.derivation.store, &self.program.rules.signature, undone)
    }

    /// In the order of the rules.
    pub(crate) fn successors(&mut self, from: Goal) -> Vec<Configuration> {
        let (store, rules) = (&mut self.derivation.store, &self.program.rules);
        let form = rules.signature.grammar().and_then(|grammar| grammar.transition_of(store, from.term, from.env));
        let Some((form, _)) = form else { return Vec::new() };
        let options = Options::of(store, rules, from);
        self.work += options.work;
        options.results().map(|result| Configuration::after(form, store, from, result)).collect()
    }

    /// Any step that the rules allow is right, and is given back in their words.
    pub(crate) fn judge_step(&mut self, from: Goal, given: Configuration) -> Result<Configuration, Diagnosis> {
        let successors = self.successors(from);
        if let Some(&taken) = successors.iter().find(|&&next| self.is_configuration(given, next, &[])) {
            return Ok(taken);
        }
        let wrong = |message: &str| Diagnosis::new(Slip::Step, message.to_owned());
        let named = |slip: Slip| move |message: String| Diagnosis::new(slip, message);
        Err(match successors.first() {
            None => wrong("No rule gives the configuration before this one a step."),
            _ if self.is_configuration(given, Configuration::Going(from), &[]) => {
                wrong("Nothing has changed. A step rewrites one part.")
            }
            Some(&next) => (self.captured(from, next, given).map(named(Slip::Capture)))
                .or_else(|| self.several_steps(next, given).map(named(Slip::SeveralSteps)))
                .or_else(|| self.wrong_place(from, next, given).map(named(Slip::WrongOperand)))
                .or_else(|| self.wrong_state(next, given).map(named(Slip::Env)))
                .unwrap_or_else(|| wrong(NO_SUCH_STEP)),
        })
    }

    fn captured(&mut self, from: Goal, next: Configuration, given: Configuration) -> Option<String> {
        let renamed = renamings(&self.derivation.store, from.term, next.goal()?.term);
        let name = self.printer().quote(renamed.first()?.old);
        self.is_configuration(given, next, &renamed)
            .then(|| format!("The variable {name} is captured: it was free in what was put in, and is now bound. Rename the binder first."))
    }

    fn several_steps(&mut self, mut reached: Configuration, given: Configuration) -> Option<String> {
        for count in 2..=STEPS_AHEAD {
            reached = *self.successors(reached.goal()?).first()?;
            if self.is_configuration(given, reached, &[]) {
                let count = if count == 2 { "two".to_owned() } else { count.to_string() };
                return Some(format!("That is {count} steps at once. Each step uses one axiom, and changes one part."));
            }
        }
        None
    }

    /// For a step that is right in itself, of a part whose turn has not come.
    fn wrong_place(&mut self, from: Goal, next: Configuration, given: Configuration) -> Option<String> {
        let program = self.program.clone();
        let (grammar, mut old, mut new) = (program.rules.signature.grammar()?, from.term, given.goal()?.term);
        let (form, _) = grammar.transition_of(&self.derivation.store, from.term, from.env)?;
        let holes = form.given(&self.derivation.store, from.term, from.env);
        for _ in 0..DEEPEST {
            (old, new) = self.only_change(old, new)?;
            let is_about_it = |it: &&crate::syntax::grammar::JudgementForm| {
                it.transition.is_some()
                    && it.context == form.context
                    && grammar.admits_outermost(&self.derivation.store, it.sorts[it.subject], old)
            };
            let Some(own) = grammar.forms.iter().find(is_about_it) else { continue };
            let mut holes = holes;
            holes[own.subject] = old;
            let (term, env) = own.goal(&mut self.derivation.store, &holes);
            let mut steps = self.successors(Goal { term, env }).into_iter().filter_map(Configuration::goal);
            let is_step =
                steps.any(|step| are_alike(&mut self.derivation.store, &program.rules.signature, new, step.term, &[]));
            if is_step
                && !self.is_configuration(
                    Configuration::Going(Goal {
                        term: given.goal()?.term,
                        env: next.goal().map_or(from.env, |it| it.env),
                    }),
                    next,
                    &[],
                )
            {
                let part = self.printer().quote(old);
                return Some(format!(
                    "That takes the wrong operand first. {part} can step, but no rule reaches it yet."
                ));
            }
        }
        None
    }

    /// The one argument in which two terms differ.
    fn only_change(&mut self, old: Value, new: Value) -> Option<(Value, Value)> {
        let store = &mut self.derivation.store;
        let mut pairs: Vec<(Value, Value)> =
            store.args(old).iter().copied().zip(store.args(new).iter().copied()).collect();
        pairs.retain(|&(a, b)| !store.same(a, b));
        pairs.pop().filter(|_| pairs.is_empty() && store.con(old) == store.con(new))
    }

    fn wrong_state(&mut self, next: Configuration, given: Configuration) -> Option<String> {
        let word = self.derivation.language().notation.env_word;
        match (given.goal(), next.goal()) {
            (Some(ours), Some(theirs)) => self
                .is_configuration(Configuration::Going(Goal { env: theirs.env, ..ours }), next, &[])
                .then(|| format!("The term is right, but the {word} is not.")),
            (Some(_), None) => Some(format!("This step leaves no term. It gives the {word} alone.")),
            _ => None,
        }
    }
}
