//! Plain text: each figure as an indented list.

use super::characters::visible;
use super::remarks::MORE_NAMES;
use crate::render::outline::Indenter;
use crate::render::{Document, Figure, Legend, Status};

const FAILED: &str = "✗";

pub fn write(document: &Document) -> String {
    let mut paragraphs = Vec::new();
    for (figure, legend) in &document.sections {
        paragraphs.extend([figure_lines(figure), legend_lines(legend)]);
    }
    paragraphs.push(document.remarks.clone());
    let mut out = String::new();
    for paragraph in paragraphs.iter().filter(|paragraph| !paragraph.is_empty()) {
        out.extend((!out.is_empty()).then_some('\n'));
        paragraph.iter().for_each(|line| out.extend(visible(line).chain(['\n'])));
    }
    out
}

fn figure_lines(figure: &Figure) -> Vec<String> {
    let (premises, mut indenter) = (figure.premises(), Indenter::default());
    let mut lines = Vec::new();
    for (index, (row, depth)) in figure.rows.iter().zip(figure.depths()).enumerate() {
        let is_last = row.parent.is_none_or(|parent| premises[parent].last() == Some(&index));
        let mut label = row.label.plain();
        if row.status == Status::Failed && !label.contains(FAILED) {
            label = [&label, " ", FAILED].concat();
        }
        lines.push(indenter.line(depth, is_last, &row.text, label.trim_start()));
    }
    lines
}

fn legend_lines(legend: &Legend) -> Vec<String> {
    let entries = legend.entries.iter().map(|entry| entry.plain());
    let more = legend.cut_short.then(|| MORE_NAMES.to_owned());
    let mut lines: Vec<String> = entries.chain(more).map(|line| format!("  {line}")).collect();
    if !lines.is_empty() {
        lines.insert(0, "where".to_owned());
    }
    lines
}
