//! Sets each tree for the room that the page has, and keeps its cuts from step to step.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::Scene;
use crate::derivation::{Derivation, Program};
use crate::render::fit::{Fitted, Fitting, Piece, SHELF_GAP, Surface, Wording};
use crate::render::{Emphasis, Figure, Folds, Legend, Printer, Style, Text, View};
use crate::store::Value;

/// Round the pieces, for frames and marks.
const MARGIN: f32 = 7.0;
const NARROWEST: f32 = 200.0;
/// The names that legends may define between them, for a tree that is drawn whole and for one that folds.
const ALL_NAMES: usize = 100;
const NEAR_NAMES: usize = 40;
/// A legend with more names than this stands beside the tree.
const NAMES_ABOVE: usize = 6;

/// A tree as the page draws it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Drawing {
    pub pieces: Vec<PlacedPiece>,
    pub width: f32,
    pub height: f32,
    /// It is not the one tree that the wide layout would give.
    pub is_cut: bool,
    /// With the names of later steps, which keep their place.
    pub legend: Legend,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PlacedPiece {
    pub x: f32,
    pub y: f32,
    pub piece: Rc<Piece>,
}

/// All that the cuts of a finished tree depend on.
#[derive(PartialEq)]
struct Occasion {
    /// The steps of a sequence share their program.
    root: [Value; 2],
    room: f32,
    trees: usize,
    style: Style,
    folds: Folds,
}

struct Plan {
    program: Rc<Program>,
    occasion: Occasion,
    wording: Wording,
    fitted: Fitted,
    legend: Legend,
}

#[derive(Default)]
pub(crate) struct Easel {
    /// The width of one tree's box, in the layout's pixels.
    pub room: f32,
    /// Without it, each tree is one piece, however wide.
    pub(super) cuts: bool,
    /// How many trees share the page.
    pub(super) trees: usize,
    pub drawings: Vec<Drawing>,
    /// In practice: the rule that decides the question in hand.
    pub rule_in_hand: Option<Scene>,
    pub steps: Option<super::steps::Steps>,
    /// In a worksheet's editor.
    pub worksheet_fault: Option<crate::syntax::Diagnostic>,
    plans: [Option<Plan>; 2],
    /// The program whose legend has been long. The legend's place changes the room, which must not change it back.
    long_legend: Option<Rc<Program>>,
    /// Whether the legend was long when the room was last measured.
    measured_beside_legend: Option<bool>,
}

/// One tree at one step.
pub(super) struct Set {
    pub scene: Scene,
    pub legend: Legend,
}

impl Easel {
    pub fn with_room(room: f32) -> Easel {
        Easel { room, ..Easel::default() }
    }

    pub fn set_room(&mut self, room: f32) {
        (self.room, self.measured_beside_legend) = (room, Some(self.has_long_legend()));
    }

    /// The room is a guess, so a tree that was drawn now would only be drawn again.
    pub fn awaits_room(&self) -> bool {
        self.cuts && self.measured_beside_legend != Some(self.has_long_legend())
    }

    pub fn has_long_legend(&self) -> bool {
        self.long_legend.is_some()
    }

    /// The style in which a tree's values are named. What else speaks of them must use the same.
    pub(super) fn style(&mut self, pane: usize, derivation: &mut Derivation, view: &View) -> Style {
        if !self.cuts {
            return view.style;
        }
        let env_room = match Folds::folds_by_itself(&derivation.tree) {
            true => view.style.env_room,
            false => self.plan(pane, derivation, view).wording.style.env_room,
        };
        Style { env_room, ..view.style }
    }

    /// `first` are names that the legend must define before any other.
    pub(super) fn set(
        &mut self,
        pane: usize,
        derivation: &mut Derivation,
        view: &View,
        first: Vec<Value>,
        elements: usize,
    ) -> Set {
        let names_of = |figure: &Figure| [first.clone(), figure.nearest_names()].concat();
        let (scene, legend, drawing);
        if !self.cuts {
            scene = Scene::new(view.figure(derivation), elements);
            legend =
                Legend::of(&Printer::new(derivation, view.style), names_of(&scene.figure), NEAR_NAMES / self.trees);
            drawing = Drawing::whole(&scene, legend.clone());
        } else if Folds::folds_by_itself(&derivation.tree) {
            let Fitting { wording, figure, fitted } = Fitting::new(view, derivation, &self.surface(), |figure| figure);
            legend = wording.legend(derivation, names_of(&figure), NEAR_NAMES / self.trees, Style::ROOMY.term_room);
            scene = Scene::unplaced(figure, elements);
            drawing = Drawing::cut(fitted, &scene, legend.clone());
        } else {
            let plan = self.plan(pane, derivation, view);
            scene = Scene::unplaced(plan.wording.figure(view, derivation), elements);
            let mut fitted = plan.fitted.clone();
            fitted.fill(&scene.figure, Text::width);
            // A rule's side condition may speak of a value that the tree does not show.
            let mut whole = plan.legend.clone();
            if !derivation.store.unknowns.is_empty() {
                let names = whole.entries.iter().map(|entry| entry.value).chain(scene.figure.names()).collect();
                whole = plan.wording.legend(derivation, names, ALL_NAMES, Style::WRITTEN_OUT.term_room);
            }
            let is_new = |name: &Value| whole.entries.iter().all(|entry| entry.value != *name);
            let added = plan.wording.legend(
                derivation,
                first.iter().copied().filter(is_new).collect(),
                NEAR_NAMES,
                Style::ROOMY.term_room,
            );
            let added: Vec<_> = added.entries.into_iter().filter(|entry| is_new(&entry.value)).collect();
            whole.entries.extend(added);
            legend = reachable(&whole, names_of(&scene.figure));
            drawing = Drawing::cut(fitted, &scene, whole);
        }
        self.long_legend.take_if(|program| pane == 0 && !Rc::ptr_eq(program, &derivation.program));
        if pane == 0 && drawing.legend.entries.len() > NAMES_ABOVE {
            self.long_legend = Some(derivation.program.clone());
        }
        self.drawings.push(drawing);
        Set { scene, legend }
    }

    /// An exercise keeps its own names, which its answers use, so it is only cut and wrapped.
    pub(super) fn set_exercise(&mut self, figure: Figure, joints: &[bool], legend: Legend, elements: usize) -> Set {
        let scene = Scene::new(figure, elements);
        self.drawings.push(match self.cuts {
            true => Drawing::cut(Fitted::new(&scene.figure, joints, &self.surface()), &scene, legend.clone()),
            false => Drawing::whole(&scene, legend.clone()),
        });
        self.long_legend = None;
        Set { scene, legend }
    }

    fn surface(&self) -> Surface {
        Surface { spares_names: self.trees > 1, ..Surface::screen((self.room - 2.0 * MARGIN).max(NARROWEST)) }
    }

    /// The cuts and names of the finished tree.
    fn plan(&mut self, pane: usize, derivation: &mut Derivation, view: &View) -> &Plan {
        let surface = self.surface();
        let occasion = Occasion {
            root: [derivation.tree[0].term, derivation.tree[0].result],
            room: self.room,
            trees: self.trees,
            style: view.style,
            folds: view.folds.clone(),
        };
        self.plans[pane].take_if(|plan| !Rc::ptr_eq(&plan.program, &derivation.program) || plan.occasion != occasion);
        self.plans[pane].get_or_insert_with(|| {
            let finished = View { step: view.timeline.last_step(), focus: 0, emphasis: Emphasis::None, ..*view };
            let Fitting { wording, figure, fitted } = Fitting::new(&finished, derivation, &surface, |figure| figure);
            let legend = wording.legend(derivation, figure.names(), ALL_NAMES, Style::WRITTEN_OUT.term_room);
            Plan { program: derivation.program.clone(), occasion, wording, fitted, legend }
        })
    }
}

/// The part of a legend that `names` need.
fn reachable(legend: &Legend, mut names: Vec<Value>) -> Legend {
    let mut reached = BTreeSet::new();
    while let Some(name) = names.pop() {
        let entry = legend.entries.iter().find(|entry| entry.value == name).filter(|_| reached.insert(name));
        names.extend(entry.iter().flat_map(|entry| &entry.definition.names));
    }
    let entries = legend.entries.iter().filter(|entry| reached.contains(&entry.value)).cloned().collect();
    Legend { entries, cut_short: legend.cut_short }
}

impl Drawing {
    pub fn whole(scene: &Scene, legend: Legend) -> Drawing {
        let piece = within_window(Piece::whole(&scene.figure, &scene.layout), scene);
        let pieces = vec![PlacedPiece { x: 0.0, y: 0.0, piece }];
        Drawing { pieces, width: scene.layout.width, height: scene.layout.height, is_cut: false, legend }
    }

    /// Shelves are centred, one under another.
    fn cut(fitted: Fitted, scene: &Scene, legend: Legend) -> Drawing {
        let width = fitted.width() + 2.0 * MARGIN;
        let mut drawing = Drawing { width, is_cut: !fitted.is_intact(), legend, ..Drawing::default() };
        for shelf in fitted.shelves {
            let (left, bottom) = ((width - shelf.width) / 2.0, drawing.height + shelf.height);
            let place = |piece: Piece| PlacedPiece {
                x: left + piece.x,
                y: bottom - piece.height,
                piece: within_window(piece, scene),
            };
            drawing.pieces.extend(shelf.pieces.into_iter().map(place));
            drawing.height = bottom + SHELF_GAP;
        }
        drawing
    }
}

fn within_window(mut piece: Piece, scene: &Scene) -> Rc<Piece> {
    piece.cells.iter_mut().for_each(|cell| cell.shown &= scene.window.contains(&cell.source));
    Rc::new(piece)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::playground::{Action, Move, NoStorage, Playground};

    /// Where each row and each name stands, whether or not it is drawn yet.
    fn places(easel: &Easel) -> Vec<(usize, f32, f32)> {
        let of_piece = |it: &PlacedPiece| {
            it.piece
                .cells
                .iter()
                .map(|cell| (cell.source, it.x + cell.placed.x, it.y + cell.placed.y))
                .collect::<Vec<_>>()
        };
        easel.drawings[0].pieces.iter().flat_map(of_piece).collect()
    }

    #[test]
    fn nothing_moves_between_steps_and_each_step_has_its_names() {
        for link in [
            "lang=imp-hills&code=x := 3; y := 1; while 1 <= x do (y := y * x; x := x - 1)",
            "lang=caml&code=let rec fact n = if n < 1 then 1 else n * fact (n - 1) in fact 3",
        ] {
            let mut playground = Playground::start(link, Box::new(NoStorage), None);
            while playground.work() {}
            let mut easel = Easel::with_room(360.0);
            playground.screen_on(&mut easel);
            let (finished, whole_legend) = (places(&easel), easel.drawings[0].legend.clone());
            assert!(easel.drawings[0].is_cut && easel.drawings[0].width <= 360.0);
            for step in 1..=playground.last_step() {
                playground.apply(Action::Step(Move::To(step)), 1);
                let screen = playground.screen_on(&mut easel);
                assert_eq!((places(&easel), &easel.drawings[0].legend), (finished.clone(), &whole_legend));
                let (pane, inspector) = (&screen.panes[0], screen.inspector.as_ref().unwrap());
                let is_defined = |name: &Value| pane.legend.entries.iter().any(|entry| entry.value == *name);
                assert!(pane.scene.figure.names().iter().chain(&inspector.names()).all(is_defined), "step {step}");
                assert!(step > 1 || pane.legend.entries.len() < whole_legend.entries.len());
            }
        }
    }
}
