//! Follows a rule in the order in which it runs. What is known by then is computed, and the rest is matched.

use super::flaw::{Checked, Fault};
use super::premises::{Operand, Statement};
use crate::rules::primitive::{Comparison, Primitive};
use crate::rules::{Condition, Expr, Judgement, Premise, Relation, Shape, Test};
use crate::store::{Con, Span, Value};
use crate::syntax::grammar::phrase::Head;
use crate::syntax::grammar::{Grammar, JudgementForm, Members, Operation, Reserved, Role};
use crate::syntax::{Constructor, Form, Piece, Signature, Sort, pieces};

pub(super) struct Knowledge<'a> {
    grammar: &'a mut Grammar,
    signature: &'a mut Signature,
    forms: &'a [JudgementForm],
    /// Its helpers and functions are premises, so that their recursion is the solver's, and not the stack's.
    is_helper: bool,
    /// A type that is used before it is known becomes an unknown.
    pub may_guess: bool,
    /// Those that are known so far.
    pub metas: Vec<String>,
    pub premises: Vec<Premise>,
}

pub(super) fn leaf(shape: Shape, span: Span) -> Expr {
    Expr { shape, args: Vec::new(), span }
}

fn equation(left: Expr, right: Expr, test: Test, drawn: bool) -> Premise {
    let comparison = if let Test::Holds(comparison) = test { comparison } else { Comparison::Equal };
    Premise::Side(Condition { left, relation: Relation::Compare(comparison), right, test, drawn })
}

impl<'a> Knowledge<'a> {
    pub fn new(
        grammar: &'a mut Grammar,
        signature: &'a mut Signature,
        forms: &'a [JudgementForm],
        is_helper: bool,
    ) -> Knowledge<'a> {
        Knowledge { grammar, signature, forms, is_helper, may_guess: true, metas: Vec::new(), premises: Vec::new() }
    }

    fn is_known(&self, operand: &Operand) -> bool {
        match &operand.head {
            Head::Metavariable(name) => self.metas.contains(name),
            _ => operand.parts.iter().all(|part| self.is_known(part)),
        }
    }

    fn learn(&mut self, name: String, span: Span) -> Expr {
        self.metas.push(name);
        leaf(Shape::Meta(self.metas.len() - 1), span)
    }

    fn reserved(&mut self, reserved: Reserved, template: Vec<Piece>, args: Vec<Expr>, span: Span) -> Expr {
        let is_same = |(con, own): (Con, &Constructor)| {
            (self.grammar.reserved(con) == Some(reserved) && own.template == template).then_some(con)
        };
        let known = self.signature.iter().find_map(is_same);
        let con = known.unwrap_or_else(|| {
            let params = vec![Sort::Value; args.len()];
            let con = self.signature.add(Constructor { template, ..Constructor::new("", Form::Data, &params, "") });
            self.grammar.reserved.resize(usize::from(con.0), None);
            self.grammar.reserved.push(Some(reserved));
            con
        });
        Expr { shape: Shape::Tree(con), args, span }
    }

    fn operation(&mut self, operation: Operation, template: Vec<Piece>, args: Vec<Expr>, span: Span) -> Expr {
        self.reserved(Reserved { operation, is_statement: false }, template, args, span)
    }

    fn values(&mut self, operands: Vec<&Operand>) -> Checked<Vec<Expr>> {
        operands.into_iter().map(|operand| self.value(operand)).collect()
    }

    fn value(&mut self, operand: &Operand) -> Checked<Expr> {
        let (args, span) = (self.values(operand.parts.iter().collect())?, operand.span);
        let shape = match &operand.head {
            Head::Metavariable(name)
                if self.may_guess
                    && !self.metas.contains(name)
                    && self.grammar.sort_of(name).is_some_and(|sort| self.grammar.is_inferred(sort)) =>
            {
                let (guess, meta) =
                    (self.operation(Operation::Guess, Vec::new(), Vec::new(), span), self.learn(name.clone(), span));
                self.premises.push(equation(guess, meta.clone(), Test::MatchRight, false));
                return Ok(meta);
            }
            Head::Metavariable(name) => {
                Shape::Meta(self.metas.iter().position(|own| own == name).ok_or(Fault::NotKnownYet.at(span))?)
            }
            Head::Term(con) => Shape::Tree(*con),
            Head::Integer(digits) => {
                Shape::Constant(digits.parse().ok().and_then(Value::small).ok_or(Fault::LongNumber.at(span))?)
            }
            Head::Value(value) => Shape::Constant(*value),
            Head::Primitive(primitive) => Shape::Call(*primitive),
            Head::Operation(Operation::Extend, _)
                if self.grammar.base.is_some() && self.grammar.empty(operand.place) == Value::EMPTY =>
            {
                Shape::Call(Primitive::Bind)
            }
            &Head::Operation(Operation::Call(form), _) if self.is_helper => {
                let (form, result) = (&self.forms[form], self.learn(format!("_{}", self.metas.len()), span));
                let (term, env) = goal(form, args, span);
                self.premises.push(Premise::Derive(Judgement { term, env, result: result.clone() }));
                return Ok(result);
            }
            Head::Operation(operation, template) => {
                return Ok(self.operation(*operation, template.clone(), args, span));
            }
            Head::Name(_) | Head::Start(_) => return Err(Fault::NotKnownYet.at(span)),
        };
        Ok(Expr { shape, args, span })
    }

    pub fn pattern(&mut self, operand: &Operand) -> Checked<Expr> {
        let span = operand.span;
        match &operand.head {
            _ if self.is_known(operand) => self.value(operand),
            Head::Metavariable(name) => {
                let meta = self.learn(name.clone(), span);
                let own = self.grammar.sort_of(name).filter(|&own| !self.grammar.subsets[operand.place][own]);
                Ok(own.map_or(meta.clone(), |own| {
                    self.operation(Operation::Within(own), pieces("{0}"), vec![meta], span)
                }))
            }
            Head::Term(con) => {
                Ok(Expr { shape: Shape::Tree(*con), args: self.patterns(operand.parts.iter().collect())?, span })
            }
            Head::Operation(Operation::Extend, template) => {
                self.grammar.ordered_map =
                    self.grammar.map(operand.place).filter(|map| !map.is_state).map(|map| map.base);
                let args = self.patterns(operand.parts.iter().collect())?;
                Ok(self.operation(Operation::Extend, template.clone(), args, span))
            }
            _ => self.value(operand),
        }
    }

    fn patterns(&mut self, operands: Vec<&Operand>) -> Checked<Vec<Expr>> {
        operands.into_iter().map(|operand| self.pattern(operand)).collect()
    }

    /// The term and the environment of a conclusion.
    pub fn given(&mut self, form: &JudgementForm, holes: &[Operand], span: Span) -> Checked<(Expr, Expr)> {
        let mut subject = self.pattern(&holes[form.subject])?;
        // Where the term tells the form, a rule about any term of its own form must not take another's.
        let has_rivals = self.grammar.forms.iter().filter(|other| other.pack_context.is_none()).count() > 1;
        if subject.meta().is_some() && form.pack_context.is_none() && has_rivals {
            let own = subject.span;
            subject = self.operation(Operation::Within(form.sorts[form.subject]), pieces("{0}"), vec![subject], own);
        }
        let mut inputs = self.patterns(picked(holes, &form.context))?;
        inputs.insert(form.inputs().position(|hole| hole == form.subject).unwrap_or_default(), subject);
        Ok(goal(form, inputs, span))
    }

    pub fn result(&mut self, form: &JudgementForm, holes: &[Operand], span: Span) -> Checked<Expr> {
        Ok(packed(form, self.values(picked(holes, &form.outputs))?, span))
    }

    /// Adds a premise. If it cannot run yet, nothing is learnt.
    pub fn add(&mut self, statement: &Statement, drawn: bool, span: Span) -> Checked<()> {
        let before = (self.metas.len(), self.premises.len());
        let premise = self.premise(statement, drawn, span).inspect_err(|_| {
            self.metas.truncate(before.0);
            self.premises.truncate(before.1);
        })?;
        self.premises.push(premise);
        Ok(())
    }

    fn premise(&mut self, statement: &Statement, drawn: bool, span: Span) -> Checked<Premise> {
        let (operation, template, args, right) = match statement {
            Statement::Judgement { form: index, holes } => {
                let form = &self.forms[*index];
                let inputs: Vec<usize> = form.inputs().collect();
                let args = self.values(picked(holes, &inputs))?;
                let result = packed(form, self.patterns(picked(holes, &form.outputs))?, span);
                match (form.role == Role::Helper, self.is_helper) {
                    (false, true) => return Err(Fault::DrawnInHelper.at(span)),
                    (true, false) => (
                        Operation::Call(*index),
                        renumbered(&form.written.template, &[&inputs[..], &form.outputs].concat()),
                        args,
                        result,
                    ),
                    _ => {
                        let (term, env) = goal(form, args, span);
                        return Ok(Premise::Derive(Judgement { term, env, result }));
                    }
                }
            }
            Statement::Relation { left, comparison, right } => return self.relation(left, *comparison, right, drawn),
            Statement::Domain { key, map, is_in: false }
                if !self.is_known(key) && matches!(key.head, Head::Metavariable(_)) =>
            {
                (Operation::Unused(key.place), pieces("{1} ∉ dom({0})"), vec![self.value(map)?], self.pattern(key)?)
            }
            Statement::Domain { key, map, is_in } => {
                let template = pieces(if *is_in { "{1} ∈ dom({0})" } else { "{1} ∉ dom({0})" });
                (
                    Operation::Has(*is_in),
                    template,
                    vec![self.value(map)?, self.value(key)?],
                    leaf(Shape::Tree(Con::TRUE), span),
                )
            }
            Statement::Entry { key, value, map } => {
                let entry = if let Members::Maps(own) = &self.grammar.sorts[map.place].members {
                    own.entry.template.clone()
                } else {
                    Vec::new()
                };
                let template = [renumbered(&entry, &[usize::MAX, 0, 1]), pieces(" ∈ {0}")].concat();
                (Operation::Lookup, template, vec![self.value(map)?, self.value(key)?], self.pattern(value)?)
            }
            Statement::Fresh(name) => {
                let known: Vec<Expr> = (0..self.metas.len()).map(|meta| leaf(Shape::Meta(meta), span)).collect();
                (
                    Operation::Fresh(name.place),
                    pieces(&format!("{{{}}} fresh", known.len())),
                    known,
                    self.pattern(name)?,
                )
            }
        };
        let left = self.reserved(Reserved { operation, is_statement: true }, template, args, span);
        Ok(equation(left, right, Test::MatchRight, drawn))
    }

    fn relation(&mut self, left: &Operand, comparison: Comparison, right: &Operand, drawn: bool) -> Checked<Premise> {
        Ok(match (comparison == Comparison::Equal, self.is_known(left), self.is_known(right)) {
            (true, true, false) => equation(self.value(left)?, self.pattern(right)?, Test::MatchRight, drawn),
            (true, false, _) => {
                let right = self.value(right)?;
                equation(self.pattern(left)?, right, Test::MatchLeft, drawn)
            }
            _ => equation(self.value(left)?, self.value(right)?, Test::Holds(comparison), drawn),
        })
    }
}

fn picked<'o>(operands: &'o [Operand], holes: &[usize]) -> Vec<&'o Operand> {
    holes.iter().map(|&hole| &operands[hole]).collect()
}

/// With each hole numbered by its place in `order`.
fn renumbered(template: &[Piece], order: &[usize]) -> Vec<Piece> {
    let renumber = |piece: &Piece| match *piece {
        Piece::Hole { index, level } => {
            Piece::Hole { index: order.iter().position(|&own| own == index).unwrap_or_default(), level }
        }
        _ => piece.clone(),
    };
    template.iter().map(renumber).collect()
}

/// A judgement's term and environment, from its inputs in the order of their holes.
fn goal(form: &JudgementForm, mut inputs: Vec<Expr>, span: Span) -> (Expr, Expr) {
    let term = inputs.remove(form.inputs().position(|hole| hole == form.subject).unwrap_or_default());
    let env = match form.pack_context {
        Some(con) => Expr { shape: Shape::Tree(con), args: inputs, span: Span { end: span.start, ..span } },
        // The term's span says that there is no environment to test.
        None => inputs.pop().unwrap_or(leaf(Shape::Constant(Value::EMPTY), term.span)),
    };
    (term, env)
}

fn packed(form: &JudgementForm, mut outputs: Vec<Expr>, span: Span) -> Expr {
    match form.pack_outputs {
        Some(con) => Expr { shape: Shape::Tree(con), args: outputs, span },
        None => outputs.pop().unwrap_or(leaf(Shape::Tree(Con::TRUE), span)),
    }
}
