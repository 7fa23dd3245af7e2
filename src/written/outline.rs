//! One judgement a line, with its premises indented under it.

use super::{Label, Line, lines_of};
use crate::store::Span;

const TAB: usize = 4;
/// As `render::outline` draws them: the columns of a level, and the level past which a line gives its own.
const LEVEL: usize = 3;
const DEEPEST_INDENT: usize = 16;
/// In bytes.
pub(super) const LONGEST_NAME: usize = 120;

/// A line belongs to the nearest one above it that is indented less.
pub(super) fn read(text: &str, within: Span) -> Vec<Line> {
    let (mut lines, mut open): (Vec<Line>, Vec<(usize, usize)>) = Default::default();
    for line in lines_of(text, within) {
        let (bytes, column) = margin(line.of(text));
        let span = Span { start: line.start + bytes as u32, ..line }.trimmed(text);
        if span.start < span.end {
            while open.pop_if(|(_, earlier)| *earlier >= column).is_some() {}
            let parent = open.last().map(|&(parent, _)| parent);
            open.push((lines.len(), column));
            lines.push(Line { span, label: label_of(text, span), parent, has_premises: false, close: None });
        }
    }
    lines
}

/// The bytes and the columns of a line's indentation, drawn branches included.
pub fn margin(line: &str) -> (usize, usize) {
    let rest = line.trim_start_matches(|it: char| it.is_whitespace() || "│├└─\u{feff}".contains(it));
    let advance = |column: usize, character| match character {
        '\t' => (column / TAB + 1) * TAB,
        '\u{feff}' => column,
        _ => column + 1,
    };
    let column = line[..line.len() - rest.len()].chars().fold(0, advance);
    let numbered = rest.strip_prefix('(').filter(|_| column == LEVEL * (DEEPEST_INDENT - 1)).and_then(|rest| {
        let (depth, rest) = rest.split_once(") ")?;
        Some((rest, LEVEL * usize::from(depth.parse::<u16>().ok().filter(|&it| usize::from(it) > DEEPEST_INDENT)?)))
    });
    let (rest, column) = numbered.unwrap_or((rest, column));
    (line.len() - rest.len(), column)
}

/// A last `[name]` or `by name`.
pub fn label_of(text: &str, line: Span) -> Option<Label> {
    let written = line.of(text);
    let (rest, name) =
        match opening_bracket(written, ['[', ']']).filter(|&at| written[..at].ends_with(char::is_whitespace)) {
            Some(at) if !written[..at].trim_end().ends_with(" by") => (at, Span::new(at + 1, written.len() - 1)),
            _ => {
                let at = written.rmatch_indices("by ").find(|(at, _)| written[..*at].ends_with(char::is_whitespace))?.0;
                (at, Span::new(at + "by ".len(), written.len()))
            }
        };
    let [rest, name] = [Span::new(0, rest), name].map(|span| span.after(line.start).trimmed(text));
    (1..=LONGEST_NAME).contains(&name.of(text).len()).then_some(Label { name, rest })
}

/// A last `(name)`, as Sewell and Pierce set it. It may as well be an argument.
pub fn label_in_round_brackets(text: &str, line: Span) -> Option<Label> {
    let written = line.of(text);
    let at = opening_bracket(written, ['(', ')']).filter(|&at| written[..at].ends_with(char::is_whitespace))?;
    let [rest, name] =
        [Span::new(0, at), Span::new(at + 1, written.len() - 1)].map(|it| it.after(line.start).trimmed(text));
    Some(Label { name, rest })
}

/// The bracket that a line's last character closes.
fn opening_bracket(line: &str, [open, close]: [char; 2]) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(_, character): &(usize, char)| {
        depth += i32::from(character == close) - i32::from(character == open);
        depth == 0
    };
    line.ends_with(close).then(|| line.char_indices().rev().find(closes))?.map(|(at, _)| at)
}
