//! What the page shows, as plain data. Components only turn this into elements.

mod inspector;
mod marks;
mod rules;
mod verdict;

pub use inspector::Inspector;
pub use marks::{EditorMark, Note};
pub use rules::{RuleCard, RulesTab};
pub use verdict::ResultLine;

use super::{Pane, Playground};
use crate::derivation::Derivation;
use crate::link::Tab;
use crate::render::layout::{Layout, layout};
use crate::render::{Emphasis, Figure, Legend, Printer, View};
use crate::teach::diagram::{Diagram, diagram};
use crate::teach::states::{StateTable, table};
use crate::teach::{compare, narrate};

/// The page's elements that trees may use, and the names that legends may define, between them.
const TREE_ELEMENTS: usize = 3_400;
const LEGEND_NAMES: usize = 40;

/// A figure that is ready to draw.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub figure: Figure,
    pub layout: Layout,
    /// The rows to draw: all, unless the user has opened more than a page should hold.
    pub window: std::ops::Range<usize>,
}

impl Scene {
    pub fn new(figure: Figure, elements: usize) -> Scene {
        Scene { layout: layout(&figure), window: figure.window(elements), figure }
    }

    pub fn is_partial(&self) -> bool {
        self.window.len() < self.figure.rows.len()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Environments {
    Diagram(Diagram),
    States(StateTable),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct PaneScreen {
    /// Only where there are two.
    pub title: Option<&'static str>,
    pub scene: Scene,
    pub legend: Legend,
    /// Only on their tab.
    pub environments: Option<Environments>,
    pub sentence: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Screen {
    pub panes: Vec<PaneScreen>,
    pub results: Vec<ResultLine>,
    /// "Dynamic scope gives 2."
    pub hint: Option<String>,
    /// Where and why the scopes part.
    pub explanation: Option<String>,
    pub inspector: Option<Inspector>,
    pub notes: Vec<Note>,
    pub program_marks: Vec<EditorMark>,
    pub rules: Option<RulesTab>,
}

impl Playground {
    /// Calls `visit` with each tree's index, derivation and view.
    pub(super) fn each_view(&mut self, visit: &mut dyn FnMut(usize, &mut Derivation, &View)) {
        let (step, focuses) = (self.current_step(), [self.focus(0), self.focus(1)]);
        // The finished tree stays plain until the user steps or picks a node.
        let emphasis =
            if self.link.step.is_some() || self.link.selected.is_some() { Emphasis::Colours } else { Emphasis::Frame };
        for (index, Pane { derivation, timeline, .. }) in
            self.results.iter_mut().flat_map(|results| &mut results.panes).enumerate()
        {
            let finished = View::finished(timeline, &self.link.folds[index], self.link.style().settled(derivation));
            visit(
                index,
                derivation,
                &View { step: step.min(finished.step), focus: focuses[index], emphasis, ..finished },
            );
        }
    }

    /// Whether the presentation has come far enough to show what happens at `step`.
    fn has_reached(&self, step: u32) -> bool {
        !self.is_presenting() || self.current_step() >= step
    }

    pub fn screen(&mut self) -> Screen {
        let mut screen = Screen {
            notes: self.notes(),
            program_marks: self.program_marks(),
            results: self.result_lines(),
            ..Screen::default()
        };
        screen.rules = (self.link.tab == Tab::Rules).then(|| self.rules_tab());
        if let Some(session) = &mut self.session {
            let drawn = session.iter_mut().map(|session| session.exercise.figure(session.index));
            screen.panes = drawn
                .map(|(figure, legend)| PaneScreen {
                    scene: Scene::new(figure, TREE_ELEMENTS),
                    legend,
                    ..PaneScreen::default()
                })
                .collect();
            return screen;
        }
        let Some(results) = &self.results else { return screen };
        let (count, tab, inspected) = (results.panes.len(), self.link.tab, self.inspected_pane());
        let titles = if results.verdict.is_some() {
            ["Static scope", "Dynamic scope"]
        } else {
            ["One derivation", "Another derivation"]
        };
        let other = results.panes[0].derivation.program.request.scope.other().name();
        let hint = results.other_scope.as_ref().filter(|_| self.is_fresh() && !self.is_presenting());
        screen.hint = hint.map(|ending| crate::explain::sentence(&format!("{other} scope {ending}")));
        let comparison =
            results.comparison().filter(|_| self.has_reached(self.parting_step().unwrap_or(self.last_step())));
        screen.explanation =
            comparison.map(|(runs, verdict)| compare::explanation(runs, &results.panes[0].timeline, verdict));
        // The rule sheet shares the page's elements with the tree.
        let elements = if tab == Tab::Rules { TREE_ELEMENTS / 3 } else { TREE_ELEMENTS } / count;
        self.each_view(&mut |index, derivation, view| {
            let figure = view.figure(derivation);
            let mut names = figure.names();
            if index == inspected {
                let inspector = Inspector::of(derivation, view);
                names.splice(0..0, inspector.names());
                screen.inspector = Some(inspector);
            }
            let notation = derivation.language().notation;
            let environments =
                (tab == Tab::Environments && notation.env.is_some()).then(|| match notation.has_state() {
                    true => Environments::States(table(derivation, view)),
                    false => Environments::Diagram(diagram(derivation, view)),
                });
            screen.panes.push(PaneScreen {
                title: (count > 1).then_some(titles[index]),
                legend: Legend::of(&Printer::new(derivation, view.style), names, LEGEND_NAMES / count),
                scene: Scene::new(figure, elements),
                environments,
                sentence: narrate::step(derivation, view),
            });
        });
        screen
    }
}

impl Screen {
    /// What the step did: one sentence, or one for each tree where they differ.
    pub fn sentence(&self) -> String {
        match &self.panes[..] {
            [first, second] if first.sentence != second.sentence => {
                [first, second].map(|pane| format!("{}: {}", pane.title.unwrap_or_default(), pane.sentence)).join("\n")
            }
            panes => panes.first().map(|pane| pane.sentence.clone()).unwrap_or_default(),
        }
    }
}
