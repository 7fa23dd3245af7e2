//! A run of small steps, as lines that each hold a configuration.
//!
//! Its [`Derivation`] has the trees of all the steps, one after another. A [`Sequence`] takes them out, and puts one back
//! at a time, so that all that works on a tree works on a step.

use std::rc::Rc;
use std::sync::OnceLock;

use super::{Answer, Derivation, Program};
use crate::eval::steps::{Configuration, innermost_step};
use crate::eval::{Ending, Node, NodeId, Tree};
use crate::limits::counted;
use crate::store::{Store, Value};

/// A term starts rounds if this many steps or more are about it.
const FEWEST_ROUNDS: usize = 3;
/// The term that starts rounds is sought among the first steps.
const STEPS_SAMPLED: usize = 2_000;

pub(crate) struct Sequence {
    forest: Tree,
    /// By line, the tree that starts from it. The last line's has no result, or is missing.
    roots: Vec<NodeId>,
    pub steps: usize,
    pub ending: Ending,
    /// The lines at which a round of a loop begins.
    rounds: OnceLock<Vec<usize>>,
}

impl Derivation {
    /// Whether it holds small steps: a tree for each, and then perhaps the last configuration as a goal with no result.
    pub fn is_sequence(&self) -> bool {
        self.program.transition().is_some()
    }

    /// `None` unless it is a sequence.
    pub(crate) fn with_sequence<R>(&mut self, visit: impl FnOnce(&Sequence, &mut Derivation) -> R) -> Option<R> {
        let sequence = Sequence::take(self)?;
        let result = visit(&sequence, self);
        (self.tree, self.ending) = (sequence.forest, sequence.ending);
        Some(result)
    }

    /// Its nodes, without a sequence's last configuration.
    pub(crate) fn size(&mut self) -> usize {
        self.with_sequence(|sequence, _| sequence.size()).unwrap_or(self.tree.len())
    }

    /// The result of the root, or that of a whole sequence.
    pub(crate) fn result(&self) -> Option<Value> {
        if let Ending::Value(value) = self.ending { Some(value) } else { None }
    }
}

impl Answer {
    /// The tree of one of a sequence's steps, as a derivation of its own. Steps count from 1.
    pub fn into_step(mut self, step: usize) -> Result<Answer, String> {
        let derivation = &mut self.derivation;
        let sequence = Sequence::take(derivation).ok_or("only a small-step semantics has steps to choose from")?;
        if !(1..=sequence.steps).contains(&step) {
            return Err(format!("there is no step {step}: this program takes {}", counted(sequence.steps, "step")));
        }
        sequence.open(step - 1, derivation);
        let Program { request, rules, store, .. } = &*derivation.program;
        derivation.program = Rc::new(Program {
            request: request.clone(),
            rules: rules.clone(),
            notes: Vec::new(),
            goal: derivation.goal(0),
            store: Store::new(store.unset()),
            claim: None,
            is_one_step: true,
        });
        derivation.ending = Ending::Value(derivation.tree[0].result);
        Ok(self)
    }
}

impl Sequence {
    /// Leaves the first step's tree in the derivation.
    pub fn take(derivation: &mut Derivation) -> Option<Sequence> {
        let forest = derivation.is_sequence().then(|| std::mem::take(&mut derivation.tree))?;
        let next = |&root: &NodeId| Some(forest[root].end).filter(|&next| (next as usize) < forest.len());
        let roots: Vec<NodeId> = std::iter::successors(Some(0), next).collect();
        let steps = roots.len() - usize::from(!forest[roots[roots.len() - 1]].is_derived());
        let sequence = Sequence { forest, roots, steps, ending: derivation.ending, rounds: OnceLock::new() };
        sequence.open(0, derivation);
        Some(sequence)
    }

    /// The first term that is rewritten again and again is a loop, and of nested loops the outer one.
    pub fn rounds(&self, derivation: &Derivation) -> &[usize] {
        self.rounds.get_or_init(|| {
            let term = |step| self.axiom(step, derivation).term;
            let sampled: Vec<Value> = (0..self.steps.min(STEPS_SAMPLED)).map(term).collect();
            let recurs = |term: &&Value| sampled.iter().filter(|other| other == term).count() >= FEWEST_ROUNDS;
            let head = sampled.iter().find(recurs);
            head.map_or_else(Vec::new, |&head| (0..self.steps).filter(|&step| term(step) == head).collect())
        })
    }

    /// Gives the derivation the tree that starts from a line, or the last tree that there is.
    pub fn open(&self, line: usize, derivation: &mut Derivation) {
        let root = self.roots[line.min(self.roots.len() - 1)];
        let mut nodes = self.forest.nodes[root as usize..self.forest[root].end as usize].to_vec();
        nodes.iter_mut().for_each(|node| node.end -= root);
        derivation.tree = Tree { nodes: nodes.into() };
    }

    /// The nodes of the steps' trees.
    pub fn size(&self) -> usize {
        self.roots.get(self.steps).map_or(self.forest.len(), |&root| root as usize)
    }

    pub fn root(&self, step: usize) -> Node {
        self.forest[self.roots[step]]
    }

    pub fn configuration(&self, line: usize) -> Configuration {
        let going = |node: Node| Configuration::Going(crate::eval::walk::Goal { term: node.term, env: node.env });
        self.roots
            .get(line)
            .map_or_else(|| Configuration::Ended(self.root(line - 1).result), |&root| going(self.forest[root]))
    }

    /// The node that does a step's work. Those below it only say where.
    pub fn axiom(&self, step: usize, derivation: &Derivation) -> Node {
        self.forest
            [innermost_step(&self.forest, self.roots[step], &derivation.store, &derivation.program.rules.signature)]
    }

    /// The arguments that lead from a line's term to the part that its step changes.
    pub fn redex(&self, step: usize, derivation: &Derivation) -> Vec<usize> {
        let axiom =
            innermost_step(&self.forest, self.roots[step], &derivation.store, &derivation.program.rules.signature);
        let place = |node: NodeId| {
            let premise = self.forest.children(node).last().filter(|_| node != axiom)?;
            Some((premise, argument(self.forest[node], self.forest[premise].term, derivation)?))
        };
        std::iter::successors(place(self.roots[step]), |&(node, _)| place(node)).map(|(_, index)| index).collect()
    }

    /// The earlier line that the last one repeats.
    pub fn repeated_line(&self) -> Option<usize> {
        let Ending::Diverges(root) = self.ending else { return None };
        self.roots.binary_search(&root).ok()
    }
}

/// Which of a node's arguments its premise is about. Substitution can put one term in two places, so the rule decides.
fn argument(node: Node, part: Value, derivation: &Derivation) -> Option<usize> {
    let rule = &derivation.program.rules.rules[node.rule()?];
    let meta = rule.judgements().last()?.term.meta();
    let mentions = |arg: &crate::rules::Expr| meta.is_some() && arg.find(&|it| it.meta() == meta).is_some();
    let args = derivation.store.args(node.term);
    let by_rule = rule.conclusion.term.args.iter().position(mentions).filter(|&index| args.get(index) == Some(&part));
    by_rule.or_else(|| args.iter().position(|&arg| arg == part))
}
