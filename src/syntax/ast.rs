//! Programs typed as abstract syntax trees, such as `plus(const(1), var(x))`.

use chumsky::prelude::*;

use super::kit::{Builder, NUMBER, OPTIONAL, P, Refusal, Term, nested, of_kind, one_of, opening, token, word};
use super::token::{Token, TokenKind, starts_name};
use super::{Constructor, Diagnostic, Sort, either, quoted};
use crate::limits::counted;
use crate::store::{Con, Span};

#[derive(Clone)]
enum Argument<'a> {
    Word(&'a Token),
    Number(Term),
    Term(Term),
}

pub fn grammar<'a>(builder: &'a Builder<'a>) -> P<'a, Term> {
    let is_word = |token: &Token| token.kind != TokenKind::Stray && token.text.starts_with(starts_name);
    let is_head = move |token: &Token| constructor(builder, token).is_some();
    let number = one_of(&["-", "~"], OPTIONAL).or_not().then(of_kind(TokenKind::Number, NUMBER));
    let number = number.map(move |(sign, digits)| match sign {
        Some(sign) => Argument::Number(builder.integer(&format!("-{}", digits.text), sign.span.to(digits.span))),
        None => Argument::Number(builder.integer(&digits.text, digits.span)),
    });
    let bare = token(
        "a name",
        Box::new(move |token| is_word(token) && !builder.rest(token.span).first().is_some_and(|next| next.is("("))),
    );
    let simple: P<'a, Argument<'a>> = number.or(bare.map(Argument::Word)).boxed();
    let tree = recursive(move |tree| {
        let argument = simple.or(nested(tree.map(Argument::Term).boxed()));
        let arguments = argument.separated_by(word(",")).at_least(1).collect::<Vec<_>>();
        let head = token("an expression", Box::new(is_head)).then_ignore(opening("(", "("));
        head.then(arguments)
            .then(word(")"))
            .map(move |((head, arguments), close)| build(builder, head, arguments, head.span.to(close.span)))
    });
    let alone = token(OPTIONAL, Box::new(move |token| constant(builder, token).is_some()));
    let alone = alone.map(move |token| builder.build(constant(builder, token).unwrap_or(Con::UNIT), &[], token.span));
    tree.or(alone).boxed()
}

/// The lexer has turned words such as `div` and `and` into their symbols, so the word as typed counts too.
fn constructor(builder: &Builder, token: &Token) -> Option<Con> {
    builder.signature.term(&token.text).or_else(|| builder.signature.term(token.span.of(builder.source)))
}

fn constant(builder: &Builder, token: &Token) -> Option<Con> {
    constructor(builder, token).filter(|&con| builder.signature[con].params.is_empty())
}

/// Whether the text is plainly meant as an AST, so that its errors should be those of one.
pub fn is_intended(builder: &Builder) -> bool {
    let could_be_call = |rest: &[Token]| builder.has("apply") && !rest.iter().any(|token| token.is(","));
    matches!(builder.tokens, [head, open, rest @ ..] if builder.signature.term(&head.text).is_some() && open.is("(") && !could_be_call(rest))
}

/// Names the constructors, where an AST failed at a word that is none of them.
pub fn explain(builder: &Builder, refusal: Refusal) -> Refusal {
    let found = builder.rest(Span::new(0, refusal.reached));
    let [head, open, ..] = found else { return refusal };
    if !head.text.starts_with(starts_name) || !open.is("(") || builder.signature.term(&head.text).is_some() {
        return refusal;
    }
    let terms = builder.signature.iter().filter(|(_, constructor)| constructor.is_term());
    let names: Vec<String> = terms.map(|(_, constructor)| quoted(&constructor.name)).collect();
    let error = Diagnostic::new(head.span, format!("{} is no kind of AST node here", quoted(&head.text)));
    Refusal { error: error.hint(format!("use {}", either(&names))), ..refusal }
}

fn build(builder: &Builder, head: &Token, arguments: Vec<Argument>, span: Span) -> Term {
    let con = constructor(builder, head).unwrap_or(Con::UNIT);
    let Constructor { name, params, .. } = &builder.signature[con];
    if params.len() != arguments.len() {
        let takes = counted(params.len(), "argument");
        builder.refuse(Diagnostic::new(span, format!("`{name}` takes {takes}, not {}", arguments.len())));
    }
    let args: Vec<_> =
        params.iter().zip(arguments).map(|(&sort, argument)| fit(builder, name, sort, argument).value).collect();
    builder.build(con, &args, span)
}

fn fit(builder: &Builder, head: &str, sort: Sort, argument: Argument) -> Term {
    let wanted = match sort {
        Sort::Name | Sort::Parameter => "a name",
        Sort::Numeral => "a number",
        _ => "a term such as `const(1)`",
    };
    let misfit = match (sort, argument) {
        (Sort::Numeral, Argument::Number(number)) => return number,
        (Sort::Parameter, Argument::Word(token)) if constant(builder, token) == Some(Con::UNIT) => {
            return builder.build(Con::UNIT, &[], token.span);
        }
        (Sort::Name | Sort::Parameter, Argument::Word(token)) if token.kind == TokenKind::Name => {
            return builder.name(&token.text, token.span);
        }
        (Sort::Name | Sort::Parameter | Sort::Numeral, Argument::Term(term)) | (_, Argument::Number(term)) => term,
        (_, Argument::Term(term)) => return term,
        (_, Argument::Word(token)) => match constant(builder, token) {
            Some(con) if !matches!(sort, Sort::Name | Sort::Parameter | Sort::Numeral) => {
                return builder.build(con, &[], token.span);
            }
            _ => builder.name(&token.text, token.span),
        },
    };
    let found = quoted(misfit.span.of(builder.source));
    builder.refuse(Diagnostic::new(misfit.span, format!("`{head}` takes {wanted} here, not {found}")));
    misfit
}
