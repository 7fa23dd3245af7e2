//! The names that a written derivation defines, each with all that it could stand for.

use super::plain_name;
use crate::store::{ByKey, Seen, Store, Value};
use crate::syntax::Signature;
use crate::syntax::grammar::SortId;
use crate::syntax::grammar::parser::Defined;
use crate::syntax::token::{Token, TokenKind};

/// `x := 1` is a command and also a state, and only the place where its name is used can tell which.
#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    pub value: Value,
    pub is_term: bool,
    /// Those of a language file's that it was read as.
    pub sorts: Vec<SortId>,
}

/// A name with no meaning is one whose definition cannot be read.
#[derive(Default)]
pub(crate) struct Glossary(ByKey<String, Vec<Meaning>>);

impl Glossary {
    /// The part of a legend that some tokens use.
    pub fn of_legend(names: &[(String, Value)], tokens: &[Token], signature: &Signature, store: &Store) -> Glossary {
        let mut glossary = Glossary::default();
        let used: Vec<String> = tokens.iter().map(|token| plain_name(&token.text)).collect();
        for &(ref name, value) in names.iter().filter(|(name, _)| used.contains(&plain_name(name))) {
            let declared = signature
                .grammar()
                .map(|it| (0..it.sorts.len()).filter(|&sort| it.admits(store, sort, value).0).collect());
            glossary.add(
                name,
                [Vec::new()].into_iter().chain(declared).map(|sorts| Meaning { value, is_term: false, sorts }),
            );
        }
        glossary
    }

    pub fn add(&mut self, name: &str, meanings: impl IntoIterator<Item = Meaning>) {
        self.0.entry(plain_name(name)).or_default().extend(meanings);
    }

    pub fn meanings(&self, name: &str) -> Option<&[Meaning]> {
        self.0.get(&plain_name(name)).map(Vec::as_slice)
    }

    pub(super) fn value(&self, name: &str) -> Option<Value> {
        let is_value = |it: &&Meaning| it.sorts.is_empty() && !it.is_term;
        self.meanings(name)?.iter().find(is_value).map(|it| it.value)
    }

    /// Each name that the tokens use, once, as they spell it.
    fn among<'t>(&self, tokens: &'t [Token]) -> impl Iterator<Item = (&'t str, &Meaning)> {
        let (mut used, mut seen) = (Vec::new(), Seen::default());
        for token in tokens.iter().filter(|token| token.kind == TokenKind::Name && !self.0.is_empty()) {
            let name: &str = &token.text;
            used.extend(self.meanings(name).filter(|_| seen.insert(name)).map(|meanings| (name, meanings)));
        }
        used.into_iter().flat_map(|(name, meanings)| meanings.iter().map(move |meaning| (name, meaning)))
    }

    pub fn names_among(&self, tokens: &[Token]) -> Vec<(String, Value)> {
        self.among(tokens).map(|(name, it)| (name.to_owned(), it.value)).collect()
    }

    /// For a built-in grammar.
    pub fn terms_among(&self, tokens: &[Token]) -> Vec<(String, Value)> {
        let terms = self.among(tokens).filter(|(_, it)| it.is_term && it.sorts.is_empty());
        terms.map(|(name, it)| (name.to_owned(), it.value)).collect()
    }

    /// For a language file's grammar.
    pub fn defined_among(&self, tokens: &[Token]) -> Vec<Defined> {
        let define = |(name, it): (&str, &Meaning)| Defined {
            name: name.to_owned(),
            value: it.value,
            sorts: it.sorts.clone(),
            hides_variable: it.is_term,
        };
        self.among(tokens).filter(|(_, it)| !it.sorts.is_empty()).map(define).collect()
    }
}
