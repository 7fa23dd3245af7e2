//! The search for one goal's results, which stops whenever it has one, or needs one of a premise's.

use super::proofs::{ProofId, Proofs};
use crate::eval::steps::is_final;
use crate::eval::walk::{Fault, Goal, Next, Walk};
use crate::rules::primitive::Undefined;
use crate::rules::{ANY_TERM, Book, Expr, Judgement, Premise, Rule, Shape};
use crate::store::{Overflow, Store, Value};
use crate::syntax::Signature;

/// An index into the solver's searches.
pub(super) type SearchId = usize;

/// A premise of the rule in hand, and the result of it that is being tried.
struct Level {
    /// As they were before the premise.
    slots: Vec<Value>,
    position: usize,
    goal: Goal,
    wanted: Value,
    /// `None` until the solver has started it.
    search: Option<SearchId>,
    /// How many of its results have been taken.
    taken: usize,
}

#[derive(Default)]
pub(super) struct Search {
    pub term: Value,
    pub env: Value,
    /// The only result that will do, or [`Value::NONE`].
    pub wanted: Value,
    /// With different results.
    pub answers: Vec<ProofId>,
    /// The attempt that came furthest.
    pub failure: Option<ProofId>,
    pub is_done: bool,
    /// The searches of its premises. Rules that have a premise in common share its search.
    pub premises: Vec<SearchId>,
    /// How many of the rules about its term have been tried, and the last of them.
    tried: usize,
    rule: usize,
    /// The only rule to try, if not all.
    only_rule: Option<usize>,
    levels: Vec<Level>,
}

pub(super) enum Need {
    /// A search for this goal and result, to be given to [`Search::begin_premise`].
    New(Goal, Value),
    /// Another result from this one, or its end.
    More(SearchId),
    Nothing,
    Overflow(Overflow),
}

/// What a search works with.
pub(super) struct Bench<'a> {
    pub store: &'a mut Store,
    pub book: Book<'a>,
    pub signature: &'a Signature,
    pub proofs: &'a mut Proofs,
    /// Its own place in this is empty meanwhile.
    pub searches: &'a [Search],
    pub is_content_with_one: bool,
    pub keeps_failures: bool,
}

impl Bench<'_> {
    fn has_rule_for(&self, goal: Goal) -> bool {
        let about = self.book.index.about(self.store.con(goal.term));
        about.iter().any(|&rule| could_fit(&self.book.rules[usize::from(rule)], self.store, self.signature, goal))
    }
}

/// A quick look at the outermost parts, before a rule is walked.
pub(crate) fn could_fit(rule: &Rule, store: &Store, signature: &Signature, goal: Goal) -> bool {
    let fits = |pattern: &Expr, value: Value| match pattern.shape {
        Shape::Tree(con) => store.con(value) == Some(con) || signature.operation(con).is_some(),
        _ => true,
    };
    let Judgement { term, env, .. } = &rule.conclusion;
    let is_of_its_form = if store.con(goal.env).is_some() {
        store.con(goal.env).map(Shape::Tree) == Some(env.shape)
    } else {
        fits(env, goal.env)
    };
    (is_of_its_form || signature.grammar().is_none())
        && (rule.con == ANY_TERM || term.args.iter().zip(store.args(goal.term)).all(|(arg, &part)| fits(arg, part)))
}

impl Search {
    pub fn new(Goal { term, env }: Goal, wanted: Value) -> Search {
        Search { term, env, wanted, ..Search::default() }
    }

    /// Like [`new`](Search::new), in the memory that it has.
    pub fn restart(&mut self, Goal { term, env }: Goal, wanted: Value) {
        (self.term, self.env, self.wanted) = (term, env, wanted);
        (self.failure, self.is_done, self.tried, self.only_rule) = (None, false, 0, None);
        self.answers.clear();
        self.premises.clear();
        self.levels.clear();
    }

    pub fn keep_to(&mut self, rule: usize) {
        self.only_rule = Some(rule);
    }

    pub fn goal(&self) -> Goal {
        Goal { term: self.term, env: self.env }
    }

    pub fn is_about(&self, store: &mut Store, goal: Goal, wanted: Value) -> bool {
        self.goal().same(goal, store) && store.same(self.wanted, wanted)
    }

    pub fn begin_premise(&mut self, search: SearchId) {
        self.premises.push(search);
        self.levels.last_mut().into_iter().for_each(|level| level.search = Some(search));
    }

    /// The derivations of the premises so far.
    pub fn derived<'s>(&'s self, searches: &'s [Search]) -> impl Iterator<Item = ProofId> + Clone + 's {
        self.levels.iter().filter_map(|level| searches[level.search?].answers.get(level.taken.checked_sub(1)?).copied())
    }

    /// Goes on until it needs something or is done. With a new result in hand it still goes on as far as it can unaided,
    /// so that the search of a goal with one result ends at once, and takes no memory.
    pub fn go(&mut self, bench: &mut Bench) -> Need {
        while !self.is_done {
            bench.store.charge(10);
            let walk = match self.levels.last_mut() {
                None => self.next_rule(bench),
                Some(Level { search: None, goal, wanted, .. }) => return Need::New(*goal, *wanted),
                Some(Level { search: Some(id), taken, slots, position, .. }) => {
                    let premise = &bench.searches[*id];
                    let Some(&answer) = premise.answers.get(*taken) else {
                        if !premise.is_done {
                            return Need::More(*id);
                        }
                        let failure = premise.failure.filter(|_| premise.answers.is_empty());
                        // That a value takes no step is no reason to give.
                        let failure = failure.filter(|_| {
                            bench.keeps_failures && !is_final(bench.store, bench.signature, premise.goal())
                        });
                        self.levels.pop();
                        failure.into_iter().for_each(|failure| self.note_failure(bench, Some(failure)));
                        continue;
                    };
                    *taken += 1;
                    let mut walk =
                        Walk::resume(&bench.book.rules[self.rule], bench.signature, slots.clone(), *position)
                            .about(Goal { term: self.term, env: self.env });
                    Some(walk.supply(bench.store, bench.proofs[answer].result).map(|()| walk))
                }
            };
            match walk.map(|walk| walk.and_then(|walk| self.follow(bench, walk))) {
                Some(Err(Fault::Undefined(Undefined::Overflow(overflow)))) => return Need::Overflow(overflow),
                Some(Err(_)) if bench.keeps_failures => self.note_failure(bench, None),
                _ => {}
            }
            if bench.store.is_overworked() {
                break;
            }
        }
        Need::Nothing
    }

    fn next_rule<'a>(&mut self, bench: &mut Bench<'a>) -> Option<Result<Walk<'a>, Fault<'a>>> {
        let about = bench.book.index.about(bench.store.con(self.term));
        while let Some(&index) = about.get(self.tried) {
            (self.tried, self.rule) = (self.tried + 1, index.into());
            bench.store.charge(1);
            let rule = &bench.book.rules[self.rule];
            let is_allowed = self.only_rule.is_none_or(|only| only == self.rule)
                && could_fit(rule, bench.store, bench.signature, self.goal());
            let walk = is_allowed.then(|| Walk::start(rule, bench.signature, bench.store, self.goal()).ok()).flatten();
            if let Some(mut walk) = walk
                && (self.wanted == Value::NONE || walk.assume(bench.store, self.wanted))
            {
                return Some(Ok(walk));
            }
        }
        self.is_done = true;
        if bench.keeps_failures && self.answers.is_empty() && self.failure.is_none() {
            self.failure = Some(bench.proofs.add(self.goal(), None, std::iter::empty()));
        }
        None
    }

    /// Takes a rule to its next premise, or to its result.
    fn follow<'a>(&mut self, bench: &mut Bench, mut walk: Walk<'a>) -> Result<(), Fault<'a>> {
        bench.store.charge(4 * walk.slots.len() as u64);
        match walk.next(bench.store)? {
            // Most steps try one of a value first, and a search for it would be much of their time.
            Next::Premise(goal) if !bench.keeps_failures && !bench.has_rule_for(goal) => return Err(Fault::Conclusion),
            Next::Premise(goal) => {
                // A premise whose result is the rule's own must have the one that is wanted.
                let passes_on = matches!(&walk.rule.premises[walk.position], Premise::Derive(it) if it.result.meta().is_some() && it.result.meta() == walk.rule.conclusion.result.meta());
                let wanted = if passes_on { self.wanted } else { Value::NONE };
                bench.store.charge(self.premises.len() as u64);
                let search =
                    self.premises.iter().copied().find(|&id| bench.searches[id].is_about(bench.store, goal, wanted));
                self.levels.push(Level { slots: walk.slots, position: walk.position, goal, wanted, search, taken: 0 });
            }
            Next::Result(result) if self.wanted != Value::NONE && !bench.store.same(result, self.wanted) => {
                return Err(Fault::Conclusion);
            }
            Next::Result(result) => {
                bench.store.charge(self.answers.len() as u64);
                if self.answers.iter().all(|&known| !bench.store.same(bench.proofs[known].result, result)) {
                    let conclusion = Some((self.rule as u16, result));
                    let proof = bench.proofs.add(self.goal(), conclusion, self.derived(bench.searches));
                    self.answers.push(proof);
                    self.is_done = bench.is_content_with_one || self.wanted != Value::NONE;
                }
            }
        }
        Ok(())
    }

    /// Keeps this attempt if it is the largest so far. `stuck` is the premise that has no derivation, if one is to blame.
    fn note_failure(&mut self, bench: &mut Bench, stuck: Option<ProofId>) {
        let premises = self.derived(bench.searches).chain(stuck);
        let size = premises.clone().fold(1u32, |size, premise| size.saturating_add(bench.proofs[premise].size));
        if self.answers.is_empty() && self.failure.is_none_or(|known| bench.proofs[known].size < size) {
            let failure = bench.proofs.add(self.goal(), None, premises);
            self.failure = Some(failure);
        }
    }

    /// Gives up the searches of its premises, once it is done.
    pub fn release(&mut self, unused: &mut Vec<SearchId>) {
        self.levels.clear();
        unused.append(&mut self.premises);
    }
}
