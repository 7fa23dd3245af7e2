//! Lays out the configurations that a program can reach, with a row for each distance from the start.

use super::contour::LINE;
use super::fit::wrap;
use super::{Printer, Style, Text};
use crate::derivation::Derivation;
use crate::eval::reachable::{Reachable, Standing};
use crate::store::Value;

/// In characters.
const TERM_ROOM: usize = 90;
const STATE_ROOM: usize = 120;
/// The width that the boxes of a row share, as far as each stays this wide.
const NARROWEST_TEXT: f32 = 240.0;
pub(crate) const PADDING: f32 = 10.0;
const BETWEEN_BOXES: f32 = 24.0;
const BETWEEN_ROWS: f32 = 54.0;
/// Room on both sides for edges that lead back.
const MARGIN: f32 = 70.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Vertex {
    pub lines: Vec<Text>,
    pub standing: Standing,
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

/// A cubic curve. Its label stands at `middle`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Arc {
    pub points: [[f32; 2]; 4],
    pub middle: [f32; 2],
    pub label: Text,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Graph {
    /// By place.
    pub vertices: Vec<Vertex>,
    pub arcs: Vec<Arc>,
    pub width: f32,
    pub height: f32,
}

impl Graph {
    pub fn of(reachable: &Reachable, derivation: &Derivation, room: f32) -> Graph {
        let printer = Printer::new(derivation, Style { term_room: TERM_ROOM, ..Style::with_room(STATE_ROOM) });
        let places: Vec<usize> = (0..reachable.places.len()).collect();
        let mut graph = Graph { height: PADDING, ..Graph::default() };
        // Places come nearest first, and in the order of those that lead to them, which keeps most edges apart.
        for row in places.chunk_by(|&a, &b| reachable.way_to(a).0 == reachable.way_to(b).0) {
            let share = (room - 2.0 * MARGIN) / row.len() as f32 - BETWEEN_BOXES - 2.0 * PADDING;
            let (first, mut x) = (graph.vertices.len(), 0.0);
            for place in row.iter().map(|&place| &reachable.places[place]) {
                let text = printer.configuration(place.configuration, None, Value::NONE);
                let lines = wrap(&text, share.max(NARROWEST_TEXT), Text::width);
                let width = lines.iter().map(Text::width).fold(0.0, f32::max) + 2.0 * PADDING;
                let height = lines.len() as f32 * LINE + PADDING;
                graph.vertices.push(Vertex { lines, standing: place.standing, x, y: graph.height, width, height });
                x += width + BETWEEN_BOXES;
            }
            let (row, width) = (&mut graph.vertices[first..], x - BETWEEN_BOXES);
            row.iter_mut().for_each(|vertex| vertex.x -= width / 2.0);
            graph.width = graph.width.max(width + 2.0 * MARGIN);
            graph.height += row.iter().map(|vertex| vertex.height).fold(0.0, f32::max) + BETWEEN_ROWS;
        }
        graph.height -= BETWEEN_ROWS / 2.0;
        graph.vertices.iter_mut().for_each(|vertex| vertex.x += graph.width / 2.0);
        for edge in &reachable.edges {
            let label = printer.arrow_label(&derivation.program.rules.rules[edge.rule]);
            graph.arcs.push(arc(&graph.vertices[edge.from], &graph.vertices[edge.to], label));
        }
        graph
    }
}

/// Down to the next row, under a row to a neighbour, or round the right side to what came earlier.
fn arc(from: &Vertex, to: &Vertex, label: Text) -> Arc {
    let centre = |vertex: &Vertex| vertex.x + vertex.width / 2.0;
    let towards = |own: &Vertex, other: &Vertex| {
        centre(own) + ((centre(other) - centre(own)) / 4.0).max(-own.width / 3.0).min(own.width / 3.0)
    };
    let ([start, end], bottom) = ([towards(from, to), towards(to, from)], from.y + from.height);
    let points = if to.y > from.y {
        let between = bottom.midpoint(to.y);
        [[start, bottom], [start, between], [end, between], [end, to.y]]
    } else if to.y == from.y && to.x != from.x {
        let under = bottom.max(to.y + to.height) + BETWEEN_ROWS / 2.0;
        [[start, bottom], [start, under], [end, under], [end, to.y + to.height]]
    } else {
        let ([start, end], [leaves, arrives]) =
            ([from.x + from.width, to.x + to.width], [bottom - PADDING, to.y + PADDING]);
        let beside = start.max(end) + MARGIN / 2.0;
        [[start, leaves], [beside, leaves], [beside, arrives], [end, arrives]]
    };
    let middle =
        [0, 1].map(|axis| (points[0][axis] + 3.0 * (points[1][axis] + points[2][axis]) + points[3][axis]) / 8.0);
    Arc { points, middle, label }
}
