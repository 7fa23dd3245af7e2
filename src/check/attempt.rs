//! Follows one rule over one line, with the results that its premises state. Nothing is derived.

use super::Work;
use crate::eval::schemes::is_sound;
use crate::eval::walk::{Fault, Goal, Next, Walk};
use crate::render::Part;
use crate::rules::primitive::Undefined;
use crate::rules::{Expr, Premise, Shape};
use crate::store::{Store, Value};
use crate::syntax::Signature;
use crate::syntax::grammar::Operation;
use crate::teach::practice::Progress;
use crate::written::{Fill, Statement};

/// Why a rule does not give a line. Of two rules that come equally far, that with the later kind is taken to be meant.
#[derive(Clone, Copy, Debug)]
pub(super) enum Flaw {
    OtherTerm,
    /// The premise or condition at this position goes another way.
    FailsAt(usize, Option<Undefined>),
    /// This entry is no premise of the rule.
    Extra(usize),
    /// The entry has another term, or another environment, than the rule asks for.
    Premise {
        entry: usize,
        part: Part,
        wanted: Goal,
    },
    Scheme,
    /// The premise that is wanted next has no line.
    Missing(Goal),
    /// A premise's line is unfinished.
    Waits,
    Result(Value),
}

pub(super) struct Attempt {
    pub progress: Progress,
    /// The first.
    pub flaw: Option<Flaw>,
    /// The premises that were right before it, each with its result.
    pub matched: Vec<(Goal, Value)>,
    /// What the rule asks of each premise's entry.
    pub asked: Vec<(usize, Goal)>,
    /// Some premise has a `?`.
    pub is_open: bool,
    pub result: Option<Value>,
}

impl Attempt {
    /// The greatest is the best.
    pub fn merit(&self) -> (bool, usize, u8) {
        let kind = match self.flaw {
            Some(Flaw::OtherTerm) => 0,
            Some(Flaw::FailsAt(..)) => 1,
            Some(Flaw::Extra(_)) => 2,
            Some(Flaw::Premise { part: Part::Term, .. }) => 3,
            Some(Flaw::Premise { .. } | Flaw::Scheme) => 4,
            Some(Flaw::Missing(_) | Flaw::Waits) => 5,
            Some(Flaw::Result(_)) | None => 6,
        };
        (self.flaw.is_none(), self.matched.len(), kind)
    }
}

impl Work {
    /// With the first new names that the rule would pick and, failing that, with those that the line has.
    pub(super) fn attempt(&mut self, rule: usize, own: Statement, premises: &[usize]) -> Attempt {
        let first = self.follow(rule, own, premises, false);
        let picks_names = |rule: &crate::rules::Rule| {
            let walk = Walk::resume(rule, &self.tutor.program.rules.signature, Vec::new(), 0);
            rule.premises.iter().any(|it| matches!(it, Premise::Side(side) if walk.picked_by(side).is_some()))
        };
        if first.flaw.is_none() || !picks_names(&self.tutor.program.rules.rules[rule]) {
            return first;
        }
        let is_taken = |second: &Attempt| matches!(second.flaw, Some(Flaw::FailsAt(..)));
        Some(self.follow(rule, own, premises, true))
            .filter(|second| {
                second.merit() > first.merit() || (is_taken(second) && matches!(first.flaw, Some(Flaw::Result(_))))
            })
            .unwrap_or(first)
    }

    fn follow(&mut self, rule: usize, own: Statement, premises: &[usize], takes_names: bool) -> Attempt {
        let program = self.tutor.program.clone();
        let progress = Progress { rule, slots: Vec::new(), position: 0 };
        let mut attempt =
            Attempt { progress, flaw: None, matched: Vec::new(), asked: Vec::new(), is_open: false, result: None };
        let store = &mut self.tutor.derivation.store;
        store.unknowns.claimed_schemes = Some(Vec::new());
        let Ok(mut walk) = Walk::start(&program.rules.rules[rule], &program.rules.signature, store, own.goal) else {
            return Attempt { flaw: Some(Flaw::OtherTerm), ..attempt };
        };
        if takes_names {
            self.take_names(&mut walk, own, premises);
        }
        let mut unused = premises.to_vec();
        let last = self.take_premises(&mut walk, &mut unused, &mut attempt);
        attempt.result = last.ok();
        attempt.flaw = attempt.flaw.or(last.err()).or(unused.first().map(|&entry| Flaw::Extra(entry)));
        let is_wrong = |&result: &Value| own.result_fill == Fill::Given && !self.tutor.accepts(own.result, result);
        attempt.flaw = attempt.flaw.or_else(|| last.ok().filter(is_wrong).map(Flaw::Result));
        let store = &mut self.tutor.derivation.store;
        let schemes = store.unknowns.claimed_schemes.take().unwrap_or_default();
        if !schemes.into_iter().all(|scheme| is_sound(store, scheme))
            && !matches!(attempt.flaw, Some(Flaw::Premise { .. }))
        {
            attempt.flaw = Some(Flaw::Scheme);
        }
        Attempt { progress: Progress::of(rule, walk), ..attempt }
    }

    /// Gives the rule's result. It goes on past a wrong premise, to learn what the later ones should be.
    fn take_premises(
        &mut self,
        walk: &mut Walk,
        unused: &mut Vec<usize>,
        attempt: &mut Attempt,
    ) -> Result<Value, Flaw> {
        let fails = |walk: &Walk, fault| {
            Flaw::FailsAt(walk.position, if let Fault::Undefined(cause) = fault { Some(cause) } else { None })
        };
        loop {
            let wanted = match walk.next(&mut self.tutor.derivation.store).map_err(|fault| fails(walk, fault))? {
                Next::Result(result) => return Ok(result),
                Next::Premise(wanted) => wanted,
            };
            let to_come =
                walk.rule.premises[walk.position..].iter().filter(|it| matches!(it, Premise::Derive(_))).count();
            let (at, amiss) = self.premise_for(wanted, unused, to_come).ok_or(Flaw::Missing(wanted))?;
            let entry = unused.remove(at);
            attempt.asked.push((entry, wanted));
            attempt.flaw = attempt.flaw.or(amiss.map(|part| Flaw::Premise { entry, part, wanted }));
            let stated =
                self.entries[entry].statement().filter(|it| it.result_fill == Fill::Given).ok_or(Flaw::Waits)?;
            attempt.is_open |= stated.term_fill == Fill::Open || stated.env_fill != Fill::Given;
            attempt.matched.extend(attempt.flaw.is_none().then_some((wanted, stated.result)));
            walk.supply(&mut self.tutor.derivation.store, stated.result).map_err(|fault| fails(walk, fault))?;
        }
    }

    /// The index in `unused` of the line for a premise, and the part of it that is wrong. Premises may be in any order.
    fn premise_for(&mut self, wanted: Goal, unused: &[usize], to_come: usize) -> Option<(usize, Option<Part>)> {
        let (mut with_term, mut unread) = (None, None);
        for (at, &entry) in unused.iter().enumerate().take(to_come + 1) {
            let Some(stated) = self.entries[entry].statement().filter(|it| it.term_fill != Fill::Open) else {
                unread = unread.or(Some((at, None)));
                continue;
            };
            if self.has_term(entry, wanted.term) {
                if stated.env_fill != Fill::Given || self.tutor.accepts(stated.goal.env, wanted.env) {
                    return unread.filter(|_| unused.len() >= to_come).or(Some((at, None)));
                }
                with_term = with_term.or(Some((at, Some(Part::Env))));
            }
        }
        // Where lines are lacking, one that is about a later part of the term is no wrong answer to this premise.
        let first = self.entries[*unused.first()?].statement().map(|it| it.goal.term);
        let parent = self.entries[unused[0]].parent.and_then(|parent| self.entries[parent].statement());
        let parts = parent
            .map_or_else(Vec::new, |it| [self.tutor.derivation.store.args(it.goal.term), &[it.goal.term]].concat());
        let is_later =
            unused.len() < to_come && first.is_some() && parts.into_iter().any(|part| self.has_term(unused[0], part));
        unread.filter(|&(at, _)| at == 0).or(with_term).or((!is_later).then_some((0, Some(Part::Term))))
    }

    /// Lets the names that the rule picks be those that stand in their places in the lines.
    fn take_names(&self, walk: &mut Walk, own: Statement, premises: &[usize]) {
        let (rule, store, signature) = (walk.rule, &self.tutor.derivation.store, &self.tutor.program.rules.signature);
        let mut found = vec![Value::NONE; walk.slots.len()];
        glean(store, signature, &rule.conclusion.result, own.result, &mut found);
        for (judgement, stated) in rule.judgements().zip(premises.iter().filter_map(|&it| self.entries[it].statement()))
        {
            glean(store, signature, &judgement.term, stated.goal.term, &mut found);
            glean(store, signature, &judgement.env, stated.goal.env, &mut found);
        }
        for premise in &rule.premises {
            if let Premise::Side(side) = premise
                && let Some(meta) = walk.picked_by(side)
            {
                walk.slots[meta] = found[meta];
            }
        }
    }
}

/// Notes what stands where a pattern has a metavariable, whether or not the rest of it fits.
fn glean(store: &Store, signature: &Signature, pattern: &Expr, value: Value, found: &mut [Value]) {
    let parts = match pattern.shape {
        Shape::Meta(meta) => return found[meta] = found[meta].present().unwrap_or(value),
        Shape::Tree(con) => match signature.operation(con) {
            Some(Operation::Within(_)) => vec![value],
            Some(Operation::Extend) => {
                store.binding(value).map_or_else(Vec::new, |it| vec![it.name, it.value, it.parent])
            }
            _ if store.con(value) == Some(con) => store.args(value).to_vec(),
            _ => return,
        },
        _ => return,
    };
    pattern.args.iter().zip(parts).for_each(|(arg, part)| glean(store, signature, arg, part, found));
}
