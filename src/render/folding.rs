//! Chooses the nodes to draw. The work depends on how many those are, not on the size of the tree.

use std::collections::{BTreeSet, VecDeque};

use super::{Gap, RowKind};
use crate::eval::{Chain, ChainKind, NodeId, Timeline, Tree};

/// A tree up to this size is drawn whole.
const WHOLE: usize = 120;
/// Of a larger one, about this many nodes are drawn besides the path to the current one.
const OVERVIEW: usize = 60;
/// A subtree up to this size opens whole when the current node enters it, so that it does not shift at each step.
const NEIGHBOURHOOD: usize = 14;
/// Rounds that stay open at each end of a chain.
const ENDS: usize = 2;
/// The largest tree that can be unfolded at once.
const MOST_UNFOLDED: usize = 5_000;

/// What the user folded and unfolded.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Folds {
    pub closed: BTreeSet<NodeId>,
    pub opened: BTreeSet<NodeId>,
    /// Nothing folds unless the user folds it.
    pub unfolded: bool,
}

impl Folds {
    pub fn can_unfold(tree: &Tree) -> bool {
        tree.len() <= MOST_UNFOLDED
    }

    pub fn folds_by_itself(tree: &Tree) -> bool {
        tree.len() > WHOLE
    }

    pub fn open(&mut self, node: NodeId) {
        self.closed.remove(&node);
        self.opened.insert(node);
    }

    pub fn close(&mut self, node: NodeId) {
        self.opened.remove(&node);
        self.closed.insert(node);
    }
}

/// A row to be: its kind, its node, and the indices of the rows above it.
pub(super) struct Place {
    pub kind: RowKind,
    pub node: NodeId,
    pub above: Vec<usize>,
}

/// The next head of the chain that a node lies on.
#[derive(Clone, Copy)]
struct OnChain<'a> {
    chain: &'a Chain,
    next: usize,
}

pub(super) fn choose(tree: &Tree, timeline: &Timeline, folds: &Folds, focus: NodeId) -> Vec<Place> {
    let whole = !Folds::folds_by_itself(tree) || (folds.unfolded && Folds::can_unfold(tree));
    let mut places = vec![Place { kind: RowKind::Judgement, node: 0, above: Vec::new() }];
    let mut queue: VecDeque<(usize, Option<OnChain>, bool)> = VecDeque::from([(0, None, whole)]);
    let mut overview = 0;
    while let Some((index, on_chain, inherited)) = queue.pop_front() {
        let node = places[index].node;
        let on_chain = timeline.chain(node).filter(|_| !whole).map(|chain| OnChain { chain, next: 1 }).or(on_chain);
        let asked = folds.opened.contains(&node) || tree.contains(node, focus);
        let in_overview = overview < OVERVIEW;
        let mut add = |kind, node, below: usize| {
            places.push(Place { kind, node, above: Vec::new() });
            let added = places.len() - 1;
            places[below].above.push(added);
            added
        };
        if tree.size(node) > 1
            && (folds.closed.contains(&node) || !(inherited || asked || in_overview || on_chain.is_some()))
        {
            add(RowKind::Fold, node, index);
            continue;
        }
        let opens_all = inherited || ((asked || on_chain.is_some()) && tree.size(node) <= NEIGHBOURHOOD);
        for mut child in tree.children(node) {
            let mut below = index;
            let mut on_chain = on_chain.filter(|on| tree.contains(child, on.chain.heads[on.next]));
            if let Some(OnChain { chain, next }) = on_chain.filter(|on| on.chain.heads[on.next] == child) {
                let shown = next_shown(tree, chain, next, folds, focus);
                if shown > next {
                    let noun = if chain.kind == ChainKind::Rounds { "round" } else { "level" };
                    below = add(
                        RowKind::Gap(Gap { chain: chain.heads[0], first: next + 1, last: shown, noun }),
                        child,
                        index,
                    );
                    child = chain.heads[shown];
                }
                on_chain = (shown + 1 < chain.heads.len()).then_some(OnChain { chain, next: shown + 1 });
            }
            overview += usize::from(in_overview);
            queue.push_back((add(RowKind::Judgement, child, below), on_chain, opens_all));
        }
    }
    places
}

/// The first head from `from` on that is drawn: one at an end, the one with the focus, or one that was opened.
fn next_shown(tree: &Tree, chain: &Chain, from: usize, folds: &Folds, focus: NodeId) -> usize {
    let heads = &chain.heads;
    let round_of = |node: NodeId| heads.partition_point(|&head| tree.contains(head, node)).checked_sub(1);
    let asked = folds.opened.range(heads[from]..tree[heads[from]].end).copied().chain([focus]).filter_map(round_of);
    let first = asked.filter(|&round| round >= from).min().unwrap_or(usize::MAX).min(heads.len() - ENDS);
    // A row for one round would hide nothing.
    if from < ENDS || first <= from + 1 { from } else { first }
}
