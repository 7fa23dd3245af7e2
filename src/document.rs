//! Puts derivations into documents for export.

use crate::derivation::{Answer, Derivation};
use crate::eval::Timeline;
use crate::explain;
use crate::render::{Document, Emphasis, Folds, Legend, Printer, Style, View};

/// A legend longer than this ends with a remark that it goes on.
pub const MOST_NAMES: usize = 200;

/// Adds a derivation as `view` shows it.
pub fn add(document: &mut Document, derivation: &mut Derivation, view: &View) {
    let figure = View { emphasis: Emphasis::None, ..*view }.figure(derivation).revealed();
    let legend = Legend::of(&Printer::new(derivation, view.style), figure.names(), MOST_NAMES);
    document.sections.push((figure, legend));
    if view.step >= view.timeline.last_step() {
        let remarks = explain::failure(derivation, view.style).into_iter().chain(explain::ambiguities(derivation));
        document.remarks.extend(remarks.map(|remark| explain::sentence(&remark.with_hint())));
    }
}

/// Every derivation of an answer, finished.
pub fn finished(Answer { derivation, others }: &mut Answer, folds: &Folds, style: Style) -> Document {
    let mut document = Document::default();
    for derivation in std::iter::once(derivation).chain(others) {
        let timeline = Timeline::of(&derivation.tree);
        add(&mut document, derivation, &View::finished(&timeline, folds, style.settled(derivation)));
    }
    document
}
