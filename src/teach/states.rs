//! The state of an imperative program over time, as a table.

use super::history::{born, count_at, is_used};
use crate::derivation::Derivation;
use crate::ranking::Ranking;
use crate::render::{Printer, Text, View};
use crate::store::Value;

const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub struct StateRow {
    /// The step at which this state appears.
    pub step: u32,
    /// The command that made it, or nothing for the start state.
    pub command: Text,
    /// By variable. An unset one is empty.
    pub values: Vec<Text>,
    /// The column of the variable that the command set.
    pub changed: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct StateTable {
    pub variables: Vec<String>,
    /// The start state, and then the latest ones up to the step.
    pub rows: Vec<StateRow>,
    /// States left out after the first row.
    pub skipped: usize,
    /// Some variables are left out, for want of room.
    pub partial: bool,
}

pub fn table(derivation: &Derivation, view: &View) -> StateTable {
    let (store, printer) = (&derivation.store, Printer::new(derivation, view.style));
    let start = derivation.tree[0].env;
    let (given, existing) = (store.ordinal(start), count_at(derivation, view.timeline, view.step));
    let first = (given + 1).max((existing + 1).saturating_sub(MOST_ROWS));
    let made: Vec<Value> =
        (first..=existing).map(|ordinal| store.nth_env(ordinal)).filter(|&env| is_used(derivation, env)).collect();
    // Columns come from the whole run where it is short, so that they stay put between steps.
    let ordinals = (first..=existing).rev().chain((1..=derivation.bindings).take(4 * MOST_ROWS));
    let mut names: Vec<Value> = Vec::new();
    for name in ordinals.filter_map(|ordinal| store.binding(store.nth_env(ordinal))).map(|binding| binding.name) {
        names.extend(names.iter().all(|&known| store.symbol(known) != store.symbol(name)).then_some(name));
    }
    let partial = names.len() > MOST_COLUMNS;
    names.truncate(MOST_COLUMNS);
    names.sort_by_rank(|&name| store.symbol(name).unwrap_or_default());
    let row = |env: Value| {
        let binding = store.binding(env).filter(|_| env != start);
        StateRow {
            step: born(derivation, view.timeline, env).max(1),
            command: binding.map_or_else(Text::default, |binding| printer.term(derivation.tree[binding.origin].term)),
            values: names
                .iter()
                .map(|&name| store.get(env, name).present().map_or_else(Text::default, |value| printer.value(value)))
                .collect(),
            changed: binding
                .and_then(|binding| names.iter().position(|&name| store.symbol(name) == store.symbol(binding.name))),
        }
    };
    StateTable {
        variables: names.iter().map(|&name| printer.value(name).plain()).collect(),
        rows: [start].into_iter().chain(made).map(row).collect(),
        skipped: first - given - 1,
        partial,
    }
}
