//! From a request to its derivations: parse, check, run in slices, and follow up any ambiguity.

use std::rc::Rc;

use crate::eval::walk::{Goal, Next, Walk};
use crate::eval::{Ambiguity, Choice, Ending, Machine, NodeId, Tree};
use crate::languages::Language;
use crate::limits::DEFAULT_NODES;
use crate::posed::{self, Claim, Posed};
use crate::rules::{Premise, RuleSet, Scope};
use crate::store::{Span, Store, Unset};
use crate::syntax::{Diagnostic, Place, scoping, unbound};

/// Everything that decides a derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub language: &'static Language,
    pub scope: Scope,
    pub code: String,
    /// The start environment, as typed.
    pub env: String,
    /// A rule file to use in place of the language's own.
    pub rules: Option<String>,
    pub max_nodes: usize,
}

impl Request {
    pub fn new(language: &'static Language, code: &str) -> Request {
        Request {
            language,
            scope: Scope::Static,
            code: code.to_owned(),
            env: String::new(),
            rules: None,
            max_nodes: DEFAULT_NODES,
        }
    }

    /// The text that a diagnostic's span is in.
    pub fn text(&self, place: Place) -> &str {
        match place {
            Place::Program => &self.code,
            Place::StartEnv => &self.env,
            Place::Rules => self.rules.as_deref().unwrap_or(""),
        }
    }

    /// Runs to the end at once.
    pub fn derive(&self) -> Result<Answer, Diagnostic> {
        Ok(Job::new(self)?.finish())
    }
}

/// A request that has passed every check.
pub struct Program {
    pub request: Request,
    pub rules: RuleSet,
    /// Warnings, and how doubtful spellings were read.
    pub notes: Vec<Diagnostic>,
    pub goal: Goal,
    /// As it is before a run.
    store: Store,
    claim: Option<Claim>,
}

impl Program {
    pub fn new(request: &Request) -> Result<Program, Diagnostic> {
        let language = request.language;
        let rules = language.rule_set(request.rules.as_deref(), request.scope)?;
        let Posed { store, goal, mut notes, claim } = posed::read(request, &rules.signature)?;
        if request.scope == Scope::Static && store.unset() == Unset::Missing {
            notes.extend(unbound::warnings(goal.term, goal.env, &store, &rules.signature));
        }
        notes.extend(scoping::curried_parameters(goal.term, &store, &rules.signature));
        notes.sort_by_key(|note| note.span.start);
        notes.extend(rules.warnings.iter().cloned());
        Ok(Program { request: request.clone(), rules, notes, goal, store, claim })
    }

    /// Where the program states its result, if it does.
    pub(crate) fn claim(&self) -> Option<Span> {
        self.claim.as_ref().map(|claim| claim.span)
    }
}

pub struct Derivation {
    pub program: Rc<Program>,
    /// Reading a node's side conditions back adds to this, which is why views borrow a derivation mutably.
    pub store: Store,
    pub tree: Tree,
    pub ending: Ending,
    pub ambiguities: Vec<Ambiguity>,
    /// How many bindings the start environment and the run made.
    pub bindings: usize,
}

impl Derivation {
    pub fn language(&self) -> &'static Language {
        self.program.request.language
    }

    /// Where the program is a judgement that states a result: whether this derivation has that result.
    pub fn claim_holds(&mut self) -> Option<bool> {
        let Program { request, rules, claim, .. } = &*self.program;
        Some(claim.as_ref()?.is_met_by(self.tree[0].result, request, &rules.signature, &mut self.store))
    }

    pub fn goal(&self, node: NodeId) -> Goal {
        Goal { term: self.tree[node].term, env: self.tree[node].env }
    }

    /// Follows `rule` over a node and its first `known` children, if they are that rule's premises and results.
    /// `rules` must be this derivation's.
    pub fn replay<'r>(&mut self, rules: &'r RuleSet, rule: usize, node: NodeId, known: usize) -> Option<Walk<'r>> {
        let goal = self.goal(node);
        let (store, tree) = (&mut self.store, &self.tree);
        let mut walk = Walk::start(&rules.rules[rule], &rules.signature, store, goal).ok()?;
        let mut children =
            tree.children(node).take(known).map(|child| tree[child]).take_while(|child| child.is_derived());
        loop {
            let Some(child) = children.next() else {
                // The conditions that come next may already rule the rule out, but only a finished node shows them all.
                let finished = tree[node].rule() == Some(rule);
                if walk.next(store).is_ok() && finished && walk.position == walk.rule.premises.len() {
                    walk.adopt(&walk.rule.conclusion.result, tree[node].result);
                }
                return Some(walk);
            };
            let Ok(Next::Premise(goal)) = walk.next(store) else { return None };
            if !goal.same(Goal { term: child.term, env: child.env }, store) {
                return None;
            }
            if let Premise::Derive(judgement) = &walk.rule.premises[walk.position] {
                walk.adopt(&judgement.env, child.env);
            }
            walk.supply(store, child.result).ok()?;
        }
    }

    /// The rules that could still derive a node once its first `known` children have their results.
    pub fn candidates(&mut self, node: NodeId, known: usize) -> Vec<usize> {
        let program = self.program.clone();
        let about: Vec<usize> =
            program.rules.about(self.store.con(self.tree[node].term)).map(|(index, _)| index).collect();
        if about.len() < 2 {
            return about;
        }
        let own = self.tree[node].rule();
        let possible = |&rule: &usize| {
            let walk = (own != Some(rule)).then(|| self.replay(&program.rules, rule, node, known));
            walk.is_none_or(|walk| walk.is_some_and(|mut walk| walk.next(&mut self.store).is_ok()))
        };
        about.into_iter().filter(possible).collect()
    }

    /// The rule of a derived node, or the only one that a goal without a result was being derived by.
    pub fn rule_of(&mut self, node: NodeId) -> Option<usize> {
        self.tree[node].rule().or_else(|| {
            let waits = self.tree.children(node).any(|child| !self.tree[child].is_derived());
            let candidates = if waits { self.candidates(node, usize::MAX) } else { Vec::new() };
            candidates.first().copied().filter(|_| candidates.len() == 1)
        })
    }
}

/// The derivation to show first, and those that an ambiguous semantics has besides.
pub struct Answer {
    pub derivation: Derivation,
    pub others: Vec<Derivation>,
}

/// Other derivations of an ambiguous semantics are sought only while all together stay under this many nodes.
const NODES_FOR_ALTERNATIVES: usize = 500_000;
/// The same in bytes. Each run has the memory limit to itself, so those that are kept must be small.
const BYTES_FOR_ALTERNATIVES: usize = 64 << 20;

/// A request on its way to an answer.
pub struct Job {
    program: Rc<Program>,
    running: Option<(Machine, Store)>,
    choices: Vec<Choice>,
    done: Vec<Derivation>,
}

impl Job {
    pub fn new(request: &Request) -> Result<Job, Diagnostic> {
        let mut job =
            Job { program: Rc::new(Program::new(request)?), running: None, choices: Vec::new(), done: Vec::new() };
        job.start(request.max_nodes, None);
        Ok(job)
    }

    pub fn program(&self) -> &Rc<Program> {
        &self.program
    }

    fn start(&mut self, max_nodes: usize, choice: Option<Choice>) {
        let Program { rules, goal, store, .. } = &*self.program;
        self.running = Some((Machine::new(store, &rules.code, goal.term, goal.env, max_nodes, choice), store.clone()));
    }

    pub fn nodes_so_far(&self) -> usize {
        self.done.iter().map(|done| done.tree.len()).sum::<usize>()
            + self.running.as_ref().map_or(0, |(machine, _)| machine.nodes_so_far())
    }

    /// Runs for about `fuel` instructions. Returns whether the answer is ready.
    pub fn advance(&mut self, fuel: u64) -> bool {
        let code = &self.program.rules.code;
        let Some((machine, mut store)) = self.running.take_if(|(machine, store)| machine.advance(store, code, fuel))
        else {
            return self.running.is_none();
        };
        let (tree, ending, ambiguities) = machine.finish(&mut store, code);
        if self.done.is_empty() {
            self.choices = ambiguities.iter().rev().map(|ambiguity| ambiguity.choice).collect();
        }
        let bindings = store.binding_count();
        self.done.push(Derivation { program: self.program.clone(), store, tree, ending, ambiguities, bindings });
        let room = NODES_FOR_ALTERNATIVES.saturating_sub(self.nodes_so_far());
        let kept: usize = self.done.iter().map(|done| done.store.bytes()).sum();
        if let Some(choice) = self.choices.pop().filter(|_| room > 0 && kept < BYTES_FOR_ALTERNATIVES) {
            self.start(room.min(self.program.request.max_nodes), Some(choice));
        }
        self.running.is_none()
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
