//! Runs a program in slices, on the engine that its rules need, and follows up any ambiguity.

use std::rc::Rc;

use super::{Answer, Derivation, Program, Request};
use crate::eval::infer::Inferrer;
use crate::eval::reachable::Reachable;
use crate::eval::steps::{Configuration, Stepper, Turn};
use crate::eval::{Ambiguity, Choice, Ending, Machine, Solution, Solver};
use crate::limits::{BYTES_FOR_ALTERNATIVES, CHOICES, WORK_PER_NODE};
use crate::store::{Store, Value};
use crate::syntax::Diagnostic;

/// Other derivations of an ambiguous semantics are sought only while all together stay under this many nodes.
const NODES_FOR_ALTERNATIVES: usize = 500_000;
/// A search for a stated result that is wrong may never end, so it gives way to an ordinary one after this many goals.
const GOALS_FOR_A_CLAIM: usize = 100_000;

/// Configurations that are searched for one that is stated to be some steps away.
const PLACES_FOR_A_CLAIM: usize = 2_000;

enum Engine {
    Machine(Machine),
    Search { solver: Solver, seeks_claim: bool },
    Steps(Box<Stepper>),
    Types(Inferrer),
}

/// A request on its way to an answer.
pub struct Job {
    program: Rc<Program>,
    running: Option<(Engine, Store)>,
    choices: Vec<Choice>,
    done: Vec<Derivation>,
}

impl Job {
    pub fn new(request: &Request) -> Result<Job, Diagnostic> {
        Job::turning(request, &[])
    }

    /// Small steps take these turns, which are in order.
    pub(crate) fn turning(request: &Request, turns: &[Turn]) -> Result<Job, Diagnostic> {
        let mut job =
            Job { program: Rc::new(Program::new(request)?), running: None, choices: Vec::new(), done: Vec::new() };
        match job.program.rules.needs_search() {
            true if job.program.transition().is_some() => job.take_steps(turns.to_vec()),
            true if job.program.infers() => {
                let (Program { rules, goal, .. }, mut store) = (&*job.program, job.program.store.clone());
                job.running = Some((Engine::Types(Inferrer::new(&mut store, rules, *goal, request.max_nodes)), store));
            }
            true => job.search(job.program.claim.as_ref().and_then(|claim| claim.value)),
            false => job.start(request.max_nodes, None),
        }
        Ok(job)
    }

    pub fn program(&self) -> &Rc<Program> {
        &self.program
    }

    fn start(&mut self, max_nodes: usize, choice: Option<Choice>) {
        let Program { rules, goal, store, .. } = &*self.program;
        self.running = Some((
            Engine::Machine(Machine::new(store, &rules.code, goal.term, goal.env, max_nodes, choice)),
            store.clone(),
        ));
    }

    pub(super) fn search(&mut self, wanted: Option<Value>) {
        let Program { request, goal, store, .. } = &*self.program;
        let most = wanted.map_or(request.max_nodes, |_| request.max_nodes.min(GOALS_FOR_A_CLAIM));
        self.running = Some((
            Engine::Search { solver: Solver::new(store, *goal, wanted, most), seeks_claim: wanted.is_some() },
            store.clone(),
        ));
    }

    fn take_steps(&mut self, mut turns: Vec<Turn>) {
        let Program { request, rules, goal, store, .. } = &*self.program;
        let (mut store, Some((form, _))) = (store.clone(), self.program.transition()) else { return };
        if let Some(stated) = self.program.stated_step().filter(|_| turns.is_empty()) {
            let is_starred = self.program.has_starred_claim();
            let (most, aim) = (
                if is_starred { PLACES_FOR_A_CLAIM } else { CHOICES + 1 },
                Configuration::after(form, &mut store, *goal, stated),
            );
            let reachable =
                Reachable::from(&mut store, rules, form, *goal, most, WORK_PER_NODE * GOALS_FOR_A_CLAIM as u64);
            let found = reachable
                .places
                .iter()
                .position(|place| place.configuration.is_alike(aim, &mut store, &rules.signature, &[]));
            turns = found.map(|place| reachable.way_to(place).1).unwrap_or_default();
        }
        let stepper = Stepper::new(&mut store, form, *goal, turns, request.max_nodes);
        self.running = Some((Engine::Steps(Box::new(stepper)), store));
    }

    pub fn nodes_so_far(&self) -> usize {
        let running = self.running.as_ref().map_or(0, |(engine, _)| match engine {
            Engine::Machine(machine) => machine.nodes_so_far(),
            Engine::Search { solver, .. } => solver.nodes_so_far(),
            Engine::Steps(stepper) => stepper.nodes_so_far(),
            Engine::Types(inferrer) => inferrer.nodes_so_far(),
        });
        self.done.iter().map(|done| done.tree.len()).sum::<usize>() + running
    }

    /// Runs for about `fuel` instructions. Returns whether the answer is ready.
    pub fn advance(&mut self, fuel: u64) -> bool {
        let rules = &self.program.rules;
        let has_ended = |(engine, store): &mut (Engine, Store)| match engine {
            Engine::Machine(machine) => machine.advance(store, &rules.code, fuel),
            Engine::Search { solver, .. } => solver.advance(store, rules.book(), &rules.signature, fuel),
            Engine::Steps(stepper) => stepper.advance(store, rules, fuel),
            Engine::Types(inferrer) => inferrer.advance(store, rules, fuel),
        };
        match self.running.take_if(has_ended) {
            Some((Engine::Machine(machine), store)) => self.take_run(machine, store),
            Some((Engine::Search { solver, seeks_claim: true }, _)) if !solver.has_result() => self.search(None),
            Some((Engine::Search { solver, .. }, store)) => {
                solver.finish(&store).into_iter().for_each(|(store, solution)| self.keep(store, solution))
            }
            Some((Engine::Steps(stepper), store)) => {
                let (tree, ending) = stepper.finish();
                self.keep(store, Solution { tree, ending, ambiguities: Vec::new() });
            }
            Some((Engine::Types(inferrer), mut store)) => {
                let (tree, ending) =
                    inferrer.finish(&mut store, rules, self.program.claim.as_ref().and_then(|claim| claim.value));
                self.keep(store, Solution { tree, ending, ambiguities: Vec::new() });
            }
            None => {}
        }
        self.running.is_none()
    }

    fn keep(&mut self, store: Store, Solution { tree, ending, ambiguities }: Solution) {
        let bindings = store.binding_count();
        self.done.push(Derivation { program: self.program.clone(), store, tree, ending, ambiguities, bindings });
    }

    fn take_run(&mut self, machine: Machine, mut store: Store) {
        let (tree, ending, ambiguities) = machine.finish(&mut store, &self.program.rules.code);
        // In a language file, a goal that needs itself fails only its own rule, and a later one may succeed.
        if matches!(ending, Ending::Diverges(_)) && self.program.rules.signature.grammar().is_some() {
            return self.search(None);
        }
        if self.done.is_empty() {
            self.choices = ambiguities.iter().rev().map(|ambiguity| ambiguity.choice).collect();
        }
        self.keep(store, Solution { tree, ending, ambiguities });
        let room = NODES_FOR_ALTERNATIVES.saturating_sub(self.nodes_so_far());
        let kept: usize = self.done.iter().map(|done| done.store.bytes()).sum();
        if let Some(choice) = self.choices.pop().filter(|_| room > 0 && kept < BYTES_FOR_ALTERNATIVES) {
            self.start(room.min(self.program.request.max_nodes), Some(choice));
        }
    }

    pub fn finish(mut self) -> Answer {
        while !self.advance(u64::MAX) {}
        // Where the first choice of rule leads nowhere and another gives a value, the program has that value.
        let has_value = |derivation: &Derivation| matches!(derivation.ending, Ending::Value(_));
        let claimed = self.done.iter_mut().position(|derivation| derivation.claim_holds() == Some(true));
        let derivation = self.done.remove(claimed.or_else(|| self.done.iter().position(has_value)).unwrap_or(0));
        // Each run has its own store, but equal results hash alike in all of them.
        let mut results = vec![derivation.store.hash(derivation.tree[0].result)];
        self.done.retain(|other| {
            let result = other.store.hash(other.tree[0].result);
            let is_new = has_value(other) && !results.contains(&result);
            results.push(result);
            is_new
        });
        let is_noted = |found: &Ambiguity| derivation.ambiguities.iter().any(|noted| noted.choice == found.choice);
        self.done.iter_mut().for_each(|other| other.ambiguities.retain(|found| !is_noted(found)));
        Answer { derivation, others: self.done }
    }
}
