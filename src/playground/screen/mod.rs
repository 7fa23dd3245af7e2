//! What the page shows, as plain data. Components only turn this into elements.

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod desk;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod easel;
mod inspector;
mod marks;
mod rules;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod steps;
mod verdict;

pub use inspector::Inspector;
pub use marks::{EditorMark, Note};
pub use rules::{RuleCard, RulesTab};
pub use verdict::ResultLine;

use super::{Pane, Playground, Session};
use crate::derivation::Derivation;
use crate::languages::Role;
use crate::link::Tab;
use crate::render::layout::{Layout, layout};
use crate::render::{Emphasis, Figure, Legend, View};
use crate::teach::diagram::{Diagram, diagram};
use crate::teach::practice::{Exercise, Sheet};
use crate::teach::states::{StateTable, table};
use crate::teach::{compare, narrate};
use easel::{Easel, Set};

/// The page's elements that trees may use between them, and that a rule may use.
const TREE_ELEMENTS: usize = 3_400;
const RULE_ELEMENTS: usize = 200;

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

    /// For a figure that is drawn in pieces, which have their own places.
    fn unplaced(figure: Figure, elements: usize) -> Scene {
        Scene { layout: Layout::default(), window: figure.window(elements), figure }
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
        // The tree of a small step is always shown finished.
        let step = self.stepped_sequence().map_or(self.current_step(), |_| u32::MAX);
        let focuses = [self.focus(0), self.focus(1)];
        // The finished tree stays plain until the user steps or picks a node.
        let emphasis =
            if self.link.step.is_some() || self.link.selected.is_some() { Emphasis::Colours } else { Emphasis::Frame };
        for (index, Pane { derivation, timeline, .. }) in
            self.results.iter_mut().flat_map(|results| &mut results.panes).enumerate()
        {
            let finished = View::finished(timeline, &self.link.folds[index], self.link.style().settled(derivation));
            let view = View { step: step.min(finished.step), focus: focuses[index], emphasis, ..finished };
            view.unify_states(derivation);
            visit(index, derivation, &view);
            derivation.store.unknowns.horizon = None;
        }
    }

    /// Whether the presentation has come far enough to show what happens at `step`.
    fn has_reached(&self, step: u32) -> bool {
        !self.is_presenting() || self.current_step() >= step
    }

    /// Where there are two trees.
    pub(super) fn pane_titles(&self) -> Option<[&'static str; 2]> {
        let results = self.results.as_ref().filter(|results| results.panes.len() > 1)?;
        Some(if results.verdict.is_some() {
            ["Static scope", "Dynamic scope"]
        } else {
            ["One derivation", "Another derivation"]
        })
    }

    /// With each tree in one piece.
    pub fn screen(&mut self) -> Screen {
        self.compose(&mut Easel::default())
    }

    /// Leaves the trees on the easel, cut to its room unless the link asks for them wide.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn screen_on(&mut self, easel: &mut Easel) -> Screen {
        let draws_trees =
            self.link.tab != Tab::Outline && (self.link.tab != Tab::Environments || !self.has_environments());
        easel.cuts = draws_trees && self.link.layout() == crate::link::Layout::Cut;
        self.compose(easel)
    }

    /// With the trees of `earlier`, which stay on show until a run has ended.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn screen_keeping(&self, Screen { panes, explanation, inspector, .. }: Screen) -> Screen {
        Screen { panes, explanation, inspector, ..self.screen_without_trees() }
    }

    fn screen_without_trees(&self) -> Screen {
        Screen {
            notes: self.notes(),
            program_marks: self.program_marks(),
            results: self.result_lines(),
            rules: (self.link.tab == Tab::Rules).then(|| self.rules_tab()),
            ..Screen::default()
        }
    }

    fn compose(&mut self, easel: &mut Easel) -> Screen {
        (easel.drawings, easel.rule_in_hand, easel.trees, easel.steps) = (Vec::new(), None, 1, None);
        let mut screen = self.screen_without_trees();
        if self.desk.is_some() || self.shows_overview() {
            self.add_written(&mut screen, easel);
            easel.worksheet_fault = self.worksheet_fault();
            return screen;
        }
        if let Some(session) = &mut self.session {
            if let Ok(Session { exercise, index, .. }) = session {
                easel.rule_in_hand = exercise.rule_in_hand(*index).map(|rule| Scene::new(rule, RULE_ELEMENTS));
                if let Exercise::Blanks(blanks) = exercise
                    && let Some(lines) = blanks.lines(Sheet::Work(*index))
                {
                    easel.steps = Some(steps::Steps::plain(lines));
                    return screen;
                }
                let (figure, legend) = exercise.figure(*index);
                let joints = exercise.joints(&figure);
                let Set { scene, legend } = easel.set_exercise(figure, &joints, legend, TREE_ELEMENTS);
                screen.panes.push(PaneScreen { scene, legend, ..PaneScreen::default() });
            }
            return screen;
        }
        let Some(results) = &self.results else { return screen };
        let (count, tab, inspected) = (results.panes.len(), self.link.tab, self.inspected_pane());
        let (titles, has_environments) =
            (self.pane_titles(), self.has_environments() && self.stepped_sequence().is_none());
        easel.trees = count;
        let other = results.panes[0].derivation.program.request.scope.other().name();
        let hint = results.other_scope.as_ref().filter(|_| {
            self.is_fresh() && (!self.is_presenting() || (self.shows_types() && self.has_reached(self.last_step())))
        });
        let scope = results.panes[0].derivation.program.request.scope.name();
        let run = match (results.panes[0].derivation.is_typing(), self.link.language.role == Role::Scoped) {
            (false, _) => format!("{other} scope"),
            (true, true) => format!("run with {scope} scope, it"),
            (true, false) => "when run, it".to_owned(),
        };
        screen.hint = hint.map(|ending| crate::explain::sentence(&format!("{run} {ending}")));
        let comparison =
            results.comparison().filter(|_| self.has_reached(self.parting_step().unwrap_or(self.last_step())));
        screen.explanation =
            comparison.map(|(runs, verdict)| compare::explanation(runs, &results.panes[0].timeline, verdict));
        // The rule sheet shares the page's elements with the tree.
        let elements =
            if tab == Tab::Rules || self.trace.is_some() { TREE_ELEMENTS / 3 } else { TREE_ELEMENTS } / count;
        self.each_view(&mut |index, derivation, as_asked| {
            let view = &View { style: easel.style(index, derivation, as_asked), ..*as_asked };
            derivation.store.unknowns.horizon = Some(view.step);
            let inspector = (index == inspected).then(|| Inspector::of(derivation, view));
            let first = inspector.iter().flat_map(Inspector::names).collect();
            let Set { scene, legend } = easel.set(index, derivation, as_asked, first, elements);
            screen.inspector = inspector.or(screen.inspector.take());
            let notation = derivation.language().notation;
            let environments = (tab == Tab::Environments && has_environments && notation.env.is_some()).then(|| {
                match notation.has_state() {
                    true => Environments::States(table(derivation, view)),
                    false => Environments::Diagram(diagram(derivation, view)),
                }
            });
            screen.panes.push(PaneScreen {
                title: titles.map(|titles| titles[index]),
                legend,
                scene,
                environments,
                sentence: narrate::step(derivation, view),
            });
        });
        self.add_steps(&mut screen, easel);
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
