//! The command line's way to the exporters.

use bigstep::derivation::Answer;
use bigstep::document;
use bigstep::export::{Format, Paper, export};
use bigstep::handout::Handout;
use bigstep::limits::counted;
use bigstep::render::{Document, Folds, RowKind, Style};

use crate::arguments::{Derive, Switches};
use crate::warn;

const FOLDED: &str = "note: the tree is large, so parts of it are folded; `--unfold` draws every node";
const FONTS: [&[u8]; 4] = [
    include_bytes!("../../../static/fonts/mono.woff2"),
    include_bytes!("../../../static/fonts/math.woff2"),
    include_bytes!("../../../static/fonts/math-italic.woff2"),
    include_bytes!("../../../static/fonts/sans.woff2"),
];

/// Every derivation of an answer, as a file.
pub fn answer(answer: &mut Answer, arguments: &Derive, format: Format) -> Result<String, String> {
    let (folds, style) = (folds(answer, &arguments.switches)?, arguments.switches.style(Style::BRIEF));
    let Some(paper) = paper(answer, arguments) else { return file(&document::finished(answer, &folds, style), format) };
    if Folds::folds_by_itself(&answer.derivation.tree) && !folds.unfolded && !answer.derivation.is_sequence() {
        warn(FOLDED);
    }
    pages(paper, format, |handout| handout.add_answer(answer, &folds, style))
}

/// The lines of a sequence need a width to wrap at.
pub fn paper(answer: &Answer, arguments: &Derive) -> Option<Paper> {
    arguments.paper.or(answer.derivation.is_sequence().then_some(Paper::A4))
}

pub fn pages(paper: Paper, format: Format, fill: impl FnOnce(&mut Handout)) -> Result<String, String> {
    try_pages(paper, format, |handout| {
        fill(handout);
        Ok(())
    })
}

pub fn try_pages(
    paper: Paper,
    format: Format,
    fill: impl FnOnce(&mut Handout) -> Result<(), String>,
) -> Result<String, String> {
    let mut handout = Handout::new(paper, format);
    fill(&mut handout)?;
    handout.export(&FONTS)
}

pub fn folds(Answer { derivation, others }: &Answer, switches: &Switches) -> Result<Folds, String> {
    let mut trees = std::iter::once(derivation).chain(others).filter(|it| !it.is_sequence()).map(|it| &it.tree);
    match trees.find(|tree| switches.unfold && !Folds::can_unfold(tree)) {
        None => Ok(Folds { unfolded: switches.unfold, ..Folds::default() }),
        Some(tree) => Err(format!(
            "a tree of {} is too large to unfold; leave out `--unfold`, or list every node with `derive --format text`",
            counted(tree.len(), "node")
        )),
    }
}

/// Exports a document, with a note on standard error if it leaves nodes out.
pub fn file(document: &Document, format: Format) -> Result<String, String> {
    let file = export(document, format, &FONTS)?;
    let mut rows = document.sections.iter().flat_map(|(figure, _)| &figure.rows);
    if rows.any(|row| matches!(row.kind, RowKind::Fold | RowKind::Gap(_))) {
        warn(FOLDED);
    }
    Ok(file)
}
