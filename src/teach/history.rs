//! When each environment of a run comes to exist.

use crate::derivation::Derivation;
use crate::eval::Timeline;
use crate::store::{NO_ORIGIN, Value};

/// The step at which an environment first shows: 0 for the start environment, and `u32::MAX` for never.
pub fn born(derivation: &Derivation, timeline: &Timeline, env: Value) -> u32 {
    let tree = &derivation.tree;
    match derivation.store.binding(env).map_or(NO_ORIGIN, |binding| binding.origin) {
        NO_ORIGIN => 0,
        origin if origin as usize >= tree.len() => u32::MAX,
        origin => match tree.children(origin).find(|&child| tree[child].env >= env) {
            Some(child) => timeline.enter(child),
            None if tree[origin].is_derived() => timeline.leave(origin),
            None => u32::MAX,
        },
    }
}

/// How many environments exist at a step. They are born in the order of their ordinals.
pub fn count_at(derivation: &Derivation, timeline: &Timeline, step: u32) -> usize {
    let (mut low, mut high) = (0, derivation.bindings);
    while low < high {
        let middle = (low + high).div_ceil(2);
        if born(derivation, timeline, derivation.store.nth_env(middle)) <= step {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    low
}

/// Whether an environment is in the tree, and not left over from a rule that was tried in vain.
pub fn is_used(derivation: &Derivation, env: Value) -> bool {
    env <= derivation.tree[0].env || derivation.store.binding(env).is_some_and(|binding| binding.origin != NO_ORIGIN)
}
