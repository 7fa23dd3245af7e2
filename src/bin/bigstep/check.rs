//! `bigstep check`: the mistakes of a written derivation, or that derivation typeset.

use std::io::{self, Write};
use std::path::Path;

use bigstep::check::{Checked, Report};
use bigstep::derivation::Request;
use bigstep::export::{Format, Paper};
use bigstep::render::Style;

use crate::arguments::{Check, CheckFormat};
use crate::{Exit, decline, input, typeset, warn};

pub fn run(arguments: &Check, out: &mut dyn Write) -> (Exit, io::Result<()>) {
    let checked = request(arguments).map(|request| Checked::of(&request, arguments.semantics.as_deref()));
    let report = checked.as_ref().map_or_else(|message| Report::refused(message.clone()), Checked::report);
    let exit = match report.outcome {
        "right" => Exit::Success,
        "wrong" => Exit::NoDerivation,
        _ => Exit::Invalid,
    };
    let format = match arguments.format {
        CheckFormat::Json => return (exit, json(&report, out)),
        _ if report.outcome == "invalid" && report.mistakes.is_empty() => {
            let Report { line, column, message, .. } = report;
            warn(&format!(
                "invalid: line {}, column {}: {}",
                line.unwrap_or(1),
                column.unwrap_or(1),
                message.unwrap_or_default()
            ));
            return (exit, Ok(()));
        }
        CheckFormat::Text => return (exit, lines(&report).iter().try_for_each(|line| writeln!(out, "{line}"))),
        CheckFormat::Latex => Format::Latex,
        CheckFormat::Typst => Format::Typst,
        CheckFormat::Svg => Format::Svg,
    };
    lines(&report).iter().filter(|_| report.outcome != "right").for_each(|line| warn(line));
    match checked.and_then(|checked| file(&checked, arguments, format)) {
        Ok(file) => (exit, out.write_all(file.as_bytes())),
        Err(message) => decline(&message),
    }
}

fn request(arguments: &Check) -> Result<Request, String> {
    if arguments.paper.is_some() && matches!(arguments.format, CheckFormat::Text | CheckFormat::Json) {
        return Err(crate::PAPER_NEEDS_A_FORMAT.to_owned());
    }
    let language = input::language(arguments.lang.as_deref())?;
    let rules = arguments.rules.as_deref().map(input::read).transpose()?;
    let text = input::read(arguments.file.as_deref().unwrap_or(Path::new("-")))?;
    Ok(Request { scope: arguments.scope.into(), rules, ..Request::new(language, &text) })
}

pub fn json(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, report)?;
    writeln!(out)
}

/// The outcome comes last.
fn lines(report: &Report) -> Vec<String> {
    let mistakes = report.mistakes.iter().map(|mistake| format!("line {}: {}", mistake.line, mistake.message));
    mistakes.chain(report.notes.iter().map(|note| format!("note: {note}"))).chain([report.outcome.to_owned()]).collect()
}

fn file(checked: &Checked, arguments: &Check, format: Format) -> Result<String, String> {
    let style = arguments.notation.applied_to(Style::BRIEF);
    // The lines of a sequence need a width to wrap at.
    match arguments.paper.or(checked.is_sequence().then_some(Paper::A4)) {
        Some(paper) => typeset::try_pages(paper, format, |handout| checked.add_to(handout, style)),
        None => typeset::file(&checked.document(style)?, format),
    }
}
