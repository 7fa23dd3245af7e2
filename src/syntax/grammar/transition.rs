//! Judgement forms whose result is the next goal: small steps.

use super::{Grammar, JudgementForm, Written};
use crate::limits::HOLES;
use crate::rules::Rule;
use crate::store::{Con, Series, Store, Value};

#[derive(Clone, Debug, Default)]
pub(crate) struct Transition {
    /// A configuration. Its holes are the form's first.
    pub left: Written,
    pub arrow: String,
    /// By output, the hole that it replaces. A form that ends a sequence, as `⟨c, σ⟩ → σ'` does, has none.
    pub replaces: Vec<usize>,
    /// Their conclusions match the terms of final configurations.
    pub finals: Vec<Rule>,
}

impl JudgementForm {
    /// What a goal has in each hole that is given.
    pub fn given(&self, store: &Store, term: Value, env: Value) -> [Value; HOLES] {
        let mut holes = [Value::NONE; HOLES];
        holes[self.subject] = term;
        let context = if self.pack_context.is_some() { store.args(env) } else { std::slice::from_ref(&env) };
        self.context.iter().zip(context).for_each(|(&hole, &part)| holes[hole] = part);
        holes
    }

    /// The term and the environment that a step leads to, unless its result ends the sequence.
    pub fn after(&self, store: &mut Store, term: Value, env: Value, result: Value) -> Option<(Value, Value)> {
        let transition = self.transition.as_ref().filter(|_| store.con(result) == self.pack_outputs)?;
        let before = self.given(store, term, env);
        let mut holes = before;
        transition.replaces.iter().zip(store.args(result)).for_each(|(&hole, &part)| holes[hole] = part);
        let context: [Value; HOLES] =
            std::array::from_fn(|at| self.context.get(at).map_or(Value::NONE, |&hole| holes[hole]));
        let env = match self.pack_context {
            _ if self.context.iter().all(|&hole| holes[hole] == before[hole]) => env,
            Some(con) => store.make(con, &context[..self.context.len()], Series::Other),
            None => context[0],
        };
        Some((holes[self.subject], env))
    }

    /// The term in one of its results.
    pub fn next_term(&self, store: &Store, result: Value) -> Option<Value> {
        let place = self.transition.as_ref()?.replaces.iter().position(|&hole| hole == self.subject)?;
        store.args(result).get(place).copied()
    }

    /// Whether both are steps from the same goals, and one of them ends a sequence.
    pub fn is_other_shape_of(&self, other: &JudgementForm) -> bool {
        (self.pack_context, self.sorts[self.subject]) == (other.pack_context, other.sorts[other.subject])
            && self.transition.is_some()
            && other.transition.is_some()
            && self.ends_sequence() != other.ends_sequence()
    }

    pub fn ends_sequence(&self) -> bool {
        self.transition.as_ref().is_some_and(|transition| transition.replaces.is_empty())
    }
}

impl Grammar {
    /// The transition whose results have this constructor.
    pub fn step_giving(&self, con: Option<Con>) -> Option<&JudgementForm> {
        self.forms.iter().find(|form| form.transition.is_some() && form.pack_outputs == con)
    }

    /// The form of a goal that takes small steps.
    pub fn transition_of(&self, store: &Store, term: Value, env: Value) -> Option<(&JudgementForm, &Transition)> {
        let form = self.form_of(store, term, env)?;
        Some((form, form.transition.as_ref()?))
    }
}
