//! LaTeX on pages of a set size.

use super::formula::{math, prose};
use super::{preamble, tree};
use crate::export::Paper;
use crate::export::paper::{Dimensions, Element, PIXELS_PER_POINT};
use crate::render::fit::{PIECE_GAP, Piece};
use crate::render::metrics::px;
use crate::render::{Face, Text};

/// How much wider a blank is than on a page of its own size.
const ROOM_TO_WRITE: f32 = 28.0;

/// In pixels of our layout.
pub fn measure(text: &Text) -> f32 {
    let blanks = text.runs.iter().filter(|run| run.face == Face::Blank).count();
    (math(text).width + blanks as f32 * ROOM_TO_WRITE) * PIXELS_PER_POINT
}

fn points(pixels: f32) -> String {
    px(pixels / PIXELS_PER_POINT) + "pt"
}

pub fn pages(elements: &[Element], paper: Paper) -> String {
    let Dimensions { width, height, margin } = paper.dimensions();
    let [width, height, margin] = [width, height, margin].map(px);
    let class = format!(
        "\\documentclass[10pt]{{article}}\n\\usepackage[paperwidth={width}mm, paperheight={height}mm, margin={margin}mm]{{geometry}}"
    );
    let body: String = elements.iter().map(|element| source(element) + "\n").collect();
    format!("{}{}\\begin{{document}}\n{body}\\end{{document}}\n", preamble(&class), include_str!("pages.tex"))
}

fn source(element: &Element) -> String {
    match element {
        Element::Title(title) => format!("{{\\Large\\bfseries {}\\par}}\\medskip", prose(title).source),
        Element::Question(label) => format!("\\question{{{}}}", prose(label).source),
        Element::Heading(heading) => format!("\\heading{{{}}}", prose(heading).source),
        Element::Columns(texts, room) => {
            let entries =
                texts.iter().map(|text| format!("\\entry{{{}}}{{{}}}", points(room.floor() - 1.0), math(text).source));
            entries.collect::<String>() + "\\par"
        }
        Element::Prose(line) => format!("\\mbox{{{}}}\\par", prose(line).source),
        Element::Shelf(shelf) => {
            let pieces: Vec<String> = shelf.pieces.iter().map(piece).collect();
            let gap = format!("\\hspace{{{}}}%\n", points(PIECE_GAP));
            format!("\\shelf{{%\n{}}}", pieces.join(&gap))
        }
        Element::NewPage => "\\newpage".to_owned(),
    }
}

fn piece(piece: &Piece) -> String {
    let (tree, _) = tree(piece);
    match &piece.heading {
        None => tree,
        Some(heading) if heading.is_above => format!("\\pieceunder{{{}}}{{{tree}}}", math(&heading.text).source),
        Some(heading) => format!("\\piece{{{}}}%\n{tree}", math(&heading.text).source),
    }
}
