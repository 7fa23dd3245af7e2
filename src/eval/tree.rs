//! A derivation's nodes, in pre-order in one vector.

use crate::limits::{RUN_BYTES, WORK_PER_NODE, grouped};
use crate::ranking::Ranking;
use crate::store::{Arena, NO_ORIGIN, Overflow, Value};

pub type NodeId = u32;

pub(super) const NO_RULE: u16 = u16::MAX;

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub term: Value,
    pub env: Value,
    /// [`Value::NONE`] if the goal is stuck or unfinished.
    pub result: Value,
    /// The first node after this one's subtree.
    pub end: NodeId,
    pub(super) rule: u16,
}

impl Node {
    pub fn is_derived(&self) -> bool {
        self.result != Value::NONE
    }

    /// The rule that derived this node.
    pub fn rule(&self) -> Option<usize> {
        self.is_derived().then_some(self.rule.into())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Nodes(usize),
    Integer(Overflow),
    Memory,
    Work,
}

impl Limit {
    pub fn message(self) -> String {
        match self {
            Limit::Nodes(nodes) => {
                format!("the derivation is past the limit of {} nodes, and may never end", grouped(nodes))
            }
            Limit::Integer(overflow) => overflow.message(),
            Limit::Memory => format!("the run is past the memory limit of {} MB", RUN_BYTES >> 20),
            Limit::Work => {
                format!("the run is past the work limit of {WORK_PER_NODE} instructions for each node allowed")
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Value(Value),
    Stuck,
    /// The last goal is the same as this ancestor of it.
    Diverges(NodeId),
    Limit(Limit),
}

/// The nodes without a result form one path, from the root to the goal to blame.
#[derive(Clone, Default)]
pub struct Tree {
    pub nodes: Arena<Node>,
}

impl Tree {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    #[inline(always)]
    pub fn children(&self, parent: NodeId) -> impl Iterator<Item = NodeId> + Clone + '_ {
        Children { tree: self, next: parent + 1, end: self[parent].end }
    }

    #[inline(always)]
    pub fn size(&self, node: NodeId) -> usize {
        (self[node].end - node) as usize
    }

    /// Whether `inner` is `outer` or lies above it.
    pub fn contains(&self, outer: NodeId, inner: NodeId) -> bool {
        outer <= inner && inner < self[outer].end
    }

    /// The innermost goal without a result.
    pub fn blamed(&self) -> Option<NodeId> {
        self.nodes.first().filter(|root| !root.is_derived())?;
        self.nodes.iter().rposition(|node| !node.is_derived()).map(|index| index as NodeId)
    }

    /// Rebuilds the tree so that each node of `picked` has just the children listed for it. Returns the new index
    /// of each old node.
    pub(super) fn prune(&mut self, mut picked: Vec<(NodeId, Vec<NodeId>)>) -> Vec<NodeId> {
        enum Visit {
            Enter(NodeId),
            Leave(usize),
        }
        picked.sort_by_rank(|(node, _)| *node);
        let mut renumbered = vec![NO_ORIGIN; self.len()];
        let mut nodes: Vec<Node> = Vec::new();
        let mut visits = vec![Visit::Enter(0)];
        while let Some(visit) = visits.pop() {
            match visit {
                Visit::Leave(index) => nodes[index].end = nodes.len() as NodeId,
                Visit::Enter(old) => {
                    renumbered[old as usize] = nodes.len() as NodeId;
                    visits.push(Visit::Leave(nodes.len()));
                    nodes.push(self[old]);
                    let first = visits.len();
                    match picked.binary_search_by_key(&old, |(node, _)| *node) {
                        Ok(found) => visits.extend(picked[found].1.iter().copied().map(Visit::Enter)),
                        Err(_) => visits.extend(self.children(old).map(Visit::Enter)),
                    }
                    visits[first..].reverse();
                }
            }
        }
        self.nodes = nodes.into();
        renumbered
    }
}

/// Written out, because a build for size does not inline the standard adaptors.
#[derive(Clone)]
struct Children<'a> {
    tree: &'a Tree,
    next: NodeId,
    end: NodeId,
}

impl Iterator for Children<'_> {
    type Item = NodeId;

    #[inline(always)]
    fn next(&mut self) -> Option<NodeId> {
        if self.next >= self.end {
            return None;
        }
        let child = self.next;
        self.next = self.tree[child].end;
        Some(child)
    }
}

impl std::ops::Index<NodeId> for Tree {
    type Output = Node;

    #[inline(always)]
    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node as usize]
    }
}
