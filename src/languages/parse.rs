//! Runs a language's grammar, and on an error looks for a language that has what this one lacks.

use super::{LANGUAGES, Language, Role};
use crate::store::{Span, Store};
use crate::syntax::kit::{Builder, Parsed, Refusal};
use crate::syntax::token::{self, Token, TokenKind};
use crate::syntax::{Diagnostic, Form, Signature, ast, either, quoted, sorts, within_size};

/// Longer programs are not tried in other languages, so that an error in one stays quick.
const LONGEST_RETRIED: usize = 20_000;

impl Language {
    /// Reads a whole program.
    pub fn parse(&self, source: &str, signature: &Signature, store: &mut Store) -> Result<Parsed, Diagnostic> {
        within_size(source, "program")?;
        self.attempt(source, signature, store).map_err(|refusal| self.advise(source, refusal))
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

    fn attempt(&self, source: &str, signature: &Signature, store: &mut Store) -> Result<Parsed, Refusal> {
        let tokens = self.tokens(source, signature).map_err(|error| Refusal { reached: usize::MAX, error })?;
        let parsed = (self.grammar)(&Builder::new(source, &tokens, signature, store))?;
        sorts::check(parsed.term, store, signature, source)
            .map_err(|error| Refusal { reached: source.len(), error })?;
        Ok(parsed)
    }

    fn advise(&self, source: &str, Refusal { reached, error }: Refusal) -> Diagnostic {
        if source.len() > LONGEST_RETRIED {
            return error;
        }
        let tokens = self.tokens(source, &self.signature()).unwrap_or_default();
        let foreign = tokens.iter().find(|token| token.span == error.span && !has_token(self, token));
        let mut others: Vec<&'static Language> = LANGUAGES.into_iter().filter(|&other| other != self).collect();
        others.retain(|other| other.role != Role::Toy);
        others.sort_by_key(|other| other.course != self.course);
        let reach = |other: &Language| {
            let attempt = other.attempt(source, &other.signature(), &mut Store::new(other.notation.unset));
            attempt.err().map(|refusal| refusal.reached)
        };
        let reaches: Vec<(&'static Language, Option<usize>)> =
            others.into_iter().map(|other| (other, reach(other))).collect();
        let name = |other: &Language| format!("{} (`{}`)", other.name, other.id);
        if let Some(token) = foreign {
            let having = reaches.iter().filter(|(other, _)| has_token(other, token));
            let reads_all = having.clone().find(|(_, reach)| reach.is_none());
            let gets_further =
                |(other, reach): &&(&Language, Option<usize>)| other.course == self.course && *reach > Some(reached);
            if let Some((other, _)) = reads_all.or_else(|| having.clone().find(gets_further)) {
                let lack =
                    Diagnostic::new(token.span, format!("{} has no {}", self.name, quoted(token.span.of(source))));
                return Diagnostic { other_language: Some(other.id), ..lack.hint(format!("{} has it", name(other))) };
            }
        }
        // A short or unfinished text fits another course's language too easily for that to be advice.
        let is_telling = tokens.len() > 5 && reached < source.len();
        match reaches.iter().find(|(other, reach)| reach.is_none() && (other.course == self.course || is_telling)) {
            Some((other, _)) if error.hint.is_none() && self.role != Role::Toy => {
                Diagnostic { other_language: Some(other.id), ..error.hint(format!("{} reads this", name(other))) }
            }
            _ => self.list_words(error),
        }
    }

    /// A language of a few words can simply say what they are.
    fn list_words(&self, error: Diagnostic) -> Diagnostic {
        let signature = self.signature();
        let terms = || signature.iter().map(|(_, constructor)| constructor).filter(|constructor| constructor.is_term());
        if error.hint.is_some()
            || error.span == Span::default()
            || terms().any(|constructor| constructor.form != Form::Word)
        {
            return error;
        }
        error.hint(format!(
            "a program here is {}",
            either(&terms().map(|word| quoted(&word.outline())).collect::<Vec<_>>())
        ))
    }
}

fn has_token(language: &Language, token: &Token) -> bool {
    let signature = language.signature();
    let in_phrase = |constructor: &crate::syntax::Constructor| {
        constructor.is_term() && constructor.outline().split(' ').any(|word| word == token.text)
    };
    signature.infix(&token.text).or(signature.prefix(&token.text)).or(signature.find(&in_phrase)).is_some()
}
