//! Syntax colours for the editor, and its offsets, which count UTF-16 units.

use crate::store::Span;
use crate::syntax::token::{self, BAR, Dialect, TokenKind, starts_name};

/// The editor's classes, in the order that the glue numbers them.
#[derive(Clone, Copy)]
enum Class {
    Keyword,
    Number,
    Comment,
    Operator,
    Rule,
}

/// `(from, to, class)` triples, flat.
pub fn colours(text: &str, dialect: &Dialect, declared: &[String]) -> Vec<u32> {
    let (mut bytes, mut units) = (0, 0);
    let mut advance = |to: u32| {
        units += Span { start: bytes, end: to }.of(text).encode_utf16().count() as u32;
        bytes = bytes.max(to);
        units
    };
    let mut triples = Vec::new();
    for token in token::tokens(text, dialect, declared) {
        let class = match token.kind {
            TokenKind::Number | TokenKind::Quoted => Class::Number,
            TokenKind::Comment | TokenKind::UnclosedComment => Class::Comment,
            TokenKind::Fixed if token.text == BAR => Class::Rule,
            TokenKind::Fixed if token.span.of(text).starts_with(starts_name) => Class::Keyword,
            TokenKind::Fixed => Class::Operator,
            TokenKind::Name | TokenKind::Stray => continue,
        };
        triples.extend([advance(token.span.start), advance(token.span.end), class as u32]);
    }
    triples
}

pub fn utf16_offset(text: &str, byte: u32) -> usize {
    text.get(..byte as usize).unwrap_or(text).encode_utf16().count()
}

pub fn byte_offset(text: &str, offset: usize) -> usize {
    let mut units = 0;
    let reached = text.char_indices().find(|(_, character)| {
        units += character.len_utf16();
        units > offset
    });
    reached.map_or(text.len(), |(byte, _)| byte)
}
