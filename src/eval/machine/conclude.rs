//! Settles a goal that has several rules: which one gives its result, and which premises stay in the tree.

use super::{Ambiguity, Choice, Frame, Machine};
use crate::eval::tree::NodeId;
use crate::rules::compile::{Code, Register};
use crate::store::{Store, Value};

const MOST_AMBIGUITIES: usize = 4;

impl Machine {
    /// The first rule that applies gives the node its result. A later one can only disagree.
    #[inline(always)]
    pub(super) fn conclude(&mut self, store: &mut Store, frame: Frame, result: Value, rule: u16) {
        let node = &mut self.nodes[frame.node as usize];
        if !node.is_derived() {
            match self.choice.filter(|choice| choice.goal == frame.node) {
                None => (node.result, node.rule) = (result, rule),
                Some(choice) if choice.rule == rule => {
                    (node.result, node.rule) = (result, rule);
                    self.ambiguities.extend(self.passed_over.take().map(|(first, other)| Ambiguity {
                        term: node.term,
                        rules: [first.into(), rule.into()],
                        results: [other, result],
                        choice,
                    }));
                }
                Some(_) => self.passed_over = self.passed_over.or(Some((rule, result))),
            }
        } else if self.ambiguities.len() < MOST_AMBIGUITIES && !store.same(node.result, result) {
            let (rules, choice) = ([node.rule.into(), rule.into()], Choice { goal: frame.node, rule });
            self.ambiguities.push(Ambiguity { term: node.term, rules, results: [node.result, result], choice });
        }
    }

    /// Notes which children stay, if that is not all of them in order.
    #[inline(always)]
    pub(super) fn keep_premises(&mut self, code: &Code, frame: Frame) {
        let Some(rule) = self.nodes[frame.node as usize].rule() else { return self.keep_until_stuck(frame.node) };
        let (mut expected, mut in_order) = (frame.node + 1, true);
        for &premise in &code.premises[rule] {
            let child = self.premise_node(frame, premise);
            in_order &= child == expected;
            expected = self.nodes[child as usize].end;
        }
        if !in_order || expected as usize != self.nodes.len() {
            let children = code.premises[rule].iter().map(|&premise| self.premise_node(frame, premise)).collect();
            self.picked.push((frame.node, children));
        }
    }

    pub(super) fn children(&self, parent: NodeId) -> Vec<NodeId> {
        let inside = |child: NodeId| ((child as usize) < self.nodes.len()).then_some(child);
        std::iter::successors(inside(parent + 1), |&child| inside(self.nodes[child as usize].end)).collect()
    }

    /// A stuck goal keeps its premises up to the first that is stuck too.
    #[inline(never)]
    fn keep_until_stuck(&mut self, node: NodeId) {
        self.backtracked = true;
        let mut children = self.children(node);
        let stuck = children.iter().position(|&child| !self.nodes[child as usize].is_derived());
        if let Some(stuck) = stuck.filter(|stuck| stuck + 1 < children.len()) {
            children.truncate(stuck + 1);
            self.picked.push((node, children));
        }
    }

    #[inline(always)]
    fn premise_node(&self, frame: Frame, premise: Register) -> NodeId {
        self.registers[frame.base as usize + usize::from(premise) + 1].bits()
    }
}
