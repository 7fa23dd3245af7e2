//! Parses the phrases that an extension adds to a built-in language, within that language's own parser.

use std::cell::RefCell;
use std::rc::Rc;

use chumsky::input::InputRef;
use chumsky::prelude::*;

use super::grammar::{Alternative, SortId, Symbol};
use super::kit::{
    Builder, Extra, Miss, NAME, NUMBER, OPTIONAL, P, Term, Tokens, any_of, name, nested, of_kind, recursively, sequence,
};
use super::token::TokenKind;
use super::{Form, Sort};
use crate::ranking::Ranking;
use crate::store::{ByKey, Con, Value};

/// What reads the parts of a phrase.
#[derive(Clone, Copy)]
pub(crate) struct Parts<'p, 'a> {
    pub expression: &'p P<'a, Term>,
    /// Between two keywords, and at the phrase's end.
    pub commands: Option<[&'p P<'a, Term>; 2]>,
}

fn alternatives<'a>(builder: &'a Builder<'a>, are_commands: bool) -> Vec<&'a Alternative> {
    let signature = builder.signature;
    let all = signature
        .grammar()
        .into_iter()
        .flat_map(|grammar| (0..grammar.sorts.len()).filter_map(|sort| grammar.terms(sort)));
    let is_wanted = |it: &&Alternative| {
        let constructor = &signature[it.con];
        signature.is_declared(it.con)
            && matches!(constructor.form, Form::Phrase | Form::Word)
            && (constructor.sort == Sort::Command) == are_commands
    };
    all.flat_map(|terms| &terms.alternatives).filter(is_wanted).collect()
}

fn is_operator(builder: &Builder, alternative: &Alternative) -> bool {
    matches!(alternative.symbols[0], Symbol::Hole { .. })
        && builder.signature[alternative.con].params[0] == Sort::Command
}

/// A word or symbol, as a term that has only a place. The builder is told what was missed, unless it starts a phrase.
fn literal<'a>(builder: &'a Builder<'a>, text: &'a str, is_first: bool) -> P<'a, Term> {
    let read = move |input: &mut InputRef<'a, '_, Tokens<'a>, Extra>| {
        let at = *input.cursor().inner();
        let token = input.next_ref().filter(|token| token.text == text);
        if token.is_none() && !is_first {
            builder.miss_declared(at, text);
        }
        token.map(|token| Term { value: Value::NONE, span: token.span }).ok_or(Miss::new(at, Miss::flag(OPTIONAL)))
    };
    custom(read).boxed()
}

/// A type or a parameter, which the extension's own grammar reads.
fn value<'a>(builder: &'a Builder<'a>, sort: SortId) -> P<'a, Term> {
    let read = move |input: &mut InputRef<'a, '_, Tokens<'a>, Extra>| {
        let at = *input.cursor().inner();
        let (term, length) = builder.declared_value(sort, at).ok_or(Miss::new(at, Miss::flag(OPTIONAL)))?;
        (0..length).for_each(|_| input.skip());
        Ok(term)
    };
    custom(read).boxed()
}

/// The parameters that an extension adds, such as `(x : int)`.
pub(crate) fn parameter<'a>(builder: &'a Builder<'a>) -> Option<P<'a, Term>> {
    let grammar = builder.signature.grammar()?;
    let is_extended =
        |&sort: &SortId| grammar.alternatives(sort).iter().any(|it| builder.signature.is_declared(it.con));
    grammar.parameters().filter(is_extended).map(|sort| value(builder, sort))
}

/// `: τ` before the `=` of a definition, if an extension has `(e : τ)`. It gives the constructor of that, and the type.
pub(crate) fn result_type<'a>(builder: &'a Builder<'a>) -> P<'a, Option<(Con, Term)>> {
    let ascription = alternatives(builder, false).into_iter().find_map(|it| match &it.symbols[..] {
        [_, Symbol::Hole { .. }, Symbol::Token(colon), Symbol::Hole { sort, .. }, _] if colon == ":" => Some(
            literal(builder, colon, true)
                .ignore_then(value(builder, *sort))
                .map(move |term| (it.con, term))
                .or_not()
                .boxed(),
        ),
        _ => None,
    });
    ascription.unwrap_or_else(|| empty().to(None).boxed())
}

/// The new expressions or, given what reads commands, the new commands.
pub(crate) fn phrases<'a>(builder: &'a Builder<'a>, parts: Parts<'_, 'a>) -> Vec<P<'a, Term>> {
    let phrase =
        |alternative: &'a Alternative| {
            let (params, last) = (&builder.signature[alternative.con].params, alternative.symbols.len() - 1);
            let mut readers: Vec<P<Term>> = Vec::new();
            for (at, symbol) in alternative.symbols.iter().enumerate() {
                readers.push(match (symbol, parts.commands) {
                    (Symbol::Token(text) | Symbol::Joiner { token: text, .. }, _) => literal(builder, text, at == 0),
                    (Symbol::Hole { index, .. }, _) if params[*index] == Sort::Name => {
                        name(builder, if at == 0 { OPTIONAL } else { NAME })
                    }
                    (Symbol::Hole { index, .. }, _) if params[*index] == Sort::Numeral => {
                        of_kind(TokenKind::Number, NUMBER)
                            .map(move |token| builder.integer(&token.text, token.span))
                            .boxed()
                    }
                    (Symbol::Hole { index, sort, .. }, _) if params[*index] == Sort::Value => value(builder, *sort),
                    (Symbol::Hole { index, .. }, Some([several, one])) if params[*index] == Sort::Command => {
                        if at == last { one.clone() } else { several.clone() }
                    }
                    _ => parts.expression.clone(),
                });
            }
            let whole = readers.remove(0).then(nested(sequence(readers))).map(move |(first, rest)| {
                let terms: Vec<Term> = [vec![first], rest].concat();
                let holes =
                    alternative.symbols.iter().zip(&terms).filter(|(symbol, _)| matches!(symbol, Symbol::Hole { .. }));
                builder.build(
                    alternative.con,
                    &holes.map(|(_, term)| term.value).collect::<Vec<_>>(),
                    first.span.to(terms[last].span),
                )
            });
            whole.boxed()
        };
    let mut found = alternatives(builder, parts.commands.is_some());
    found.retain(|it| !it.symbols.is_empty() && !is_operator(builder, it));
    // Of two that start alike, the longer must have the first try.
    found.sort_by_rank(|it| u64::MAX - it.symbols.len() as u64);
    found.into_iter().map(phrase).collect()
}

/// Commands joined by new operators, which group to the left.
pub(crate) fn joined<'a>(builder: &'a Builder<'a>, command: &P<'a, Term>) -> P<'a, Term> {
    let operator = |it: &'a Alternative| match &it.symbols[..] {
        [_, Symbol::Token(text), _] if is_operator(builder, it) => {
            Some(literal(builder, text, true).to(it.con).boxed())
        }
        _ => None,
    };
    let operators: Vec<_> = alternatives(builder, true).into_iter().filter_map(operator).collect();
    if operators.is_empty() {
        return command.clone();
    }
    let join = move |left: Term, (con, right): (_, Term)| {
        builder.build(con, &[left.value, right.value], left.span.to(right.span))
    };
    command.clone().foldl(any_of(operators).then(command.clone()).repeated(), join).boxed()
}

/// Like [`recursively`]. In an extension it reads each place once, since a new phrase may start as an old one does, and
/// trying both at every level would take exponential time.
pub(crate) fn extensible<'a>(builder: &'a Builder<'a>, define: impl FnOnce(P<'a, Term>) -> P<'a, Term>) -> P<'a, Term> {
    if builder.signature.grammar().is_none() {
        return recursively(define);
    }
    recursively(|itself| {
        let (inner, known) = (define(itself), Rc::new(RefCell::new(ByKey::default())));
        let read = move |input: &mut InputRef<'a, '_, Tokens<'a>, Extra>| {
            let at = *input.cursor().inner();
            let earlier: Option<Result<(Term, usize), Miss>> = known.borrow().get(&at).copied();
            let outcome = earlier.unwrap_or_else(|| input.parse(&inner).map(|term| (term, *input.cursor().inner())));
            known.borrow_mut().insert(at, outcome);
            let (term, end) = outcome?;
            (*input.cursor().inner()..end).for_each(|_| input.skip());
            Ok(term)
        };
        custom(read).boxed()
    })
}
