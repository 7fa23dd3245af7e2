//! Names that a text defines after `where`, as a legend does: `f₁ where A₁ = •, f:f₁; f₁ = (A₁, λn.n)`.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::split::outside;
use super::{Read, Reader, SEARCH_BUDGET, plain_name, span_of};
use crate::store::{NO_ORIGIN, Span, Value, is_line_end};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, Sort, quoted};

/// Of the search budget, where there are many texts to read.
const SEARCH_FOR_A_TOKEN: usize = 400;

#[derive(Default)]
pub(super) struct Definitions {
    all: Vec<Definition>,
    by_name: BTreeMap<String, usize>,
    /// The environment whose own bindings are being read.
    open: Option<usize>,
}

struct Definition {
    body: Arc<[Token]>,
    value: Option<Value>,
    /// `value` is only the environment so far, and this says whether something in it has referred to it.
    knot: Option<bool>,
}

/// The index of the `where` that definitions follow.
pub(super) fn start(tokens: &[Token]) -> Option<usize> {
    outside(tokens).find(|&index| index > 0 && tokens[index].is("where") && is_head(&tokens[index + 1..]))
}

fn is_head(tokens: &[Token]) -> bool {
    matches!(tokens, [name, sign, ..] if name.kind == TokenKind::Name && sign.is("="))
}

impl Reader<'_> {
    /// Takes in the definitions, and reads those that `text` needs.
    pub(super) fn define(&mut self, tokens: &[Token], text: &[Token]) -> Read<()> {
        let starts: Vec<usize> = outside(tokens).filter(|&index| self.starts_definition(tokens, index)).collect();
        if !tokens.is_empty() && starts.first() != Some(&0) {
            return Err(self.expected("a definition such as `s = {x ↦ 7}`", tokens));
        }
        self.definitions = Definitions::default();
        for (&start, &end) in starts.iter().zip(starts.iter().skip(1).chain([&tokens.len()])) {
            let body = match &tokens[start + 2..end] {
                [body @ .., last] if [";", ",", "&&", "and"].iter().any(|separator| last.is(separator)) => body,
                body => body,
            };
            self.definitions.by_name.insert(plain_name(&tokens[start].text), self.definitions.all.len());
            self.definitions.all.push(Definition { body: body.into(), value: None, knot: None });
        }
        // A legend lists older values first, so in its order a long chain of names costs no depth. What fails here
        // fails again, with its error, where it is used.
        for index in self.needed_by(text) {
            let _ = self.resolve(index, Sort::Env).or_else(|_| self.resolve(index, Sort::Value));
        }
        Ok(())
    }

    /// Reads definitions that have been told apart already: each a name, and the place of its body. They may come in
    /// any order, but a long chain must have its older links first.
    pub(crate) fn read_definitions(&mut self, definitions: &[(&str, Span)]) -> Vec<Read<Value>> {
        for &(name, span) in definitions {
            let mut body =
                Reader::lex(self.language, self.signature, span.of(self.source), Sort::Value).unwrap_or_default();
            body.iter_mut().for_each(|token| token.span = token.span.after(span.start));
            self.definitions.by_name.insert(plain_name(name), self.definitions.all.len());
            self.definitions.all.push(Definition { body: body.into(), value: None, knot: None });
        }
        let read = |index: usize| {
            self.budget = SEARCH_BUDGET.min(SEARCH_FOR_A_TOKEN * (self.definitions.all[index].body.len() + 20));
            let as_env = self.resolve(index, Sort::Env);
            let read = as_env.or_else(|first| {
                self.resolve(index, Sort::Value).map_err(|second| {
                    if first.span == span_of(&self.definitions.all[index].body) { second } else { first }
                })
            });
            // Otherwise each use would read it again.
            if read.is_err() {
                self.definitions.all[index].body = Arc::default();
            }
            read
        };
        (0..definitions.len()).map(read).collect()
    }

    fn starts_definition(&self, tokens: &[Token], index: usize) -> bool {
        let Some(before) = index.checked_sub(1).map(|before| &tokens[before]) else { return is_head(tokens) };
        let gap = Span { start: before.span.end, end: tokens[index].span.start };
        let after_list = tokens[..index].iter().rev().nth(1).is_some_and(|last| last.is("}") || last.is("]"));
        let is_separated = before.is(";") || (after_list && [",", "&&", "and"].iter().any(|word| before.is(word)));
        is_head(&tokens[index..]) && (is_separated || gap.of(self.source).contains(is_line_end))
    }

    /// The definitions that `text` refers to, directly or not, in their order.
    fn needed_by(&self, text: &[Token]) -> Vec<usize> {
        let Definitions { all, by_name, .. } = &self.definitions;
        let mut is_needed = vec![false; all.len()];
        let mut pending = if all.is_empty() { Vec::new() } else { vec![text] };
        while let Some(tokens) = pending.pop() {
            for &index in tokens.iter().filter_map(|token| by_name.get(&plain_name(&token.text))) {
                if !std::mem::replace(&mut is_needed[index], true) {
                    pending.push(&all[index].body);
                }
            }
        }
        (0..all.len()).filter(|&index| is_needed[index]).collect()
    }

    pub(super) fn defined(&mut self, name: &str, sort: Sort) -> Read<Option<Value>> {
        self.definitions.by_name.get(name).copied().map(|index| self.resolve(index, sort)).transpose()
    }

    fn resolve(&mut self, index: usize, sort: Sort) -> Read<Value> {
        let definition = &mut self.definitions.all[index];
        if let Some(value) = definition.value {
            definition.knot = definition.knot.map(|_| true);
            return Ok(value);
        }
        let body = definition.body.clone();
        self.spend(body.len() + 1, &body)?;
        let outer = std::mem::replace(&mut self.definitions.open, (sort == Sort::Env).then_some(index));
        let read = self.part(&body, sort);
        self.definitions.open = outer;
        let Definition { value, knot, .. } = &mut self.definitions.all[index];
        // A function that was reached again through its own environment is made by now.
        let made = value.take().filter(|_| sort != Sort::Env);
        *knot = None;
        Ok(*value.insert(made.map_or(read, Ok)?))
    }

    /// Extends `env` by a value that may refer to the environment being defined, as a recursive function does.
    pub(super) fn bind_written(&mut self, name: Value, value: &[Token], env: Value) -> Read<Value> {
        let open = self.definitions.open.take();
        let refuse = |cause: &str| {
            Diagnostic::new(span_of(value), format!("{} {cause}", quoted(span_of(value).of(self.source))))
        };
        if open.is_some_and(|index| self.definitions.all[index].knot == Some(true)) {
            return Err(refuse("comes after a recursive binding, which must be the newest of its environment"));
        }
        let extended = self.store.bind(name, Value::NONE, env, NO_ORIGIN).ok_or_else(|| refuse("cannot be bound"))?;
        if let Some(definition) = open.map(|index| &mut self.definitions.all[index]) {
            (definition.value, definition.knot) = (Some(extended), Some(false));
        }
        let bound = self.bound_value(value);
        self.definitions.open = open;
        self.store.tie(extended, bound?);
        Ok(extended)
    }
}
