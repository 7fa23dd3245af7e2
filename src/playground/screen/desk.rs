//! A written derivation: its marks in the editor, and its typeset tree.

use super::easel::{Easel, Set};
use super::steps::Steps;
use super::{EditorMark, PaneScreen, RULE_ELEMENTS, Scene, Screen, TREE_ELEMENTS};
use crate::check::Verdict;
use crate::limits::counted;
use crate::playground::Playground;
use crate::playground::checking::Desk;
use crate::store::Span;

impl Verdict {
    /// For the stylesheet.
    pub(crate) fn class(self) -> &'static str {
        match self {
            Verdict::Right => "line-right",
            Verdict::Unfinished => "line-unfinished",
            Verdict::Wrong(_) | Verdict::Unreadable => "line-wrong",
        }
    }
}

impl Playground {
    pub(super) fn add_written(&self, screen: &mut Screen, easel: &mut Easel) {
        let Some((desk, work)) = self.desk.as_ref().and_then(|desk| Some((desk, desk.work()?))) else { return };
        easel.rule_in_hand = work.rule_figure(desk.entry()).map(|rule| Scene::new(rule, RULE_ELEMENTS));
        match work.lines(desk.entry(), self.link.style()) {
            Ok(lines) if desk.checked.is_sequence() => easel.steps = Some(Steps::plain(lines)),
            Ok(lines) => {
                let Set { scene, legend } = easel.set_exercise(lines.figure, &[], lines.legend, TREE_ELEMENTS);
                screen.panes.push(PaneScreen { scene, legend, ..PaneScreen::default() });
            }
            Err(reason) => screen.explanation = Some(crate::explain::sentence(&reason)),
        }
    }
}

impl Desk {
    /// One for each line, and an underline for each mistake.
    pub(crate) fn marks(&self) -> Vec<EditorMark> {
        let Some(work) = self.work() else { return Vec::new() };
        // A table, since counting from the start for each mark would take the square of the text.
        let mut units = Vec::with_capacity(self.text.len() + 1);
        let end = self.text.chars().fold(0, |before, character| {
            units.resize(units.len() + character.len_utf8(), before);
            before + character.len_utf16()
        });
        let mark = |span: Span, kind, message: &str| {
            let [from, to] = [span.start, span.end].map(|byte| units.get(byte as usize).copied().unwrap_or(end));
            EditorMark { from, to, kind, message: message.replace('`', "") }
        };
        let lines = work.entries.iter().map(|entry| mark(entry.span, entry.mark.verdict.class(), ""));
        let faults = work.faults.iter().map(|fault| mark(fault.span, Verdict::Unreadable.class(), ""));
        let mistakes = work.findings().into_iter().filter(|it| it.verdict != Verdict::Unfinished);
        lines.chain(faults).chain(mistakes.map(|it| mark(it.place, "error", &it.mistake.message))).collect()
    }

    /// "9 of 12 lines right, 1 wrong, 2 unfinished."
    pub(crate) fn summary(&self) -> String {
        let Some(work) = self.work() else { return String::new() };
        let count =
            |wanted: Verdict| work.entries.iter().filter(|entry| entry.mark.verdict.class() == wanted.class()).count();
        let (right, wrong, open) = (count(Verdict::Right), count(Verdict::Unreadable), count(Verdict::Unfinished));
        let part = |count: usize, word: &str| if count == 0 { String::new() } else { format!(", {count} {word}") };
        match (wrong + open + work.faults.len(), self.checked.is_sequence()) {
            (0, _) if work.goes_on => "Right so far.".to_owned(),
            (0, true) => "The sequence is right.".to_owned(),
            _ if !work.faults.is_empty() => "Something besides the judgements cannot be read.".to_owned(),
            (0, false) => "The derivation is right.".to_owned(),
            _ => format!(
                "{right} of {} right{}{}.",
                counted(work.entries.len(), "line"),
                part(wrong, "wrong"),
                part(open, "unfinished")
            ),
        }
    }
}
