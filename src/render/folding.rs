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

/// What a node does unless the user, or the focus, says otherwise.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Habit {
    /// It opens with all that is above it.
    Opens,
    /// It opens while the overview has room.
    MayOpen,
    /// It stands beside a chain, which reads best as a bare staircase.
    Folds,
}

pub(super) fn choose(tree: &Tree, timeline: &Timeline, folds: &Folds, focus: NodeId) -> Vec<Place> {
    let whole = !Folds::folds_by_itself(tree) || (folds.unfolded && Folds::can_unfold(tree));
    let mut places = vec![Place { kind: RowKind::Judgement, node: 0, above: Vec::new() }];
    let first = if whole { Habit::Opens } else { Habit::MayOpen };
    let mut queue: VecDeque<(usize, Option<OnChain>, Habit)> = VecDeque::from([(0, None, first)]);
    let mut overview = 0;
    while let Some((index, on_chain, habit)) = queue.pop_front() {
        let node = places[index].node;
        let on_chain = timeline.chain(node).filter(|_| !whole).map(|chain| OnChain { chain, next: 1 }).or(on_chain);
        let asked = folds.opened.contains(&node) || tree.contains(node, focus);
        let in_overview = habit == Habit::MayOpen && overview < OVERVIEW;
        let mut add = |kind, node, below: usize| {
            places.push(Place { kind, node, above: Vec::new() });
            let added = places.len() - 1;
            places[below].above.push(added);
            added
        };
        let opens = habit == Habit::Opens || asked || in_overview || on_chain.is_some() || tree.size(node) == 2;
        if tree.size(node) > 1 && (folds.closed.contains(&node) || !opens) {
            add(RowKind::Fold, node, index);
            continue;
        }
        let is_in_hand = on_chain.is_some_and(|on| on.is_in_hand(tree, folds, focus));
        let is_small = |node| tree.size(node) <= NEIGHBOURHOOD;
        for mut child in tree.children(node) {
            let mut onward = on_chain.filter(|on| tree.contains(child, on.chain.heads[on.next]));
            let mut habit = match on_chain {
                _ if habit == Habit::Opens || (asked && is_small(node)) => Habit::Opens,
                Some(_) if is_in_hand && is_small(child) => Habit::Opens,
                Some(_) => Habit::Folds,
                None => Habit::MayOpen,
            };
            let mut below = index;
            if let Some(OnChain { chain, next }) = onward.filter(|on| on.chain.heads[on.next] == child) {
                let shown = next_shown(tree, chain, next, folds, focus);
                if shown > next {
                    let noun = if chain.kind == ChainKind::Rounds { "round" } else { "level" };
                    let gap = Gap { chain: chain.heads[0], first: next + 1, last: shown, noun };
                    below = add(RowKind::Gap(gap), child, index);
                    child = chain.heads[shown];
                }
                // The last round has no next head to lead to, and is drawn like any other subtree.
                onward = (shown + 1 < chain.heads.len()).then_some(OnChain { chain, next: shown + 1 });
                habit = Habit::MayOpen;
            }
            overview += usize::from(in_overview);
            queue.push_back((add(RowKind::Judgement, child, below), onward, habit));
        }
    }
    places
}

impl OnChain<'_> {
    /// Whether this round was opened, or is short and holds the focus. It then shows its small premises whole.
    fn is_in_hand(self, tree: &Tree, folds: &Folds, focus: NodeId) -> bool {
        let (head, next) = (self.chain.heads[self.next - 1], self.chain.heads[self.next]);
        let holds_focus = focus != 0 && tree.contains(head, focus) && !tree.contains(next, focus);
        folds.opened.contains(&head) || (holds_focus && tree.size(head) - tree.size(next) <= 3 * NEIGHBOURHOOD)
    }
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
