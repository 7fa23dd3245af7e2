//! Prefix and infix operators, from the signature's table. A chain is read flat and grouped afterwards, so its
//! length costs no stack, and a rule file can add operators.

use chumsky::prelude::*;

use super::kit::{Builder, OPTIONAL, P, Term, token};
use super::token::{Token, TokenKind};
use super::{Associativity, Form, too_deep};
use crate::limits::NESTING;
use crate::store::{Con, Span};

type Operand<'a> = (Vec<&'a Token>, Term);

/// `sign` is the token that makes a negative numeral: before a number it is no operator.
pub fn operators<'a>(builder: &'a Builder<'a>, operand: P<'a, Term>, sign: &'static str) -> P<'a, Term> {
    let signature = builder.signature;
    let fixed = |token: &Token| token.kind == TokenKind::Fixed;
    let signs_number = move |token: &Token| {
        token.text == sign
            && signature.has_own("neg")
            && builder.rest(token.span).first().is_some_and(|next| next.kind == TokenKind::Number)
    };
    let is_prefix =
        move |token: &Token| fixed(token) && signature.prefix(&token.text).is_some() && !signs_number(token);
    let prefix = token(OPTIONAL, Box::new(is_prefix));
    let infix = token(OPTIONAL, Box::new(move |token| fixed(token) && signature.infix(&token.text).is_some()));
    let operand: P<'a, Operand<'a>> = prefix.repeated().collect().then(operand).boxed();
    let rest = infix.then(operand.clone()).repeated().collect::<Vec<_>>();
    operand.then(rest).map(move |(first, rest)| group(builder, first, rest)).boxed()
}

/// An operator that waits for its right operand.
struct Waiting {
    con: Con,
    left: Option<Term>,
    start: Span,
}

fn group(builder: &Builder, first: Operand, rest: Vec<(&Token, Operand)>) -> Term {
    let signature = builder.signature;
    let mut waiting = Vec::new();
    let mut current = begin(builder, first, &mut waiting);
    for (operator, operand) in rest {
        let Some(con) = signature.infix(&operator.text) else { continue };
        let to_the_left = matches!(signature[con].form, Form::Infix(_, Associativity::Left));
        let goes_first = |earlier: &mut Waiting| {
            let (theirs, ours) = (signature[earlier.con].level, signature[con].level);
            theirs > ours || (theirs == ours && to_the_left)
        };
        while let Some(earlier) = waiting.pop_if(goes_first) {
            current = apply(builder, earlier, current);
        }
        waiting.push(Waiting { con, left: Some(current), start: current.span });
        current = begin(builder, operand, &mut waiting);
    }
    waiting.into_iter().rev().fold(current, |right, operator| apply(builder, operator, right))
}

fn begin(builder: &Builder, (prefixes, term): Operand, waiting: &mut Vec<Waiting>) -> Term {
    if let Some(excess) = prefixes.get(NESTING) {
        builder.refuse(too_deep(excess.span));
        return term;
    }
    for prefix in prefixes {
        waiting.extend(builder.signature.prefix(&prefix.text).map(|con| Waiting {
            con,
            left: None,
            start: prefix.span,
        }));
    }
    term
}

fn apply(builder: &Builder, operator: Waiting, right: Term) -> Term {
    let span = operator.start.to(right.span);
    match operator.left {
        Some(left) => builder.build(operator.con, &[left.value, right.value], span),
        None => builder.build(operator.con, &[right.value], span),
    }
}
