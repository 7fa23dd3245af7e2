//! From a request to its derivations: parse, check, run in slices, and follow up any ambiguity.

mod job;
pub(crate) mod sequence;
#[cfg(test)]
mod tests;

pub use job::Job;

use std::rc::Rc;

use crate::eval::substitute::results_are_alike;
use crate::eval::walk::{Goal, Next, Walk};
use crate::eval::{Ambiguity, Ending, NodeId, Tree};
use crate::files;
use crate::languages::Language;
use crate::limits::DEFAULT_NODES;
use crate::posed::{self, Claim, Posed};
use crate::ranking::Ranking;
use crate::rules::{Premise, RuleSet, Scope};
use crate::store::{Kind, Span, Store, Unset, Value};
use crate::syntax::grammar::{JudgementForm, Transition};
use crate::syntax::{Diagnostic, Place, quoted, scoping, unbound};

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

    /// The same, by one of the language's semantics.
    pub fn with_semantics(self, name: &str) -> Result<Request, String> {
        // A file that cannot be read is reported by the run, with its place.
        let Ok(names) = self.semantics_names() else { return Ok(self) };
        let is_built_in = self.rules.is_none() && !self.language.is_file() && name == files::DEFAULT_SEMANTICS;
        match names.iter().any(|own| own == name) {
            false => Err(format!("this language has no semantics {}; it has {}", quoted(name), names.join(", "))),
            true if names.len() == 1 || is_built_in => Ok(self),
            true => {
                let text = self
                    .rules
                    .as_deref()
                    .map_or_else(|| files::unedited(self.language), |text| files::without_choice(text).to_owned());
                Ok(Request { rules: Some(files::with_semantics(&text, name)), ..self })
            }
        }
    }

    /// In order. A rule file of version 1 has only `big`.
    pub(crate) fn semantics_names(&self) -> Result<Vec<String>, Diagnostic> {
        let rules = self.language.rule_set(self.edited_rules(), self.scope)?;
        let base = match rules.signature.grammar() {
            Some(grammar) => grammar.base.and_then(crate::languages::by_id),
            None => self.edited_rules().is_none().then_some(self.language),
        };
        let own = rules.semantics_names();
        let others = base.iter().flat_map(|base| base.other_semantics()).filter(|name| !own.contains(name));
        Ok(own.iter().chain(others).map(|&name| name.to_owned()).collect())
    }

    /// The rules, if they are the user's and not only a choice of semantics.
    pub(crate) fn edited_rules(&self) -> Option<&str> {
        let text = self.rules.as_deref()?;
        let own = files::without_choice(text);
        (own == text || own != files::unedited(self.language)).then_some(own)
    }

    /// The text of the rules that it runs by: the user's, or else the language's file for the chosen semantics.
    pub fn rule_text(&self) -> String {
        let shipped =
            || self.rules.as_ref().and_then(|_| self.language.shipped_text()).map(|text| text.replace("\r\n", "\n"));
        self.edited_rules().map(str::to_owned).or_else(shipped).unwrap_or_else(|| self.language.rule_text())
    }

    /// The language's own rules, with this semantics among them if it has that.
    pub(crate) fn original_rules(&self, semantics: Option<&str>) -> Result<RuleSet, Diagnostic> {
        let original = Request { scope: self.scope, ..Request::new(self.language, "") };
        let chosen = semantics.and_then(|name| original.with_semantics(name).ok());
        self.language.rule_set(chosen.and_then(|request| request.rules).as_deref(), self.scope)
    }

    /// What a language file calls itself, or else the language's name.
    pub fn language_name(&self) -> &str {
        files::name_of(self.language, self.rules.as_deref())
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
    /// It stands for one step of a sequence, and is not run.
    is_one_step: bool,
}

impl Program {
    pub fn new(request: &Request) -> Result<Program, Diagnostic> {
        let language = request.language;
        let rules = language.rule_set(request.rules.as_deref(), request.scope)?;
        let Posed { store, goal, mut notes, claim } = posed::read(request, &rules.signature)?;
        // Only a built-in language is known to look its variables up.
        if request.scope == Scope::Static
            && rules.signature.own_grammar().is_none()
            && goal.env.is(Kind::Env)
            && store.unset() == Unset::Missing
        {
            notes.extend(unbound::warnings(goal.term, goal.env, &store, &rules.signature));
        }
        if goal.env.is(Kind::Env) {
            notes.extend(scoping::curried_parameters(goal.term, &store, &rules.signature));
        }
        notes.sort_by_rank(|note| note.span.start);
        notes.extend(rules.warnings.iter().cloned());
        Ok(Program { request: request.clone(), rules, notes, goal, store, claim, is_one_step: false })
    }

    /// For terms that were read from a written derivation. It is not run.
    pub(crate) fn of_goal(request: Request, rules: RuleSet, store: Store, goal: Goal) -> Program {
        Program { request, rules, notes: Vec::new(), goal, store, claim: None, is_one_step: false }
    }

    /// Whether the program or its start environment has a variable of this name.
    pub(crate) fn has_name(&self, spelling: &str) -> bool {
        self.store.has_spelling(spelling)
    }

    /// The form of its goal, if that takes small steps.
    pub(crate) fn transition(&self) -> Option<(&JudgementForm, &Transition)> {
        self.rules.signature.grammar().filter(|_| !self.is_one_step)?.transition_of(
            &self.store,
            self.goal.term,
            self.goal.env,
        )
    }

    /// Whether its result is found by unification.
    pub(crate) fn infers(&self) -> bool {
        let grammar = self.rules.signature.grammar().filter(|_| !self.is_one_step);
        grammar.is_some_and(|it| {
            it.form_of(&self.store, self.goal.term, self.goal.env).is_some_and(|form| it.infers(form))
        })
    }

    pub(crate) fn has_starred_claim(&self) -> bool {
        self.claim.as_ref().is_some_and(|claim| claim.is_starred)
    }

    pub(crate) fn is_one_step(&self) -> bool {
        self.is_one_step
    }

    /// The result of a step, if the program states one. Any other stated result is a sequence's last.
    pub(crate) fn stated_step(&self) -> Option<Value> {
        let (stated, grammar) = (self.claim.as_ref()?.value?, self.rules.signature.grammar()?);
        grammar.step_giving(self.store.con(stated)).map(|_| stated)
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
    /// With no nodes. It serves to print, and to try rules.
    pub(crate) fn before_run(program: Program) -> Derivation {
        let store = program.store.clone();
        Derivation {
            program: Rc::new(program),
            store,
            tree: Tree::default(),
            ending: Ending::Stuck,
            ambiguities: Vec::new(),
            bindings: 0,
        }
    }

    pub fn language(&self) -> &'static Language {
        self.program.request.language.host(&self.program.rules.signature)
    }

    /// Where the program is a judgement that states a result: whether this derivation has that result.
    pub fn claim_holds(&mut self) -> Option<bool> {
        let Program { request, rules, claim, .. } = &*self.program;
        if let Some(stated) = self.program.stated_step() {
            let roots = std::iter::successors(Some(0), |&root| {
                Some(self.tree[root].end).filter(|&next| (next as usize) < self.tree.len())
            });
            let mut reached = roots
                .take(if self.program.has_starred_claim() { usize::MAX } else { 1 })
                .map(|root| self.tree[root].result);
            return Some(reached.any(|result| results_are_alike(&mut self.store, &rules.signature, stated, result)));
        }
        Some(claim.as_ref()?.is_met_by(self.result().unwrap_or_default(), request, &rules.signature, &mut self.store))
    }

    /// The result that the program states, unless it is that of small steps.
    pub(crate) fn stated_result(&mut self) -> Option<Value> {
        let Program { request, rules, claim, .. } = &*self.program;
        claim.as_ref().filter(|_| self.program.transition().is_none())?.stated(
            request,
            &rules.signature,
            &mut self.store,
        )
    }

    /// The name of a language file's semantics that the root is of.
    pub(crate) fn semantics(&self) -> Option<&str> {
        let Goal { term, env } = self.program.goal;
        Some(&self.program.rules.signature.grammar()?.form_of(&self.store, term, env)?.semantics)
    }

    /// Whether its results are types.
    pub(crate) fn is_typing(&self) -> bool {
        self.semantics() == Some(files::TYPES) || self.program.infers()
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
                let next = walk.next(store);
                if next.is_ok() && finished && walk.position == walk.rule.premises.len() {
                    walk.adopt(&walk.rule.conclusion.result, tree[node].result);
                }
                // The rule has guessed its types afresh, and the tree says what they are.
                match (next.ok().filter(|_| !store.unknowns.is_empty()), tree.children(node).nth(known)) {
                    (Some(Next::Premise(goal)), Some(child)) => _ = store.agree(goal.env, tree[child].env),
                    (Some(Next::Result(result)), _) if finished => _ = store.agree(result, tree[node].result),
                    _ => {}
                }
                return Some(walk);
            };
            let Ok(Next::Premise(goal)) = walk.next(store) else { return None };
            if !goal.agrees(Goal { term: child.term, env: child.env }, store) {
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
        let about = program.rules.for_goal(&self.store, self.goal(node));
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
