//! Small steps: each is a search of its own, and its result is the next one's goal.

pub(super) use super::configuration::Register;
pub(crate) use super::configuration::{Configuration, Options, innermost_step, is_final};
use super::shortcut::Shortcut;
use super::solver::{Solver, max_work};
use super::tree::{Ending, Limit, NO_RULE, Node, NodeId, Tree};
use super::walk::Goal;
use crate::limits::{CHOICES, RUN_BYTES};
use crate::rules::RuleSet;
use crate::store::{Store, Value};
use crate::syntax::grammar::JudgementForm;

/// A step that is not the first possible one. Both numbers count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Turn {
    pub step: u32,
    pub option: u32,
}

/// Notices a circle of configurations by Brent's method, which keeps only one of them.
#[derive(Default)]
struct Lookout {
    /// The root of the first step that it has seen.
    first: NodeId,
    count: u32,
    landmark: Option<Goal>,
}

impl Lookout {
    fn has_seen(&mut self, store: &mut Store, goal: Goal, root: NodeId) -> bool {
        let is_back = self.landmark.is_some_and(|landmark| landmark.same(goal, store));
        self.count += 1;
        if self.count == 1 {
            self.first = root;
        }
        if self.count.is_power_of_two() {
            self.landmark = Some(goal);
        }
        is_back
    }
}

/// Takes steps until none is left. The trees follow one another, and the last configuration stands after them as a goal
/// with no result, unless it is of the other shape.
pub(crate) struct Stepper {
    form: JudgementForm,
    shortcut: Shortcut,
    solver: Solver,
    /// The solver has the step in hand.
    is_searching: bool,
    forest: Tree,
    goal: Goal,
    steps: u32,
    /// The next is last.
    turns: Vec<Turn>,
    lookout: Lookout,
    max_nodes: usize,
    work: u64,
    /// The step has failed, and is being tried again to learn why.
    explains: bool,
    ending: Option<Ending>,
}

impl Stepper {
    pub fn new(store: &mut Store, form: &JudgementForm, goal: Goal, mut turns: Vec<Turn>, max_nodes: usize) -> Stepper {
        turns.reverse();
        let mut stepper = Stepper {
            form: form.clone(),
            solver: Solver::new(store, goal, None, max_nodes),
            shortcut: Shortcut::default(),
            is_searching: false,
            forest: Tree::default(),
            goal,
            steps: 0,
            turns,
            lookout: Lookout::default(),
            max_nodes,
            work: 0,
            explains: false,
            ending: None,
        };
        stepper.arrive(store, goal);
        stepper
    }

    pub fn nodes_so_far(&self) -> usize {
        self.forest.len()
    }

    fn option(&self) -> usize {
        self.turns
            .last()
            .filter(|turn| turn.step == self.steps)
            .map_or(0, |turn| (turn.option as usize).min(CHOICES - 1))
    }

    fn arrive(&mut self, store: &mut Store, goal: Goal) {
        self.goal = goal;
        while self.turns.pop_if(|turn| turn.step < self.steps).is_some() {}
        self.is_searching = false;
        // A turn that is still to come may lead out of the circle, so only what follows the last turn counts.
        if self.turns.is_empty() && self.lookout.has_seen(store, goal, self.forest.len() as NodeId) {
            self.stop_at_first_repeat(store);
        } else if store.bytes() + size_of_val(self.forest.nodes.as_slice()) > RUN_BYTES {
            self.stop(Ending::Limit(Limit::Memory));
        } else if self.work > max_work(self.max_nodes) {
            self.stop(Ending::Limit(Limit::Work));
        }
    }

    /// The lookout may let the run go round several times.
    fn stop_at_first_repeat(&mut self, store: &mut Store) {
        let node = |root: NodeId| self.forest.nodes.get(root as usize);
        let goal_at = |root: NodeId| node(root).map_or(self.goal, |node| Goal { term: node.term, env: node.env });
        let (mut seen, known) = (Register::default(), |root| Configuration::Going(goal_at(root)));
        let repeat = std::iter::successors(Some(self.lookout.first), |&root| Some(node(root)?.end))
            .find_map(|root| Some((root, goal_at(root), seen.enter(store, known(root), root, known)?)));
        if let Some((root, goal, earlier)) = repeat {
            self.goal = goal;
            self.forest.nodes.truncate(root as usize);
            self.stop(Ending::Diverges(earlier));
        }
    }

    fn stop(&mut self, ending: Ending) {
        let (Goal { term, env }, end) = (self.goal, self.forest.len() as NodeId + 1);
        match self.explains {
            true => self.solver.plant_attempt(&mut self.forest.nodes),
            false => self.forest.nodes.push(Node { term, env, result: Value::NONE, end, rule: NO_RULE }),
        }
        self.ending = Some(ending);
    }

    /// Runs for about `fuel` instructions. Returns whether the sequence has ended.
    pub fn advance(&mut self, store: &mut Store, rules: &RuleSet, fuel: u64) -> bool {
        let pause = self.work.saturating_add(fuel / 2 + 1);
        while self.ending.is_none() && self.work < pause {
            if !self.is_searching {
                let root =
                    (self.option() == 0).then(|| self.shortcut.plant(store, rules, self.goal, &mut self.forest.nodes));
                self.work += store.take_work();
                if let Some(root) = root.flatten() {
                    self.take_step(store, rules, Some(root), None);
                    continue;
                }
                self.solver.restart(
                    store,
                    self.goal,
                    self.option() + 1,
                    self.max_nodes.saturating_sub(self.forest.len()),
                );
                self.is_searching = true;
            }
            if !self.solver.advance(store, rules.book(), &rules.signature, fuel) {
                return false;
            }
            let (limit, work) = self.solver.cost();
            self.work += work;
            // A link may name a step that its program does not have.
            let root =
                [self.option(), 0].into_iter().find_map(|option| self.solver.plant(option, &mut self.forest.nodes));
            self.take_step(store, rules, root, limit);
        }
        self.ending.is_some()
    }

    /// `root` is of the step's tree, if there is a step.
    fn take_step(&mut self, store: &mut Store, rules: &RuleSet, root: Option<NodeId>, limit: Option<Limit>) {
        match (root, limit) {
            _ if self.explains => self.stop(Ending::Stuck),
            (Some(root), _) if self.forest.len() > self.max_nodes => {
                self.forest.nodes.truncate(root as usize);
                self.stop(Ending::Limit(Limit::Nodes(self.max_nodes)));
            }
            (Some(root), _) => {
                self.steps += 1;
                match Configuration::after(&self.form, store, self.goal, self.forest[root].result) {
                    Configuration::Going(next) => self.arrive(store, next),
                    ended => self.ending = Some(Ending::Value(ended.result(&self.form, store, &rules.signature))),
                }
            }
            (None, Some(Limit::Nodes(_))) => self.stop(Ending::Limit(Limit::Nodes(self.max_nodes))),
            (None, Some(limit)) => self.stop(Ending::Limit(limit)),
            (None, None) if is_final(store, &rules.signature, self.goal) => {
                self.stop(Ending::Value(Configuration::Going(self.goal).result(&self.form, store, &rules.signature)));
            }
            (None, None) => (self.solver, self.explains) = (Solver::new(store, self.goal, None, self.max_nodes), true),
        }
    }

    pub fn finish(self) -> (Tree, Ending) {
        (self.forest, self.ending.unwrap_or(Ending::Stuck))
    }
}
