//! LaTeX: a standalone document with ebproof, in the fonts that every TeX installation has.

mod formula;
mod glyphs;
mod pages;
mod size;

pub(super) use pages::{measure, pages};
pub(super) use size::TALL_ROW_HEIGHT;

use super::arrange::{self, Block, Step};
use super::{Format, limit};
use crate::render::fit::{Cell, Piece};
use crate::render::{Document, Legend, RowKind, Status, Text};
use formula::{Formula, math, prose};
use size::{Footprint, Stack};

// Lengths are in points.
const BLOCK_GAP: f32 = 14.0;
const TREE_GAP: f32 = 24.0;
const BORDER: f32 = 12.0;
/// Of a legend or a remark, with room for a blank.
const LINE_HEIGHT: f32 = 16.0;

/// Source, and at most how much room it takes.
struct Set {
    source: String,
    size: [f32; 2],
}

pub fn write(document: &Document) -> Result<String, String> {
    let mut blocks = Vec::new();
    for block in arrange::blocks(document) {
        blocks.push(match block {
            Block::Shelf(trees) => shelf(&trees)?,
            Block::Legend(names) => legend(names),
            Block::Remarks(lines) => remarks(&lines),
        });
    }
    let size = arrange::stacked(blocks.iter().map(|block| [block.size[0], block.size[1] + BLOCK_GAP]));
    limit::check_sides(Format::Latex, size.map(|side| side + 2.0 * BORDER), limit::PDF_SIDE, "pt")?;
    let sources: Vec<String> = blocks.into_iter().map(|block| block.source).collect();
    let body = sources.join("\n\\\\\\noalign{\\vskip14pt}\n");
    size::check_memory(&body)?;
    let preamble = preamble("\\documentclass[border=12pt]{standalone}");
    Ok(format!(
        "{preamble}\\begin{{document}}\n\\begin{{tabular}}[b]{{@{{}}c@{{}}}}\n{body}\n\\end{{tabular}}\n\\end{{document}}\n"
    ))
}

fn preamble(class: &str) -> String {
    include_str!("preamble.tex").replace("%CLASS", class)
}

fn shelf(trees: &[Piece]) -> Result<Set, String> {
    let mut shelf = Set { source: String::new(), size: [-TREE_GAP, 0.0] };
    for piece in trees {
        let (source, stack) = tree(piece);
        let [width, height] = stack.size()?;
        shelf.source.extend([if shelf.source.is_empty() { "" } else { "\\hspace{24pt}%\n" }, &source]);
        shelf.size = [shelf.size[0] + TREE_GAP + width, shelf.size[1].max(height)];
    }
    Ok(shelf)
}

/// The source, and what TeX will have made of it.
fn tree(piece: &Piece) -> (String, Stack) {
    let (mut source, mut stack) = (String::from("\\begin{prooftree}\n"), Stack::default());
    for Step { row, premises, indent } in arrange::premises_first(piece) {
        let row = &piece.cells[row];
        let (label, body) = (math(&row.label), conclusion(row));
        let command = match (row.kind, row.status) {
            (RowKind::Judgement, Status::Derived) => format!("\\infer{{{premises}}}[{{{}}}]", label.source),
            (RowKind::Judgement, _) => format!("\\infer[dashed]{{{premises}}}[{{{}}}]", label.source),
            _ if premises == 0 => "\\hypo".to_owned(),
            _ => format!("\\infer[no rule]{{{premises}}}"),
        };
        source.extend([&indent, &command, "{", &body.source, "}\n"]);
        let is_tall = row.lines.iter().chain([&row.label]).any(formula::is_tall) || row.status == Status::Failed;
        stack.infer(premises, Footprint { conclusion: body.width, label: label.width, is_tall });
    }
    (source + "\\end{prooftree}", stack)
}

fn conclusion(row: &Cell) -> Formula {
    let lines: Vec<Formula> = row.lines.iter().map(math).collect();
    let width = arrange::widest(lines.iter().map(|line| line.width));
    let source = match &lines[..] {
        [only] => only.source.clone(),
        _ => format!(
            "\\wrapped{{{}}}",
            lines.iter().map(|line| format!("{{{}}}", line.source)).collect::<Vec<_>>().join(" \\\\ ")
        ),
    };
    match row.status {
        Status::Failed => Formula { source: format!("\\failed{{{source}}}"), width: width + 6.0 },
        _ => Formula { source, width },
    }
}

fn legend(legend: &Legend) -> Set {
    let (mut source, mut widths) = (String::from("$\\begin{array}{@{}l@{\\;}c@{\\;}l@{}}\n"), [0.0f32; 2]);
    for entry in &legend.entries {
        let (name, definition) = (math(&entry.name), math(&entry.definition));
        source.extend(["  {", &name.source, "} &=& ", &definition.source, " \\\\[2pt]\n"]);
        widths = [widths[0].max(name.width), widths[1].max(definition.width)];
    }
    if let Some(more) = arrange::more_names(legend).as_ref().map(math) {
        source.extend(["  && ", &more.source, "\n"]);
        widths[1] = widths[1].max(more.width);
    }
    let size = [widths[0] + 14.0 + widths[1], (legend.entries.len() + 1) as f32 * LINE_HEIGHT];
    Set { source: source + "\\end{array}$", size }
}

fn remarks(lines: &[Text]) -> Set {
    let (mut source, mut width) = (String::from("\\begin{tabular}{@{}l@{}}\n"), 0.0f32);
    for line in lines.iter().map(prose) {
        // Without braces, a `*` or a `[` would belong to the `\\` before it.
        source.extend(["  {", &line.source, "} \\\\\n"]);
        width = width.max(line.width);
    }
    Set { source: source + "\\end{tabular}", size: [width, lines.len() as f32 * LINE_HEIGHT] }
}
