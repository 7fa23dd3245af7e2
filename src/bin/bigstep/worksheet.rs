//! `bigstep worksheet`: the sheet to hand out, its key, or its link.

use std::path::Path;

use bigstep::export::{Format, Paper};
use bigstep::syntax::Diagnostic;
use bigstep::worksheet::Worksheet;

use crate::{arguments, input, typeset};

pub fn file(arguments: &arguments::Worksheet) -> Result<String, String> {
    let text = input::read_prose(arguments.file.as_deref().unwrap_or(Path::new("-")))?;
    let located = |error: Diagnostic| format!("line {}: {}", error.span.line(&text), error.with_hint());
    let sheet = Worksheet::read(&text).map_err(located)?;
    sheet.fault().map_or(Ok(()), |fault| Err(located(fault)))?;
    match (&arguments.link, arguments.format, arguments.paper) {
        (Some(page), ..) => Ok(format!("{}#{}\n", page.split('#').next().unwrap_or_default(), sheet.fragment())),
        (_, Format::Text, Some(_)) => Err(crate::PAPER_NEEDS_A_FORMAT.to_owned()),
        (_, Format::Text, None) => sheet.plain(arguments.answers).map_err(located),
        (_, format, paper) => typeset::try_pages(paper.unwrap_or(Paper::A4), format, |handout| {
            sheet.add_to(handout, arguments.answers).map_err(located)
        }),
    }
}
