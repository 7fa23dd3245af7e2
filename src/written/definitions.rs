//! Finds the definitions after `where`. They are not read here.

use super::{Section, lines_of};
use crate::store::{Span, is_line_end};
use crate::syntax::Diagnostic;
use crate::syntax::token::{continues_name, starts_name};

#[derive(Clone, Copy, Debug)]
pub struct Definition {
    pub name: Span,
    pub body: Span,
}

/// The name, if the text starts with `name =`.
fn head(text: &str, span: Span) -> Option<Definition> {
    let rest = span.of(text).trim_start();
    let after_name =
        rest.strip_prefix(starts_name)?.trim_start_matches(|it| continues_name(it) || "₀₁₂₃₄₅₆₇₈₉′″’".contains(it));
    let body = after_name.trim_start().strip_prefix('=').filter(|body| !body.starts_with(['=', '>']))?;
    let start_of = |tail: &str| span.end - tail.len() as u32;
    Some(Definition {
        name: Span { start: start_of(rest), end: start_of(after_name) },
        body: Span { start: start_of(body), ..span },
    })
}

/// What stands before the word `where`, and what after. If the language has that word, it counts only at a line's start.
pub(super) fn split_off(text: &str, within: Span, has_own_where: bool) -> (Span, Span) {
    let around = |(at, word): (usize, &str)| {
        let at = within.start + at as u32;
        (Span { end: at, ..within }, Span { start: at + word.len() as u32, ..within })
    };
    let is_keyword = |&(before, after): &(Span, Span)| {
        let is_alone = before.of(text).trim_end_matches([' ', '\t']).ends_with(is_line_end);
        let is_word = before.of(text).ends_with(char::is_whitespace) && !after.of(text).starts_with(continues_name);
        is_word && (is_alone || (!has_own_where && head(text, after).is_some()))
    };
    let found = within.of(text).match_indices("where").map(around).find(is_keyword);
    found.unwrap_or((within, Span { start: within.end, ..within }))
}

/// Each starts a line, or follows a `;` or a `},`. Any other line goes on with the one before it.
pub(super) fn read(text: &str, within: Span, section: &mut Section) {
    let within = Span { start: within.start + u32::from(within.of(text).starts_with(':')), ..within };
    for line in lines_of(text, within) {
        let is_separator = |&(at, mark): &(usize, &str)| mark == ";" || line.of(text)[..at].ends_with('}');
        let after = |(at, _): (usize, &str)| Span { start: line.start + at as u32 + 1, ..line };
        let later = line.of(text).match_indices([';', ',']).filter(is_separator).map(after);
        match (head(text, line), section.definitions.last_mut()) {
            (Some(first), _) => section.definitions.push(first),
            (None, Some(last)) => last.body.end = line.end,
            (None, None) => section.faults.push(
                Diagnostic::new(line.trimmed(text), "expected a definition after `where`")
                    .hint("write a name, `=`, and what it stands for"),
            ),
        }
        for (start, next) in later.filter_map(|rest| Some((rest.start, head(text, rest)?))) {
            section.definitions.last_mut().into_iter().for_each(|last| last.body.end = start - 1);
            section.definitions.push(next);
        }
    }
    for Definition { body, .. } in &mut section.definitions {
        let kept = body.of(text).trim_end().trim_end_matches([';', ',']);
        *body = Span::new(0, kept.len()).after(body.start).trimmed(text);
    }
}
