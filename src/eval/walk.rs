//! Follows one rule, as written, over one goal, with the caller supplying each premise's result.
//!
//! Nodes hold no side conditions, metavariables or reasons. Whoever needs those gets them back from here.

use super::operations::{is_new_name, is_within, perform};
use crate::limits::HOLES;
use crate::rules::primitive::{self, Comparison, Undefined};
use crate::rules::{Condition, Expr, Meta, Premise, Rule, Shape, Test};
use crate::store::{Con, NO_ORIGIN, Store, Value};
use crate::syntax::Signature;
use crate::syntax::grammar::Operation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Goal {
    pub term: Value,
    pub env: Value,
}

impl Goal {
    /// The same, if settling unknowns can make them so.
    pub(crate) fn agrees(self, other: Goal, store: &mut Store) -> bool {
        store.same(self.term, other.term) && store.agree(self.env, other.env)
    }

    pub fn same(self, other: Goal, store: &mut Store) -> bool {
        store.same(self.term, other.term) && store.same(self.env, other.env)
    }
}

pub enum Next {
    Premise(Goal),
    Result(Value),
}

/// Why a rule does not apply.
#[derive(Clone, Copy, Debug)]
pub enum Fault<'a> {
    /// The conclusion is about another term.
    Conclusion,
    Mismatch {
        pattern: &'a Expr,
        found: Value,
    },
    False(&'a Condition),
    Undefined(Undefined),
}

pub struct Walk<'a> {
    pub rule: &'a Rule,
    signature: &'a Signature,
    /// A rule that builds one of its parts again gets that one, with its place in the program.
    goal: Goal,
    /// Each metavariable's value, or [`Value::NONE`] while it is unknown.
    pub slots: Vec<Value>,
    /// How many premises, conditions included, are behind.
    pub position: usize,
}

impl<'a> Walk<'a> {
    pub fn start(
        rule: &'a Rule,
        signature: &'a Signature,
        store: &mut Store,
        goal: Goal,
    ) -> Result<Walk<'a>, Fault<'a>> {
        let mut walk = Walk::resume(rule, signature, Vec::new(), 0);
        walk.restart(store, goal).map(|()| walk)
    }

    /// Like [`start`](Walk::start), in the memory that it has.
    pub(super) fn restart(&mut self, store: &mut Store, goal: Goal) -> Result<(), Fault<'a>> {
        (self.goal, self.position) = (goal, 0);
        self.slots.clear();
        self.slots.resize(self.rule.metas.len(), Value::NONE);
        let conclusion = &self.rule.conclusion;
        // A judgement form's pack is no environment, so a rule of another form must not take it for one.
        let is_other_pack = |con| conclusion.env.shape != Shape::Tree(con) && self.signature.is_pack(con);
        if store.con(goal.env).is_some_and(is_other_pack) {
            return Err(Fault::Conclusion);
        }
        self.matches(store, &conclusion.term, goal.term).map_err(|_| Fault::Conclusion)?;
        self.matches(store, &conclusion.env, goal.env).map_err(|_| Fault::Conclusion)
    }

    /// Takes up a walk from its saved `slots` and `position`.
    pub fn resume(rule: &'a Rule, signature: &'a Signature, slots: Vec<Value>, position: usize) -> Walk<'a> {
        Walk { rule, signature, goal: Goal { term: Value::NONE, env: Value::NONE }, slots, position }
    }

    pub(super) fn about(self, goal: Goal) -> Walk<'a> {
        Walk { goal, ..self }
    }

    /// Takes the rule's result to be `result`, as far as its conclusion can be matched against one.
    pub(super) fn assume(&mut self, store: &mut Store, result: Value) -> bool {
        let computes = |part: &Expr| match part.shape {
            Shape::Tree(con) => self.signature.operation(con).is_some(),
            shape => matches!(shape, Shape::Call(_)),
        };
        let pattern = &self.rule.conclusion.result;
        pattern.find(&computes).is_some() || self.matches(store, pattern, result).is_ok()
    }

    /// Tests the conditions that come next, and gives the premise or result after them.
    pub fn next(&mut self, store: &mut Store) -> Result<Next, Fault<'a>> {
        loop {
            match self.rule.premises.get(self.position) {
                Some(Premise::Side(condition)) => self.test(store, condition)?,
                Some(Premise::Derive(judgement)) => {
                    let goal =
                        Goal { term: self.compute(store, &judgement.term)?, env: self.compute(store, &judgement.env)? };
                    return Ok(Next::Premise(goal));
                }
                None => return self.compute(store, &self.rule.conclusion.result).map(Next::Result),
            }
            self.position += 1;
        }
    }

    /// Gives the result of the premise that [`next`](Walk::next) asked for.
    pub fn supply(&mut self, store: &mut Store, result: Value) -> Result<(), Fault<'a>> {
        if let Some(Premise::Derive(judgement)) = self.rule.premises.get(self.position) {
            self.matches(store, &judgement.result, result)?;
            self.position += 1;
        }
        Ok(())
    }

    /// Where `expr` is a metavariable, makes it stand for the very handle that a tree shows, not an equal copy.
    pub fn adopt(&mut self, expr: &Expr, value: Value) {
        if let (Some(meta), Some(value)) = (expr.meta(), value.present()) {
            self.slots[meta] = value;
        }
    }

    fn test(&mut self, store: &mut Store, condition: &'a Condition) -> Result<(), Fault<'a>> {
        let Condition { left, right, .. } = condition;
        match condition.test {
            Test::Holds(comparison) => {
                let (a, b) = (self.compute(store, left)?, self.compute(store, right)?);
                let holds = match comparison {
                    Comparison::Equal if !store.unknowns.is_empty() => store.agree(a, b),
                    _ => primitive::holds(store, comparison, a, b).map_err(Fault::Undefined)?,
                };
                if holds { Ok(()) } else { Err(Fault::False(condition)) }
            }
            Test::Member(set) => {
                let value = self.compute(store, left)?;
                primitive::member(store, set, value).map_err(Fault::Undefined)
            }
            Test::MatchLeft => self.compute(store, right).and_then(|value| self.matches(store, left, value)),
            Test::MatchRight if self.has_chosen_name(condition) => {
                let args = left.args.iter().map(|arg| self.compute(store, arg)).collect::<Result<Vec<_>, _>>()?;
                let name = self.compute(store, right)?;
                if is_new_name(store, self.signature, left.shape, &args, name) {
                    Ok(())
                } else {
                    Err(Fault::False(condition))
                }
            }
            Test::MatchRight => self.compute(store, left).and_then(|value| self.matches(store, right, value)),
            Test::Knot(meta) => {
                let (name, parent) = (self.compute(store, &right.args[0])?, self.compute(store, &right.args[2])?);
                self.slots[meta] =
                    primitive::bind(store, name, Value::NONE, parent, NO_ORIGIN).map_err(Fault::Undefined)?;
                let value = self.compute(store, &right.args[1])?;
                store.tie(self.slots[meta], value);
                Ok(())
            }
        }
    }

    /// The metavariable for which a condition picks a new name.
    pub(crate) fn picked_by(&self, condition: &Condition) -> Option<Meta> {
        let Shape::Tree(con) = condition.left.shape else { return None };
        let picks = matches!(self.signature.operation(con), Some(Operation::Fresh(_) | Operation::Unused(_)));
        condition.right.meta().filter(|_| picks)
    }

    /// Whether the caller has picked that name already. Any new one is as good as the first.
    fn has_chosen_name(&self, condition: &Condition) -> bool {
        self.picked_by(condition).is_some_and(|meta| self.slots[meta] != Value::NONE)
    }

    /// Most patterns are a metavariable, which is not worth a call.
    #[inline(always)]
    fn matches(&mut self, store: &mut Store, pattern: &'a Expr, found: Value) -> Result<(), Fault<'a>> {
        match pattern.meta().map(|meta| &mut self.slots[meta]) {
            Some(slot) if *slot == Value::NONE || *slot == found => *slot = found,
            _ => return self.matches_in_full(store, pattern, found),
        }
        Ok(())
    }

    fn matches_in_full(&mut self, store: &mut Store, pattern: &'a Expr, found: Value) -> Result<(), Fault<'a>> {
        let fits = match pattern.shape {
            Shape::Tree(con) if self.signature.operation(con).is_some() => {
                return self.matches_reserved(store, con, pattern, found);
            }
            Shape::Tree(con) if store.con(found) == Some(con) => {
                let mut parts = pattern.args.iter().enumerate();
                return parts.try_for_each(|(index, arg)| self.matches(store, arg, store.args(found)[index]));
            }
            Shape::Tree(_) if store.unknowns.get(found).is_none() => false,
            Shape::Tree(_) if store.resolved(found) != found => {
                return self.matches(store, pattern, store.resolved(found));
            }
            _ => {
                self.guess_the_rest(store, pattern);
                let wanted = self.compute(store, pattern)?;
                store.agree(wanted, found)
            }
        };
        if fits { Ok(()) } else { Err(Fault::Mismatch { pattern, found }) }
    }

    /// An unknown takes the shape of a pattern, with new unknowns for its parts.
    fn guess_the_rest(&mut self, store: &mut Store, pattern: &Expr) {
        while let Some(meta) = pattern
            .find(&|part| part.meta().is_some_and(|meta| self.slots[meta] == Value::NONE))
            .and_then(Expr::meta)
            .filter(|_| !store.unknowns.is_empty())
        {
            self.slots[meta] = store.new_unknown();
        }
    }

    fn matches_reserved(
        &mut self,
        store: &mut Store,
        con: Con,
        pattern: &'a Expr,
        found: Value,
    ) -> Result<(), Fault<'a>> {
        let is_unknown = |part: &Expr| part.meta().is_some_and(|meta| self.slots[meta] == Value::NONE);
        let parts = match (self.signature.grammar(), self.signature.operation(con)) {
            (Some(grammar), Some(Operation::Within(sort))) => {
                is_within(store, grammar, sort, found).then_some([found; 3])
            }
            (_, Some(Operation::Extend)) if pattern.find(&is_unknown).is_some() => {
                store.binding(found).map(|it| [it.name, it.value, it.parent])
            }
            _ => {
                let wanted = self.compute(store, pattern)?;
                return if store.same(wanted, found) { Ok(()) } else { Err(Fault::Mismatch { pattern, found }) };
            }
        };
        let parts = parts.ok_or(Fault::Mismatch { pattern, found })?;
        pattern.args.iter().zip(parts).try_for_each(|(arg, part)| self.matches(store, arg, part))
    }

    /// Like [`value`](Walk::value), but a reserved constructor that has no result is named in the fault.
    #[inline(always)]
    fn compute(&self, store: &mut Store, expr: &'a Expr) -> Result<Value, Fault<'a>> {
        match expr.meta() {
            Some(meta) => Ok(self.slots[meta]),
            None => self.compute_in_full(store, expr),
        }
    }

    fn compute_in_full(&self, store: &mut Store, expr: &'a Expr) -> Result<Value, Fault<'a>> {
        // Nearly every expression has few parts, and a vector for each would be most of a search's time.
        let (mut few, mut many) = ([Value::NONE; HOLES], Vec::new());
        let args = few.get_mut(..expr.args.len()).unwrap_or_else(|| {
            many.resize(expr.args.len(), Value::NONE);
            &mut many
        });
        for (value, arg) in args.iter_mut().zip(&expr.args) {
            *value = self.compute(store, arg)?;
        }
        self.combine(store, expr.shape, args)?.ok_or(Fault::Mismatch { pattern: expr, found: Value::NONE })
    }

    pub fn value(&self, store: &mut Store, expr: &Expr) -> Result<Value, Fault<'a>> {
        let args = expr.args.iter().map(|arg| self.value(store, arg)).collect::<Result<Vec<_>, _>>()?;
        self.combine(store, expr.shape, &args)?.ok_or(Fault::Conclusion)
    }

    fn combine(&self, store: &mut Store, shape: Shape, args: &[Value]) -> Result<Option<Value>, Fault<'a>> {
        Ok(Some(match shape {
            Shape::Meta(meta) => self.slots[meta],
            Shape::Constant(value) => value,
            Shape::Tree(con) => match (self.signature.operation(con), Value::constant(con)) {
                (Some(operation), _) => {
                    return perform(store, self.signature, operation, args).map_err(Fault::Undefined);
                }
                (_, Some(constant)) => constant,
                _ if store.con(self.goal.term) == Some(con) && store.args(self.goal.term) == args => self.goal.term,
                _ if store.con(self.goal.env) == Some(con) && store.args(self.goal.env) == args => self.goal.env,
                // What a rule makes of a term stands where that term did.
                _ => match store.span(self.goal.term).filter(|_| self.signature[con].is_term()) {
                    Some(span) => store.term(con, args, span),
                    None => store.make(con, args, self.signature[con].series()),
                },
            },
            Shape::Call(primitive) => {
                let args = std::array::from_fn(|index| args.get(index).copied().unwrap_or_default());
                primitive::apply(store, primitive, args, NO_ORIGIN).map_err(Fault::Undefined)?
            }
        }))
    }
}
