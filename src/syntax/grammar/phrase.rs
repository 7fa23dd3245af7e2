//! What the parser of a language file's syntax gives: the parts of a program or of a rule, in one arena.

use super::{Grammar, Operation, SortId};
use crate::ranking::Ranking;
use crate::rules::primitive::Primitive;
use crate::store::{Con, NO_ORIGIN, Span, Store, Value};
use crate::syntax::{Diagnostic, Piece, Signature};

/// An index into [`Phrases`]. A phrase's parts come before it.
pub(crate) type PhraseId = usize;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Head {
    Term(Con),
    Integer(String),
    Name(String),
    /// An empty map, or what a defined name stands for.
    Value(Value),
    /// The map of this sort that the request starts from.
    Start(SortId),
    // The rest stand only in rules, but for `Operation::Extend`.
    Metavariable(String),
    Primitive(Primitive),
    /// With its template as it was written.
    Operation(Operation, Vec<Piece>),
}

/// A phrase, and the sort that its place asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Part {
    pub phrase: PhraseId,
    pub place: SortId,
}

#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub head: Head,
    pub parts: Vec<Part>,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Phrases(pub Vec<Phrase>);

impl Phrases {
    /// A phrase and all within it, parts first.
    pub fn within(&self, root: PhraseId) -> Vec<PhraseId> {
        let (mut found, mut pending) = (Vec::new(), vec![root]);
        while let Some(id) = pending.pop() {
            found.push(id);
            pending.extend(self.0[id].parts.iter().map(|part| part.phrase));
        }
        found.reverse();
        found
    }

    pub fn are_alike(&self, a: PhraseId, b: PhraseId) -> bool {
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let (ours, theirs) = (&self.0[a], &self.0[b]);
            if a != b {
                if ours.head != theirs.head {
                    return false;
                }
                pending.extend(ours.parts.iter().zip(&theirs.parts).map(|(a, b)| (a.phrase, b.phrase)));
            }
        }
        true
    }

    /// The text of a phrase, with brackets round each of its compound parts, and its production.
    pub fn reading(&self, id: PhraseId, source: &str, signature: &Signature) -> String {
        let Phrase { head, parts, span } = &self.0[id];
        let (mut text, mut done) = (String::new(), span.start);
        for inner in parts.iter().map(|part| &self.0[part.phrase]).filter(|inner| inner.span.of(source).contains(' ')) {
            if inner.span.start >= done {
                text.extend([Span { start: done, end: inner.span.start }.of(source), "(", inner.span.of(source), ")"]);
                done = inner.span.end;
            }
        }
        text.push_str(Span { start: done, end: span.end }.of(source));
        let production = if let Head::Term(con) = head { signature[*con].outline() } else { String::new() };
        format!("{}, by {}", crate::syntax::quoted(&text), crate::syntax::quoted(&production))
    }

    /// Makes the value of a phrase of a program. `start` gives the map that a bare letter stands for.
    /// `is_placed` says that the text is the program, so that terms and names may point into it.
    pub fn build(
        &self,
        root: PhraseId,
        signature: &Signature,
        store: &mut Store,
        start: &dyn Fn(SortId) -> Value,
        is_placed: bool,
    ) -> Result<Value, Diagnostic> {
        let (within, mut values) = (self.within(root), Vec::<Value>::new());
        // A state is listed in the order in which the store met its names, and a map is built from its newest entry.
        let mut keys: Vec<&Phrase> = within
            .iter()
            .map(|&id| &self.0[id])
            .filter(|it| matches!(it.head, Head::Operation(..)))
            .map(|it| &self.0[it.parts[0].phrase])
            .collect();
        keys.sort_by_rank(|key| key.span.start);
        for key in keys {
            if let Head::Name(spelling) = &key.head {
                store.name(spelling, None);
            }
        }
        for Phrase { head, parts, span } in within.into_iter().map(|id| &self.0[id]) {
            let args = values.split_off(values.len() - parts.len());
            values.push(match head {
                Head::Term(con) if is_placed && signature[*con].is_term() => store.term(*con, &args, *span),
                Head::Term(con) => {
                    Value::constant(*con).unwrap_or_else(|| store.make(*con, &args, signature[*con].series()))
                }
                Head::Integer(digits) => {
                    store.numeral(digits).map_err(|overflow| Diagnostic::new(*span, overflow.message()))?
                }
                Head::Name(spelling) => store.name(spelling, is_placed.then_some(*span)),
                Head::Value(value) => *value,
                Head::Start(sort) => start(*sort),
                Head::Operation(Operation::Extend, _) => {
                    store.bind(args[0], args[1], args[2], NO_ORIGIN).unwrap_or(args[2])
                }
                Head::Metavariable(_) | Head::Primitive(_) | Head::Operation(..) => Value::NONE,
            });
        }
        Ok(values[0])
    }
}

impl Grammar {
    /// The empty map of a sort.
    pub(crate) fn empty(&self, sort: SortId) -> Value {
        self.map(sort).map_or(Value::EMPTY, |map| map.base)
    }
}
