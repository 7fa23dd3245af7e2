//! Reads the tokens of one part of a rule file.

use crate::store::Span;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, quoted};

pub struct Cursor<'a> {
    pub text: &'a str,
    pub rest: &'a [Token],
    /// The place of the last token taken.
    pub last: Span,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, tokens: &'a [Token]) -> Cursor<'a> {
        Cursor { text, rest: tokens, last: tokens.first().map_or(Span::default(), |token| token.span) }
    }

    pub fn take_if(&mut self, wanted: &dyn Fn(&Token) -> bool) -> Option<&'a Token> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| wanted(first))?;
        (self.rest, self.last) = (rest, first.span);
        Some(first)
    }

    pub fn take(&mut self, text: &str) -> bool {
        self.take_if(&|token| token.is(text)).is_some()
    }

    pub fn take_kind(&mut self, kind: TokenKind) -> Option<&'a Token> {
        self.take_if(&|token| token.kind == kind)
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Diagnostic> {
        if self.take(text) { Ok(()) } else { Err(self.expected(&quoted(text))) }
    }

    pub fn expect_kind(&mut self, kind: TokenKind, wanted: &str) -> Result<&'a Token, Diagnostic> {
        self.take_kind(kind).ok_or_else(|| self.expected(wanted))
    }

    pub fn expect_end(&self) -> Result<(), Diagnostic> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    pub fn expected(&self, wanted: &str) -> Diagnostic {
        match self.rest.first() {
            Some(found) => Diagnostic::new(
                found.span,
                format!("expected {wanted}, but found {}", quoted(found.span.of(self.text))),
            ),
            None => Diagnostic::new(self.last, format!("expected {wanted} after {}", quoted(self.last.of(self.text)))),
        }
    }
}
