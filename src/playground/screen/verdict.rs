//! The result line.

use crate::eval::{Ending, Limit};
use crate::explain::sentence;
use crate::languages;
use crate::limits::{PAGE_NODES, grouped};
use crate::link::{Scopes, Tab};
use crate::playground::{Action, Pane, Playground};
use crate::report::Outcome;
use crate::syntax::{Diagnostic, Place};

const RESULT: &str = "Result";

#[derive(Clone, Debug, PartialEq)]
pub struct ResultLine {
    pub label: &'static str,
    /// An [`Outcome`]'s name, or `running`.
    pub outcome: &'static str,
    pub text: String,
    /// `text` is a value, not a sentence.
    pub is_value: bool,
    /// Buttons' labels, and what they do.
    pub offers: Vec<(String, Action)>,
}

impl Playground {
    pub(super) fn result_lines(&self) -> Vec<ResultLine> {
        let line = |label, outcome, text| ResultLine { label, outcome, text, is_value: false, offers: Vec::new() };
        if let Some(error) = &self.error {
            return vec![ResultLine {
                offers: self.ways_out(error),
                ..line("", Outcome::Invalid.name(), self.located(error))
            }];
        }
        let compares = self.link.shown_scopes() == Scopes::Both && self.trace.is_none();
        let labels = if compares { &["Static", "Dynamic"][..] } else { &[RESULT] };
        match &self.results {
            _ if self.session.is_some() => Vec::new(),
            Some(results) if self.is_fresh() => labels
                .iter()
                .zip(&results.panes)
                .map(|(label, pane)| self.result_line(label, pane, &results.alternatives))
                .collect(),
            _ if self.is_downloading => vec![line("", "running", "Loading the language…".to_owned())],
            _ => vec![line("", "running", format!("Deriving… {} nodes", grouped(self.nodes_so_far())))],
        }
    }

    fn result_line(&self, label: &'static str, pane: &Pane, alternatives: &[String]) -> ResultLine {
        let outcome = Outcome::of(pane.derivation.ending);
        let line =
            ResultLine { label, outcome: outcome.name(), text: "?".to_owned(), is_value: true, offers: Vec::new() };
        let failure = match &pane.outcome {
            _ if !self.has_reached(self.last_position().unwrap_or(pane.timeline.last_step())) => return line,
            Ok(result) if label == RESULT => {
                let label = match (self.shows_types(), self.confirms_claim()) {
                    (false, false) => label,
                    (false, true) => "Result, as stated:",
                    (true, false) => "Type",
                    (true, true) => "Type, as stated:",
                };
                return ResultLine {
                    label,
                    text: [std::slice::from_ref(result), alternatives].concat().join(" or "),
                    ..line
                };
            }
            Ok(result) => return ResultLine { text: result.clone(), ..line },
            Err(failure) => failure,
        };
        let can_go_on = matches!(pane.derivation.ending, Ending::Limit(Limit::Nodes(nodes)) if nodes < PAGE_NODES);
        let offers = can_go_on.then(|| ("Go on".to_owned(), Action::GoOn)).into_iter().collect();
        let heading = match outcome {
            Outcome::Stuck if self.shows_types() => "type error",
            Outcome::Stuck => "stuck",
            Outcome::Diverges => "diverges",
            _ => "stopped",
        };
        let label = if label == RESULT { "" } else { label };
        ResultLine {
            label,
            text: sentence(&format!("{heading}: {}", failure.with_hint())),
            is_value: false,
            offers,
            ..line
        }
    }

    /// A stated result that is wrong has a note at its place.
    fn confirms_claim(&self) -> bool {
        self.results.as_ref().is_some_and(|results| {
            let stated = results.panes[0].derivation.program.claim();
            stated
                .is_some_and(|span| results.notes.iter().all(|note| note.place != Place::Program || note.span != span))
        })
    }

    fn ways_out(&self, error: &Diagnostic) -> Vec<(String, Action)> {
        let other = error.other_language.and_then(languages::by_id);
        let mut offers: Vec<_> =
            other.map(|other| (format!("Switch to {}", other.name), Action::SetLanguage(other))).into_iter().collect();
        let shown = self.results.as_ref().map(|results| results.panes[0].derivation.program.request.language);
        if error.place == Place::Rules && self.link.tab != Tab::Rules {
            offers.push(("Show the rules".to_owned(), Action::SetTab(Tab::Rules)));
        } else if error.place == Place::Program
            && self.grammar().is_none_or(|_| self.link.rules.is_none())
            && (shown != Some(self.link.language) || self.link.code.trim().is_empty())
        {
            offers.push(("Open an example".to_owned(), Action::OpenExample(0)));
        }
        offers
    }
}
