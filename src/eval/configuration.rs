//! The configurations of small steps, and the steps that one can take.

use super::solver::Solver;
use super::substitute::are_alike;
use super::tree::{NodeId, Tree};
use super::walk::{Goal, Walk};
use crate::limits::{CHOICE_GOALS, CHOICES};
use crate::rules::{RuleSet, Shape};
use crate::store::{ByHash, Kind, Renaming, Store, Value, mix};
use crate::syntax::grammar::JudgementForm;
use crate::syntax::{Form, Signature};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Configuration {
    Going(Goal),
    /// The result of a step of the other shape, such as a bare state.
    Ended(Value),
}

impl Configuration {
    pub fn after(form: &JudgementForm, store: &mut Store, before: Goal, result: Value) -> Configuration {
        let next = form.after(store, before.term, before.env, result);
        next.map_or(Configuration::Ended(result), |(term, env)| Configuration::Going(Goal { term, env }))
    }

    pub fn goal(self) -> Option<Goal> {
        if let Configuration::Going(goal) = self { Some(goal) } else { None }
    }

    fn parts(self) -> Goal {
        match self {
            Configuration::Going(goal) => goal,
            Configuration::Ended(result) => Goal { term: result, env: Value::NONE },
        }
    }

    pub fn same(self, other: Configuration, store: &mut Store) -> bool {
        self.parts().same(other.parts(), store)
    }

    /// The same but for the names that its term binds, once the renamings `undone` are taken back in `other`.
    pub fn is_alike(self, other: Configuration, store: &mut Store, signature: &Signature, undone: &[Renaming]) -> bool {
        match (self.goal(), other.goal()) {
            (Some(ours), Some(theirs)) => {
                store.same(ours.env, theirs.env) && are_alike(store, signature, ours.term, theirs.term, undone)
            }
            _ => self.same(other, store),
        }
    }

    /// Its last map.
    pub fn state(self, store: &Store) -> Option<Value> {
        let maps = self.goal().map_or(self.parts().term, |goal| goal.env);
        store.args(maps).iter().copied().chain([maps]).rfind(|part| part.is(Kind::Env))
    }

    /// The same, unless the form has no map and only stands in the empty one.
    pub fn own_state(self, form: &JudgementForm, store: &Store) -> Option<Value> {
        self.state(store).filter(|_| !form.context.is_empty())
    }

    /// What a big step would give. Where all sequences end in one word, such as `skip`, that is the state.
    pub fn result(self, form: &JudgementForm, store: &Store, signature: &Signature) -> Value {
        let is_numeral = |term: Value| store.con(term).is_some_and(|con| signature[con].form == Form::Numeral);
        let finals = form.transition.as_ref().map_or(&[][..], |transition| &transition.finals);
        let is_one_word =
            matches!(finals, [only] if only.metas.is_empty() && matches!(only.conclusion.term.shape, Shape::Tree(_)));
        match (self, store.args(self.parts().term)) {
            (Configuration::Going(goal), [number]) if is_numeral(goal.term) => *number,
            (Configuration::Going(goal), _) => self.own_state(form, store).filter(|_| is_one_word).unwrap_or(goal.term),
            (Configuration::Ended(_), [only]) => *only,
            (Configuration::Ended(result), _) => result,
        }
    }
}

/// Whether a goal is a configuration at which a sequence may rightly stop.
pub(crate) fn is_final(store: &mut Store, signature: &Signature, Goal { term, env }: Goal) -> bool {
    let grammar = signature.grammar().filter(|grammar| grammar.forms.iter().any(|form| form.transition.is_some()));
    let finals =
        grammar.and_then(|grammar| grammar.transition_of(store, term, env)).map_or(&[][..], |(_, it)| &it.finals);
    finals.iter().any(|rule| Walk::start(rule, signature, store, Goal { term, env: Value::EMPTY }).is_ok())
}

/// The node of a step's tree that does its work. Those below it only say where.
pub(crate) fn innermost_step(forest: &Tree, root: NodeId, store: &Store, signature: &Signature) -> NodeId {
    let is_step =
        |&node: &NodeId| signature.grammar().is_some_and(|it| it.step_giving(store.con(forest[node].result)).is_some());
    std::iter::successors(Some(root), |&node| forest.children(node).last().filter(is_step)).last().unwrap_or(root)
}

/// The steps that a configuration can take, with different results and in the order of the rules.
pub(crate) struct Options {
    /// One tree for each.
    pub forest: Tree,
    pub roots: Vec<NodeId>,
    /// There may be more.
    pub is_partial: bool,
    pub work: u64,
}

impl Options {
    pub fn of(store: &mut Store, rules: &RuleSet, goal: Goal) -> Options {
        let (mut solver, mut forest) = (Solver::new(store, goal, None, CHOICE_GOALS), Tree::default());
        solver.restart(store, goal, CHOICES, CHOICE_GOALS);
        solver.advance(store, rules.book(), &rules.signature, u64::MAX);
        let roots: Vec<NodeId> = (0..CHOICES).map_while(|index| solver.plant(index, &mut forest.nodes)).collect();
        let (limit, work) = solver.cost();
        Options { forest, is_partial: limit.is_some() || roots.len() == CHOICES, roots, work }
    }

    pub fn results(&self) -> impl Iterator<Item = Value> + '_ {
        self.roots.iter().map(|&root| self.forest[root].result)
    }
}

/// Numbers configurations, so that equal ones have one number.
#[derive(Default)]
pub(super) struct Register(ByHash<u32>);

impl Register {
    /// The number of an equal configuration. If there is none, this one is entered with `number`.
    pub fn enter(
        &mut self,
        store: &mut Store,
        new: Configuration,
        number: u32,
        known: impl Fn(u32) -> Configuration,
    ) -> Option<u32> {
        let mut key = mix(store.hash(new.parts().term), store.hash(new.parts().env));
        while let Some(&earlier) = self.0.get(&key) {
            if known(earlier).same(new, store) {
                return Some(earlier);
            }
            key = mix(key, 1);
        }
        self.0.insert(key, number);
        None
    }
}
