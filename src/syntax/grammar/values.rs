//! Reads the parts of a judgement by themselves: a start environment, or an answer in practice.

use super::parser::{Defined, Found, Parser};
use super::phrase::{Head, Part};
use super::{Grammar, Map, SortId, Symbol, Written};
use crate::store::{Store, Value};
use crate::syntax::spelling::Clean;
use crate::syntax::{Diagnostic, Signature, level, within_size};

impl Parser<'_> {
    /// `x = 1`, with any of the usual signs.
    pub(super) fn plain_entry(&mut self, map: &Map, at: usize) -> Option<(Vec<Part>, usize)> {
        let key = self.sort(map.key, level::OPEN, at)?;
        let at = ["↦", ":", "->", ":=", "="]
            .iter()
            .any(|sign| self.is(key.end, self.grammar.standard(sign)))
            .then_some(key.end + 1)?;
        let value = self.sort(map.value, level::OPEN, at)?;
        Some((
            vec![Part { phrase: key.phrase, place: map.key }, Part { phrase: value.phrase, place: map.value }],
            value.end,
        ))
    }

    /// The `(s)` of `B⟦b⟧(s)`.
    pub(super) fn map_in_brackets(&mut self, sort: SortId, at: usize) -> Option<Found> {
        let inside = self.is(at, "(").then(|| self.nested(at, |parser| parser.sort(sort, level::OPEN, at + 1)))??;
        (inside.end > at + 1 && self.is(inside.end, ")")).then_some(Found { end: inside.end + 1, ..inside })
    }

    /// `x : int, y : bool ⊢`, in a course that puts brackets round a context.
    pub(super) fn before_turnstile(&mut self, sort: SortId, map: &Map, at: usize) -> Option<Found> {
        let has_turnstile = !self.in_rule && at == 0 && self.tokens.iter().any(|token| token.text == "⊢");
        let mut found = has_turnstile.then(|| self.add(Head::Value(map.base), Vec::new(), at, at))?;
        while !self.is(found.end, "⊢") {
            let next = if found.end == at { at } else { self.token(found.end, ",")? };
            let (entry, end) = self.plain_entry(map, next)?;
            found = self.extended(sort, entry, found, Vec::new(), at, end);
        }
        Some(found)
    }

    /// `x = 1, y = 2`, in any brackets or none, whatever the course's own notation.
    pub(crate) fn plain_map(&mut self, sort: SortId) -> Option<Found> {
        let map = self.grammar.map(sort)?;
        let close = [("{", "}"), ("[", "]")].into_iter().find(|(open, _)| self.is(0, open)).map(|(_, close)| close);
        let start = usize::from(close.is_some());
        let mut found = Found { end: start, ..self.add(Head::Value(map.base), Vec::new(), 0, 0) };
        while found.end + start < self.tokens.len() {
            let at = if found.end == start { start } else { self.token(found.end, ",")? };
            let (entry, end) = self.plain_entry(map, at)?;
            found = self.extended(sort, entry, found, Vec::new(), 0, end);
        }
        close.map_or(Some(found.end), |close| self.token(found.end, close)).and_then(|end| self.end(end))?;
        Some(found)
    }
}

impl Written {
    pub(crate) fn of_sort(sort: SortId) -> Written {
        Written { symbols: vec![Symbol::Hole { index: 0, sort, level: level::OPEN }], template: Vec::new() }
    }
}

impl Grammar {
    /// What fills the holes of `written`. The text may use `names`, and no value has a place in it.
    pub(crate) fn read(
        &self,
        written: &Written,
        text: &str,
        names: &[(String, Value)],
        signature: &Signature,
        store: &mut Store,
    ) -> Result<Vec<Value>, Diagnostic> {
        within_size(text, "text")?;
        let tokens = self.tokens(text, 0);
        let define = |(name, value): &(String, Value)| {
            let name = Clean::new(name).text;
            let sorts = (0..self.sorts.len()).filter(|&sort| self.admits(store, sort, *value).0);
            tokens.iter().any(|token| token.text == name).then(|| Defined {
                name,
                value: *value,
                sorts: sorts.collect(),
                hides_variable: true,
            })
        };
        let defined: Vec<Defined> = names.iter().filter_map(define).collect();
        let mut parser = Parser::for_program(self, &tokens, &defined);
        let parts =
            parser.parts(&written.symbols, 0).filter(|&(_, end)| parser.end(end).is_some()).map(|(parts, _)| parts);
        let parts = parts.or_else(|| match written.symbols[..] {
            [Symbol::Hole { sort, .. }] => {
                parser.plain_map(sort).map(|found| vec![Part { phrase: found.phrase, place: sort }])
            }
            _ => None,
        });
        let parts = parts.ok_or_else(|| parser.refusal(text))?;
        parser.unambiguous(&parts, text, signature)?;
        parts
            .iter()
            .map(|part| parser.phrases.build(part.phrase, signature, store, &|sort| self.empty(sort), false))
            .collect()
    }
}
