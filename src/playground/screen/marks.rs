//! What the editors underline and light up, and the notes beside them.

use crate::explain::sentence;
use crate::playground::colours::utf16_offset;
use crate::playground::{Pane, Playground};
use crate::store::Span;
use crate::syntax::{Diagnostic, Place};
use crate::teach::compare;
use crate::teach::lookup::Lookup;

/// Offsets count UTF-16 units. The glue turns `kind` into a class.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct EditorMark {
    pub from: usize,
    pub to: usize,
    pub kind: &'static str,
    pub message: String,
}

impl EditorMark {
    pub(super) fn new(text: &str, span: Span, kind: &'static str, message: &str) -> EditorMark {
        EditorMark {
            from: utf16_offset(text, span.start),
            to: utf16_offset(text, span.end),
            kind,
            message: message.replace('`', ""),
        }
    }

    pub(crate) fn of(text: &str, diagnostic: &Diagnostic, kind: &'static str) -> EditorMark {
        EditorMark::new(text, diagnostic.span, kind, &sentence(&diagnostic.with_hint()))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub place: Place,
    pub text: String,
}

impl Playground {
    pub(super) fn text_of(&self, place: Place) -> &str {
        match place {
            Place::Program => &self.link.code,
            Place::StartEnv => &self.link.env,
            Place::Rules => self.link.rules.as_deref().unwrap_or(""),
        }
    }

    /// "Line 3: …", or "Rules, line 3: …".
    pub(super) fn located(&self, diagnostic: &Diagnostic) -> String {
        let line = diagnostic.span.line(self.text_of(diagnostic.place));
        let place = match diagnostic.place {
            _ if diagnostic.span == Span::default() => return sentence(&diagnostic.with_hint()),
            Place::Program => format!("line {line}"),
            Place::StartEnv => format!("start {}", self.host().notation.env_word),
            Place::Rules => format!("rules, line {line}"),
        };
        sentence(&format!("{place}: {}", diagnostic.with_hint()))
    }

    /// In practice a warning could give the answer away, so there are none.
    fn fresh_notes(&self) -> &[Diagnostic] {
        self.results
            .as_ref()
            .filter(|_| self.is_fresh() && self.session.is_none())
            .map_or(&[], |results| &results.notes)
    }

    pub(super) fn notes(&self) -> Vec<Note> {
        let notes = self.fresh_notes().iter().filter(|_| self.has_reached(self.last_step()));
        notes.map(|note| Note { place: note.place, text: self.located(note) }).collect()
    }

    pub(super) fn program_marks(&self) -> Vec<EditorMark> {
        let code = &self.link.code;
        let in_program = |diagnostic: &&Diagnostic| diagnostic.place == Place::Program;
        let mut marks: Vec<EditorMark> =
            self.error.iter().filter(in_program).map(|error| EditorMark::of(code, error, "error")).collect();
        let Some(results) = self.results.as_ref().filter(|_| self.is_fresh() && self.session.is_none()) else {
            return marks;
        };
        if self.has_reached(self.last_step()) {
            marks
                .extend(self.fresh_notes().iter().filter(in_program).map(|note| EditorMark::of(code, note, "warning")));
        }
        let failure = results.panes[0]
            .outcome
            .as_ref()
            .err()
            .filter(|_| self.shows_types() && self.has_reached(self.last_step()));
        marks.extend(failure.map(|failure| EditorMark::of(code, failure, "error")));
        let mut add = |span: Option<Span>, kind, message| {
            marks.extend(span.map(|span| EditorMark::new(code, span, kind, message)))
        };
        let (Pane { derivation, outcome, .. }, node) =
            (&results.panes[self.inspected_pane()], self.focus(self.inspected_pane()));
        let parting = results.comparison().filter(|_| self.parting_step().is_some_and(|step| self.has_reached(step)));
        // The whole program lit up says nothing, and would get in the way of typing.
        if node != 0 || self.link.step.is_some() || (outcome.is_err() && derivation.tree.len() == 1) {
            add(derivation.store.span(derivation.tree[node].term), "current", "");
            let binder =
                Lookup::at(derivation, node).filter(|_| parting.is_none()).and_then(|lookup| lookup.binder(derivation));
            add(binder, "binder", "The binding that is found");
        }
        if let Some([variable, ours, theirs]) = parting.map(|(runs, verdict)| compare::places(runs, verdict)) {
            add(variable, "use", "The scopes part at this look-up");
            add(ours, "static", "Static scope finds this binding");
            add(theirs, "dynamic", "Dynamic scope finds this binding");
        }
        marks
    }
}
