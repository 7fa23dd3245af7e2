//! The fields that only a sequence of small steps has.

use std::cell::RefCell;
use std::collections::BTreeSet;

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Pairs, state, written};
use crate::derivation::Derivation;
use crate::derivation::sequence::Sequence;
use crate::eval::reachable::{Reachable, Standing};
use crate::eval::steps::{Configuration, Options};
use crate::limits::{DEFAULT_NODES, OPERATION_WORK, REACHABLE, WORK_PER_NODE};
use crate::render::Style;
use crate::store::Value;

struct Trace<'a> {
    sequence: &'a Sequence,
    derivation: &'a Derivation,
    names: &'a RefCell<BTreeSet<Value>>,
}

impl Serialize for Trace<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..=self.sequence.steps).map(|line| {
            let text = self.sequence.row(line, self.derivation, Style::WRITTEN_OUT, false).text;
            self.names.borrow_mut().extend(&text.names);
            text.plain()
        }))
    }
}

struct Final {
    result: String,
    state: Option<Vec<(String, String)>>,
}

impl Serialize for Final {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("result", &self.result)?;
        object.serialize_entry("state", &self.state.as_deref().map(Pairs))?;
        object.end()
    }
}

/// Adds the names that the trace uses to `names`.
pub(super) fn serialize<M: SerializeMap>(
    object: &mut M,
    sequence: &Sequence,
    derivation: &mut Derivation,
    names: &RefCell<BTreeSet<Value>>,
) -> Result<(), M::Error> {
    let program = derivation.program.clone();
    let Some((form, _)) = program.transition() else { return Ok(()) };
    let max_work = WORK_PER_NODE * program.request.max_nodes.clamp(DEFAULT_NODES / 100, DEFAULT_NODES / 4) as u64;
    let reachable = Reachable::from(&mut derivation.store, &program.rules, form, program.goal, REACHABLE, max_work);
    let finals = reachable.places.iter().filter(|place| place.standing == Standing::Final);
    let mut finals: Vec<Configuration> = finals.map(|place| place.configuration).collect();
    // The sequence may have gone further than the search.
    let last = derivation.result().map(|_| sequence.configuration(sequence.steps));
    finals.extend(last.filter(|last| finals.iter().all(|found| !found.same(*last, &mut derivation.store))));
    let described = finals.into_iter().map(|it| Final {
        result: written(derivation, it.result(form, &derivation.store, &program.rules.signature)),
        state: it.own_state(form, &derivation.store).map(|map| state(derivation, map)),
    });
    object.serialize_entry("steps", &sequence.steps)?;
    object.serialize_entry("finals", &described.collect::<Vec<_>>())?;
    object.serialize_entry("partial", &reachable.is_partial())?;
    object.serialize_entry("trace", &Trace { sequence, derivation, names })
}

/// A note, if one of the first steps was not the only one possible.
pub(super) fn first_choice(sequence: &Sequence, derivation: &mut Derivation) -> Option<String> {
    const STEPS_SEARCHED: usize = 100;
    let program = derivation.program.clone();
    let mut work = 0;
    let step = (0..sequence.steps.min(STEPS_SEARCHED)).find(|&step| {
        let goal = sequence.configuration(step).goal().filter(|_| work < OPERATION_WORK);
        let options = goal.map(|goal| Options::of(&mut derivation.store, &program.rules, goal));
        options.inspect(|it| work += it.work).is_some_and(|it| it.roots.len() > 1)
    })?;
    Some(format!("step {} could go another way; `finals` in the JSON has every ending", step + 1))
}
