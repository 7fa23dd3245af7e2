//! The grammar of the Lund and Maryland languages: a subset of OCaml, cut down to what each signature has.

use chumsky::prelude::*;

use super::declarations::{Declaration, application, curried, parameter, parameters, program, scoped};
use crate::syntax::declared::{extensible, result_type};
use crate::syntax::kit::{
    Builder, EXPRESSION, NAME, OPTIONAL, P, Parsed, Refusal, Term, after, any_of, atoms, name, negative_numeral,
    nested, opening, operators, phrase, word,
};
use crate::syntax::{Constructor, Sort, level};

pub fn let_term() -> Constructor {
    Constructor::phrase("let", &[Sort::Name, Sort::Expr, Sort::Expr], "let {0} = {1} in {2}", level::OPEN)
        .binds(0, &[2])
}

pub fn parse<'a>(builder: &'a Builder<'a>) -> Result<Parsed, Refusal> {
    let expression = extensible(builder, |expression| operators(builder, operand(builder, &expression), "-"));
    if !builder.has("fun") {
        return builder.run(expression);
    }
    // As deep as the `let … in` that it starts like, or this reading would get past the nesting limit.
    let declaration = opening("let", OPTIONAL).then(nested(definition(builder, &expression)));
    let declaration = declaration.map(|(keyword, definition)| Declaration { start: keyword.span, ..definition });
    builder.run(program(builder, expression, declaration.boxed(), ";;", "_"))
}

fn operand<'a>(builder: &'a Builder<'a>, expression: &P<'a, Term>) -> P<'a, Term> {
    let atom = |wanted| any_of(atoms(builder, expression, wanted));
    let mut forms = vec![application(builder, "app", atom(EXPRESSION), atom(OPTIONAL))];
    if builder.has("neg") {
        forms.push(negative_numeral(builder, "-", EXPRESSION));
    }
    if builder.has("let") {
        let inside = nested(definition(builder, expression).then(after("in", expression)).boxed());
        let whole = opening("let", EXPRESSION).then(inside).map(move |(keyword, (definition, body))| {
            scoped(builder, vec![Declaration { start: keyword.span, ..definition }], body, body.span)
        });
        forms.push(whole.boxed());
    }
    if builder.has("if") {
        let parts = vec![expression.clone(), after("then", expression), after("else", expression)];
        forms.push(phrase(builder, "if", opening("if", EXPRESSION), parts, None));
    }
    if builder.has("fun") {
        let whole = opening("fun", EXPRESSION).then(nested(function(builder, expression))).map(
            move |(keyword, (parameters, body))| {
                let inner = curried(builder, "fun", &parameters[1..], body);
                builder.node("fun", &[parameters[0], inner], keyword.span.to(body.span))
            },
        );
        forms.push(whole.boxed());
    }
    any_of(forms)
}

/// What follows `fun`.
fn function<'a>(builder: &'a Builder<'a>, expression: &P<'a, Term>) -> P<'a, (Vec<Term>, Term)> {
    let misprint = opening("=", OPTIONAL)
        .validate(move |sign, _, _| builder.note(sign.span, "`=` is read as `->` after the parameters of `fun`"));
    parameters(builder).then_ignore(word("->").ignored().or(misprint)).then(expression.clone()).boxed()
}

/// What follows `let`, up to any `in`.
fn definition<'a>(builder: &'a Builder<'a>, expression: &P<'a, Term>) -> P<'a, Declaration> {
    let most = if builder.has("fun") { usize::MAX } else { 0 };
    let listed = parameter(builder, OPTIONAL).repeated().at_most(most).collect::<Vec<_>>();
    let value = result_type(builder)
        .then(after("=", expression))
        .map(move |(annotation, value)| {
            annotation.map_or(value, |(con, stated)| builder.build(con, &[value.value, stated.value], value.span))
        })
        .boxed();
    let plain =
        name(builder, NAME).then(listed).then(value.clone()).map(move |((name, parameters), value)| Declaration {
            constructor: "let",
            args: vec![name, curried(builder, "fun", &parameters, value)],
            start: name.span,
        });
    if !builder.has("letrec") {
        return plain.boxed();
    }
    let as_function = word("=").ignore_then(word("fun")).ignore_then(function(builder, expression));
    let defined = parameters(builder).then(value).or(as_function);
    let recursive = opening("rec", OPTIONAL).ignore_then(name(builder, NAME)).then(defined).map(
        move |(name, (parameters, body))| {
            let args = vec![name, parameters[0], curried(builder, "fun", &parameters[1..], body)];
            Declaration { constructor: "letrec", args, start: name.span }
        },
    );
    plain.or(recursive).boxed()
}
