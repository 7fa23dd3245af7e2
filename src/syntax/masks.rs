//! Changes to a text that move nothing in it, so that a place in the changed text is that place in the original.

use crate::store::{Span, is_line_end};

/// Turns all but the line ends of `span` into spaces.
pub(crate) fn blank(text: &mut String, span: Span) {
    let spaces = |character: char| {
        if is_line_end(character) { character.to_string() } else { " ".repeat(character.len_utf8()) }
    };
    let blanked: String = span.of(text).chars().map(spaces).collect();
    overwrite(text, span, &blanked);
}

/// Writes `new` over `span`, if it is as many bytes long.
pub(crate) fn overwrite(text: &mut String, span: Span, new: &str) {
    if !new.is_empty() && span.of(text).len() == new.len() {
        text.replace_range(span.start as usize..span.end as usize, new);
    }
}

/// `text` up to the end of `span`, blank before its start.
pub(crate) fn only(text: &str, span: Span) -> String {
    let mut kept = Span { start: 0, end: span.end }.of(text).to_owned();
    blank(&mut kept, Span { start: 0, end: span.start });
    kept
}
