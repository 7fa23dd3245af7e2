//! What the solver has derived, with shared parts, and how that becomes a tree.

use crate::eval::tree::{NO_RULE, Node, NodeId, Tree};
use crate::eval::walk::Goal;
use crate::store::{Arena, Store, Value};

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

    pub fn clear(&mut self) {
        self.all.clear();
        self.premises.clear();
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

    /// Adds a proof's nodes to those of other trees.
    pub fn plant(&self, root: ProofId, forest: &mut Arena<Node>) {
        let (mut pending, mut next) = (Vec::new(), Some(root));
        while let Some(id) = next.take().or_else(|| pending.pop()) {
            let Proof { goal: Goal { term, env }, result, rule, size, .. } = self[id];
            let end = forest.len() as NodeId + size;
            forest.push(Node { term, env, result, end, rule });
            next = self.premises(id).first().copied();
            pending.extend(self.premises(id).iter().skip(1).rev());
        }
    }

    /// Also gives each binding after the first `given` the node that made it.
    pub fn tree(&self, store: &mut Store, root: ProofId, given: usize) -> Tree {
        // A value that packs a judgement's parts has its maps one level down.
        let mut attribute = |value: Value, node: NodeId| {
            store.attribute(value, given, node);
            (0..store.args(value).len()).for_each(|index| store.attribute(store.args(value)[index], given, node));
        };
        let mut tree = Tree::default();
        self.plant(root, &mut tree.nodes);
        let mut open: Vec<NodeId> = Vec::new();
        for node in 0..=tree.len() as NodeId {
            while let Some(done) = open.pop_if(|below| tree[*below].end == node) {
                attribute(tree[done].result, done);
            }
            tree.nodes
                .get(node as usize)
                .into_iter()
                .for_each(|own| attribute(own.env, open.last().copied().unwrap_or(0)));
            open.push(node);
        }
        tree
    }
}
