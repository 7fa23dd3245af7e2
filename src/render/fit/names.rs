//! Chooses the parts of long terms that get names.

use std::collections::BTreeSet;

use crate::ranking::{Ranking, pair};
use crate::render::{Printer, Style};
use crate::store::Value;

/// A shorter part would be no longer than its name.
const SHORTEST_NAMED: usize = 6;
/// Parts longer than this all count as longest.
const LONGEST_MEASURED: usize = 200;

/// The parts to name so that each of `terms` has at most `room` characters, as far as it has parts to name. `terms`
/// come in pre-order, and the names in the order of the program.
pub(crate) fn of_terms(printer: &Printer, terms: &[Value], room: usize) -> Vec<Value> {
    let (mut named, mut seen) = (Vec::new(), BTreeSet::new());
    // Inner terms go first: their names may leave the outer ones short enough.
    for &term in terms.iter().rev().filter(|&&term| seen.insert(term)) {
        while let Some(part) = part_to_name(&Printer { order: &named, ..*printer }, term, room) {
            named.push(part);
        }
    }
    named.sort_by_rank(|&part| printer.store.span(part).map_or(u64::MAX, |span| pair(span.start, u32::MAX - span.end)));
    named
}

fn part_to_name(printer: &Printer, term: Value, room: usize) -> Option<Value> {
    let length = |term, term_room| {
        Printer { style: Style { term_room, ..printer.style }, ..*printer }.whole_term(term).map(|text| text.len())
    };
    if length(term, room).is_some() {
        return None;
    }
    let parts =
        printer.store.args(term).iter().copied().filter(|part| printer.is_term(*part) && !printer.order.contains(part));
    let measured = parts.map(|part| (length(part, LONGEST_MEASURED).unwrap_or(usize::MAX), part));
    measured.filter(|(length, _)| *length >= SHORTEST_NAMED).max_by_key(|(length, _)| *length).map(|(_, part)| part)
}
