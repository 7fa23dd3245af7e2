//! Runs a language's grammar.

use super::Language;
use super::advice::advise;
use crate::store::Store;
use crate::syntax::kit::{Builder, Parsed, Refusal};
use crate::syntax::token::{self, Token, TokenKind};
use crate::syntax::{Diagnostic, Signature, ast, sorts, within_size};

impl Language {
    /// Reads a whole program.
    pub fn parse(&self, source: &str, signature: &Signature, store: &mut Store) -> Result<Parsed, Diagnostic> {
        within_size(source, "program")?;
        self.attempt(source, signature, store).map_err(|refusal| advise(self, source, signature, refusal))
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
        let parsed = (self.grammar)(&Builder::new(source, &tokens, signature, store))?;
        sorts::check(parsed.term, store, signature, source)
            .map_err(|error| Refusal { reached: source.len(), error })?;
        Ok(parsed)
    }
}
