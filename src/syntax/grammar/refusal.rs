//! Says why a text does not fit a language file's grammar, or fits it in two ways.

use super::parser::{Parser, Trouble, Wanted};
use super::phrase::Part;
use super::{Grammar, Members, PRODUCTS, SUMS, SortId};
use crate::limits::{FILE_NESTING, PARSING_STEPS_PER_TOKEN, grouped};
use crate::syntax::miss::stray;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, Signature, either, quoted};

const MOST_WANTED: usize = 6;

impl Grammar {
    /// "an integer", or "a phrase `e`".
    pub(crate) fn describe(&self, sort: SortId) -> String {
        match self.sorts[sort].members {
            Members::Integers { signed: true } => "an integer".to_owned(),
            Members::Integers { signed: false } => "a natural number".to_owned(),
            Members::Names => "a name".to_owned(),
            Members::Locations(_) if self.is_inferred(sort) => "a type variable".to_owned(),
            Members::Locations(_) => "a location".to_owned(),
            Members::Maps(_) => format!("a map `{}`", self.letter(sort)),
            Members::Terms(_) if self.is_inferred(sort) => format!("a type `{}`", self.letter(sort)),
            Members::Terms(ref terms) => {
                format!("a {} `{}`", if terms.is_bare { "value" } else { "term" }, self.letter(sort))
            }
        }
    }
}

impl Parser<'_> {
    pub fn refusal(&self, source: &str) -> Diagnostic {
        let span = |at: usize| self.tokens.get(at).or(self.tokens.last()).map(|token| token.span).unwrap_or_default();
        match self.trouble {
            Some(Trouble::TooDeep(at)) => {
                return Diagnostic::new(span(at), format!("this is past the nesting limit of {FILE_NESTING} levels"));
            }
            Some(Trouble::TooSlow(at)) => {
                let most = grouped(PARSING_STEPS_PER_TOKEN);
                return Diagnostic::new(
                    span(at),
                    format!("reading this is past the limit of {most} steps for each word and symbol"),
                );
            }
            None if self.tokens.is_empty() => {
                return Diagnostic::new(span(0), "the program is empty").hint("type one, or open an example");
            }
            None => {}
        }
        let found = self.tokens.get(self.furthest);
        match found {
            Some(token) if token.kind == TokenKind::Stray => return stray(token),
            Some(token) if token.kind == TokenKind::UnclosedComment => {
                return Diagnostic::new(token.span, "this comment is never closed");
            }
            _ => {}
        }
        let mut wanted: Vec<String> = Vec::new();
        for it in &self.wanted {
            let described = match it {
                Wanted::Token(text) => quoted(self.grammar.shown(text)),
                Wanted::Sort(sort) => self.grammar.describe(*sort),
                Wanted::End => "the end".to_owned(),
            };
            wanted.extend((!wanted.contains(&described) && wanted.len() < MOST_WANTED).then_some(described));
        }
        let written = |token: &Token| quoted(token.span.of(source));
        let after =
            self.furthest.checked_sub(1).map(|at| format!(" after {}", written(&self.tokens[at]))).unwrap_or_default();
        let outcome = found.map_or("it ends here".to_owned(), |token| format!("found {}", written(token)));
        let wanted = if wanted.is_empty() { "something else".to_owned() } else { either(&wanted) };
        let hint = self.in_rule.then(|| self.rule_hint(found)).flatten();
        Diagnostic { hint, ..Diagnostic::new(span(self.furthest), format!("expected {wanted}{after}, but {outcome}")) }
    }

    fn rule_hint(&self, found: Option<&Token>) -> Option<String> {
        let spacing = "premises are kept apart by two spaces or more, and the parts of one by a single space";
        let sort_before = self.furthest.checked_sub(1).and_then(|at| self.grammar.sort_of(&self.tokens[at].text));
        let is_sign = |token: &Token| SUMS.iter().chain(&PRODUCTS).any(|(sign, _)| token.is(sign));
        if found.is_some_and(is_sign) && sort_before.is_some_and(|sort| self.grammar.terms(sort).is_some()) {
            return Some("arithmetic needs metavariables that stand for integers, such as `n1 + n2`".to_owned());
        }
        let Some(token) = found.filter(|token| token.kind == TokenKind::Name) else {
            return (found.is_none() || self.wanted.contains(&Wanted::End)).then(|| spacing.to_owned());
        };
        let letters: Vec<String> =
            self.grammar.sorts.iter().flat_map(|sort| &sort.letters).take(20).map(|letter| quoted(letter)).collect();
        Some(match self.grammar.sort_of(&token.text) {
            _ if self.wanted.contains(&Wanted::End) => spacing.to_owned(),
            Some(sort) if self.is(self.furthest + 1, "(") && self.grammar.map(sort).is_none() => {
                "only a map has look-ups, and its grammar ends in `, …`, as in `{x ↦ n, …}`".to_owned()
            }
            Some(sort) => format!("{} stands for {}", quoted(&token.text), self.grammar.describe(sort)),
            None => format!("a metavariable is {}, perhaps with digits or primes", either(&letters)),
        })
    }

    pub fn unambiguous(&self, parts: &[Part], source: &str, signature: &Signature) -> Result<(), Diagnostic> {
        let Some(rivals) = parts.iter().find_map(|part| self.ambiguity(part.phrase)) else { return Ok(()) };
        let [one, other] = rivals.map(|phrase| self.phrases.reading(phrase, source, signature));
        let message = format!("the grammar is ambiguous: this reads as {one}, and as {other}");
        Err(Diagnostic::new(self.phrases.0[rivals[0]].span, message)
            .hint("add brackets here, or change one of those productions"))
    }
}
