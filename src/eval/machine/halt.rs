//! Ends a run that cannot finish, and keeps its tree so far.

use super::Machine;
use crate::eval::divergence::first_repeat;
use crate::eval::tree::{Ending, Limit, NodeId};
use crate::rules::compile::EXHAUSTED;
use crate::store::Store;

/// A run that hits a limit is searched for a repeated goal, if that is quick.
const SEARCHED_DEPTH: usize = 200_000;

impl Machine {
    /// Ends the run at a repeated goal or a limit, unless only the search for a rival rule met it.
    pub(super) fn halt(&mut self, store: &mut Store, limit: Option<Limit>) {
        if let Some(depth) = self.frames.iter().position(|frame| self.nodes[frame.node as usize].is_derived()) {
            return self.abandon_rival(depth, limit);
        }
        let searched = limit.is_none() || self.frames.len() <= SEARCHED_DEPTH;
        let repeat = searched.then(|| first_repeat(store, &self.nodes, &self.frames)).flatten();
        self.ending = Some(match repeat {
            Some((earlier, repeat)) => {
                self.frames.truncate(repeat + 1);
                self.cut(self.frames[repeat].node + 1);
                Ending::Diverges(self.frames[earlier].node)
            }
            None => Ending::Limit(limit.unwrap_or(Limit::Work)),
        });
        let frames = std::mem::take(&mut self.frames);
        let end = self.nodes.len() as NodeId;
        frames.iter().for_each(|frame| self.nodes[frame.node as usize].end = end);
        if self.backtracked {
            for (depth, frame) in frames.iter().enumerate() {
                let open = frames.get(depth + 1).map(|frame| frame.node);
                let mut children = self.children(frame.node);
                children.retain(|&child| self.nodes[child as usize].is_derived() || Some(child) == open);
                self.picked.push((frame.node, children));
            }
        }
    }

    /// Goes back to the goal at `depth`, which already has a result.
    fn abandon_rival(&mut self, depth: usize, limit: Option<Limit>) {
        if let Some(&premise) = self.frames.get(depth + 1) {
            self.top = premise.base as usize;
            self.cut(premise.node);
        }
        self.frames.truncate(depth + 1);
        self.frames[depth].next = EXHAUSTED;
        self.seeks_rivals &= limit.is_none();
    }

    fn cut(&mut self, end: NodeId) {
        self.nodes.truncate(end as usize);
        // Goals are recorded as they end, so those that were cut are the last.
        while self.picked.pop_if(|(node, _)| *node >= end).is_some() {}
    }
}
