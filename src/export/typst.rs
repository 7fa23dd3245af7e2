//! Typst: calls of the functions in `prelude.typ`, which measure and place the rows.

use super::arrange::{self, Block, Step};
use super::characters::visible;
use super::paper::{Dimensions, Element, PIXELS_PER_POINT};
use super::{Format, Paper, latex, limit};
use crate::render::fit::Piece;
use crate::render::metrics::px;
use crate::render::{Document, Face, Legend, Mark, RowKind, Run, Status, Text};

/// Typst's points for each pixel of our own layout, across and down. Both err on the large side.
const POINTS: [f32; 2] = [0.7, 0.6];
/// In points, as `prelude.typ` has it.
pub const ROW_HEIGHT: f32 = 19.0;

pub fn write(document: &Document) -> Result<String, String> {
    let blocks = arrange::blocks(document);
    let [width, height] = arrange::stacked(blocks.iter().map(Block::size));
    limit::check_sides(Format::Typst, [width * POINTS[0], height * POINTS[1]], limit::PDF_SIDE, "pt")?;

    let mut out = [include_str!("prelude.typ"), "#grid(align: center, row-gutter: 16pt,\n"].concat();
    for block in &blocks {
        match block {
            Block::Shelf(shelf) => {
                let trees: Vec<String> = shelf.iter().map(tree).collect();
                let [open, close] = if trees.len() == 1 { ["", ""] } else { ["shelf(", ")"] };
                out.extend([open, &trees.join(", "), close]);
            }
            Block::Legend(names) => out.push_str(&legend(names)),
            Block::Remarks(lines) => {
                out.push_str("remarks(\n");
                lines.iter().for_each(|line| out.extend(["  ", &content(line), ",\n"]));
                out.push(')');
            }
        }
        out.push_str(",\n");
    }
    Ok(out + ")\n")
}

/// On pages, in pixels of our layout. The letters are LaTeX's, but code and spaces are wider.
pub fn measure(text: &Text) -> f32 {
    let is_code = |run: &&Run| matches!(run.face, Face::Code | Face::Keyword);
    let code: usize = text.runs.iter().filter(is_code).map(|run| run.text.chars().count()).sum();
    let spaces: usize =
        text.runs.iter().filter(|run| run.face == Face::Math).map(|run| run.text.matches(' ').count()).sum();
    latex::measure(text) + (code as f32 * 0.8 + spaces as f32 * 1.2) * PIXELS_PER_POINT
}

pub fn pages(elements: &[Element], paper: Paper) -> String {
    let Dimensions { width, height, margin } = paper.dimensions();
    let [width, height, margin] = [width, height, margin].map(px);
    let page = format!("#set page(width: {width}mm, height: {height}mm, margin: {margin}mm)\n");
    let calls = elements.iter().map(|element| match element {
        Element::Title(title) => format!("#title{}\n", content(title)),
        Element::Question(label) => format!("#question{}\n", content(label)),
        Element::Heading(heading) => format!("#subtitle{}\n", content(heading)),
        Element::Columns(texts, room) => {
            let texts: Vec<String> = texts.iter().map(content).collect();
            format!("#entries({}pt, {})\n", px(room / PIXELS_PER_POINT), texts.join(", "))
        }
        Element::Prose(line) => format!("#entries(auto, {})\n", content(line)),
        Element::Shelf(shelf) => {
            format!("#pieces({})\n", shelf.pieces.iter().map(piece).collect::<Vec<_>>().join(", "))
        }
        Element::NewPage => "#pagebreak()\n".to_owned(),
    });
    [include_str!("prelude.typ"), &page, include_str!("pages.typ")].concat() + &calls.collect::<String>()
}

fn piece(piece: &Piece) -> String {
    match &piece.heading {
        None => tree(piece),
        Some(heading) => {
            let function = if heading.is_above { "piece-under" } else { "piece" };
            format!("{function}({}, {})", content(&heading.text), tree(piece))
        }
    }
}

fn tree(piece: &Piece) -> String {
    let mut out = String::from("tree(\n");
    for Step { row, premises, indent } in arrange::premises_first(piece) {
        let row = &piece.cells[row];
        let lines: Vec<String> = row.lines.iter().map(content).collect();
        let (label, mut body) = (content(&row.label), lines.join(", "));
        if lines.len() > 1 {
            body = format!("[#wrapped({body})]");
        }
        if row.status == Status::Failed {
            body = format!("failed{body}");
        }
        if lines.len() > 1 {
            body = format!("{body}, lines: {}", lines.len());
        }
        let call = match (row.kind, row.status) {
            (RowKind::Judgement, Status::Derived) => format!("infer({premises}, {label}, {body})"),
            (RowKind::Judgement, _) => format!("infer({premises}, {label}, {body}, bar: dashed)"),
            _ if premises == 0 => format!("hypo({body})"),
            _ => format!("infer({premises}, [], {body}, bar: none)"),
        };
        out.extend([&indent, &call, ",\n"]);
    }
    out + ")"
}

fn legend(legend: &Legend) -> String {
    let mut out = String::from("legend(\n");
    for entry in &legend.entries {
        out.extend(["  ", &content(&entry.name), ", [\\=], ", &content(&entry.definition), ",\n"]);
    }
    if let Some(more) = arrange::more_names(legend) {
        out.extend(["  [], [], ", &content(&more), ",\n"]);
    }
    out + ")"
}

fn content(text: &Text) -> String {
    let is_changed = |run: &Run| run.mark == Some(Mark::Changed);
    let mut out = String::from("[");
    for stretch in text.runs.chunk_by(|left, right| is_changed(left) == is_changed(right)) {
        let [open, close] = if is_changed(&stretch[0]) { ["#changed[", "]"] } else { ["", ""] };
        out.push_str(open);
        stretch.iter().for_each(|run| push_run(&mut out, run));
        out.push_str(close);
    }
    out + "]"
}

fn push_run(out: &mut String, run: &Run) {
    let function = match run.face {
        Face::Math => return push_markup(out, &run.text),
        Face::Code => "code",
        Face::Keyword => "kw",
        Face::Italic => "it",
        Face::Subscript => "sub",
        Face::Label => "note",
        Face::Unknown => "unknown",
        Face::Blank => "blank",
        Face::Tag => "tag",
    };
    out.extend(["#", function, "(\""]);
    for character in visible(&run.typeset()) {
        out.extend(matches!(character, '"' | '\\').then_some('\\'));
        out.push(character);
    }
    out.push_str("\")");
}

/// Only ASCII punctuation can mean something in markup, and a backslash makes any of it text.
fn push_markup(out: &mut String, text: &str) {
    for character in visible(text) {
        out.extend((character.is_ascii_punctuation() && !matches!(character, ',' | ')')).then_some('\\'));
        out.push(character);
    }
}
