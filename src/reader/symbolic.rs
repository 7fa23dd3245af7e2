//! Equality of arithmetic on unknowns, so that `1 + σ(v)` is as right as `σ(v) + 1`.
//!
//! Two polynomials that agree at one arbitrary point, modulo a large prime, are the same but for a negligible chance.

use dashu_int::IBig;

use crate::rules::primitive::PENDING;
use crate::store::{Arithmetic, ByKey, Con, Store, Value, mix};

const PRIME: u64 = (1 << 31) - 1;

pub(super) fn equivalent(store: &Store, a: Value, b: Value) -> bool {
    (store.is_symbolic(a) || store.is_symbolic(b)) && sample(store, a) == sample(store, b)
}

/// The value where each unknown is its own hash.
fn sample(store: &Store, value: Value) -> u64 {
    let mut known: ByKey<Value, u64> = ByKey::default();
    let mut pending = vec![value];
    while let Some(&next) = pending.last() {
        let sampled = match (store.con(next), store.args(next)) {
            (Some(Con::PENDING), &[operation, left, right]) => match (known.get(&left), known.get(&right)) {
                (Some(&left), Some(&right)) => {
                    combine(PENDING[operation.as_small().unwrap_or(0) as usize], left, right)
                }
                (left_sample, _) => {
                    pending.push(if left_sample.is_none() { left } else { right });
                    continue;
                }
            },
            _ => store.as_big(next).map_or(store.hash(next).into(), |number| residue(&number)),
        };
        known.insert(next, sampled % PRIME);
        pending.pop();
    }
    known[&value]
}

fn residue(number: &IBig) -> u64 {
    (i64::try_from(number % IBig::from(PRIME)).unwrap_or(0) + PRIME as i64) as u64
}

/// Integer division obeys no law that could be used here, so it is just one more unknown.
fn combine(operation: Arithmetic, left: u64, right: u64) -> u64 {
    match operation {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => left + PRIME - right,
        Arithmetic::Multiply => left * right,
        _ => mix(mix(operation as u32, left as u32), right as u32).into(),
    }
}
