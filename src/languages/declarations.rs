//! What the two ML subsets share: application, curried functions, and runs of declarations as nested `let`s.

use chumsky::prelude::*;

use crate::store::Span;
use crate::syntax::declared;
use crate::syntax::kit::{Builder, NAME, OPTIONAL, P, Term, any_of, name, opening, unit, word};

/// A `let` that still lacks its body.
#[derive(Clone)]
pub struct Declaration {
    pub constructor: &'static str,
    /// The declared name comes first.
    pub args: Vec<Term>,
    pub start: Span,
}

/// `f a b`, as nested uses of `constructor`.
pub fn application<'a>(
    builder: &'a Builder<'a>,
    constructor: &'static str,
    head: P<'a, Term>,
    argument: P<'a, Term>,
) -> P<'a, Term> {
    if !builder.has(constructor) {
        return head;
    }
    let apply = move |function: Term, argument: Term| {
        builder.node(constructor, &[function, argument], function.span.to(argument.span))
    };
    head.foldl(argument.repeated(), apply).boxed()
}

/// `x`, `(x)` or `()`.
pub fn parameter<'a>(builder: &'a Builder<'a>, wanted: &str) -> P<'a, Term> {
    let mut forms = vec![name(builder, wanted)];
    if builder.has("unit") {
        forms.push(unit(builder, OPTIONAL));
        forms.push(opening("(", OPTIONAL).ignore_then(name(builder, NAME)).then_ignore(word(")")).boxed());
    }
    forms.extend(declared::parameter(builder));
    any_of(forms)
}

/// One parameter or more.
pub fn parameters<'a>(builder: &'a Builder<'a>) -> P<'a, Vec<Term>> {
    let others = parameter(builder, OPTIONAL).repeated().collect::<Vec<_>>();
    parameter(builder, NAME).then(others).map(|(first, others)| [vec![first], others].concat()).boxed()
}

pub fn curried(builder: &Builder, constructor: &str, parameters: &[Term], body: Term) -> Term {
    parameters
        .iter()
        .rfold(body, |body, &parameter| builder.node(constructor, &[parameter, body], parameter.span.to(body.span)))
}

/// Puts `body` in the scope of the declarations. Each `let` reaches to `end`.
pub fn scoped(builder: &Builder, declarations: Vec<Declaration>, body: Term, end: Span) -> Term {
    declarations.into_iter().rfold(body, |body, Declaration { constructor, mut args, start }| {
        args.push(body);
        builder.node(constructor, &args, start.to(end))
    })
}

#[derive(Clone)]
enum Item {
    Expression(Term),
    Declaration(Declaration),
}

/// Top-level declarations and expressions. An expression that is not last is bound to `unnamed`.
pub fn program<'a>(
    builder: &'a Builder<'a>,
    expression: P<'a, Term>,
    declaration: P<'a, Declaration>,
    separator: &'static str,
    unnamed: &'static str,
) -> P<'a, Term> {
    let declaration = declaration.map(Item::Declaration).boxed();
    let first = expression.map(Item::Expression).or(declaration.clone()).boxed();
    let next = opening(separator, OPTIONAL).ignore_then(first.clone()).or(declaration).boxed();
    let whole = first.then(next.repeated().collect::<Vec<_>>()).map(move |(mut last, rest)| {
        let mut declarations = Vec::new();
        for item in rest {
            declarations.push(match std::mem::replace(&mut last, item) {
                Item::Declaration(declaration) => declaration,
                Item::Expression(value) => Declaration {
                    constructor: "let",
                    args: vec![builder.name(unnamed, value.span), value],
                    start: value.span,
                },
            });
        }
        let (body, end) = match last {
            Item::Expression(body) => (body, body.span),
            Item::Declaration(declaration) => {
                let (declared, end) = (declaration.args[0], declaration.args[declaration.args.len() - 1].span);
                declarations.push(declaration);
                (builder.node("var", &[declared], declared.span), end)
            }
        };
        scoped(builder, declarations, body, end)
    });
    whole.boxed()
}
