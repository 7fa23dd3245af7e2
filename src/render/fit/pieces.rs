//! A figure as named pieces, on shelves in reading order.

use super::Surface;
use super::cuts::{self, Cuts};
use super::wrap::wrap;
use crate::render::contour::{Footprint, LINE};
use crate::render::layout::{BAR_RISE, Block, Layout, Placed, place};
use crate::render::{Face, Figure, RowKind, Status, Text};

/// Between pieces on one shelf.
pub(crate) const PIECE_GAP: f32 = 44.0;
/// Under a shelf's last baseline.
pub(crate) const SHELF_GAP: f32 = 18.0;
const HEADING_GAP: f32 = 8.0;
/// From a bar down to the baseline of the heading beside it.
const HEADING_DROP: f32 = 5.0;

/// One row of a piece, or the name that stands for another piece.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cell {
    /// Its row in the figure.
    pub source: usize,
    /// Among the piece's cells.
    pub parent: Option<usize>,
    pub refers_to: Option<usize>,
    /// A name is drawn as a condition is.
    pub kind: RowKind,
    pub lines: Vec<Text>,
    pub label: Text,
    pub status: Status,
    pub shown: bool,
    pub is_current: bool,
    /// Within the piece. `y` is the first line's.
    pub placed: Placed,
    room: f32,
}

/// `𝒟₁ =`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Heading {
    pub text: Text,
    pub x: f32,
    pub y: f32,
    /// There is no room for it beside the piece.
    pub is_above: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    /// The root's is 0.
    pub number: usize,
    pub heading: Option<Heading>,
    /// In pre-order.
    pub cells: Vec<Cell>,
    /// Within its shelf.
    pub x: f32,
    pub width: f32,
    pub height: f32,
}

/// Pieces side by side, with their conclusions level.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Shelf {
    pub pieces: Vec<Piece>,
    pub width: f32,
    pub height: f32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Fitted {
    pub shelves: Vec<Shelf>,
}

fn name(number: usize) -> Text {
    let mut name = Text::new(Face::Math, "𝒟");
    name.push(Face::Subscript, &number.to_string());
    name
}

fn heading(number: usize) -> Text {
    let mut heading = name(number);
    heading.push(Face::Math, " =");
    heading
}

impl Fitted {
    /// `joints` says, by row, where a reader would cut. It may be empty.
    pub fn new(figure: &Figure, joints: &[bool], surface: &Surface) -> Fitted {
        // Every name gets the room of the longest that there could be, so that none has to be known yet.
        let most = figure.rows.len();
        let stand_in = Footprint { width: (surface.measure)(&name(most)), label: 0.0, lines: 1, is_centred: true };
        let mut cuts = cuts::choose(figure, joints, surface, stand_in, surface.width);
        if cuts.is_cut.contains(&true) && !surface.is_narrow() {
            let beside_heading = surface.width - (surface.measure)(&heading(most)) - HEADING_GAP;
            cuts = cuts::choose(figure, joints, surface, stand_in, beside_heading);
        }
        let roots: Vec<usize> = (0..most).filter(|&row| row == 0 || cuts.is_cut[row]).collect();
        let mut fitted = Fitted::default();
        for number in 0..roots.len() {
            fitted.shelve(Piece::new(&cuts, &roots, number, surface), surface.width);
        }
        fitted.fill(figure, surface.measure);
        fitted
    }

    /// Figures that have nothing to do with each other, such as rules.
    pub fn side_by_side(figures: impl Iterator<Item = Fitted>, room: f32) -> Fitted {
        let mut all = Fitted::default();
        figures
            .flat_map(|fitted| fitted.shelves)
            .flat_map(|shelf| shelf.pieces)
            .for_each(|piece| all.shelve(piece, room));
        all
    }

    fn shelve(&mut self, piece: Piece, room: f32) {
        // The root's piece stands alone, as the claim that the others support.
        let has_room = |shelf: &&mut Shelf| piece.number != 1 && shelf.width + PIECE_GAP + piece.width <= room;
        match self.shelves.last_mut().filter(has_room) {
            Some(shelf) => {
                let x = shelf.width + PIECE_GAP;
                (shelf.width, shelf.height) = (x + piece.width, shelf.height.max(piece.height));
                shelf.pieces.push(Piece { x, ..piece });
            }
            None => self.shelves.push(Shelf { width: piece.width, height: piece.height, pieces: vec![piece] }),
        }
    }

    /// Takes the texts of the same figure at another step. Nothing moves.
    pub fn fill(&mut self, figure: &Figure, measure: fn(&Text) -> f32) {
        self.shelves.iter_mut().flat_map(|shelf| &mut shelf.pieces).for_each(|piece| piece.fill(figure, measure));
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn width(&self) -> f32 {
        self.shelves.iter().map(|shelf| shelf.width).fold(0.0, f32::max)
    }

    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.shelves.iter().flat_map(|shelf| &shelf.pieces)
    }

    /// Whether it is the figure as it was: one piece, with no row wrapped.
    pub fn is_intact(&self) -> bool {
        self.pieces().all(|piece| piece.number == 0 && piece.cells.iter().all(|cell| cell.room == f32::MAX))
    }
}

impl Cell {
    /// Of its text in our own fonts.
    pub fn width(&self) -> f32 {
        self.lines.iter().map(Text::width).fold(0.0, f32::max)
    }

    /// From the first baseline to the last.
    pub fn depth(&self) -> f32 {
        self.lines.len().saturating_sub(1) as f32 * LINE
    }

    /// Each line with its baseline.
    pub fn baselines(&self) -> impl Iterator<Item = (&Text, f32)> {
        self.lines.iter().enumerate().map(|(index, line)| (line, self.placed.y + index as f32 * LINE))
    }

    fn new(source: usize, parent: Option<usize>, room: f32) -> Cell {
        Cell {
            source,
            parent,
            refers_to: None,
            kind: RowKind::Condition,
            lines: Vec::new(),
            label: Text::default(),
            status: Status::Derived,
            shown: true,
            is_current: false,
            placed: Placed::default(),
            room,
        }
    }
}

impl Piece {
    /// A whole figure, where `layout` has put it, margins included.
    pub fn whole(figure: &Figure, layout: &Layout) -> Piece {
        let cell = |(source, &placed): (usize, &Placed)| Cell {
            placed,
            ..Cell::new(source, figure.rows[source].parent, f32::MAX)
        };
        let cells = layout.rows.iter().enumerate().map(cell).collect();
        let mut piece = Piece { number: 0, heading: None, cells, x: 0.0, width: layout.width, height: layout.height };
        piece.fill(figure, Text::width);
        piece
    }

    fn fill(&mut self, figure: &Figure, measure: fn(&Text) -> f32) {
        for cell in &mut self.cells {
            let row = &figure.rows[cell.source];
            cell.shown = row.shown;
            if cell.refers_to.is_none() {
                cell.lines =
                    if cell.room == f32::MAX { vec![row.text.clone()] } else { wrap(&row.text, cell.room, measure) };
                (cell.kind, cell.status, cell.label) = (row.kind, row.status, row.label.clone());
                cell.is_current = figure.current == Some(cell.source);
            }
        }
    }

    fn new(cuts: &Cuts, roots: &[usize], number: usize, surface: &Surface) -> Piece {
        let (mut cells, mut blocks) = (Vec::new(), Vec::new());
        let mut pending = vec![(roots[number], None)];
        while let Some((row, parent)) = pending.pop() {
            let mut cell = Cell::new(row, parent, cuts.rooms[row]);
            let mut footprint = cuts.footprints[row];
            match roots.binary_search(&row).ok().filter(|_| parent.is_some()) {
                Some(other) => {
                    (cell.refers_to, cell.lines, cell.room) = (Some(other), vec![name(other)], f32::MAX);
                    footprint =
                        Footprint { width: (surface.measure)(&name(other)), label: 0.0, lines: 1, is_centred: true };
                }
                None => pending.extend(cuts.premises[row].iter().rev().map(|&premise| (premise, Some(cells.len())))),
            }
            cells.push(cell);
            blocks.push(Block { parent, footprint });
        }
        let Layout { rows, width, height } = place(&blocks, surface.spacing);
        cells.iter_mut().zip(rows).for_each(|(cell, placed)| cell.placed = placed);
        let piece = Piece { number, heading: None, cells, x: 0.0, width, height };
        if number == 0 { piece } else { piece.headed(surface) }
    }

    fn headed(mut self, surface: &Surface) -> Piece {
        let (text, Placed { y, bar: [bar_start, _], .. }) = (heading(self.number), self.cells[0].placed);
        let needed = (surface.measure)(&text) + HEADING_GAP;
        let shift = if surface.spacing.tucks { (needed - bar_start).max(0.0) } else { needed };
        let is_above = self.width + shift > surface.width;
        let (right, down) = if is_above { (0.0, LINE) } else { (shift, 0.0) };
        for cell in &mut self.cells {
            cell.placed = Placed { y: cell.placed.y + down, ..cell.placed }.moved(right);
        }
        let (x, y) = if is_above { (0.0, LINE) } else { (bar_start + shift - needed, y - BAR_RISE + HEADING_DROP) };
        Piece {
            heading: Some(Heading { text, x, y, is_above }),
            width: self.width + right,
            height: self.height + down,
            ..self
        }
    }
}
