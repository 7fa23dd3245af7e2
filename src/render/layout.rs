//! Places a figure's rows. Each conclusion is centred under its premises, and neighbouring subtrees are pushed as
//! close as their outlines allow.

use super::contour::{Contour, Footprint, LINE, Spacing};
use super::{Figure, Row, RowKind, Text};

pub const ROW_HEIGHT: f32 = 2.0 * LINE;
/// From a row's baseline up to its bar.
pub const BAR_RISE: f32 = 23.0;
/// From the end of a bar to its label.
pub const LABEL_GAP: f32 = 5.0;
/// From a bar down to its label's baseline.
pub const LABEL_DROP: f32 = 4.0;
pub const MARGIN: f32 = 12.0;
pub(crate) const SPACING: Spacing = Spacing { between_premises: 22.0, tucks: true };

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Placed {
    /// Where the text starts, on its baseline.
    pub x: f32,
    pub y: f32,
    /// The ends of the bar.
    pub bar: [f32; 2],
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// By row.
    pub rows: Vec<Placed>,
    pub width: f32,
    pub height: f32,
}

impl Row {
    /// On one line, with the room that it needs when finished.
    pub(crate) fn footprint(&self, measure: fn(&Text) -> f32) -> Footprint {
        let [text, label] = self.reserved;
        Footprint {
            width: text.max(measure(&self.text)),
            label: if self.kind == RowKind::Judgement { LABEL_GAP + label.max(measure(&self.label)) } else { 0.0 },
            lines: 1,
            is_centred: !matches!(self.kind, RowKind::Gap(_)),
        }
    }
}

pub fn layout(figure: &Figure) -> Layout {
    let rows: Vec<_> =
        figure.rows.iter().map(|row| Block { parent: row.parent, footprint: row.footprint(Text::width) }).collect();
    let Layout { rows, width, height } = place(&rows, SPACING);
    Layout {
        rows: rows.into_iter().map(|row| row.moved(MARGIN)).collect(),
        width: width + 2.0 * MARGIN,
        height: height + MARGIN,
    }
}

impl Placed {
    pub(crate) fn moved(self, right: f32) -> Placed {
        Placed { x: self.x + right, bar: self.bar.map(|end| end + right), ..self }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Block {
    pub parent: Option<usize>,
    pub footprint: Footprint,
}

/// Places rows that come in pre-order, with no margins. The last baseline is the bottom edge.
pub(super) fn place(rows: &[Block], spacing: Spacing) -> Layout {
    let mut premises = vec![Vec::new(); rows.len()];
    for (index, row) in rows.iter().enumerate() {
        row.parent.into_iter().for_each(|parent| premises[parent].push(index));
    }
    // Until the last pass, a row's `x` is relative to its parent's, and its bar to its own.
    let mut placed = vec![Placed::default(); rows.len()];
    let mut contours = vec![Contour::default(); rows.len()];
    for (index, row) in rows.iter().enumerate().rev() {
        let above = premises[index].iter().map(|&premise| std::mem::take(&mut contours[premise]));
        let joined = Contour::join(row.footprint, above, spacing);
        premises[index].iter().zip(joined.offsets).for_each(|(&premise, offset)| placed[premise].x = offset);
        placed[index].bar = [joined.bar.left, joined.bar.right];
        contours[index] = joined.contour;
    }
    let whole = contours.into_iter().next().unwrap_or_default();
    for (index, row) in rows.iter().enumerate() {
        let (left, last_baseline) = match row.parent {
            Some(parent) => (placed[parent].x, placed[parent].y - ROW_HEIGHT),
            None => (-whole.ends.left, whole.height()),
        };
        let y = last_baseline - (row.footprint.lines - 1) as f32 * LINE;
        placed[index] = Placed { x: 0.0, y, ..placed[index] }.moved(left + placed[index].x);
    }
    Layout { rows: placed, width: whole.width(), height: whole.height() }
}
