//! Derives by rules whose results may be unknown for a time: typing rules.
//!
//! Unification changes what earlier results mean, so a premise's results cannot be kept for reuse as the solver keeps
//! them. This goes depth first, and takes back all that a failed rule has settled before it tries the next.

use super::solver::{could_fit, max_work};
use super::tree::{Ending, Limit, NO_RULE, Node, NodeId, Tree};
use super::walk::{Goal, Next, Walk};
use crate::limits::RUN_BYTES;
use crate::rules::RuleSet;
use crate::store::{Moment, Store, Value};

/// An unknown with its name, at a guess on the large side.
const UNKNOWN_BYTES: usize = 400;
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

/// A goal in hand.
struct Frame {
    node: NodeId,
    /// The rules that are left to try. The next is last.
    others: Vec<u16>,
    /// The rule in hand, its metavariables and its position.
    progress: Option<(u16, Vec<Value>, usize)>,
    /// The trail and the step as they were when the goal appeared.
    mark: usize,
    step: u32,
}

/// Failures are numbered, so that a second run can stop at the one that came furthest.
#[derive(Default)]
struct Failures {
    count: usize,
    /// Its size, and its number.
    furthest: (usize, usize),
    stop_at: Option<usize>,
}

pub(crate) struct Inferrer {
    tree: Tree,
    frames: Vec<Frame>,
    /// The premise that has just been derived.
    answered: Option<NodeId>,
    /// As the timeline will count them.
    step: u32,
    goals: usize,
    max_goals: usize,
    work: u64,
    failures: Failures,
    ending: Option<Ending>,
}

impl Inferrer {
    pub fn new(store: &mut Store, rules: &RuleSet, goal: Goal, max_goals: usize) -> Inferrer {
        let mut inferrer = Inferrer {
            tree: Tree::default(),
            frames: Vec::new(),
            answered: None,
            step: 0,
            goals: 0,
            max_goals,
            work: 0,
            failures: Failures::default(),
            ending: None,
        };
        inferrer.open(store, rules, goal);
        inferrer
    }

    pub fn nodes_so_far(&self) -> usize {
        self.goals
    }

    fn open(&mut self, store: &Store, rules: &RuleSet, goal: Goal) {
        let about = rules.book().index.about(store.con(goal.term)).iter().rev().copied();
        let others =
            about.filter(|&rule| could_fit(&rules.rules[usize::from(rule)], store, &rules.signature, goal)).collect();
        (self.step, self.goals) = (self.step + 1, self.goals + 1);
        self.frames.push(Frame {
            node: self.tree.len() as NodeId,
            others,
            progress: None,
            mark: store.unknowns.mark(),
            step: self.step,
        });
        self.tree.nodes.push(Node { term: goal.term, env: goal.env, result: Value::NONE, end: 0, rule: NO_RULE });
    }

    /// Runs for about `fuel` instructions. Returns whether the tree is done.
    pub fn advance(&mut self, store: &mut Store, rules: &RuleSet, fuel: u64) -> bool {
        let pause = self.work.saturating_add(fuel / 2 + 1);
        while self.ending.is_none() && self.work < pause {
            self.go(store, rules);
            let bytes = store.bytes() + store.unknowns.mark() * UNKNOWN_BYTES;
            if store.is_overworked() || self.work > max_work(self.max_goals) {
                self.ending = Some(Ending::Limit(Limit::Work));
            } else if bytes > RUN_BYTES {
                self.ending = self.ending.or(Some(Ending::Limit(Limit::Memory)));
            }
            self.work += store.take_work() + 60;
        }
        self.ending.is_some()
    }

    /// Takes the innermost goal to its next premise, or to its result.
    fn go(&mut self, store: &mut Store, rules: &RuleSet) {
        let Some(frame) = self.frames.last_mut() else { return };
        let (node, answered) = (frame.node, self.answered.take());
        let goal = Goal { term: self.tree[node].term, env: self.tree[node].env };
        // A premise's type is first shown as it was found. What its rule makes of that belongs to the next step.
        store.unknowns.now =
            Some(Moment { step: self.step + u32::from(answered.is_some()), node: answered.unwrap_or(node) });
        let attempt = match (frame.progress.take(), answered) {
            (Some((rule, slots, position)), Some(premise)) => {
                let mut walk =
                    Walk::resume(&rules.rules[usize::from(rule)], &rules.signature, slots, position).about(goal);
                walk.supply(store, self.tree[premise].result).ok().map(|()| (rule, walk))
            }
            _ => frame.others.pop().and_then(|rule| {
                Some((rule, Walk::start(&rules.rules[usize::from(rule)], &rules.signature, store, goal).ok()?))
            }),
        };
        match attempt.and_then(|(rule, mut walk)| Some((rule, walk.next(store).ok()?, walk))) {
            None => self.give_up(store, rules),
            Some((_, Next::Premise(_), _)) if self.goals >= self.max_goals => {
                self.ending = Some(Ending::Limit(Limit::Nodes(self.max_goals)))
            }
            Some((rule, Next::Premise(premise), walk)) => {
                frame.progress = Some((rule, walk.slots, walk.position));
                self.open(store, rules, premise);
            }
            Some((rule, Next::Result(result), _)) => {
                let end = self.tree.len() as NodeId;
                self.tree.nodes[node as usize] = Node { result, end, rule, ..self.tree[node] };
                self.step += u32::from(end > node + 1);
                self.frames.pop();
                self.answered = Some(node);
                self.ending = self.frames.is_empty().then_some(Ending::Value(result));
            }
        }
    }

    /// Goes back to the nearest goal that has another rule. With none, the attempt that came furthest is the tree.
    fn give_up(&mut self, store: &mut Store, rules: &RuleSet) {
        let failures = &mut self.failures;
        failures.count += 1;
        failures.furthest = failures.furthest.max((self.tree.len(), failures.count));
        let nearest = self.frames.iter().rposition(|frame| !frame.others.is_empty());
        if failures.stop_at == Some(failures.count) || (nearest.is_none() && failures.furthest.1 == failures.count) {
            self.ending = Some(Ending::Stuck);
            return;
        }
        let Some(nearest) = nearest else {
            *failures = Failures { stop_at: Some(failures.furthest.1), ..Failures::default() };
            let root = Goal { term: self.tree[0].term, env: self.tree[0].env };
            store.unknowns.undo(0);
            (self.tree, self.frames, self.step, self.goals) = Default::default();
            return self.open(store, rules, root);
        };
        self.frames.truncate(nearest + 1);
        let frame = &mut self.frames[nearest];
        store.unknowns.undo(frame.mark);
        self.tree.nodes.truncate(frame.node as usize + 1);
        (frame.progress, self.step) = (None, frame.step);
    }

    /// The root gets the `stated` type if it can have it.
    pub fn finish(mut self, store: &mut Store, rules: &RuleSet, stated: Option<Value>) -> (Tree, Ending) {
        let end = self.tree.len() as NodeId;
        self.frames.iter().for_each(|frame| self.tree.nodes[frame.node as usize].end = end);
        let last_step = self.step + u32::from(self.frames.last().is_some_and(|blamed| blamed.node + 1 < end));
        (store.unknowns.now, store.unknowns.last_step) = (Some(Moment { step: last_step, node: 0 }), last_step);
        let result = self.tree[0].result.present();
        if let Some((result, stated)) = result.zip(stated) {
            store.agree(result, stated);
        }
        store.unknowns.now = None;
        name_the_rest(store, rules, result.unwrap_or_default());
        let written =
            result.map(|result| store.rebuilt(result, &|store, part| store.unknowns.get(part).map(|it| it.shown_as)));
        store.take_work();
        (self.tree, written.map(Ending::Value).or(self.ending).unwrap_or(Ending::Stuck))
    }
}

/// Unknowns that nothing settled become `'a`, `'b` and so on, those of the result first.
fn name_the_rest(store: &mut Store, rules: &RuleSet, result: Value) {
    let fallback = rules.signature.grammar().and_then(|grammar| grammar.unconstrained);
    let open =
        store.unknowns.iter().filter(|(_, unknown)| unknown.value == Value::NONE).map(|(name, _)| name).collect();
    let mut spellings = (0..).map(|count: usize| {
        let (letter, round) = (count % LETTERS.len(), count / LETTERS.len());
        format!("'{}{}", &LETTERS[letter..=letter], if round == 0 { String::new() } else { round.to_string() })
    });
    for name in [store.unknowns_in(result), open].concat() {
        if store.unknowns.get(name).is_some_and(|unknown| unknown.shown_as == Value::NONE) {
            let shown = match fallback {
                Some(con) => store.make(con, &[], crate::store::Series::Other),
                None => store.name(&spellings.find(|it| !store.has_spelling(it)).unwrap_or_default(), None),
            };
            store.unknowns.show_as(name, shown);
        }
    }
}
