//! Notes for a command that is laid out as part of a construct, but is read as coming after it.

use crate::store::{Span, is_line_end};
use crate::syntax::kit::{Builder, Term};

/// How many tokens back the construct's keyword is sought.
const SEARCHED: usize = 500;

/// A construct whose last part is one command.
pub struct Outside {
    /// The next command is suspect if it is indented further than this keyword's line.
    keyword: &'static str,
    /// It is suspect on the part's own line too.
    on_same_line: bool,
    message: &'static str,
}

pub static AFTER_LOOP: Outside = Outside {
    keyword: "while",
    on_same_line: true,
    message: "this command is read as coming after the loop, whose body is one command; bracket both to repeat both",
};

pub static AFTER_IF: Outside = Outside {
    keyword: "else",
    on_same_line: false,
    message: "this command is read as coming after the `if`, whose branch is one command; bracket both to keep both under `else`",
};

pub static AFTER_LET: Outside = Outside {
    keyword: "let",
    on_same_line: true,
    message: "this command is read as coming after the `let`, whose body is one command; bracket both to keep both in its scope",
};

impl Outside {
    /// Gives `part` back, with a note on the command after it if that looks as if it belonged to the part.
    pub fn note(&self, builder: &Builder, part: Term) -> Term {
        let [separator, next, ..] = builder.rest(part.span) else { return part };
        if !separator.is(";") || !builder.takes_notes() || part.span.of(builder.source).starts_with(['(', '{']) {
            return part;
        }
        let before = &builder.tokens[..builder.tokens.partition_point(|token| token.span.start < part.span.start)];
        let keyword = before.iter().rev().take(SEARCHED).find(|token| token.is(self.keyword));
        let is_suspect = match (Span { start: part.span.end, end: next.span.start }).of(builder.source) {
            gap if gap.contains(is_line_end) => keyword.is_some_and(|keyword| {
                indentation(builder.source, next.span) > indentation(builder.source, keyword.span)
            }),
            _ => self.on_same_line || starts_indented_line(builder.source, part.span, keyword.map(|it| it.span)),
        };
        if is_suspect {
            builder.note(next.span, self.message);
        }
        part
    }
}

/// Whether the part stands on a line of its own, under its keyword.
fn starts_indented_line(source: &str, part: Span, keyword: Option<Span>) -> bool {
    keyword.is_some_and(|keyword| {
        Span { start: keyword.end, end: part.start }.of(source).contains(is_line_end)
            && indentation(source, part) > indentation(source, keyword)
    })
}

/// Of the line that `span` starts on. A tab counts as four spaces.
fn indentation(source: &str, span: Span) -> usize {
    let line = Span { start: 0, end: span.start }.of(source).rsplit(is_line_end).next().unwrap_or("");
    line.chars()
        .take_while(|character| character.is_whitespace())
        .map(|character| if character == '\t' { 4 } else { 1 })
        .sum()
}
