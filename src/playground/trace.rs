//! Small steps on the page.
//!
//! Alone, the sequence has the stepper, and the first pane holds the tree of the step that led to the current line. Beside
//! a big-step tree, that tree has both, and the sequence follows it.

use super::{Pane, Playground};
use crate::derivation::Derivation;
use crate::derivation::sequence::Sequence;
use crate::eval::reachable::Reachable;
use crate::eval::steps::{Turn, innermost_step};
use crate::eval::{Ending, NodeId, Timeline};
use crate::teach::alignment;

pub(crate) struct Trace {
    pub sequence: Sequence,
    pub beside: Option<Beside>,
    /// Once the graph has been asked for.
    pub reachable: Option<Reachable>,
}

pub(crate) struct Beside {
    pub derivation: Derivation,
    /// By step, the node of the big tree whose work it does.
    pub owners: Vec<NodeId>,
    pub agreement: String,
}

/// Where a choice leads: the turns that it takes, and the line to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Route {
    pub turns: Vec<Turn>,
    pub line: u32,
}

impl Trace {
    pub(super) fn of(pane: &mut Pane, beside: Option<Derivation>) -> Option<Trace> {
        let Some(mut derivation) = beside else {
            return Sequence::take(&mut pane.derivation).map(|sequence| Trace {
                sequence,
                beside: None,
                reachable: None,
            });
        };
        let sequence = Sequence::take(&mut derivation)?;
        let owners = alignment::owners(&pane.derivation, &pane.timeline, &sequence, &derivation);
        let agreement = alignment::agreement(&pane.derivation, &sequence, &derivation);
        Some(Trace { sequence, beside: Some(Beside { derivation, owners, agreement }), reachable: None })
    }
}

impl Playground {
    /// The sequence, if it has the stepper.
    pub(crate) fn stepped_sequence(&self) -> Option<&Sequence> {
        self.trace.as_ref().filter(|trace| trace.beside.is_none()).map(|trace| &trace.sequence)
    }

    /// One for each line, and for a stuck sequence one more, which shows why.
    pub(super) fn last_position(&self) -> Option<u32> {
        self.stepped_sequence().map(|sequence| sequence.steps as u32 + 1 + u32::from(sequence.ending == Ending::Stuck))
    }

    /// The position at which the next round begins.
    pub(super) fn next_round(&self) -> Option<u32> {
        let rounds = self.stepped_sequence()?.rounds(&self.pane(0)?.derivation);
        Some(
            rounds
                .iter()
                .map(|&line| line as u32 + 1)
                .find(|&start| start > self.current_step())
                .unwrap_or(self.last_step()),
        )
    }

    /// The node of the open step that does its work, or that is to blame.
    pub(super) fn node_at_work(&self) -> Option<NodeId> {
        let Derivation { tree, store, program, .. } = &self.stepped_sequence().and(self.pane(0))?.derivation;
        Some(tree.blamed().unwrap_or_else(|| innermost_step(tree, 0, store, &program.rules.signature)))
    }

    pub(super) fn open_step(&mut self) {
        let line = self.current_step().saturating_sub(2) as usize;
        let pane = self.results.as_mut().and_then(|results| results.panes.first_mut());
        if let Some((Trace { sequence, beside: None, .. }, pane)) = self.trace.as_ref().zip(pane) {
            sequence.open(line, &mut pane.derivation);
            pane.timeline = Timeline::of(&pane.derivation.tree);
        }
    }

    pub(crate) fn take_route(&mut self, Route { turns, line }: Route, now: u64) {
        (self.link.turns, self.link.selected, self.playing) = (turns, None, false);
        self.link.step = self.stepped_sequence().map(|_| line + 1);
        self.save_view(now);
        self.restart();
    }
}
