//! Compiles a file's rules for the register machine, where it would give what a search gives.

use crate::rules::compile::{Code, EXHAUSTED, MOST_ARGS, Op, compile};
use crate::rules::primitive::{Primitive, Set};
use crate::rules::{ANY_TERM, Condition, Expr, Judgement, Premise, Relation, Rule, Shape, Test};
use crate::syntax::Signature;
use crate::syntax::grammar::{Grammar, Members, Operation};

/// `None` if they need what the machine lacks, or if two of them might both apply.
pub(super) fn for_machine(rules: &[Rule], grammar: &Grammar, signature: &Signature) -> Option<Code> {
    let is_packed = |rule: &Rule| matches!(rule.conclusion.env.shape, Shape::Tree(con) if grammar.is_pack(con));
    let mixes_forms =
        |rule: &Rule| is_packed(rule) && rules.iter().any(|other| other.con == rule.con && !is_packed(other));
    if rules.iter().any(|rule| rule.con == ANY_TERM || mixes_forms(rule)) {
        return None;
    }
    let plain: Vec<Rule> =
        rules.iter().map(|rule| Plain { grammar, premises: Vec::new() }.rule(rule)).collect::<Option<_>>()?;
    let code = compile(&plain, signature).ok()?;
    let has_rival =
        code.instructions.iter().any(|it| matches!(it.op, Op::Conclude { .. }) && it.otherwise != EXHAUSTED);
    (!has_rival).then_some(code)
}

/// Rewrites a rule without its reserved constructors.
struct Plain<'a> {
    grammar: &'a Grammar,
    premises: Vec<Premise>,
}

impl Plain<'_> {
    fn rule(mut self, rule: &Rule) -> Option<Rule> {
        let (term, env) = (self.pattern(&rule.conclusion.term)?, self.pattern(&rule.conclusion.env)?);
        for premise in &rule.premises {
            let at = self.premises.len();
            let plain = match premise {
                Premise::Derive(it) => Premise::Derive(Judgement {
                    term: self.value(&it.term)?,
                    env: self.value(&it.env)?,
                    result: self.pattern(&it.result)?,
                }),
                Premise::Side(it) => Premise::Side(Condition {
                    left: if it.test == Test::MatchLeft { self.pattern(&it.left)? } else { self.value(&it.left)? },
                    right: if it.test == Test::MatchRight { self.pattern(&it.right)? } else { self.value(&it.right)? },
                    ..*it
                }),
            };
            self.premises.insert(at, plain);
        }
        let conclusion = Judgement { term, env, result: self.value(&rule.conclusion.result)? };
        let (name, description, fingerprint, metas) =
            (String::new(), String::new(), String::new(), vec![String::new(); rule.metas.len()]);
        Some(Rule { premises: self.premises, conclusion, name, description, fingerprint, metas, ..*rule })
    }

    fn value(&self, expr: &Expr) -> Option<Expr> {
        let shape = match expr.shape {
            Shape::Tree(con) => match self.grammar.operation(con) {
                None if expr.args.len() <= MOST_ARGS => expr.shape,
                Some(Operation::Extend) => Shape::Call(Primitive::Bind),
                Some(Operation::Lookup) => Shape::Call(Primitive::Lookup),
                _ => return None,
            },
            shape => shape,
        };
        Some(Expr { shape, args: expr.args.iter().map(|arg| self.value(arg)).collect::<Option<_>>()?, span: expr.span })
    }

    /// A test of a sort becomes a condition after it.
    fn pattern(&mut self, expr: &Expr) -> Option<Expr> {
        let Shape::Tree(con) = expr.shape else { return self.value(expr) };
        let Some(operation) = self.grammar.operation(con) else {
            let args = expr.args.iter().map(|arg| self.pattern(arg)).collect::<Option<Vec<_>>>()?;
            return (args.len() <= MOST_ARGS).then_some(Expr { args, ..*expr });
        };
        let Operation::Within(sort) = operation else { return None };
        let set = match self.grammar.sorts[sort].members {
            Members::Integers { signed } => {
                if signed {
                    Set::Int
                } else {
                    Set::Nat
                }
            }
            Members::Names => Set::Id,
            _ => return None,
        };
        let meta = &expr.args[0];
        let condition = Condition {
            left: meta.clone(),
            relation: Relation::In(set),
            right: meta.clone(),
            test: Test::Member(set),
            drawn: false,
        };
        self.premises.push(Premise::Side(condition));
        Some(meta.clone())
    }
}
