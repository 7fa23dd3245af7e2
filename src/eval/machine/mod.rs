//! Runs compiled rules on an explicit stack, for as much fuel as it is given at a time.

mod compute;
mod conclude;
mod halt;
mod stretch;

use super::tree::{Ending, Limit, Node, NodeId, Tree};
use crate::limits::{DEFAULT_NODES, RUN_BYTES, WORK_PER_NODE};
use crate::rules::compile::Code;
use crate::store::{Arena, Store, Value};

/// Nodes of a run that counts as large. It is a stretch short of where the vector of nodes would double.
const LARGE: usize = 120_000;
const MOST_RESERVED_BYTES: usize = 192 << 20;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub node: NodeId,
    pub hash: u32,
    /// The instruction to run next. While a premise is being derived, that is its `Derive`.
    next: u32,
    /// Where this frame's registers start.
    base: u32,
}

/// Makes one goal use a later rule than it would.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    goal: NodeId,
    rule: u16,
}

impl Choice {
    /// Tells the solver's other derivations apart. No machine runs it.
    pub(super) fn nth(index: usize) -> Choice {
        Choice { goal: NodeId::MAX, rule: index as u16 }
    }
}

/// Two rules give one goal different results.
#[derive(Clone, Copy, Debug)]
pub struct Ambiguity {
    pub term: Value,
    pub rules: [usize; 2],
    pub results: [Value; 2],
    /// Runs the second rule in place of the first.
    pub choice: Choice,
}

pub struct Machine {
    nodes: Arena<Node>,
    frames: Arena<Frame>,
    /// Only ever grows. `top` is the end of the part in use.
    registers: Arena<Value>,
    top: usize,
    /// Nodes whose rule uses other premises than were derived, with the ones that it does use.
    picked: Vec<(NodeId, Vec<NodeId>)>,
    /// Some goal was stuck, so a node may have a child that no rule used.
    backtracked: bool,
    /// After one rule applies, others that might disagree are tried too, until that hits a limit.
    seeks_rivals: bool,
    choice: Option<Choice>,
    /// The first rule that the choice passed over, with its result.
    passed_over: Option<(u16, Value)>,
    ambiguities: Vec<Ambiguity>,
    max_nodes: usize,
    work: u64,
    earlier_bindings: usize,
    ending: Option<Ending>,
}

enum Stop {
    Paused,
    Finished,
    Repeats,
    Limit(Limit),
}

impl Machine {
    pub fn new(
        store: &Store,
        code: &Code,
        term: Value,
        env: Value,
        max_nodes: usize,
        choice: Option<Choice>,
    ) -> Machine {
        let mut machine = Machine {
            nodes: Arena::default(),
            frames: Arena::default(),
            registers: Arena::default(),
            top: 0,
            picked: Vec::new(),
            backtracked: false,
            seeks_rivals: true,
            choice,
            passed_over: None,
            ambiguities: Vec::new(),
            max_nodes: max_nodes.max(1),
            work: 0,
            earlier_bindings: store.binding_count(),
            ending: None,
        };
        let root = machine.enter(store, code, term, env);
        machine.frames.push(root);
        machine
    }

    pub fn nodes_so_far(&self) -> usize {
        self.nodes.len()
    }

    /// Runs for about `fuel` instructions. Returns whether the run has ended.
    pub fn advance(&mut self, store: &mut Store, code: &Code, fuel: u64) -> bool {
        let pause = self.work.saturating_add(fuel);
        while self.ending.is_none() && self.work < pause {
            let was_small = self.nodes.len() < LARGE;
            let stop = match self.stretch(store, code) {
                Stop::Paused => self.exceeded(store).map_or(Stop::Paused, Stop::Limit),
                stop => stop,
            };
            match stop {
                Stop::Paused if was_small && self.nodes.len() >= LARGE => self.reserve(store),
                Stop::Paused => {}
                Stop::Finished => {
                    self.ending = Some(self.nodes[0].result.present().map_or(Ending::Stuck, Ending::Value))
                }
                Stop::Repeats => self.halt(store, None),
                Stop::Limit(limit) => self.halt(store, Some(limit)),
            }
        }
        self.ending.is_some()
    }

    /// Runs to the end, and gives the tree.
    pub fn finish(mut self, store: &mut Store, code: &Code) -> (Tree, Ending, Vec<Ambiguity>) {
        self.advance(store, code, u64::MAX);
        let mut ending = self.ending.unwrap_or(Ending::Stuck);
        let mut tree = Tree { nodes: self.nodes };
        if !self.picked.is_empty() {
            let renumbered = tree.prune(self.picked);
            store.renumber_origins(self.earlier_bindings, &renumbered);
            if let Ending::Diverges(node) = &mut ending {
                *node = renumbered[*node as usize];
            }
        }
        (tree, ending, self.ambiguities)
    }

    fn bytes(&self, store: &Store) -> usize {
        size_of_val(self.nodes.as_slice())
            + size_of_val(self.frames.as_slice())
            + size_of_val(self.registers.as_slice())
            + 64 * self.picked.len()
            + store.bytes()
    }

    fn exceeded(&self, store: &Store) -> Option<Limit> {
        let allowed = WORK_PER_NODE.saturating_mul(self.max_nodes.max(DEFAULT_NODES / 10) as u64);
        if self.bytes(store) > RUN_BYTES { Some(Limit::Memory) } else { (self.work > allowed).then_some(Limit::Work) }
    }

    /// Makes room at once for a run that has turned out large, as if it went on alike to its limit. Growing by
    /// doubling would pause to copy, and leave holes in memory.
    fn reserve(&mut self, store: &mut Store) {
        let times = (self.max_nodes as f32 / self.nodes.len() as f32)
            .min(MOST_RESERVED_BYTES as f32 / self.bytes(store) as f32);
        self.nodes.reserve_times(times);
        self.frames.reserve_times(times);
        self.registers.reserve_times(times);
        store.reserve_times(times);
    }
}
