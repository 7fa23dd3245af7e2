//! Checks that rules can run: every input is known before it is used.

use super::formula::usage;
use super::primitive::{Comparison, Primitive};
use super::{Condition, Expr, Premise, Relation, Rule, Shape, Test};
use crate::store::{Con, Span};
use crate::syntax::{Diagnostic, Place, Signature, quoted};

/// Follows a rule in the order in which it runs, and settles which side of each condition is the input.
pub fn order_of_knowledge(rule: &mut Rule) -> Result<(), Diagnostic> {
    let mut known = Knowledge { names: &rule.metas, known: vec![false; rule.metas.len()] };
    known.learn(&rule.conclusion.term)?;
    known.learn(&rule.conclusion.env)?;
    for premise in &mut rule.premises {
        match premise {
            Premise::Derive(judgement) => {
                known.require(&judgement.term)?;
                known.require(&judgement.env)?;
                known.learn(&judgement.result)?;
            }
            Premise::Side(condition) => condition.test = known.settle(condition)?,
        }
    }
    known.require(&rule.conclusion.result)
}

struct Knowledge<'a> {
    names: &'a [String],
    known: Vec<bool>,
}

impl Knowledge<'_> {
    fn require(&self, expr: &Expr) -> Result<(), Diagnostic> {
        let Some(unknown) = expr.find(&|part| part.meta().is_some_and(|meta| !self.known[meta])) else { return Ok(()) };
        let name = quoted(&self.names[unknown.meta().unwrap_or_default()]);
        Err(Diagnostic::new(unknown.span, format!("the metavariable {name} is used before it is known")).hint(
            "premises run from left to right: it must come from the conclusion's left side or an earlier premise",
        ))
    }

    fn learn(&mut self, pattern: &Expr) -> Result<(), Diagnostic> {
        match pattern.shape {
            Shape::Meta(meta) => self.known[meta] = true,
            Shape::Tree(_) => pattern.args.iter().try_for_each(|arg| self.learn(arg))?,
            Shape::Constant(_) | Shape::Call(_) => self.require(pattern)?,
        }
        Ok(())
    }

    fn settle(&mut self, Condition { left, relation, right, .. }: &Condition) -> Result<Test, Diagnostic> {
        let comparison = match *relation {
            Relation::In(set) => return self.require(left).map(|()| Test::Member(set)),
            Relation::Compare(comparison) => comparison,
            Relation::Is | Relation::Arrow => Comparison::Equal,
        };
        match (self.require(left), self.require(right)) {
            (Ok(()), Ok(())) => Ok(Test::Holds(comparison)),
            (Err(error), _) | (_, Err(error)) if comparison != Comparison::Equal => Err(error),
            (Err(_), Ok(())) => self.learn(left).map(|()| Test::MatchLeft),
            (Ok(()), Err(_)) => self.learn(right).map(|()| Test::MatchRight),
            (Err(_), Err(error)) => match (left.meta(), right.shape, &right.args[..]) {
                (Some(env), Shape::Call(Primitive::Bind), [name, value, parent]) => {
                    self.require(name).and(self.require(parent))?;
                    self.known[env] = true;
                    self.require(value).map(|()| Test::Knot(env))
                }
                _ => Err(error),
            },
        }
    }
}

pub fn name_is_new(rule: &Rule, earlier: &[Rule], text: &str) -> Result<(), Diagnostic> {
    let Some(twin) = earlier.iter().find(|other| other.name == rule.name) else { return Ok(()) };
    let message = format!("the rule of line {} is also called {}", twin.name_span.line(text), quoted(&rule.name));
    Err(Diagnostic::new(rule.name_span, message).hint("give each rule its own name"))
}

/// Warns of each construct that no rule is about. Programs that do not use it still run.
pub fn uncovered(rules: &[Rule], signature: &Signature, declared: &[(Con, Span)]) -> Vec<Diagnostic> {
    let missing = signature
        .iter()
        .filter(|(con, constructor)| constructor.is_term() && rules.iter().all(|rule| rule.con != *con));
    let warning = |(con, constructor): (Con, &crate::syntax::Constructor)| {
        let span = declared.iter().find(|(own, _)| *own == con).map_or(Span::default(), |(_, span)| *span);
        Diagnostic::new(span, format!("`{}` has no rule, so a program that reaches it is stuck", constructor.name))
            .hint(format!("add a rule whose conclusion is about `{}`", usage(signature, con)))
            .about(Place::Rules)
    };
    missing.map(warning).collect()
}
