//! Finds a goal that needs itself.
//!
//! Evaluation is deterministic, so once a goal recurs among its own ancestors the stack repeats for ever. Each new
//! goal is compared with just one ancestor, the one at the last power of two (Brent's method). That is sure to
//! notice within three times the shortest repeating stack, and the exact place is then found once.

use super::machine::Frame;
use super::tree::Node;
use crate::store::{Store, Value, mix};

#[inline(always)]
pub fn goal_hash(store: &Store, term: Value, env: Value) -> u32 {
    store.hash(term).wrapping_add(store.hash(env))
}

/// The frame that a new goal on top of `depth` frames is compared with.
#[inline(always)]
pub fn checkpoint(depth: usize) -> usize {
    (1 << depth.ilog2()) - 1
}

#[inline(never)]
pub fn same_goal(store: &mut Store, a: &Node, b: &Node) -> bool {
    store.same(a.term, b.term) && store.same(a.env, b.env)
}

/// The depths of the first goal on the stack that repeats an earlier one: the earlier, then the repeat.
pub fn first_repeat(store: &mut Store, nodes: &[Node], frames: &[Frame]) -> Option<(usize, usize)> {
    const VACANT: u32 = u32::MAX;
    let mask = (2 * frames.len()).next_power_of_two() - 1;
    let mut table = vec![VACANT; mask + 1];
    for (depth, frame) in frames.iter().enumerate() {
        let mut slot = mix(frame.hash, 0) as usize & mask;
        while table[slot] != VACANT {
            let earlier = &frames[table[slot] as usize];
            if earlier.hash == frame.hash
                && same_goal(store, &nodes[earlier.node as usize], &nodes[frame.node as usize])
            {
                return Some((table[slot] as usize, depth));
            }
            slot = (slot + 1) & mask;
        }
        table[slot] = depth as u32;
    }
    None
}
