//! Runs a language's grammar.

use super::Language;
use super::advice::advise;
use super::pasted::Rereading;
use super::slips::dashes;
use crate::store::{Span, Store, Value};
use crate::syntax::kit::{Builder, Miss, Parsed, Refusal};
use crate::syntax::token::{self, Token, TokenKind};
use crate::syntax::{Diagnostic, Signature, ast, sorts, within_size};

/// A failed parse. Explaining one tries other languages, so that is left until it is known to be the one to report.
pub(crate) struct Unread {
    /// The program as it was read.
    text: String,
    refusal: Refusal,
    /// `None` where the text fits the grammar, and is wrong in another way.
    miss: Option<Box<Miss>>,
}

impl Unread {
    pub(crate) fn place(&self) -> Span {
        self.refusal.error.span
    }

    pub(super) fn reached(&self) -> usize {
        self.refusal.reached
    }

    pub(crate) fn explain(self, language: &Language, signature: &Signature) -> Diagnostic {
        advise(language, &self.text, signature, self.refusal, self.miss.map(|miss| *miss))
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
        let as_it_stands = match self.attempt(source, signature, store) {
            Ok(parsed) => return Ok(parsed),
            Err(unread) => unread,
        };
        let Some(Rereading { text, notes, .. }) = Rereading::of(self, signature, source) else {
            return Err(as_it_stands);
        };
        match self.attempt(&text, signature, store) {
            Ok(parsed) => Ok(Parsed { notes: notes.into_iter().chain(parsed.notes).collect(), ..parsed }),
            Err(unread) if unread.reached() > as_it_stands.reached() => Err(unread),
            Err(_) => Err(as_it_stands),
        }
    }

    /// Reads a term as source text or else as an AST, in any language.
    pub fn parse_term(&self, source: &str, signature: &Signature, store: &mut Store) -> Result<Parsed, Diagnostic> {
        self.parse_term_naming(source, &[], signature, store)
    }

    /// The same, where some names stand for terms.
    pub(crate) fn parse_term_naming(
        &self,
        source: &str,
        terms: &[(String, Value)],
        signature: &Signature,
        store: &mut Store,
    ) -> Result<Parsed, Diagnostic> {
        let tokens = self.tokens(source, signature)?;
        let builder = Builder::new(source, &tokens, signature, store).naming(terms);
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

    pub(super) fn attempt(&self, source: &str, signature: &Signature, store: &mut Store) -> Result<Parsed, Unread> {
        let unread = |refusal, miss| Unread { text: source.to_owned(), refusal, miss };
        let tokens =
            self.tokens(source, signature).map_err(|error| unread(Refusal { reached: usize::MAX, error }, None))?;
        let builder = Builder::new(source, &tokens, signature, store);
        let mut parsed =
            (self.grammar)(&builder).map_err(|refusal| unread(refusal, builder.last_miss().map(Box::new)))?;
        sorts::check(parsed.term, store, signature, source)
            .map_err(|error| unread(Refusal { reached: source.len(), error }, None))?;
        parsed.notes.extend(dashes(&tokens, source).map(|span| {
            Diagnostic::new(span, "`--` is read as two minus signs").hint("a comment stands between `(*` and `*)`")
        }));
        Ok(parsed)
    }
}
