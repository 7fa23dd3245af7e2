//! Derives by search, for rules that the register machine cannot run: a later premise may send it back for another
//! result of an earlier one, and a goal that needs itself fails only that branch.

mod proofs;
mod search;

use super::machine::{Ambiguity, Choice};
use super::tree::{Ending, Limit, Node, NodeId, Tree};
use super::walk::Goal;
use crate::limits::{BYTES_FOR_ALTERNATIVES, DEFAULT_NODES, OPERATION_WORK, RUN_BYTES, WORK_PER_NODE};
use crate::rules::{Book, RuleSet};
use crate::store::{Arena, ByHash, Kind, Store, Value, mix};
use crate::syntax::Signature;
use proofs::{ProofId, Proofs};
pub(super) use search::could_fit;
use search::{Bench, Need, Search, SearchId};

/// Results that are sought after the first, and the goals that may be tried for them all.
const MOST_ALTERNATIVES: usize = 4;
const GOALS_FOR_ALTERNATIVES: usize = 50_000;
/// A search with its vectors, at a guess on the large side.
const SEARCH_BYTES: usize = 520;
const ROOT: SearchId = 0;

/// A search that is being asked for a result, and how many it had when it was asked.
#[derive(Clone, Copy)]
struct Asked {
    search: SearchId,
    had: usize,
    /// The next one down the stack whose goal has the same hash.
    twin: Option<usize>,
    hash: u32,
}

pub(crate) struct Solver {
    searches: Vec<Search>,
    unused: Vec<SearchId>,
    proofs: Proofs,
    /// Each is a premise of the one before.
    stack: Vec<Asked>,
    /// The topmost place on the stack, by the hash of its goal.
    open: ByHash<usize>,
    most_results: usize,
    /// Without it, a goal with no derivation has no attempt to show.
    keeps_failures: bool,
    is_content_with_one: bool,
    goals: usize,
    max_goals: usize,
    work: u64,
    max_work: u64,
    given_bindings: usize,
    limit: Option<Limit>,
}

/// One derivation, or the furthest attempt at one.
pub(crate) struct Solution {
    pub tree: Tree,
    pub ending: Ending,
    pub ambiguities: Vec<Ambiguity>,
}

impl Solver {
    /// With `wanted`, only a derivation that has that result will do.
    pub fn new(store: &Store, goal: Goal, wanted: Option<Value>, max_nodes: usize) -> Solver {
        let mut solver = Solver {
            searches: vec![Search::new(goal, wanted.unwrap_or_default())],
            unused: Vec::new(),
            proofs: Proofs::default(),
            stack: Vec::new(),
            open: ByHash::default(),
            most_results: MOST_ALTERNATIVES + 1,
            keeps_failures: true,
            is_content_with_one: false,
            goals: 1,
            max_goals: max_nodes.max(1),
            work: 0,
            max_work: max_work(max_nodes),
            given_bindings: store.binding_count(),
            limit: None,
        };
        solver.ask(store, ROOT);
        solver
    }

    /// A helper is content with one result for each of its goals: the first. Meeting a limit is charged as all the work allowed.
    pub fn first_result(
        store: &mut Store,
        book: Book,
        signature: &Signature,
        goal: Goal,
        max_goals: usize,
        max_work: u64,
        is_content_with_one: bool,
    ) -> Option<Value> {
        let earlier = store.take_work();
        let mut solver = Solver { is_content_with_one, max_work, ..Solver::new(store, goal, None, max_goals) };
        solver.advance(store, book, signature, u64::MAX);
        store.charge(earlier.saturating_add(if solver.limit.is_some() { max_work + 1 } else { solver.work }));
        solver.searches[ROOT].answers.first().map(|&answer| solver.proofs[answer].result)
    }

    /// The first result that there is within `max_goals`.
    pub fn evaluate(store: &mut Store, rules: &RuleSet, goal: Goal, max_goals: usize) -> Option<Value> {
        let result =
            Solver::first_result(store, rules.book(), &rules.signature, goal, max_goals, OPERATION_WORK, false);
        store.take_work();
        result
    }

    /// The results of the premises, in a derivation of `wanted` that ends with this rule.
    pub fn premises_by(
        store: &mut Store,
        rules: &RuleSet,
        rule: usize,
        goal: Goal,
        wanted: Value,
        max_goals: usize,
    ) -> Option<Vec<Value>> {
        let mut solver = Solver::new(store, goal, Some(wanted), max_goals);
        solver.searches[ROOT].keep_to(rule);
        solver.advance(store, rules.book(), &rules.signature, u64::MAX);
        let premises = solver.proofs.premises(*solver.searches[ROOT].answers.first()?);
        Some(premises.iter().map(|&premise| solver.proofs[premise].result).collect())
    }

    /// Starts on another goal, in the memory of the last.
    pub(super) fn restart(&mut self, store: &Store, goal: Goal, most_results: usize, max_goals: usize) {
        self.unused.clear();
        self.unused.extend((1..self.searches.len()).rev());
        self.searches[ROOT].restart(goal, Value::NONE);
        self.proofs.clear();
        self.stack.clear();
        self.open.clear();
        (self.most_results, self.keeps_failures, self.limit) = (most_results, false, None);
        (self.goals, self.max_goals, self.work, self.max_work) = (1, max_goals.max(1), 0, max_work(max_goals));
        self.ask(store, ROOT);
    }

    /// The limit that it met, and the work that it did.
    pub(super) fn cost(&self) -> (Option<Limit>, u64) {
        (self.limit, self.work)
    }

    /// Adds the tree of one of its results to a forest, if it has that many.
    pub(super) fn plant(&self, index: usize, forest: &mut Arena<Node>) -> Option<NodeId> {
        let (root, proof) = (forest.len() as NodeId, *self.searches[ROOT].answers.get(index)?);
        self.proofs.plant(proof, forest);
        Some(root)
    }

    /// The same for the attempt that came furthest.
    pub(super) fn plant_attempt(&mut self, forest: &mut Arena<Node>) {
        let is_small = |&attempt: &ProofId| self.proofs[attempt].size as usize <= self.max_goals;
        let attempt = self.searches[ROOT].failure.filter(is_small);
        let attempt = attempt.unwrap_or_else(|| self.proofs.add(self.searches[ROOT].goal(), None, std::iter::empty()));
        self.proofs.plant(attempt, forest);
    }

    pub fn has_result(&self) -> bool {
        !self.searches[ROOT].answers.is_empty()
    }

    pub fn nodes_so_far(&self) -> usize {
        self.goals
    }

    /// Runs for about `fuel` instructions. Returns whether the search has ended.
    pub fn advance(&mut self, store: &mut Store, book: Book, signature: &Signature, fuel: u64) -> bool {
        // A unit of its work takes about as long as two instructions of the machine.
        let pause = self.work.saturating_add(fuel / 2 + 1);
        while let Some(&Asked { search: id, had, .. }) = self.stack.last().filter(|_| self.limit.is_none()) {
            if self.work >= pause {
                return false;
            }
            let mut search = std::mem::take(&mut self.searches[id]);
            let (proofs, searches, is_content_with_one) = (&mut self.proofs, &self.searches, self.is_content_with_one);
            let need = search.go(&mut Bench {
                store,
                book,
                signature,
                proofs,
                searches,
                is_content_with_one,
                keeps_failures: self.keeps_failures,
            });
            let is_answered = search.is_done || search.answers.len() > had;
            let is_too_large =
                search.answers.last().is_some_and(|&answer| self.proofs[answer].size as usize > self.max_goals);
            self.searches[id] = search;
            self.limit = store.is_overworked().then_some(Limit::Work);
            self.work = self.work.saturating_add(store.take_work());
            match need {
                _ if self.limit.is_some() => {}
                _ if is_too_large => {
                    self.searches[id].answers.pop();
                    self.limit = Some(Limit::Nodes(self.max_goals));
                }
                Need::Overflow(overflow) => self.limit = Some(Limit::Integer(overflow)),
                _ if is_answered => self.answered(store),
                Need::New(goal, wanted) => self.begin(store, id, goal, wanted),
                Need::More(premise) => self.ask(store, premise),
                Need::Nothing => {}
            }
            self.limit = self.limit.or_else(|| self.exceeded(store));
        }
        true
    }

    fn exceeded(&self, store: &Store) -> Option<Limit> {
        let bytes = self.searches.len() * SEARCH_BYTES + self.proofs.bytes() + store.bytes();
        if bytes > RUN_BYTES { Some(Limit::Memory) } else { (self.work > self.max_work).then_some(Limit::Work) }
    }

    fn hash(store: &Store, search: &Search) -> u32 {
        mix(mix(store.hash(search.term), store.hash(search.env)), store.hash(search.wanted))
    }

    fn ask(&mut self, store: &Store, search: SearchId) {
        let hash = Solver::hash(store, &self.searches[search]);
        let twin = self.open.insert(hash, self.stack.len());
        self.stack.push(Asked { search, had: self.searches[search].answers.len(), twin, hash });
    }

    fn answered(&mut self, store: &Store) {
        let Some(Asked { search: id, had, twin, hash }) = self.stack.pop() else { return };
        match twin {
            Some(twin) => self.open.insert(hash, twin),
            None => self.open.remove(&hash),
        };
        let search = &mut self.searches[id];
        let mut released = self.unused.len();
        if search.is_done {
            search.release(&mut self.unused);
        }
        if id == ROOT && !search.is_done && search.answers.len() < self.most_results {
            if had == 0 {
                self.max_goals = self
                    .max_goals
                    .min(self.goals.saturating_add(GOALS_FOR_ALTERNATIVES))
                    .max(self.proofs[search.answers[0]].size as usize);
                self.max_work = self.max_work.min(self.work + WORK_PER_NODE * GOALS_FOR_ALTERNATIVES as u64);
            }
            self.ask(store, ROOT);
        }
        while let Some(&premise) = self.unused.get(released) {
            self.searches[premise].release(&mut self.unused);
            released += 1;
        }
    }

    fn begin(&mut self, store: &mut Store, parent: SearchId, goal: Goal, wanted: Value) {
        if self.goals >= self.max_goals {
            self.limit = Some(Limit::Nodes(self.max_goals));
            return;
        }
        self.goals += 1;
        let id = self.unused.pop().unwrap_or_else(|| {
            self.searches.push(Search::default());
            self.searches.len() - 1
        });
        self.searches[id].restart(goal, wanted);
        let topmost = self.open.get(&Solver::hash(store, &self.searches[id])).copied();
        let twins = std::iter::successors(topmost, |&place| self.stack[place].twin);
        let mut twins = twins.map(|place| &self.searches[self.stack[place].search]);
        if twins.any(|twin| !has_shrunk(store, twin.env, goal.env) && twin.is_about(store, goal, wanted)) {
            let search = &mut self.searches[id];
            (search.is_done, search.failure) = (true, Some(self.proofs.add(goal, None, std::iter::empty())));
        }
        self.searches[parent].begin_premise(id);
    }

    /// The goals on the stack, each with the premises that it has so far.
    fn unfinished(&mut self) -> ProofId {
        let mut above = None;
        for (depth, Asked { search, .. }) in self.stack.iter().enumerate().rev() {
            let search = &self.searches[*search];
            let mut premises: Vec<ProofId> = search.derived(&self.searches).collect();
            // A premise that is being asked for another result stands as that attempt.
            let asked_again = self.stack.get(depth + 1).filter(|next| {
                next.had > 0 && self.searches[next.search].answers.contains(premises.last().unwrap_or(&ProofId::MAX))
            });
            premises.truncate(premises.len() - usize::from(asked_again.is_some()));
            above = Some(self.proofs.add(search.goal(), None, premises.into_iter().chain(above)));
        }
        above.unwrap_or_else(|| self.proofs.add(self.searches[ROOT].goal(), None, std::iter::empty()))
    }

    /// A derivation for each result that was found, or else the one attempt that came furthest.
    pub fn finish(mut self, store: &Store) -> Vec<(Store, Solution)> {
        let root = &self.searches[ROOT];
        let (mut answers, failure) = (root.answers.clone(), root.failure);
        answers.truncate(if store.bytes() < BYTES_FOR_ALTERNATIVES { usize::MAX } else { 1 });
        let roots = match (answers.is_empty(), self.limit, failure) {
            (false, ..) => answers,
            (_, None, Some(failure)) => vec![failure],
            _ => vec![self.unfinished()],
        };
        let most = self.max_goals;
        let solution = |(index, &root): (usize, &ProofId)| {
            let mut store = store.clone();
            // Shared premises can make an attempt far larger than the search that found it.
            let (root, limit) = match self.proofs[root].size as usize > most {
                true => (
                    self.proofs.add(self.proofs[root].goal, None, std::iter::empty()),
                    Some(Limit::Nodes(self.max_goals)),
                ),
                false => (root, self.limit),
            };
            let tree = self.proofs.tree(&mut store, root, self.given_bindings);
            let ending = match (tree[0].result.present(), limit) {
                (Some(value), _) => Ending::Value(value),
                (_, Some(limit)) => Ending::Limit(limit),
                _ => repeat(&mut store, &tree).map_or(Ending::Stuck, Ending::Diverges),
            };
            let rivals = roots.iter().enumerate().skip(1).filter(|(other, _)| index == 0 || *other == index);
            let ambiguity = |(other, &rival): (usize, &ProofId)| {
                let [ours, theirs] = self.proofs.parting(&mut store, [roots[0], rival]);
                let rules = [ours.rule.into(), theirs.rule.into()];
                Ambiguity {
                    term: ours.goal.term,
                    rules,
                    results: [ours.result, theirs.result],
                    choice: Choice::nth(other),
                }
            };
            let ambiguities = rivals.map(ambiguity).collect();
            (store, Solution { tree, ending, ambiguities })
        };
        roots.iter().enumerate().map(solution).collect()
    }
}

pub(super) fn max_work(max_nodes: usize) -> u64 {
    WORK_PER_NODE.saturating_mul(max_nodes.max(DEFAULT_NODES / 10) as u64)
}

/// A rule that takes off a shadowing binding may leave every look-up as it was, and has still come nearer to its end.
fn has_shrunk(store: &Store, before: Value, after: Value) -> bool {
    let is_older =
        |(&before, &after): (&Value, &Value)| store.binding(before).is_some() && after.is(Kind::Env) && after < before;
    store.args(before).iter().zip(store.args(after)).chain([(&before, &after)]).any(is_older)
}

/// The goal that the one to blame is a repeat of.
fn repeat(store: &mut Store, tree: &Tree) -> Option<NodeId> {
    let blamed = tree.blamed()?;
    let goal = |node: NodeId| Goal { term: tree[node].term, env: tree[node].env };
    (0..blamed).find(|&node| tree.contains(node, blamed) && goal(node).same(goal(blamed), store))
}
