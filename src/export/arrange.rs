//! The order of things on a page, which the typeset formats share. Lengths are in the pixels of `render::layout`.

use super::remarks::{self, MORE_NAMES};
use crate::render::fit::Piece;
use crate::render::layout::{MARGIN, layout};
use crate::render::{Document, Face, Legend, Text};

/// Between figures that stand side by side.
pub const FIGURE_GAP: f32 = 20.0;
/// From one line of a legend or a remark to the next.
pub const LINE_HEIGHT: f32 = 25.0;
/// The room for a legend's `=`.
pub const EQUALS_WIDTH: f32 = 32.0;
/// Small figures share a shelf this wide, about the text of a printed page.
const SHELF_WIDTH: f32 = 800.0;

/// Blocks are centred, one under another.
pub enum Block<'a> {
    /// Figures side by side, with their conclusions level.
    Shelf(Vec<Piece>),
    Legend(&'a Legend),
    Remarks(Vec<Text>),
}

pub fn blocks(document: &Document) -> Vec<Block<'_>> {
    let trees: Vec<Piece> = document.sections.iter().map(|(figure, _)| Piece::whole(figure, &layout(figure))).collect();
    // Hundreds of rules widen the page, where they would make it too tall.
    let area: f32 = trees.iter().map(|tree| tree.width * tree.height).sum();
    let shelf_width = SHELF_WIDTH.max(area.sqrt());
    let (mut blocks, mut room) = (Vec::new(), 0.0);
    for ((_, legend), tree) in document.sections.iter().zip(trees) {
        let has_legend = !legend.entries.is_empty() || legend.cut_short;
        room -= FIGURE_GAP + tree.width;
        match blocks.last_mut() {
            _ if tree.cells.is_empty() => {}
            Some(Block::Shelf(shelf)) if room >= 0.0 && !has_legend => shelf.push(tree),
            _ => {
                room = shelf_width - tree.width;
                blocks.push(Block::Shelf(vec![tree]));
            }
        }
        blocks.extend(has_legend.then_some(Block::Legend(legend)));
    }
    blocks.extend((!document.remarks.is_empty()).then(|| Block::Remarks(remarks::lines(&document.remarks))));
    blocks
}

impl Block<'_> {
    /// Width and height, margins included.
    pub fn size(&self) -> [f32; 2] {
        let lines = |width: f32, count: usize| [width + 2.0 * MARGIN, count as f32 * LINE_HEIGHT + 2.0 * MARGIN];
        match self {
            Block::Shelf(shelf) => shelf.iter().fold([-FIGURE_GAP, 0.0], |[width, height], tree| {
                [width + FIGURE_GAP + tree.width, height.max(tree.height)]
            }),
            Block::Legend(legend) => {
                let definitions = widest(legend.entries.iter().map(|entry| entry.definition.width()));
                let more = more_names(legend);
                let width = name_width(legend) + EQUALS_WIDTH + widest(more.iter().map(Text::width)).max(definitions);
                lines(width, legend.entries.len() + usize::from(more.is_some()))
            }
            Block::Remarks(remarks) => lines(widest(remarks.iter().map(Text::width)), remarks.len()),
        }
    }
}

/// The size of blocks that stand one under another.
pub fn stacked(sizes: impl Iterator<Item = [f32; 2]>) -> [f32; 2] {
    sizes.fold([0.0; 2], |page, [width, height]| [page[0].max(width), page[1] + height])
}

pub fn widest(widths: impl Iterator<Item = f32>) -> f32 {
    widths.fold(0.0, f32::max)
}

pub fn name_width(legend: &Legend) -> f32 {
    widest(legend.entries.iter().map(|entry| entry.name.width()))
}

/// The last line of a legend that was cut short. It stands under the definitions.
pub fn more_names(legend: &Legend) -> Option<Text> {
    legend.cut_short.then(|| Text::new(Face::Label, MORE_NAMES))
}

/// A row of a figure, in the order in which a stack machine builds it: after its premises.
pub struct Step {
    pub row: usize,
    pub premises: usize,
    /// Spaces that show the row's depth in the source, for as long as that stays readable.
    pub indent: String,
}

pub fn premises_first(piece: &Piece) -> Vec<Step> {
    const DEEPEST_INDENT: usize = 12;
    let (mut premises, mut depths) = (vec![Vec::new(); piece.cells.len()], vec![0; piece.cells.len()]);
    for (index, parent) in piece.cells.iter().enumerate().filter_map(|(index, cell)| Some((index, cell.parent?))) {
        premises[parent].push(index);
        depths[index] = depths[parent] + 1;
    }
    let (mut steps, mut pending) = (Vec::new(), vec![0]);
    while let Some(row) = pending.pop() {
        steps.push(Step {
            row,
            premises: premises[row].len(),
            indent: "  ".repeat(1 + depths[row].min(DEEPEST_INDENT)),
        });
        pending.extend(&premises[row]);
    }
    steps.reverse();
    steps
}
