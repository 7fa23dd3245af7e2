//! What the solver has derived, with shared parts, and how that becomes a tree.

use crate::eval::tree::{NO_RULE, Node, NodeId, Tree};
use crate::eval::walk::Goal;
use crate::store::{Store, Value};

pub(super) type ProofId = u32;

/// A derivation, or an attempt at one: its result is then [`Value::NONE`].
#[derive(Clone, Copy)]
pub(super) struct Proof {
    pub goal: Goal,
    pub result: Value,
    pub rule: u16,
    /// Its first premise in [`Proofs::premises`]. The next proof's first ends them.
    first: u32,
    /// Of its tree.
    pub size: u32,
}

#[derive(Default)]
pub(super) struct Proofs {
    all: Vec<Proof>,
    premises: Vec<ProofId>,
}

impl std::ops::Index<ProofId> for Proofs {
    type Output = Proof;

    fn index(&self, id: ProofId) -> &Proof {
        &self.all[id as usize]
    }
}

impl Proofs {
    pub fn bytes(&self) -> usize {
        size_of_val(self.all.as_slice()) + size_of_val(self.premises.as_slice())
    }

    pub fn add(
        &mut self,
        goal: Goal,
        conclusion: Option<(u16, Value)>,
        premises: impl Iterator<Item = ProofId>,
    ) -> ProofId {
        let first = self.premises.len();
        self.premises.extend(premises);
        let size = self.premises[first..].iter().fold(1u32, |size, &premise| size.saturating_add(self[premise].size));
        let (rule, result) = conclusion.unwrap_or((NO_RULE, Value::NONE));
        self.all.push(Proof { goal, result, rule, first: first as u32, size });
        self.all.len() as ProofId - 1
    }

    pub fn premises(&self, id: ProofId) -> &[ProofId] {
        let end = self.all.get(id as usize + 1).map_or(self.premises.len(), |next| next.first as usize);
        &self.premises[self[id].first as usize..end]
    }

    /// Where two derivations of one goal first use different rules.
    pub fn parting(&self, store: &mut Store, mut pair: [ProofId; 2]) -> [Proof; 2] {
        loop {
            let [ours, theirs] = pair.map(|id| self[id]);
            let mut premises = self.premises(pair[0]).iter().zip(self.premises(pair[1]));
            let differing = premises.find(|&(&a, &b)| !store.same(self[a].result, self[b].result));
            match differing.filter(|_| ours.rule == theirs.rule) {
                Some((&a, &b)) => pair = [a, b],
                None => return [ours, theirs],
            }
        }
    }

    /// Also gives each binding after the first `given` the node that made it.
    pub fn tree(&self, store: &mut Store, root: ProofId, given: usize) -> Tree {
        enum Visit {
            Enter(ProofId, NodeId),
            Leave(NodeId),
        }
        // A value that packs a judgement's parts has its maps one level down.
        let attribute = |store: &mut Store, value: Value, node: NodeId| {
            store.attribute(value, given, node);
            (0..store.args(value).len()).for_each(|index| store.attribute(store.args(value)[index], given, node));
        };
        let mut nodes: Vec<Node> = Vec::with_capacity(self[root].size as usize);
        let mut visits = vec![Visit::Enter(root, 0)];
        while let Some(visit) = visits.pop() {
            match visit {
                Visit::Enter(id, parent) => {
                    let (Proof { goal: Goal { term, env }, result, rule, size, .. }, node) =
                        (self[id], nodes.len() as NodeId);
                    attribute(store, env, parent);
                    nodes.push(Node { term, env, result, end: node + size, rule });
                    visits.push(Visit::Leave(node));
                    visits.extend(self.premises(id).iter().rev().map(|&premise| Visit::Enter(premise, node)));
                }
                Visit::Leave(node) => attribute(store, nodes[node as usize].result, node),
            }
        }
        Tree { nodes: nodes.into() }
    }
}
