//! Asks the evaluator whether a rule applies to a goal, so that any valid derivation counts, not just its own.

use super::tutor::Tutor;
use crate::eval::walk::{Fault, Goal, Next, Walk};
use crate::eval::{Ending, Machine, Solver};
use crate::limits::PRACTICE_NODES;
use crate::store::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Applies,
    /// It fits as far as a premise that has no derivation.
    Blocked,
    /// The conclusion is about another term.
    OtherTerm,
    /// The premise or condition at this position goes the other way.
    FailsAt(usize),
}

impl Tutor {
    pub fn evaluate(&mut self, goal: Goal) -> Option<Value> {
        if self.program.rules.signature.grammar().is_some() {
            return Solver::evaluate(&mut self.derivation.store, &self.program.rules, goal, PRACTICE_NODES);
        }
        let (store, code) = (&mut self.derivation.store, &self.program.rules.code);
        match Machine::new(store, code, goal.term, goal.env, PRACTICE_NODES, None).finish(store, code) {
            (_, Ending::Value(value), _) => Some(value),
            _ => None,
        }
    }

    pub fn fit(&mut self, rule: usize, goal: Goal) -> Fit {
        let program = self.program.clone();
        let start = Walk::start(&program.rules.rules[rule], &program.rules.signature, &mut self.derivation.store, goal);
        let Ok(mut walk) = start else { return Fit::OtherTerm };
        loop {
            let outcome: Result<(), Fault> = match walk.next(&mut self.derivation.store) {
                Ok(Next::Result(_)) => return Fit::Applies,
                Ok(Next::Premise(premise)) => match self.evaluate(premise) {
                    Some(result) => walk.supply(&mut self.derivation.store, result),
                    None => return Fit::Blocked,
                },
                Err(fault) => Err(fault),
            };
            if outcome.is_err() {
                return Fit::FailsAt(walk.position);
            }
        }
    }

    /// The result to build towards: in rules that need search, one that is stated and can be derived.
    pub(super) fn aim(&mut self) -> Option<Value> {
        let is_met =
            self.program.rules.needs_search() && !self.program.infers() && self.derivation.claim_holds() == Some(true);
        is_met.then(|| self.derivation.tree[0].result)
    }

    /// The first of `rules` that can give a goal this result, with the results that its premises then have.
    pub(super) fn rule_towards(&mut self, rules: Vec<usize>, goal: Goal, aim: Value) -> Option<(usize, Vec<Value>)> {
        let (store, all) = (&mut self.derivation.store, &self.program.rules);
        rules
            .into_iter()
            .find_map(|rule| Some((rule, Solver::premises_by(store, all, rule, goal, aim, PRACTICE_NODES)?)))
    }

    /// The first rule that applies to a goal or, failing that, the first that is only blocked.
    pub fn best_rule(&mut self, goal: Goal) -> Option<(usize, Fit)> {
        let program = self.program.clone();
        let about = program.rules.for_goal(&self.derivation.store, goal);
        let fits: Vec<(usize, Fit)> = about.into_iter().map(|rule| (rule, self.fit(rule, goal))).collect();
        [Fit::Applies, Fit::Blocked].into_iter().find_map(|wanted| fits.iter().copied().find(|(_, fit)| *fit == wanted))
    }
}
