//! Places a figure's rows. Each conclusion is centred under its premises, and neighbouring subtrees are pushed as
//! close as their outlines allow.

use super::{Figure, RowKind};

pub const ROW_HEIGHT: f32 = 40.0;
/// From a row's baseline up to its bar.
pub const BAR_RISE: f32 = 23.0;
/// From the end of a bar to its label.
pub const LABEL_GAP: f32 = 5.0;
/// From a bar down to its label's baseline.
pub const LABEL_DROP: f32 = 4.0;
pub const MARGIN: f32 = 12.0;
const PREMISE_GAP: f32 = 22.0;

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

/// A subtree's left and right edge at each level, from its top down to its root.
#[derive(Default)]
struct Outline {
    edges: Vec<[f32; 2]>,
    /// Added to every edge, so that moving a tall subtree costs nothing.
    shift: f32,
}

impl Outline {
    fn upwards(&self) -> impl Iterator<Item = [f32; 2]> + '_ {
        self.edges.iter().rev().map(|edges| edges.map(|edge| edge + self.shift))
    }

    /// Joins two outlines whose roots are level.
    fn merge(self, other: Outline) -> Outline {
        let (mut tall, short) = if self.edges.len() >= other.edges.len() { (self, other) } else { (other, self) };
        for (edges, [left, right]) in tall.edges.iter_mut().rev().zip(short.upwards()) {
            *edges = [edges[0].min(left - tall.shift), edges[1].max(right - tall.shift)];
        }
        tall
    }
}

pub fn layout(figure: &Figure) -> Layout {
    let premises = figure.premises();
    let count = figure.rows.len();
    let widths: Vec<f32> = figure.rows.iter().map(|row| row.reserved[0].max(row.text.width())).collect();
    // Until the last pass, a row's `x` is relative to its parent's, and its bar to its own.
    let mut rows = vec![Placed::default(); count];
    let mut outlines: Vec<Outline> = (0..count).map(|_| Outline::default()).collect();
    for (index, row) in figure.rows.iter().enumerate().rev() {
        let mut outline = Outline::default();
        for &premise in &premises[index] {
            let mut next = std::mem::take(&mut outlines[premise]);
            let overlaps = outline.upwards().zip(next.upwards()).map(|(left, right)| left[1] + PREMISE_GAP - right[0]);
            rows[premise].x = overlaps.reduce(f32::max).unwrap_or(0.0);
            next.shift += rows[premise].x;
            outline = outline.merge(next);
        }
        let span = premises[index].last().map_or(0.0, |&last| rows[last].x + widths[last]);
        // A gap stands at the start of the round that follows it, where it is seen soonest.
        let shift = if matches!(row.kind, RowKind::Gap(_)) { 0.0 } else { (widths[index] - span) / 2.0 };
        premises[index].iter().for_each(|&premise| rows[premise].x += shift);
        outline.shift += shift;
        let bar = [shift.min(0.0), widths[index] - shift.min(0.0)];
        let label =
            if row.kind == RowKind::Judgement { LABEL_GAP + row.reserved[1].max(row.label.width()) } else { 0.0 };
        outline.edges.push([bar[0] - outline.shift, bar[1] + label - outline.shift]);
        rows[index].bar = bar;
        outlines[index] = outline;
    }
    let whole = outlines.into_iter().next().unwrap_or_default();
    let [left, right] = whole.upwards().fold([0.0f32; 2], |all, level| [all[0].min(level[0]), all[1].max(level[1])]);
    let height = whole.edges.len() as f32 * ROW_HEIGHT + MARGIN;
    for (index, row) in figure.rows.iter().enumerate() {
        let (x, y) =
            row.parent.map_or((MARGIN - left, height - MARGIN), |parent| (rows[parent].x, rows[parent].y - ROW_HEIGHT));
        let x = rows[index].x + x;
        rows[index] = Placed { x, y, bar: rows[index].bar.map(|end| end + x) };
    }
    Layout { rows, width: right - left + 2.0 * MARGIN, height }
}
