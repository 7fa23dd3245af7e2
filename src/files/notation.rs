//! Reads how a declaration writes something: its words, its symbols, and the nonterminals between them.

use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault};
use crate::limits::{HOLES, NOTATION_CHARACTERS};
use crate::store::Span;
use crate::syntax::Piece;
use crate::syntax::grammar::{ASCII_SPELLINGS, Grammar, SortId, Symbol, Written};
use crate::syntax::spelling::Clean;
use crate::syntax::token::{continues_name, starts_name};

/// Each of these is a symbol by itself. Other signs that touch are one symbol, as `:=` is.
const SINGLES: &str = "()[]{},;⟨⟩⟦⟧λ\\…¬";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Bit {
    Space,
    Literal(String),
    Hole { name: String, sort: SortId, span: Span },
    Ellipsis,
}

#[derive(Clone, Debug)]
pub(super) struct Notation {
    pub bits: Vec<Bit>,
    pub span: Span,
}

fn is_sign(character: char) -> bool {
    !(character.is_whitespace() || continues_name(character) || character == '"' || SINGLES.contains(character))
}

impl Notation {
    pub fn read(excerpt: Excerpt, grammar: &Grammar) -> Checked<Notation> {
        if excerpt.text.chars().count() > NOTATION_CHARACTERS {
            return Err(Fault::too_many("characters in a written form", NOTATION_CHARACTERS).at(excerpt.span()));
        }
        let (mut bits, mut rest) = (Vec::new(), excerpt);
        while let Some(first) = rest.text.chars().next() {
            let run = |keep: fn(char) -> bool| rest.text.find(|character| !keep(character)).unwrap_or(rest.text.len());
            let length = match first {
                '"' => rest.text[1..].find('"').ok_or(Fault::UnclosedQuote.at(rest.span()))? + 2,
                _ if first.is_whitespace() => run(char::is_whitespace),
                _ if first.is_ascii_digit() => run(|character| character.is_ascii_digit()),
                _ if starts_name(first) => {
                    run(|character| continues_name(character) || "₀₁₂₃₄₅₆₇₈₉′″".contains(character))
                }
                _ if is_sign(first) => run(is_sign),
                _ => first.len_utf8(),
            };
            bits.push(Notation::bit(rest.slice(0..length), grammar)?);
            rest = rest.slice(length..rest.text.len());
        }
        bits.retain(|bit| !matches!(bit, Bit::Literal(text) if Clean::new(text).text.trim().is_empty()));
        let notation = Notation { bits, span: excerpt.span() };
        match notation.holes().count() {
            0..=HOLES => Ok(notation),
            _ => Err(Fault::too_many("parts in a written form", HOLES).at(excerpt.span())),
        }
    }

    fn bit(excerpt: Excerpt, grammar: &Grammar) -> Checked<Bit> {
        let name = Clean::new(excerpt.text).text;
        let sort = name.starts_with(starts_name).then(|| grammar.sort_of(&name)).flatten();
        let stem = name.trim_end_matches(|character: char| character.is_ascii_digit() || character == '\'');
        Ok(match (excerpt.text, sort) {
            (_, Some(sort)) => Bit::Hole { name, sort, span: excerpt.span() },
            ("…" | "...", _) => Bit::Ellipsis,
            (text, _) if text.starts_with(char::is_whitespace) => Bit::Space,
            // A small letter alone is far more likely a nonterminal that was forgotten than a keyword.
            _ if stem.chars().count() == 1 && stem.starts_with(|it: char| starts_name(it) && it.is_lowercase()) => {
                return Err(Fault::UnknownNonterminal.at(excerpt.span()));
            }
            _ => Bit::Literal(excerpt.unquoted().to_owned()),
        })
    }

    /// Without the spaces.
    pub fn parts(&self) -> Vec<&Bit> {
        self.bits.iter().filter(|bit| **bit != Bit::Space).collect()
    }

    pub fn holes(&self) -> impl Iterator<Item = (&str, SortId)> {
        self.bits
            .iter()
            .filter_map(|bit| if let Bit::Hole { name, sort, .. } = bit { Some((name.as_str(), *sort)) } else { None })
    }

    pub fn literals(&self) -> impl Iterator<Item = &str> {
        self.bits.iter().filter_map(|bit| if let Bit::Literal(text) = bit { Some(text.as_str()) } else { None })
    }

    /// The sort, if this is one nonterminal alone.
    pub fn only_hole(&self) -> Option<SortId> {
        if let [Bit::Hole { sort, .. }] = self.parts()[..] { Some(*sort) } else { None }
    }

    /// A part of it, without the spaces at its ends.
    pub fn part(&self, range: std::ops::Range<usize>) -> Notation {
        let bits = &self.bits[range];
        let bits = bits.strip_prefix(&[Bit::Space]).unwrap_or(bits);
        Notation { bits: bits.strip_suffix(&[Bit::Space]).unwrap_or(bits).to_vec(), span: self.span }
    }

    /// Sets the ASCII spellings of arrows and angles as the symbols that they stand for.
    pub fn typeset(&mut self) {
        let has_angles = ["<", ">"].iter().all(|angle| self.literals().any(|text| text == *angle));
        for bit in &mut self.bits {
            let Bit::Literal(text) = bit else { continue };
            let symbol = ASCII_SPELLINGS.iter().find(|(_, ascii)| ascii == text).map(|(symbol, _)| *symbol);
            if let Some(symbol) =
                symbol.filter(|symbol| "⊢↦→⇒".contains(symbol) || (has_angles && "⟨⟩".contains(symbol)))
            {
                *text = symbol.to_owned();
            }
        }
    }

    /// `levels` says, for each hole, how tightly what fills it must bind. Holes past its end take anything.
    pub fn written(&self, grammar: &Grammar, levels: &[u8]) -> Written {
        let (mut written, mut index) = (Written::default(), 0);
        for bit in &self.bits {
            let text = match bit {
                Bit::Hole { sort, .. } => {
                    let level = levels.get(index).copied().unwrap_or_default();
                    written.symbols.push(Symbol::Hole { index, sort: *sort, level });
                    written.template.push(Piece::Hole { index, level });
                    index += 1;
                    continue;
                }
                Bit::Literal(text) if text == "\\" => "λ",
                Bit::Literal(text) => text,
                Bit::Ellipsis => "…",
                Bit::Space => " ",
            };
            written.symbols.extend(grammar.symbols(text));
            match written.template.last_mut() {
                Some(Piece::Literal(before)) => before.push_str(text),
                _ => written.template.push(Piece::Literal(text.to_owned())),
            }
        }
        written.symbols = (0..written.symbols.len()).map(|at| as_joiner(&written.symbols, at, grammar)).collect();
        written
    }
}

/// A symbol that stands beside a map whose joiner it is.
fn as_joiner(symbols: &[Symbol], at: usize, grammar: &Grammar) -> Symbol {
    let joined = |neighbour: &Symbol| match (&symbols[at], neighbour) {
        (Symbol::Token(token), &Symbol::Hole { index, sort, .. })
            if grammar.map(sort)?.joiner.as_ref() == Some(token) =>
        {
            Some(Symbol::Joiner { token: token.clone(), beside: index })
        }
        _ => None,
    };
    symbols[at.saturating_sub(1)..].iter().take(3).find_map(joined).unwrap_or_else(|| symbols[at].clone())
}
