//! Puts derivations into documents for export.

use crate::derivation::sequence::Sequence;
use crate::derivation::{Answer, Derivation, Program};
use crate::eval::Timeline;
use crate::explain;
use crate::languages::FILE;
use crate::render::fit::Wording;
use crate::render::{Document, Emphasis, Folds, Legend, Printer, Style, View, rule_figure};
use crate::rules::{Rule, RuleSet};

/// A legend longer than this ends with a remark that it goes on.
pub const MOST_NAMES: usize = 200;

/// Characters of a term in a tree that has no width to keep to.
const TERM_ROOM: usize = 80;

/// Adds a derivation as `view` shows it.
pub fn add(document: &mut Document, derivation: &mut Derivation, view: &View) {
    view.unify_states(derivation);
    let wording = Wording::naming(view, derivation, TERM_ROOM);
    let figure = wording.figure(&View { emphasis: Emphasis::None, ..*view }, derivation).revealed();
    // Here nothing wraps, so a very long definition would make the page too wide for any format.
    let legend = wording.legend(derivation, figure.names(), MOST_NAMES, wording.style.term_room);
    document.sections.push((figure, legend));
    document.remarks.extend(remarks(derivation, view));
}

/// Why the run has no result, or not the stated one, or several.
pub(crate) fn remarks(derivation: &mut Derivation, view: &View) -> Vec<String> {
    if view.step < view.timeline.last_step() || derivation.is_sequence() {
        return Vec::new();
    }
    let remarks = explain::failure(derivation, view.style).into_iter().chain(explain::findings(derivation));
    remarks.map(|remark| explain::sentence(&remark.with_hint())).collect()
}

/// Every derivation of an answer, finished.
pub fn finished(answer: &mut Answer, folds: &Folds, style: Style) -> Document {
    let mut document = Document::default();
    if let Some(sequence) =
        answer.derivation.with_sequence(|sequence, derivation| of_sequence(sequence, derivation, folds, style))
    {
        return sequence;
    }
    each_finished(answer, folds, style, &mut |derivation, view| add(&mut document, derivation, view));
    document
}

/// All the lines that its folding keeps, and why it has no result.
pub(crate) fn of_sequence(sequence: &Sequence, derivation: &mut Derivation, folds: &Folds, style: Style) -> Document {
    let section = sequence.finished(derivation, style, folds.unfolded).into_section();
    let failure = explain::sequence_failure(sequence, derivation, style);
    Document { sections: vec![section], remarks: failure.iter().map(|it| explain::sentence(&it.with_hint())).collect() }
}

pub(crate) fn each_finished(
    answer: &mut Answer,
    folds: &Folds,
    style: Style,
    visit: &mut dyn FnMut(&mut Derivation, &View),
) {
    for derivation in std::iter::once(&mut answer.derivation).chain(&mut answer.others) {
        let timeline = Timeline::of(&derivation.tree);
        let view = View::finished(&timeline, folds, style.settled(derivation));
        visit(derivation, &view);
    }
}

/// Adds the rules that are not the language's own, without which nobody could work the tree out.
pub fn add_changed_rules(document: &mut Document, derivation: &Derivation, style: Style) {
    let Program { request, rules, .. } = &*derivation.program;
    let Some(Ok(original)) = request.edited_rules().map(|_| request.original_rules(derivation.semantics())) else {
        return;
    };
    // A new language is no change to the template that it started from.
    let original = if request.language == &FILE { RuleSet { rules: Vec::new(), ..original } } else { original };
    let is_changed = |rule: &&Rule| {
        original.rules.iter().all(|own| (&own.name, &own.fingerprint) != (&rule.name, &rule.fingerprint))
    };
    let printer = Printer::new(derivation, style);
    let changed: Vec<_> = rules
        .rules
        .iter()
        .filter(is_changed)
        .map(|rule| (rule_figure(&printer, rule, None), Legend::default()))
        .collect();
    document.remarks.extend(
        (!changed.is_empty()).then(|| "The semantics is modified: the rules shown are new or changed.".to_owned()),
    );
    document.sections.extend(changed);
}
