//! Runs a language's grammar.

use super::Language;
use super::advice::advise;
use super::pasted::Rereading;
use super::slips::dashes;
use crate::store::{Span, Store};
use crate::syntax::kit::{Builder, Parsed, Refusal};
use crate::syntax::token::{self, Token, TokenKind};
use crate::syntax::{Diagnostic, Signature, ast, sorts, within_size};

/// A failed parse. Explaining one tries other languages, so that is left until it is known to be the one to report.
pub(crate) struct Unread {
    /// The program as it was read.
    text: String,
    refusal: Refusal,
}

impl Unread {
    pub(crate) fn place(&self) -> Span {
        self.refusal.error.span
    }

    pub(crate) fn explain(self, language: &Language, signature: &Signature) -> Diagnostic {
        advise(language, &self.text, signature, self.refusal)
    }
}

impl Language {
    /// Reads a whole program.
    pub fn parse(&self, source: &str, signature: &Signature, store: &mut Store) -> Result<Parsed, Diagnostic> {
        within_size(source, "program")?;
        self.read(source, signature, store).map_err(|unread| unread.explain(self, signature))
    }

    /// Reads the text as it stands or, failing that, as pasted from elsewhere.
    pub(crate) fn read(&self, source: &str, signature: &Signature, store: &mut Store) -> Result<Parsed, Unread> {
        let refusal = match self.attempt(source, signature, store) {
            Ok(parsed) => return Ok(parsed),
            Err(refusal) => refusal,
        };
        let as_it_stands = Unread { text: source.to_owned(), refusal };
        let Some(Rereading { text, notes, .. }) = Rereading::of(self, signature, source) else {
            return Err(as_it_stands);
        };
        match self.attempt(&text, signature, store) {
            Ok(parsed) => Ok(Parsed { notes: notes.into_iter().chain(parsed.notes).collect(), ..parsed }),
            Err(refusal) if refusal.reached > as_it_stands.refusal.reached => Err(Unread { text, refusal }),
            Err(_) => Err(as_it_stands),
        }
    }

    /// Reads a term as source text or else as an AST, in any language.
    pub fn parse_term(&self, source: &str, signature: &Signature, store: &mut Store) -> Result<Parsed, Diagnostic> {
        let tokens = self.tokens(source, signature)?;
        let builder = Builder::new(source, &tokens, signature, store);
        builder.run(ast::grammar(&builder)).or_else(|_| (self.grammar)(&builder)).map_err(|refusal| refusal.error)
    }

    /// The tokens that count, in this language's dialect.
    pub fn tokens(&self, source: &str, signature: &Signature) -> Result<Vec<Token>, Diagnostic> {
        let tokens = token::tokens(source, self.dialect, &signature.operator_tokens());
        match tokens.last().filter(|token| token.kind == TokenKind::UnclosedComment) {
            Some(open) => Err(Diagnostic::new(open.span, "this comment is never closed").hint("end it with `*)`")),
            None => Ok(token::significant(tokens)),
        }
    }

    pub(super) fn attempt(&self, source: &str, signature: &Signature, store: &mut Store) -> Result<Parsed, Refusal> {
        let tokens = self.tokens(source, signature).map_err(|error| Refusal { reached: usize::MAX, error })?;
        let mut parsed = (self.grammar)(&Builder::new(source, &tokens, signature, store))?;
        sorts::check(parsed.term, store, signature, source)
            .map_err(|error| Refusal { reached: source.len(), error })?;
        parsed.notes.extend(dashes(&tokens, source).map(|span| {
            Diagnostic::new(span, "`--` is read as two minus signs").hint("a comment stands between `(*` and `*)`")
        }));
        Ok(parsed)
    }
}
