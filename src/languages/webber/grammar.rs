//! The grammar of Webber's languages: a subset of ML, cut down to what each signature has.

use chumsky::prelude::*;

use crate::languages::declarations::{Declaration, application, curried, parameter, parameters, program, scoped};
use crate::syntax::ast;
use crate::syntax::declared::extensible;
use crate::syntax::kit::{
    Builder, EXPRESSION, Miss, NAME, OPTIONAL, P, Parsed, Refusal, Term, after, any_of, atoms, name, negative_numeral,
    nested, opening, operators, phrase, word,
};

pub fn parse<'a>(builder: &'a Builder<'a>) -> Result<Parsed, Refusal> {
    let as_ast = match builder.run(ast::grammar(builder)) {
        Ok(parsed) => return Ok(parsed),
        Err(refusal) => refusal,
    };
    let mut grammar = extensible(builder, |itself| expression(builder, &itself));
    if builder.has("letfun") {
        grammar = program(builder, grammar.clone(), declaration(builder, &grammar, OPTIONAL), ";", "it");
    }
    let parsed = builder.run_hinting(grammar, |miss| about_brackets(builder, miss));
    parsed.map_err(|refusal| if ast::is_intended(builder) { ast::explain(builder, as_ast) } else { refusal })
}

/// The book's grammar has `fn` and `if` only at the top of an expression.
fn about_brackets(builder: &Builder, miss: Miss) -> Option<String> {
    let found = &*builder.tokens.get(miss.at)?.text;
    let is_misplaced = ["fn", "if"].contains(&found) && builder.has(found) && !miss.wants(NAME) && !miss.is_too_deep();
    is_misplaced.then(|| format!("as an operand or argument, `{found}` needs brackets round it"))
}

fn expression<'a>(builder: &'a Builder<'a>, itself: &P<'a, Term>) -> P<'a, Term> {
    let operand = application(builder, "apply", root(builder, itself, EXPRESSION), root(builder, itself, OPTIONAL));
    let mut forms = vec![operators(builder, operand, "~")];
    if builder.has("fn") {
        let misprint = opening("=", OPTIONAL)
            .validate(move |sign, _, _| builder.note(sign.span, "`=` is read as `=>` after the parameter of `fn`"));
        let body = word("=>").ignored().or(misprint).ignore_then(itself.clone());
        forms.push(phrase(
            builder,
            "fn",
            opening("fn", EXPRESSION),
            vec![parameter(builder, NAME), body.boxed()],
            None,
        ));
    }
    if builder.has("if") {
        let parts = vec![itself.clone(), after("then", itself), after("else", itself)];
        forms.push(phrase(builder, "if", opening("if", EXPRESSION), parts, None));
    }
    any_of(forms)
}

fn root<'a>(builder: &'a Builder<'a>, expression: &P<'a, Term>, wanted: &str) -> P<'a, Term> {
    let mut forms = atoms(builder, expression, wanted);
    if builder.has("neg") {
        forms.push(negative_numeral(builder, "~", wanted));
    }
    if builder.has("let") {
        let inside = nested(declarations(builder, expression).then(after("in", expression)).boxed());
        let whole = opening("let", wanted).then(inside).then(word("end")).map(
            move |((open, (mut declarations, body)), close)| {
                declarations[0].start = open.span;
                scoped(builder, declarations, body, close.span)
            },
        );
        forms.push(whole.boxed());
    }
    any_of(forms)
}

/// What stands between `let` and `in`.
fn declarations<'a>(builder: &'a Builder<'a>, expression: &P<'a, Term>) -> P<'a, Vec<Declaration>> {
    let without_val = name(builder, OPTIONAL).then(after("=", expression)).map(move |(name, value)| {
        builder.note(name.span, "`let` without `val` is read as `let val`");
        Declaration { constructor: "let", args: vec![name, value], start: name.span }
    });
    let most = if builder.has("letfun") { usize::MAX } else { 0 };
    let further = opening(";", OPTIONAL).or_not().ignore_then(declaration(builder, expression, OPTIONAL));
    let all = declaration(builder, expression, "val")
        .or(without_val)
        .then(further.repeated().at_most(most).collect::<Vec<_>>());
    all.map(|(first, further)| [vec![first], further].concat()).boxed()
}

fn declaration<'a>(builder: &'a Builder<'a>, expression: &P<'a, Term>, wanted: &str) -> P<'a, Declaration> {
    let value = opening("val", wanted).then(name(builder, NAME)).then(after("=", expression));
    let value = value.map(|((keyword, name), value)| Declaration {
        constructor: "let",
        args: vec![name, value],
        start: keyword.span,
    });
    if !builder.has("letfun") {
        return value.boxed();
    }
    let function =
        opening("fun", OPTIONAL).then(name(builder, NAME)).then(parameters(builder)).then(after("=", expression));
    let function = function.map(move |(((keyword, name), parameters), body)| {
        let args = vec![name, parameters[0], curried(builder, "fn", &parameters[1..], body)];
        Declaration { constructor: "letfun", args, start: keyword.span }
    });
    value.or(function).boxed()
}
