//! Second readings of a program that does not parse, for text pasted from a toplevel, a typed language or a book.
//!
//! Each changes the text in place and moves nothing, so the grammar needs no part in it, and places stay right.

mod blocks;
mod prompts;
mod types;

use super::Language;
use crate::store::Span;
use crate::syntax::masks::overwrite;
use crate::syntax::token::{self, Token, TokenKind};
use crate::syntax::{Diagnostic, Signature};

pub struct Rereading<'a> {
    language: &'a Language,
    signature: &'a Signature,
    pub text: String,
    /// One for each kind of change that a reader might not expect.
    pub notes: Vec<Diagnostic>,
}

impl<'a> Rereading<'a> {
    /// `None` if there is nothing to change.
    pub fn of(language: &'a Language, signature: &'a Signature, source: &str) -> Option<Rereading<'a>> {
        let mut rereading = Rereading { language, signature, text: source.to_owned(), notes: Vec::new() };
        rereading.drop_prompts();
        rereading.lower_keywords();
        rereading.drop_types();
        rereading.bracket_blocks();
        (rereading.text != source).then_some(rereading)
    }

    fn tokens(&self) -> Vec<Token> {
        let mut tokens = token::tokens(&self.text, self.language.dialect, &self.signature.operator_tokens());
        tokens.retain(|token| token.kind != TokenKind::Comment);
        tokens
    }

    fn note(&mut self, span: Span, message: &str) {
        if self.notes.iter().all(|note| note.message != message) {
            self.notes.push(Diagnostic::new(span, message));
        }
    }

    fn lower_keywords(&mut self) {
        let dialect = self.language.dialect;
        for token in self.tokens().iter().filter(|token| token.kind == TokenKind::Name) {
            let lower = token.text.to_ascii_lowercase();
            let is_keyword = dialect.keywords.contains(&&*lower)
                || dialect.aliases.iter().any(|(alias, _)| *alias == lower)
                || lower == blocks::BEGIN;
            let is_upper = token.text == lower.to_ascii_uppercase() || token.is("True") || token.is("False");
            if is_keyword && is_upper {
                overwrite(&mut self.text, token.span, &lower);
                self.note(token.span, "words such as this are read as keywords, which are in lower case here");
            }
        }
    }
}
