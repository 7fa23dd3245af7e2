//! Typst: calls of the functions in `prelude.typ`, which measure and place the rows.

use super::arrange::{self, Block, Step};
use super::characters::visible;
use super::{Format, limit};
use crate::render::{Document, Face, Figure, Legend, Mark, RowKind, Run, Status, Text};

/// Typst's points for each pixel of our own layout, across and down. Both err on the large side.
const POINTS: [f32; 2] = [0.7, 0.6];

pub fn write(document: &Document) -> Result<String, String> {
    let blocks = arrange::blocks(document);
    let [width, height] = arrange::stacked(blocks.iter().map(Block::size));
    limit::check_sides(Format::Typst, [width * POINTS[0], height * POINTS[1]], limit::PDF_SIDE, "pt")?;

    let mut out = [include_str!("prelude.typ"), "#grid(align: center, row-gutter: 16pt,\n"].concat();
    for block in &blocks {
        match block {
            Block::Shelf(shelf) => {
                let trees: Vec<String> = shelf.iter().map(|(figure, _)| tree(figure)).collect();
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

fn tree(figure: &Figure) -> String {
    let mut out = String::from("tree(\n");
    for Step { row, premises, indent } in arrange::premises_first(figure) {
        let row = &figure.rows[row];
        let (label, body) = (content(&row.label), content(&row.text));
        let body = if row.status == Status::Failed { format!("failed{body}") } else { body };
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
    for character in visible(&run.text) {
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
