//! Reads a derivation as a student writes it. `outline` and `braces` find its lines, and the rest reads each by itself,
//! so that one which cannot be read spoils no other.

mod braces;
mod built_in;
mod declared;
mod definitions;
mod names;
mod outline;
mod statement;

pub use statement::{Fill, Reading, Statement, StatementReader, undefined};

use crate::languages::Language;
use crate::rules::RuleSet;
use crate::store::{Span, is_line_end};
use crate::syntax::masks::blank;
use crate::syntax::token::{self, Mode, Token, TokenKind};
use crate::syntax::{Diagnostic, Signature};
pub use definitions::Definition;
pub use names::define;
pub use outline::{label_in_round_brackets, label_of, margin};

/// A rule's name, or what may be one: `[x]` could also be the end of a judgement.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    pub name: Span,
    /// The line without it.
    pub rest: Span,
}

/// A judgement, a side condition or a configuration. In braces it may run over several lines of the text.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub span: Span,
    pub label: Option<Label>,
    pub parent: Option<usize>,
    pub has_premises: bool,
    /// Of the `}` after its premises.
    pub close: Option<u32>,
}

/// Lines in pre-order, and the names that they use.
#[derive(Default)]
pub struct Section {
    pub lines: Vec<Line>,
    pub definitions: Vec<Definition>,
    pub is_in_braces: bool,
    /// What is neither a line nor a definition.
    pub faults: Vec<Diagnostic>,
}

/// The text without its comments, and with one spelling of an ellipsis. Nothing in it moves.
pub fn plain(source: &str, language: &Language, signature: &Signature) -> String {
    let dialect = signature.grammar().map_or(language.dialect, |grammar| grammar.dialect);
    let has_slashes = signature.operator_tokens().iter().any(|word| word.contains("//"));
    let mut text = source.replace("...", "…");
    for line in lines_of(source, Span::new(0, source.len())) {
        let marks: &[&str] = if dialect.mode == Mode::Shifted { &["//"] } else { &["//", "# "] };
        if marks.iter().any(|mark| line.of(source).trim_start().starts_with(mark)) {
            blank(&mut text, line);
        } else if let Some(at) =
            line.of(source).find(" //").filter(|&at| !has_slashes && !line.of(source)[at..].contains("*)"))
        {
            blank(&mut text, Span { start: line.start + at as u32, ..line });
        }
    }
    for token in token::tokens(&text, dialect, &[]).iter().filter(|token| token.kind == TokenKind::Comment) {
        blank(&mut text, token.span);
    }
    text
}

pub fn tokens(text: &str, language: &Language, signature: &Signature) -> Vec<Token> {
    match signature.grammar() {
        Some(grammar) => grammar.tokens(text, 0),
        None => token::tokens(text, language.dialect, &signature.operator_tokens()),
    }
}

/// The lines that are not blank.
pub fn lines_of(text: &str, within: Span) -> impl Iterator<Item = Span> + '_ {
    let mut start = within.start;
    let lines = within.of(text).split_inclusive(is_line_end).map(move |line| {
        let span = Span::new(0, line.trim_end_matches(is_line_end).len()).after(start);
        start += line.len() as u32;
        span
    });
    lines.filter(|line| !line.trimmed(text).of(text).is_empty())
}

/// A line `or` starts another section, as it does between the derivations of an ambiguous semantics.
pub fn sections(text: &str, rules: &RuleSet) -> Vec<Section> {
    let has_own_where = rules.signature.operator_tokens().iter().any(|word| word == "where");
    let whole = Span::new(0, text.len());
    let dividers = lines_of(text, whole).filter(|line| line.of(text).trim_end() == "or");
    let mut start = 0;
    let section = |divider: Span| {
        let own = Span { start: std::mem::replace(&mut start, divider.end), end: divider.start };
        let (tree, defining) = definitions::split_off(text, own, has_own_where);
        let mut section = match braces::is_used(text, tree, rules) {
            true => braces::read(text, tree, rules),
            false => Section { lines: outline::read(text, tree), ..Section::default() },
        };
        definitions::read(text, defining, &mut section);
        for index in 0..section.lines.len() {
            section.lines[index].parent.into_iter().for_each(|parent| section.lines[parent].has_premises = true);
        }
        section
    };
    dividers.chain([Span { start: whole.end, ..whole }]).map(section).collect()
}
