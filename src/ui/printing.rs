//! What is printed.

use super::glue;
use super::view::PrintoutProps;
use crate::export::Paper;
use crate::handout::Handout;
use crate::link::Tab;
use crate::playground::{Playground, Subject};

/// What the browser's own Print command prints. `None` is the page as it stands.
pub fn subject_in_view(playground: &Playground) -> Option<Subject> {
    match playground.link.tab {
        _ if playground.shows_overview() => None,
        Tab::Tree => Some(Subject::Tree),
        Tab::Rules => Some(Subject::Rules),
        Tab::Outline | Tab::Environments => None,
    }
}

pub fn printout(playground: &mut Playground, subject: Subject) -> Result<PrintoutProps, String> {
    let paper = paper(playground);
    let handout = playground.hand_out(subject, Handout::for_printing(paper))?;
    Ok(PrintoutProps { paper, elements: handout.elements.into() })
}

pub fn worksheet(playground: &Playground, has_key: bool) -> Result<PrintoutProps, String> {
    let (paper, sheet) = (paper(playground), playground.worksheet.as_ref().ok_or("no worksheet is open")?);
    let mut handout = Handout::for_printing(paper);
    sheet.clone().and_then(|sheet| sheet.add_to(&mut handout, has_key)).map_err(|error| error.with_hint())?;
    Ok(PrintoutProps { paper, elements: handout.elements.into() })
}

fn paper(playground: &Playground) -> Paper {
    playground.workspace.paper.unwrap_or(if glue::uses_letter() { Paper::Letter } else { Paper::A4 })
}
