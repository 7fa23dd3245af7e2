//! The grammar of IMP. The dialects differ in whether a keyword closes the bodies of `if` and `while`.

use chumsky::prelude::*;

use super::layout::{AFTER_IF, AFTER_LET, AFTER_LOOP, Outside};
use crate::syntax::declared::{Parts, extensible, joined, phrases};
use crate::syntax::kit::{
    Builder, COMMAND, EXPRESSION, Miss, OPTIONAL, P, Parsed, Refusal, Term, after, any_of, atoms, bracketed, name,
    named_term, negative_numeral, one_of, opening, operators, phrase, word,
};

/// What an error asks for where a closing keyword is missing, or `None` where a body is one command.
#[derive(Clone, Copy)]
struct Closers {
    branch: Option<&'static str>,
    body: Option<&'static str>,
}

pub fn parse_closed<'a>(builder: &'a Builder<'a>) -> Result<Parsed, Refusal> {
    builder.run(program(builder, Closers { branch: Some("end"), body: Some("end") }))
}

/// A program that closes one `if`, or one `while`, closes all of that kind. `end` may close either.
pub fn parse_open<'a>(builder: &'a Builder<'a>) -> Result<Parsed, Refusal> {
    let has = |word| builder.tokens.iter().any(|token| token.is(word));
    let stated = Closers { branch: has("fi").then_some("fi"), body: (has("od") || has("done")).then_some("od") };
    let with_end = Closers { branch: stated.branch.or(Some("end")), body: stated.body.or(Some("end")) };
    if !has("end") {
        return builder.run_hinting(program(builder, stated), |miss| about_bodies(builder, miss).map(str::to_owned));
    }
    let readings = [Closers { branch: stated.branch, ..with_end }, Closers { body: stated.body, ..with_end }];
    readings.into_iter().fold(builder.run(program(builder, with_end)), |best, closers| {
        let best = match best {
            Ok(parsed) => return Ok(parsed),
            Err(refusal) => refusal,
        };
        builder.run(program(builder, closers)).map_err(|other| if other.reached > best.reached { other } else { best })
    })
}

fn about_bodies(builder: &Builder, miss: Miss) -> Option<&'static str> {
    match builder.tokens.get(miss.at) {
        _ if miss.is_too_deep() || miss.wants(EXPRESSION) || miss.wants(COMMAND) => None,
        Some(found) if miss.wants("else") && found.is(";") => {
            Some("a branch is one command: put several in brackets, or close the `if` with `fi`")
        }
        _ if miss.wants("od") => Some("a program that closes one `while` must close them all"),
        _ => miss.wants("fi").then_some("a program that closes one `if` must close them all"),
    }
}

fn program<'a>(builder: &'a Builder<'a>, closers: Closers) -> P<'a, Term> {
    let expression = extensible(builder, |expression| {
        let mut operands = atoms(builder, &expression, EXPRESSION);
        operands.push(negative_numeral(builder, "-", EXPRESSION));
        operators(builder, any_of(operands), "-")
    });
    let command = extensible(builder, |itself| command(builder, &expression, &itself, closers));
    // Alone, `x = 1` is a comparison, so expressions go first.
    expression.then_ignore(end()).or(commands(builder, &command)).boxed()
}

fn commands<'a>(builder: &'a Builder<'a>, command: &P<'a, Term>) -> P<'a, Term> {
    let command = &joined(builder, command);
    let all = command.clone().then(after(";", command).repeated().collect::<Vec<_>>()).map(move |(first, rest)| {
        let join = |later: Term, earlier: Term| builder.node("seq", &[earlier, later], earlier.span.to(later.span));
        rest.into_iter().rev().reduce(join).map_or(first, |rest| join(rest, first))
    });
    all.boxed()
}

fn command<'a>(
    builder: &'a Builder<'a>,
    expression: &P<'a, Term>,
    itself: &P<'a, Term>,
    closers: Closers,
) -> P<'a, Term> {
    let several = commands(builder, itself);
    let body = |closer: Option<&str>| if closer.is_some() { &several } else { itself };
    let as_comparison = opening("=", OPTIONAL)
        .validate(move |sign, _, _| builder.note(sign.span, "`=` is read as the assignment `:=` here"));
    let assignment =
        name(builder, COMMAND).then_ignore(word(":=").ignored().or(as_comparison)).then(expression.clone());
    let last_part = |keyword, closer: Option<&str>, outside: &'static Outside| {
        let part = after(keyword, body(closer));
        if closer.is_some() { part } else { part.map(move |part| outside.note(builder, part)).boxed() }
    };
    let branches =
        vec![expression.clone(), after("then", body(closers.branch)), last_part("else", closers.branch, &AFTER_IF)];
    let repeated = last_part("do", closers.body, &AFTER_LOOP);
    let end_of_loop = closers.body.map(|wanted| one_of(&["od", "done", "end"], wanted));
    let mut forms = vec![
        assignment.map(move |(name, value)| builder.node("assign", &[name, value], name.span.to(value.span))).boxed(),
        opening("skip", COMMAND).map(move |keyword| builder.node("skip", &[], keyword.span)).boxed(),
        phrase(
            builder,
            "if",
            opening("if", COMMAND),
            branches,
            closers.branch.map(|wanted| one_of(&["fi", "end"], wanted)),
        ),
        phrase(builder, "while", opening("while", COMMAND), vec![expression.clone(), repeated], end_of_loop),
        bracketed(opening("(", COMMAND), &several, ")"),
        bracketed(opening("{", COMMAND), &several, "}"),
    ];
    if builder.has("let") {
        let parts = vec![name(builder, "a name"), after("=", expression), last_part("in", None, &AFTER_LET)];
        forms.push(phrase(builder, "let", opening("let", COMMAND), parts, None));
    }
    // An extension's phrase goes last where it is the start of one of ours, as `if b then c` is.
    let declared = phrases(builder, Parts { expression, commands: Some([&several, itself]) });
    let plain_assignment = forms.remove(0);
    any_of([forms, declared, vec![plain_assignment, named_term(builder, COMMAND)]].concat())
}
