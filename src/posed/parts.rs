//! Finds the parts of a judgement in a text, by the templates of a notation. The parts are not read here.

use crate::languages::Language;
use crate::store::{Span, is_line_end};
use crate::syntax::masks::blank;
use crate::syntax::token::{self, Mode, TokenKind};
use crate::syntax::{Piece, pieces};

/// Forms that are clear in any course that has environments.
const COMMON: [&str; 2] = ["⟨{0}, {1}⟩ ⇓ {2}", "{1} ⊢ {0} ⇓ {2}"];
/// Longer spellings come before those that they hold.
const ARROWS: &[&str] =
    &["⇓", "↓", "→", "⟶", "⇒", "⟹", "↦", "⟼", "\\Downarrow", "evalto", "|->", "-->", "==>", "->", "=>"];
const OPENERS: &[&str] = &["⟨", "\u{2329}", "\u{3008}", "<", "("];
const CLOSERS: &[&str] = &["⟩", "\u{232a}", "\u{3009}", ">", ")"];
const TURNSTILES: &[&str] = &["⊢", "|-"];
/// A mark may also stand inside a part, as an arrow does in `fun x -> x`. This many places are tried from each end.
const MOST_CUTS: usize = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Parts {
    pub term: Span,
    pub env: Option<Span>,
    /// What follows the arrow, which may be nothing.
    pub result: Option<Span>,
    /// What follows `where`.
    pub definitions: Span,
    /// The lines of a tree under the judgement.
    pub premises: Option<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    Mark(&'static [&'static str]),
    Term,
    Env,
    Result,
}

/// Each way in which `source` has the shape of a judgement, or of its left side. The course's own forms come first.
pub fn find(language: &Language, source: &str) -> Vec<Parts> {
    let (text, whole) = first_judgement(language, source);
    let search = Search { text: &text, has_brackets: language.dialect.mode != Mode::Shifted };
    let mut found = Vec::new();
    for shape in shapes(language) {
        search.fit(&shape, 0, whole, &mut found);
    }
    found
}

fn shapes(language: &Language) -> Vec<Vec<Element>> {
    let notation = language.notation;
    let own = [notation.judgement].into_iter().chain(notation.variant.map(|(_, template)| template));
    let mut shapes: Vec<Vec<Element>> = Vec::new();
    for whole in own.chain(COMMON.into_iter().filter(|_| language.has_env())).map(elements) {
        let left_side = whole.iter().copied().take_while(|element| *element != Element::Mark(ARROWS)).collect();
        let is_bracket = |element: &Element| [OPENERS, CLOSERS].map(Element::Mark).contains(element);
        let unbracketed = whole.iter().copied().filter(|element| !is_bracket(element)).collect();
        for shape in [left_side, whole, unbracketed] {
            shapes.extend((shape.len() > 1 && !shapes.contains(&shape)).then_some(shape));
        }
    }
    // The start environment serves a judgement that has none.
    shapes.extend(language.has_env().then(|| vec![Element::Term, Element::Mark(ARROWS), Element::Result]));
    shapes
}

fn elements(template: &str) -> Vec<Element> {
    let spellings = |mark: char| {
        let all: [&[&str]; 6] = [ARROWS, OPENERS, CLOSERS, TURNSTILES, &[","], &[";"]];
        all.into_iter().find(|spellings| spellings.contains(&&*mark.to_string())).map(Element::Mark)
    };
    let of_piece = |piece| match piece {
        Piece::Literal(literal) => literal.chars().filter_map(spellings).collect(),
        Piece::Hole { index: 0, .. } => vec![Element::Term],
        Piece::Hole { index: 1, .. } => vec![Element::Env],
        Piece::Hole { .. } => vec![Element::Result],
    };
    pieces(template).into_iter().flat_map(of_piece).collect()
}

/// The text of the judgement alone, without comments or a rule's name, and the places of what follows it.
fn first_judgement(language: &Language, source: &str) -> (String, Parts) {
    let (mut text, mut parts) = (source.to_owned(), Parts::default());
    let tokens = token::tokens(source, language.dialect, &[]);
    tokens.iter().filter(|token| token.kind == TokenKind::Comment).for_each(|token| blank(&mut text, token.span));
    if let Some([keyword, ..]) = tokens.windows(3).find(|three| three[0].is("where") && three[2].is("=")) {
        parts.definitions = Span::new(keyword.span.end as usize, source.len());
        text.truncate(keyword.span.start as usize);
    }
    if let Some(branch) = text.find(['├', '└']) {
        parts.premises = Some(Span::new(branch, branch + '├'.len_utf8()));
        text.truncate(branch);
    }
    text.truncate(without_label(text.trim_end()).len());
    (text, parts)
}

/// Drops a last `[name]`. An update such as `[7/x]` is no name.
fn without_label(line: &str) -> &str {
    let label = line.strip_suffix(']').and_then(|line| line.rsplit_once('['));
    let is_name = |name: &str| !name.is_empty() && !name.contains(|c| "/↦>=:,(".contains(c) || is_line_end(c));
    label
        .filter(|(before, name)| before.ends_with(char::is_whitespace) && is_name(name))
        .map_or(line, |(before, _)| before)
}

struct Search<'a> {
    text: &'a str,
    /// In shifted numerals, brackets are digits.
    has_brackets: bool,
}

impl Search<'_> {
    fn fit(&self, shape: &[Element], at: usize, mut parts: Parts, found: &mut Vec<Parts>) {
        let at = self.text.len() - self.text[at..].trim_start_matches(is_space).len();
        let Some((&first, later)) = shape.split_first() else {
            return found.extend((at == self.text.len() && !found.contains(&parts)).then_some(parts));
        };
        if let Element::Mark(spellings) = first {
            return self.mark_at(at, spellings).into_iter().for_each(|end| self.fit(later, end, parts, found));
        }
        let ends = match later.first() {
            Some(Element::Mark(spellings)) => self.cuts(at, spellings),
            _ => vec![self.text.len()],
        };
        for end in ends {
            let span = Span::new(at, at + self.text[at..end].trim_end_matches(is_space).len());
            match first {
                Element::Term => parts.term = span,
                Element::Env => parts.env = Some(span),
                _ => parts.result = Some(span),
            }
            self.fit(later, end, parts, found);
        }
    }

    /// Where the mark ends, if it starts at `at`.
    fn mark_at(&self, at: usize, spellings: &[&str]) -> Option<usize> {
        spellings.iter().find(|spelling| self.text[at..].starts_with(**spelling)).map(|spelling| at + spelling.len())
    }

    /// The places of a mark outside the brackets that open from `start` on: the last few, and then the first few.
    fn cuts(&self, start: usize, spellings: &[&str]) -> Vec<usize> {
        let (mut cuts, mut depth, mut resume) = (Vec::new(), 0, start);
        for (at, character) in self.text[start..].char_indices().map(|(offset, character)| (start + offset, character))
        {
            if depth == 0 && at >= resume {
                // The end of an arrow is no closing bracket.
                let (own, arrow) = (self.mark_at(at, spellings), self.mark_at(at, ARROWS));
                cuts.extend(own.filter(|_| own >= arrow).map(|_| at));
                resume = own.max(arrow).unwrap_or(at);
            }
            match character {
                '(' | '[' | '{' if self.has_brackets => depth += 1,
                ')' | ']' | '}' if self.has_brackets => depth -= 1,
                _ => {}
            }
        }
        let last = cuts.split_off(cuts.len().saturating_sub(MOST_CUTS));
        last.into_iter().rev().chain(cuts.into_iter().take(MOST_CUTS)).collect()
    }
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
}
