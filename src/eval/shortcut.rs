//! Finds a configuration's first step without the solver's bookkeeping, where that surely gives the same step.
//!
//! It takes only the first result of each premise. If a rule then fails, and that premise might have had another, it
//! leaves the step to the solver.

use super::solver::could_fit;
use super::tree::{NO_RULE, Node, NodeId};
use super::walk::{Fault, Goal, Next, Walk};
use crate::rules::RuleSet;
use crate::rules::primitive::Undefined;
use crate::store::{Arena, Store, Value};

/// It recurses, and cannot pause.
const DEEPEST: usize = 100;
const MOST_GOALS: u64 = 2_000;
/// In the units of the work limit.
const WORK_OF_A_GOAL: u64 = 30;

#[derive(Default)]
pub(super) struct Shortcut {
    /// For the metavariables of rules, so that none is allocated twice.
    spare_slots: Vec<Vec<Value>>,
    goals: u64,
}

enum Found {
    /// With whether a rule was left untried anywhere in its tree.
    Step {
        has_rivals: bool,
    },
    Nothing,
    Unsure,
}

struct Ground<'a> {
    store: &'a mut Store,
    rules: &'a RuleSet,
    forest: &'a mut Arena<Node>,
}

impl Shortcut {
    /// Adds the step's tree to the forest, and gives its root.
    pub fn plant(
        &mut self,
        store: &mut Store,
        rules: &RuleSet,
        goal: Goal,
        forest: &mut Arena<Node>,
    ) -> Option<NodeId> {
        let root = forest.len();
        self.goals = 0;
        let found = self.derive(&mut Ground { store, rules, forest }, goal, 0);
        store.charge(WORK_OF_A_GOAL * self.goals);
        let is_found = matches!(found, Found::Step { .. }) && !store.is_overworked();
        forest.truncate(if is_found { usize::MAX } else { root });
        is_found.then_some(root as NodeId)
    }

    fn derive(&mut self, ground: &mut Ground, goal: Goal, depth: usize) -> Found {
        self.goals += 1;
        if depth == DEEPEST || self.goals > MOST_GOALS || ground.store.is_overworked() {
            return Found::Unsure;
        }
        let (node, rules) = (ground.forest.len(), ground.rules);
        ground.forest.push(Node { term: goal.term, env: goal.env, result: Value::NONE, end: 0, rule: NO_RULE });
        let fits = |rule: u16, store: &Store| could_fit(&rules.rules[usize::from(rule)], store, &rules.signature, goal);
        let mut about = rules.book().index.about(ground.store.con(goal.term)).iter().copied();
        while let Some(rule) = about.find(|&rule| fits(rule, ground.store)) {
            let mut walk = Walk::resume(
                &rules.rules[usize::from(rule)],
                &rules.signature,
                self.spare_slots.pop().unwrap_or_default(),
                0,
            );
            let found = match walk.restart(ground.store, goal) {
                Ok(()) => self.follow(ground, &mut walk, node, depth),
                Err(_) => Found::Nothing,
            };
            self.spare_slots.push(walk.slots);
            match found {
                Found::Nothing => {}
                Found::Unsure => return Found::Unsure,
                Found::Step { has_rivals } => {
                    ground.forest[node].rule = rule;
                    return Found::Step { has_rivals: has_rivals || about.any(|rule| fits(rule, ground.store)) };
                }
            }
        }
        ground.forest.truncate(node);
        Found::Nothing
    }

    /// Premises that an earlier rule left in the forest serve again. They have no rivals, or that rule would have been
    /// the last.
    fn follow(&mut self, ground: &mut Ground, walk: &mut Walk, node: usize, depth: usize) -> Found {
        let (mut premise, mut has_rivals) = (node + 1, false);
        let failure = |has_rivals| if has_rivals { Found::Unsure } else { Found::Nothing };
        loop {
            let goal = match walk.next(ground.store) {
                Ok(Next::Premise(goal)) => goal,
                Ok(Next::Result(result)) => {
                    ground.forest.truncate(premise);
                    (ground.forest[node].result, ground.forest[node].end) = (result, premise as NodeId);
                    return Found::Step { has_rivals };
                }
                Err(Fault::Undefined(Undefined::Overflow(_))) => return Found::Unsure,
                Err(_) => return failure(has_rivals),
            };
            if ground.forest.get(premise).is_none_or(|left| (left.term, left.env) != (goal.term, goal.env)) {
                ground.forest.truncate(premise);
                match self.derive(ground, goal, depth + 1) {
                    Found::Step { has_rivals: own } => has_rivals |= own,
                    Found::Nothing => return failure(has_rivals),
                    Found::Unsure => return Found::Unsure,
                }
            }
            if walk.supply(ground.store, ground.forest[premise].result).is_err() {
                return failure(has_rivals);
            }
            premise = ground.forest[premise].end as usize;
        }
    }
}
