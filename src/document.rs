//! Puts derivations into documents for export.

use crate::derivation::{Answer, Derivation, Program};
use crate::eval::Timeline;
use crate::explain;
use crate::render::{Document, Emphasis, Folds, Legend, Printer, Style, View, rule_figure};
use crate::rules::Rule;

/// A legend longer than this ends with a remark that it goes on.
pub const MOST_NAMES: usize = 200;

/// Adds a derivation as `view` shows it.
pub fn add(document: &mut Document, derivation: &mut Derivation, view: &View) {
    let figure = View { emphasis: Emphasis::None, ..*view }.figure(derivation).revealed();
    let legend = Legend::of(&Printer::new(derivation, view.style), figure.names(), MOST_NAMES);
    document.sections.push((figure, legend));
    if view.step >= view.timeline.last_step() {
        let remarks = explain::failure(derivation, view.style).into_iter().chain(explain::findings(derivation));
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

/// Adds the rules that are not the language's own, without which nobody could work the tree out.
pub fn add_changed_rules(document: &mut Document, derivation: &Derivation, style: Style) {
    let Program { request, rules, .. } = &*derivation.program;
    let Some(Ok(original)) = request.rules.as_ref().map(|_| request.language.rule_set(None, request.scope)) else {
        return;
    };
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
