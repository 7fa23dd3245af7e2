//! Fits a derivation to a width, as a book does: long terms and sub-derivations get names, and what is still too wide
//! wraps. The page, the projector and paper differ only in their [`Surface`].

mod cuts;
pub(crate) mod names;
mod pieces;
#[cfg(test)]
mod tests;
mod wrap;

pub(crate) use pieces::{Cell, Fitted, PIECE_GAP, Piece, SHELF_GAP, Shelf};
pub(crate) use wrap::wrap;

use super::contour::Spacing;
use super::layout::SPACING;
use super::{Figure, Folds, Legend, Printer, RowKind, Style, Text, View};
use crate::derivation::Derivation;
use crate::store::Value;

/// Under this width, as on a phone, every environment gets a name.
const NARROW: f32 = 480.0;
/// On a screen, a piece ends after 30 rows.
const TALLEST_ON_SCREEN: f32 = 1_200.0;
/// In characters: a term is written in full up to the first if its tree then needs no cut, and otherwise up to a length
/// between the other two that goes by the width.
const UNCUT_TERM: usize = 100;
const TERM: std::ops::RangeInclusive<usize> = 24..=44;
const PIXELS_FOR_A_CHARACTER: f32 = 21.0;

/// What a tree is set on. Lengths are in the pixels of [`layout`](super::layout).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Surface {
    pub width: f32,
    /// Of one piece.
    pub height: f32,
    /// At least as much as a text takes.
    pub measure: fn(&Text) -> f32,
    pub spacing: Spacing,
    /// There is little room for a legend, so a term of up to [`UNCUT_TERM`] characters wraps and gets no name.
    pub spares_names: bool,
}

impl Surface {
    /// In our own fonts.
    pub fn screen(width: f32) -> Surface {
        Surface { width, height: TALLEST_ON_SCREEN, measure: Text::width, spacing: SPACING, spares_names: false }
    }

    fn is_narrow(&self) -> bool {
        self.width < NARROW
    }
}

/// How a derivation is written on one surface.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Wording {
    pub style: Style,
    /// The terms that stand by name.
    pub terms: Vec<Value>,
}

impl Wording {
    /// With the parts of terms named that are longer than `room` characters.
    pub fn naming(view: &View, derivation: &Derivation, room: usize) -> Wording {
        let terms: Vec<Value> = view.nodes(derivation).into_iter().map(|node| derivation.tree[node].term).collect();
        let is_written_out = view.style.function_room > 0;
        let room = if is_written_out { view.style.term_room } else { room };
        let terms = names::of_terms(&Printer::new(derivation, view.style), &terms, room);
        // Naming has seen to the length, so this is met only by a term with no parts, such as a huge numeral.
        Wording { style: Style { term_room: Style::WRITTEN_OUT.term_room, ..view.style }, terms }
    }

    pub fn figure(&self, view: &View, derivation: &mut Derivation) -> Figure {
        View { style: self.style, ..*view }.figure_naming(derivation, &self.terms)
    }

    /// A definition's term is written out as far as `term_room` characters.
    pub fn legend(&self, derivation: &Derivation, names: Vec<Value>, most: usize, term_room: usize) -> Legend {
        let printer = Printer { order: &self.terms, ..Printer::new(derivation, Style { term_room, ..self.style }) };
        Legend::of(&printer, names, most)
    }
}

/// A view of a derivation, fitted to a surface.
pub(crate) struct Fitting {
    pub wording: Wording,
    pub figure: Figure,
    pub fitted: Fitted,
}

impl Fitting {
    /// `prepare` may drop rows, before anything is measured.
    pub fn new(view: &View, derivation: &mut Derivation, surface: &Surface, prepare: fn(Figure) -> Figure) -> Fitting {
        let is_small = !Folds::folds_by_itself(&derivation.tree);
        let mut attempt = |view: &View, room| {
            let wording = Wording::naming(view, derivation, room);
            let figure = prepare(wording.figure(view, derivation));
            let fitted = Fitted::new(&figure, &joints(&figure, derivation), surface);
            Fitting { wording, figure, fitted }
        };
        let uncut = is_small.then(|| attempt(view, UNCUT_TERM)).filter(|fitting| fitting.fitted.is_intact());
        uncut.unwrap_or_else(|| {
            let names_all = surface.is_narrow() && view.style.function_room == 0;
            let style = Style { env_room: if names_all { 0 } else { view.style.env_room }, ..view.style };
            let room = ((surface.width / PIXELS_FOR_A_CHARACTER) as usize).clamp(*TERM.start(), *TERM.end());
            attempt(
                &View { style, ..*view },
                if surface.spares_names && !surface.is_narrow() { UNCUT_TERM } else { room },
            )
        })
    }
}

/// By row: whether a round or a call begins there, which is where its term is no part of the term below.
pub(crate) fn joints(figure: &Figure, derivation: &Derivation) -> Vec<bool> {
    let term = |row: usize| derivation.tree[figure.rows[row].node].term;
    let is_joint = |(row, own): (usize, &super::Row)| {
        own.kind == RowKind::Judgement
            && own.parent.is_some_and(|below| !derivation.store.args(term(below)).contains(&term(row)))
    };
    figure.rows.iter().enumerate().map(is_joint).collect()
}
