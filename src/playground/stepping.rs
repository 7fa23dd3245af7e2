//! Moving about a derivation: by step, from the source, and through folds.

use super::colours::byte_offset;
use super::{Move, Pane, Playground};
use crate::eval::{Moment, NodeId};
use crate::link::Scopes;
use crate::store::Span;

impl Playground {
    pub fn last_step(&self) -> u32 {
        self.last_position().unwrap_or_else(|| self.results.as_ref().map_or(1, |results| results.last_step()))
    }

    pub fn current_step(&self) -> u32 {
        self.link.step.unwrap_or(u32::MAX).clamp(1, self.last_step())
    }

    /// The tree that the inspector is about.
    pub fn inspected_pane(&self) -> usize {
        let count = self.results.as_ref().map_or(0, |results| results.panes.len());
        let unfinished =
            || self.results.as_ref()?.panes.iter().position(|pane| pane.timeline.last_step() >= self.current_step());
        self.link.selected.map(|(pane, _)| pane).filter(|&pane| pane < count).or_else(unfinished).unwrap_or(0)
    }

    pub(super) fn pane(&self, index: usize) -> Option<&Pane> {
        self.results.as_ref()?.panes.get(index)
    }

    /// The node that was picked in a tree, or else the one that the step is about.
    pub fn focus(&self, index: usize) -> NodeId {
        let Some(Pane { derivation, timeline, .. }) = self.pane(index) else { return 0 };
        let step = self.stepped_sequence().map_or(self.current_step(), |_| timeline.last_step());
        let is_drawn = |node: NodeId| (node as usize) < derivation.tree.len() && timeline.enter(node) <= step;
        self.link
            .selected
            .filter(|&(pane, node)| pane == index && is_drawn(node))
            .map_or_else(|| self.node_at_work().unwrap_or(timeline.at(step).0), |(_, node)| node)
    }

    pub(super) fn step(&mut self, movement: Move) {
        if movement == Move::Parting
            && self.link.shown_scopes() != Scopes::Both
            && self.link.language.role == crate::languages::Role::Scoped
        {
            self.link.scopes = Scopes::Both;
            self.restart();
        }
        if movement == Move::Parting && self.is_running() {
            self.seeks_parting = true;
            return;
        }
        let (step, last) = (self.current_step(), self.last_step());
        let Some(Pane { timeline, .. }) = self.pane(self.inspected_pane()) else { return };
        let end_of_goal = |step| {
            Some(timeline.at(step)).filter(|(_, moment)| *moment == Moment::Enter).map(|(node, _)| timeline.leave(node))
        };
        let target = match movement {
            Move::First => 1,
            Move::Back => step - 1,
            Move::Next => step + 1,
            Move::Over => self.next_round().or(end_of_goal(step)).or(end_of_goal(step + 1)).unwrap_or(step + 1),
            Move::Last => last,
            Move::To(step) => step,
            Move::Parting => self.parting_step().unwrap_or(step),
        };
        self.link.step = Some(target.max(1)).filter(|&target| target < last || movement == Move::Parting);
        self.playing &= self.link.step.is_some();
        (self.link.selected, self.follow) = (None, self.follow + 1);
    }

    pub fn parting_step(&self) -> Option<u32> {
        let results = self.results.as_ref()?;
        results.verdict?.node().map(|node| results.panes[0].timeline.enter(node))
    }

    pub(super) fn toggle_play(&mut self) {
        self.playing = !self.playing;
        if self.playing {
            self.step(if self.current_step() == self.last_step() { Move::First } else { Move::Next });
        }
    }

    /// Picks the innermost term at an offset. Of its nodes that is the first, or the next one on a second click.
    pub(super) fn find_source(&mut self, offset: usize) {
        let (index, focus) = (self.inspected_pane(), self.focus(self.inspected_pane()));
        let Some(Pane { derivation, timeline, .. }) =
            self.pane(index).filter(|_| self.is_fresh() && self.session.is_none() && self.stepped_sequence().is_none())
        else {
            return;
        };
        let at = byte_offset(&self.link.code, offset);
        let (tree, mut best) = (&derivation.tree, (u32::MAX, 0));
        for (node, own) in (0..).zip(&tree.nodes) {
            match derivation.store.span(own.term) {
                Some(span) if span.covers(Span::new(at, at)) && span.end - span.start < best.0 => {
                    best = (span.end - span.start, node)
                }
                _ => {}
            }
        }
        let term = tree[best.1].term;
        let later = || (focus + 1..tree.len() as NodeId).find(|&node| tree[node].term == term);
        let node = (tree[focus].term == term).then(later).flatten().unwrap_or(best.1);
        // A presenter clicks the program to edit it, and must not be taken further into the tree.
        if best.0 == u32::MAX || (self.is_presenting() && timeline.enter(node) > self.current_step()) {
            return;
        }
        let closed: Vec<NodeId> = self.link.folds[index]
            .closed
            .iter()
            .copied()
            .filter(|&fold| fold < node && tree.contains(fold, node))
            .collect();
        self.link.step = self.link.step.map(|step| step.max(timeline.enter(node)));
        closed.into_iter().for_each(|fold| self.link.folds[index].open(fold));
        (self.link.selected, self.follow) = (Some((index, node)), self.follow + 1);
    }

    pub(super) fn fold_current(&mut self) {
        let (index, focus) = (self.inspected_pane(), self.focus(self.inspected_pane()));
        let Some(tree) = self.pane(index).map(|pane| &pane.derivation.tree) else { return };
        let hiding =
            self.link.folds[index].closed.iter().copied().find(|&fold| fold <= focus && tree.contains(fold, focus));
        match hiding {
            Some(fold) => self.link.folds[index].open(fold),
            None if tree.size(focus) > 1 => self.link.folds[index].close(focus),
            None => {}
        }
        self.follow += 1;
    }

    /// `round` counts from 1.
    pub(super) fn open_round(&mut self, round: usize) {
        let Some((index, gap)) = self.gap.take() else { return };
        let Some(timeline) = self.pane(index).map(|pane| &pane.timeline) else { return };
        let Some(&head) =
            timeline.chain(gap.chain).and_then(|chain| chain.heads.get(round.clamp(1, chain.heads.len()) - 1))
        else {
            return;
        };
        self.link.step = self.link.step.map(|step| step.max(timeline.enter(head)));
        self.link.folds[index].open(head);
        (self.link.selected, self.follow) = (Some((index, head)), self.follow + 1);
    }
}
