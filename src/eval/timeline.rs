//! The steps of a derivation, and the long chains in it. With this index, a seek or a fold never walks the tree.
//!
//! A goal with premises takes two steps: one where it appears, and one where its result fills in. A leaf takes one.

use super::tree::{NodeId, Tree};
use crate::ranking::Ranking;
use crate::store::{Arena, Value};

/// A chain of repeats is folded from this many rounds, and any other from this many levels.
const FEWEST_ROUNDS: usize = 7;
const FEWEST_LEVELS: usize = 24;
/// Rounds longer than this are folded as plain levels, so that one round always fits on the page.
const LONGEST_ROUND: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChainKind {
    /// The same term recurs: a loop, or a recursive call.
    Rounds,
    Levels,
}

/// Nodes that each contain the next, along a path that always takes the largest premise.
#[derive(Clone, Debug)]
pub struct Chain {
    pub kind: ChainKind,
    pub heads: Vec<NodeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// The goal appears, with no result yet.
    Enter,
    /// The result fills in, or the goal turns out to have none.
    Leave,
}

#[derive(Clone, Copy)]
struct Stamp {
    parent: NodeId,
    enter: u32,
    leave: u32,
}

const NEVER: u32 = u32::MAX;

/// Steps count from 1. It is built in slices, like the derivation.
#[derive(Default)]
pub struct Timeline {
    stamps: Arena<Stamp>,
    steps: Arena<NodeId>,
    /// Ordered by first head.
    chains: Vec<Chain>,
    /// The innermost goal that has been entered and not yet left.
    innermost: Option<NodeId>,
    /// Tops of the heavy paths that are still to be searched for chains.
    tops: Vec<NodeId>,
    path: Vec<NodeId>,
    ready: bool,
}

impl Timeline {
    pub fn of(tree: &Tree) -> Timeline {
        let mut timeline = Timeline::default();
        while !timeline.advance(tree, usize::MAX) {}
        timeline
    }

    /// Indexes about `fuel` more nodes. Returns whether the timeline is ready.
    pub fn advance(&mut self, tree: &Tree, fuel: usize) -> bool {
        if self.stamps.len() < tree.len() {
            self.stamp(tree, fuel);
        } else if !self.ready {
            self.find_chains(tree, fuel);
        }
        self.ready
    }

    fn stamp(&mut self, tree: &Tree, fuel: usize) {
        if self.stamps.is_empty() {
            self.stamps.make_room(tree.len());
            self.steps.make_room(2 * tree.len());
            self.tops.push(0);
        }
        // Slices are indexed without a call, however the page is optimised.
        let (nodes, first) = (&tree.nodes[..], self.stamps.len());
        let last = first.saturating_add(fuel).min(nodes.len());
        self.stamps.resize(last, Stamp { parent: NEVER, enter: 0, leave: NEVER });
        let stamps = &mut self.stamps[..];
        let mut innermost = self.innermost.unwrap_or(NEVER);
        for next in first..=last {
            while innermost != NEVER && nodes[innermost as usize].end as usize == next {
                // Of the goals without a result, only the innermost gets a last step.
                let is_blamed = || tree.children(innermost).all(|child| tree[child].is_derived());
                if nodes[innermost as usize].is_derived() || is_blamed() {
                    self.steps.push(innermost);
                    stamps[innermost as usize].leave = self.steps.len() as u32;
                }
                innermost = stamps[innermost as usize].parent;
            }
            if next < last {
                self.steps.push(next as NodeId);
                let (enter, is_leaf) = (self.steps.len() as u32, nodes[next].end as usize == next + 1);
                stamps[next] = Stamp { parent: innermost, enter, leave: if is_leaf { enter } else { NEVER } };
                innermost = if is_leaf { innermost } else { next as NodeId };
            }
        }
        self.innermost = Some(innermost).filter(|&node| node != NEVER);
    }

    fn find_chains(&mut self, tree: &Tree, fuel: usize) {
        for _ in 0..fuel {
            let Some(node) = self.path.last().copied() else {
                match self.tops.pop() {
                    Some(top) => self.path.push(top),
                    None => {
                        self.chains.sort_by_rank(|chain| chain.heads[0]);
                        (self.path, self.ready) = (Vec::new(), true);
                        return;
                    }
                }
                continue;
            };
            match self.heaviest_child(tree, node) {
                Some(child) => self.path.push(child),
                None => {
                    split_into_chains(tree, &self.path, &mut self.chains);
                    self.path.clear();
                }
            }
        }
    }

    /// Of equal children, the last. The others become tops, if they are large enough to hold a chain.
    fn heaviest_child(&mut self, tree: &Tree, node: NodeId) -> Option<NodeId> {
        let mut children = tree.children(node);
        let mut heaviest = children.next()?;
        for child in children {
            let lighter =
                if tree.size(child) >= tree.size(heaviest) { std::mem::replace(&mut heaviest, child) } else { child };
            if tree.size(lighter) >= 2 * FEWEST_ROUNDS {
                self.tops.push(lighter);
            }
        }
        Some(heaviest)
    }

    pub fn last_step(&self) -> u32 {
        self.steps.len() as u32
    }

    /// The node that a step is about. A step out of range counts as the nearest one.
    pub fn at(&self, step: u32) -> (NodeId, Moment) {
        let step = step.clamp(1, self.last_step());
        let node = self.steps[step as usize - 1];
        (node, if self.stamps[node as usize].leave == step { Moment::Leave } else { Moment::Enter })
    }

    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        Some(self.stamps[node as usize].parent).filter(|&parent| parent != NEVER)
    }

    /// The node, then its parent, and so on to the root.
    pub fn lineage(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        std::iter::successors(Some(node), |&node| self.parent(node))
    }

    pub fn enter(&self, node: NodeId) -> u32 {
        self.stamps[node as usize].enter
    }

    /// The step that ends this goal, or `u32::MAX` if it stays open.
    pub fn leave(&self, node: NodeId) -> u32 {
        self.stamps[node as usize].leave
    }

    /// The chain whose first head is `node`.
    pub fn chain(&self, node: NodeId) -> Option<&Chain> {
        self.chains.binary_search_by_key(&node, |chain| chain.heads[0]).ok().map(|index| &self.chains[index])
    }
}

fn split_into_chains(tree: &Tree, path: &[NodeId], chains: &mut Vec<Chain>) {
    let mut add_levels = |part: &[NodeId]| {
        if part.len() >= FEWEST_LEVELS {
            chains.push(Chain { kind: ChainKind::Levels, heads: part.to_vec() });
        }
    };
    let Some(positions) = recurring_term(tree, path).and_then(|term| rounds(tree, path, term)) else {
        return add_levels(path);
    };
    add_levels(&path[..positions[0]]);
    add_levels(&path[positions[positions.len() - 1] + 1..]);
    chains.push(Chain { kind: ChainKind::Rounds, heads: positions.iter().map(|&position| path[position]).collect() });
}

/// A term that recurs round the middle of the path. Of those in one round, the one that the path meets first.
fn recurring_term(tree: &Tree, path: &[NodeId]) -> Option<Value> {
    let middle = &path[(path.len() >= FEWEST_ROUNDS).then_some(path.len() / 2)?..];
    let period =
        middle.iter().skip(1).take(LONGEST_ROUND).position(|&node| tree[node].term == tree[middle[0]].term)? + 1;
    path.iter().map(|&node| tree[node].term).find(|&term| middle[..period].iter().any(|&node| tree[node].term == term))
}

fn rounds(tree: &Tree, path: &[NodeId], term: Value) -> Option<Vec<usize>> {
    let positions: Vec<usize> = (0..path.len()).filter(|&position| tree[path[position]].term == term).collect();
    let regular = positions.windows(2).all(|pair| pair[1] - pair[0] <= LONGEST_ROUND);
    (regular && positions.len() >= FEWEST_ROUNDS).then_some(positions)
}
