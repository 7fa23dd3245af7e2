//! Proves that two rules never both apply, so that the evaluator need not try the second after the first.
//! A failed proof costs only time.

use std::cmp::Ordering;

use super::compile::{Op, Register};
use super::primitive::{Comparison, Primitive};
use crate::store::{Con, Value};

/// Bounds the cost of comparing every pair of rules.
const MOST_FACTS: usize = 16;

/// No value has two different tags.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tag {
    Con(Con),
    Integer(Value),
    Name,
}

/// What must be true of the registers for a rule to apply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fact {
    Is(Register, Tag),
    IsNot(Register, Tag),
    Compares(Register, Comparison, Register),
}

pub fn facts(ops: &[Op]) -> Vec<Fact> {
    let constant = |register| {
        ops.iter().find_map(|op| match *op {
            Op::Load { to, value } if to == register && value.is_integer() => Some(Tag::Integer(value)),
            Op::Load { to, value } if to == register => {
                Con::CONSTANTS.into_iter().find(|&con| Value::constant(con) == Some(value)).map(Tag::Con)
            }
            Op::Make { to, con, count: 0, .. } if to == register => Some(Tag::Con(con)),
            _ => None,
        })
    };
    let compares = |left, comparison, right| match (comparison, constant(right)) {
        (Comparison::Equal, Some(tag)) => Fact::Is(left, tag),
        (Comparison::Unequal, Some(tag)) => Fact::IsNot(left, tag),
        _ => Fact::Compares(left, comparison, right),
    };
    let fact = |op: &Op| match *op {
        Op::Unpack { from, con, .. } => Some(Fact::Is(from, Tag::Con(con))),
        Op::Apply { primitive: Primitive::Bind, args, .. } => Some(Fact::Is(args[0], Tag::Name)),
        Op::Same { left, right } => Some(compares(left, Comparison::Equal, right)),
        Op::Holds { comparison, left, right } => Some(compares(left, comparison, right)),
        _ => None,
    };
    ops.iter().filter_map(fact).take(MOST_FACTS).collect()
}

pub fn exclusive(ours: &[Fact], theirs: &[Fact]) -> bool {
    ours.iter().any(|&a| theirs.iter().any(|&b| contradict(a, b)))
}

fn contradict(a: Fact, b: Fact) -> bool {
    match (a, b) {
        (Fact::Is(r, x), Fact::Is(s, y)) => r == s && x != y,
        (Fact::Is(r, x), Fact::IsNot(s, y)) | (Fact::IsNot(r, x), Fact::Is(s, y)) => r == s && x == y,
        (Fact::Compares(a, x, b), Fact::Compares(c, y, d)) => {
            let both_accept = |order| x.accepts(order) && y.accepts(order);
            (a, b) == (c, d) && ![Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter().any(both_accept)
        }
        _ => false,
    }
}
