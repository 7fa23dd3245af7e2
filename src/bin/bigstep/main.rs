//! The `bigstep` command.

mod arguments;
mod check;
mod input;
mod quiz;
mod typeset;
mod worksheet;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use bigstep::derivation::{Answer, Derivation, Request};
use bigstep::languages;
use bigstep::render::{Style, braces, outline, rule_sheet};
use bigstep::report::{Outcome, Report, Summary};
use bigstep::rules::{Scope, for_scope};
use clap::Parser;

use arguments::{Arguments, Command, Derive, Format, Quiz, Rules, Scopes, Switches};

const PAPER_NEEDS_A_FORMAT: &str = "`--paper` needs `--format latex`, `typst` or `svg`";

#[derive(Clone, Copy)]
enum Exit {
    Success = 0,
    /// The program has no result, or not the one that it states.
    NoDerivation = 1,
    Invalid = 2,
}

fn main() -> ExitCode {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let (exit, written) = match Arguments::try_parse().map(|arguments| arguments.command) {
        Ok(Command::Derive(arguments)) => derive(&arguments, None, &mut out),
        Ok(Command::Quiz(quiz)) => derive(&quiz.derive, Some(&quiz), &mut out),
        Ok(Command::Check(arguments)) => check::run(&arguments, &mut out),
        Ok(Command::Worksheet(arguments)) => print(worksheet::file(&arguments), &mut out),
        Ok(Command::Rules(arguments)) => print(rule_text(&arguments), &mut out),
        Ok(Command::Languages) => (Exit::Success, list_languages(&mut out)),
        Err(error) if error.use_stderr() && asks_for_json() => {
            match std::env::args_os().nth(1).is_some_and(|word| word == "check") {
                true => (Exit::Invalid, check::json(&bigstep::check::Report::refused(misuse(&error)), &mut out)),
                false => refuse(&Summary::refused(misuse(&error)), Format::Json, &mut out),
            }
        }
        Err(error) => error.exit(),
    };
    match written.and_then(|()| out.flush()) {
        // The reader has all that it wants, as with `| head`.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            warn(&format!("error: cannot write the output: {error}"));
            ExitCode::from(Exit::Invalid as u8)
        }
        _ => ExitCode::from(exit as u8),
    }
}

/// For arguments that clap has refused.
fn asks_for_json() -> bool {
    let words: Vec<_> = std::env::args_os().collect();
    words.iter().any(|word| word == "--format=json") || words.windows(2).any(|pair| pair == ["--format", "json"])
}

/// Clap's message, without the usage after it.
fn misuse(error: &clap::Error) -> String {
    let text = error.to_string();
    let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    cause.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
fn warn(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn list_languages(out: &mut dyn Write) -> io::Result<()> {
    let width = languages::all().map(|language| language.id.len()).max().unwrap_or_default();
    languages::all().try_for_each(|language| {
        writeln!(out, "{:<width$} {}: {} ({})", language.id, language.name, language.summary, language.course)
    })
}

fn print(file: Result<String, String>, out: &mut dyn Write) -> (Exit, io::Result<()>) {
    match file {
        Ok(text) => (Exit::Success, out.write_all(text.as_bytes())),
        Err(message) => decline(&message),
    }
}

fn rule_text(arguments: &Rules) -> Result<String, String> {
    let language = input::language(arguments.lang.as_deref())?;
    let scope = match arguments.scope {
        Scopes::Static => Some(Scope::Static),
        Scopes::Dynamic => Some(Scope::Dynamic),
        Scopes::Both => None,
    };
    let request =
        Request { rules: arguments.rules.as_deref().map(input::read).transpose()?, ..Request::new(language, "") };
    let request = arguments.semantics.iter().try_fold(request, |request, name| request.with_semantics(name))?;
    match (arguments.format, scope) {
        (None, _) if request.rules.is_some() => Ok(request.rule_text()),
        (None, _) if !languages::LANGUAGES.contains(&language) => Ok(language.rule_text()),
        (None, None) => Ok(language.rule_text()),
        (None, Some(scope)) => Ok(for_scope(&language.rule_text(), scope)),
        (Some(_), None) => Err("a rule sheet shows one scope; use `--scope static` or `--scope dynamic`".to_owned()),
        (Some(format), Some(scope)) => {
            let rules = language.rule_set(request.rules.as_deref(), scope).map_err(|error| {
                format!("line {}: {}", error.span.line(request.text(error.place)), error.with_hint())
            })?;
            let sheet = rule_sheet(language, &rules, arguments.notation.applied_to(Style::BRIEF));
            match arguments.paper {
                Some(paper) => {
                    typeset::pages(paper, format, |handout| handout.add_rules(request.language_name(), &sheet))
                }
                None => typeset::file(&sheet, format),
            }
        }
    }
}

/// With `quiz`, prints that quiz in place of the derivation.
fn derive(arguments: &Derive, quiz: Option<&Quiz>, out: &mut dyn Write) -> (Exit, io::Result<()>) {
    if arguments.paper.is_some() && arguments.format.exported().is_none() {
        return refuse(&Summary::refused(PAPER_NEEDS_A_FORMAT.to_owned()), arguments.format, out);
    }
    let request = match input::request(arguments) {
        Ok(request) => request,
        Err(message) => return refuse(&Summary::refused(message), arguments.format, out),
    };
    let of_step = |answer: Answer| match arguments.step {
        Some(step) => answer.into_step(step),
        None => Ok(answer),
    };
    let mut answer = match request.derive().map(of_step) {
        Ok(Ok(answer)) => answer,
        Ok(Err(message)) => return refuse(&Summary::refused(message), arguments.format, out),
        Err(error) => return refuse(&Summary::invalid(&request, &error), arguments.format, out),
    };
    let summary = Summary::of(&mut answer);
    let is_derived = summary.outcome == Outcome::Value && answer.derivation.claim_holds() != Some(false);
    let exit = if is_derived { Exit::Success } else { Exit::NoDerivation };
    let file = match (quiz, arguments.format.exported(), arguments.format) {
        (Some(quiz), ..) => quiz::file(answer, &summary, quiz).map(|file| out.write_all(file.as_bytes())),
        (_, Some(format), _) => {
            typeset::answer(&mut answer, arguments, format).map(|file| out.write_all(file.as_bytes()))
        }
        (.., Format::Json) => return (exit, json(&summary, Some(&mut answer.derivation), out)),
        (.., Format::Braces) => braces(&mut answer.derivation, arguments.switches.style(Style::BRIEF))
            .map(|text| out.write_all(text.as_bytes())),
        (.., Format::Result) => Ok(summary.result.iter().try_for_each(|result| writeln!(out, "{result}"))),
        _ => Ok(text(answer, &arguments.switches, out)),
    };
    let written = match file {
        Ok(written) => written,
        Err(message) => {
            explain(&summary);
            return decline(&message);
        }
    };
    let written = written.and_then(|()| out.flush());
    explain(&summary);
    (exit, written)
}

fn text(Answer { derivation, others }: Answer, switches: &Switches, out: &mut dyn Write) -> io::Result<()> {
    std::iter::once(derivation).chain(others).enumerate().try_for_each(|(index, mut derivation)| {
        out.write_all(if index == 0 { b"" } else { b"\nor\n\n" })?;
        let style = switches.style(Style { term_room: Style::ROOMY.term_room, ..Style::BRIEF }).settled(&derivation);
        outline::write(&mut derivation, style, out)
    })
}

fn json(summary: &Summary, derivation: Option<&mut Derivation>, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, &Report::new(summary, derivation))?;
    writeln!(out)
}

fn refuse(summary: &Summary, format: Format, out: &mut dyn Write) -> (Exit, io::Result<()>) {
    if format == Format::Json {
        return (Exit::Invalid, json(summary, None, out));
    }
    explain(summary);
    (Exit::Invalid, Ok(()))
}

/// Refuses for a reason that has no place in the program.
fn decline(message: &str) -> (Exit, io::Result<()>) {
    warn(&format!("error: {message}"));
    (Exit::Invalid, Ok(()))
}

fn explain(summary: &Summary) {
    summary.notes.iter().for_each(|note| warn(&format!("note: {note}")));
    if let Some(cause) = &summary.cause {
        warn(&format!("{}: line {}, column {}: {}", summary.outcome.name(), cause.line, cause.column, cause.message));
    }
}
