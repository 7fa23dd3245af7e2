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
        Tab::Tree => Some(Subject::Tree),
        Tab::Rules => Some(Subject::Rules),
        Tab::Outline | Tab::Environments => None,
    }
}

pub fn printout(playground: &mut Playground, subject: Subject) -> Result<PrintoutProps, String> {
    let paper = playground.workspace.paper.unwrap_or(if glue::uses_letter() { Paper::Letter } else { Paper::A4 });
    let handout = playground.hand_out(subject, Handout::for_printing(paper))?;
    Ok(PrintoutProps { paper, elements: handout.elements.into() })
}
