//! Gives each defined name its meanings.

use std::collections::BTreeMap;

use super::Definition;
use super::statement::StatementReader;
use crate::reader::{Glossary, Meaning, Reader, plain_name};
use crate::store::{Kind, Value};
use crate::syntax::grammar::parser::Parser;
use crate::syntax::grammar::phrase::Part;
use crate::syntax::grammar::{Grammar, Members};
use crate::syntax::spelling::Clean;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, level, quoted};

/// Fills the reader's glossary. Gives an error for each definition that cannot be read.
pub fn define(reader: &mut StatementReader, text: &str, definitions: &[Definition]) -> Vec<Diagnostic> {
    reader.glossary = Glossary::default();
    let (ordered, mut errors) = in_order(reader, text, definitions);
    // A state lists its names in the order in which they are first met, which must not be that of a named term.
    for Definition { body, .. } in definitions {
        for pair in reader.tokens(body.of(text)).windows(2) {
            if pair[0].kind == TokenKind::Name && ["↦", "->"].contains(&&*pair[1].text) {
                reader.store.name(&pair[0].text, None);
            }
        }
    }
    let mut refusals: Vec<Option<Diagnostic>> = Vec::new();
    for Definition { name, body } in &ordered {
        let (meanings, refusal) = by_grammar(reader, body.of(text));
        reader.glossary.add(name.of(text), meanings);
        refusals.push(refusal.map(|error| Diagnostic { span: error.span.after(body.start), ..error }));
    }
    if reader.signature.own_grammar().is_none() && reader.language.has_env() {
        let named: Vec<_> = ordered.iter().map(|it| (it.name.of(text), it.body)).collect();
        let values = Reader::new(reader.language, reader.signature, reader.store, &[], text)
            .with_glossary(&reader.glossary)
            .taking_letters()
            .read_definitions(&named);
        for ((&(name, body), value), refusal) in named.iter().zip(values).zip(&mut refusals) {
            reader.glossary.add(name, value.iter().map(|&value| Meaning { value, is_term: false, sorts: Vec::new() }));
            let is_further =
                |error: &Diagnostic| refusal.as_ref().is_none_or(|other| error.span.start >= other.span.start);
            let is_function = body.of(text).starts_with('(') && body.of(text).contains(',');
            let own = value.err().map(|error| if is_function { reader.with_function_form(error) } else { error });
            *refusal = own.filter(|error| is_function || is_further(error)).or(refusal.take());
        }
    }
    let mut echoes = Vec::new();
    for (Definition { name, body }, refusal) in ordered.iter().zip(refusals) {
        let meanings = reader.glossary.meanings(name.of(text)).unwrap_or_default();
        // A number or an empty map is the same handle wherever it stands, and must not go by the name there.
        let is_own = |&value: &Value| {
            reader.store.binding(value).is_some()
                || value.is(Kind::Tree) && reader.store.con(value).and_then(Value::constant).is_none()
        };
        for value in meanings.iter().map(|it| it.value).filter(is_own).collect::<Vec<_>>() {
            reader.store.given_names.entry(value).or_insert_with(|| Clean::new(name.of(text)).text);
        }
        let placed = |error: Diagnostic| Diagnostic {
            span: if body.covers(error.span) { error.span } else { name.to(*body) },
            ..error
        };
        let Some(refusal) = refusal.filter(|_| meanings.is_empty()) else { continue };
        // One that fails only through another would send its reader to the wrong line.
        let is_spoilt = |token: &Token| reader.glossary.meanings(&token.text).is_some_and(<[_]>::is_empty);
        let place = if body.covers(refusal.span) && refusal.hint.is_some() { Default::default() } else { *body };
        let is_echo = reader.tokens(place.of(text)).iter().any(is_spoilt);
        if is_echo { &mut echoes } else { &mut errors }.push(placed(refusal));
    }
    if errors.is_empty() { echoes } else { errors }
}

/// Each after those that it uses, as far as they form no circle. A name that is defined again is an error.
fn in_order(reader: &StatementReader, text: &str, definitions: &[Definition]) -> (Vec<Definition>, Vec<Diagnostic>) {
    let (mut by_name, mut errors) = (BTreeMap::new(), Vec::new());
    let mut is_seen = vec![false; definitions.len()];
    for (index, Definition { name, .. }) in definitions.iter().enumerate() {
        is_seen[index] = *by_name.entry(plain_name(name.of(text))).or_insert(index) != index;
        errors.extend(
            is_seen[index].then(|| Diagnostic::new(*name, format!("{} is defined twice", quoted(name.of(text))))),
        );
    }
    let mut pending: Vec<(usize, bool)> = (0..definitions.len()).rev().map(|index| (index, false)).collect();
    let mut ordered = Vec::new();
    while let Some((index, is_ready)) = pending.pop() {
        if is_ready {
            ordered.push(definitions[index]);
        } else if !std::mem::replace(&mut is_seen[index], true) {
            pending.push((index, true));
            let tokens = reader.tokens(definitions[index].body.of(text));
            pending.extend(tokens.iter().filter_map(|token| Some((*by_name.get(&plain_name(&token.text))?, false))));
        }
    }
    (ordered, errors)
}

/// As a term of a built-in language, and as a member of each of a file's sorts.
fn by_grammar(reader: &mut StatementReader, body: &str) -> (Vec<Meaning>, Option<Diagnostic>) {
    let (mut meanings, mut refusal) = (Vec::new(), None);
    if reader.signature.own_grammar().is_none() {
        match reader.built_in_term(body) {
            Ok(value) => meanings.push(Meaning { value, is_term: true, sorts: Vec::new() }),
            Err(error) => refusal = Some(error),
        }
    }
    if let Some(grammar) = reader.signature.grammar() {
        refusal = by_sorts(reader, grammar, body, &mut meanings).or(refusal);
    }
    (meanings, refusal)
}

fn by_sorts(
    reader: &mut StatementReader,
    grammar: &Grammar,
    body: &str,
    meanings: &mut Vec<Meaning>,
) -> Option<Diagnostic> {
    let tokens = grammar.tokens(body, 0);
    let defined = reader.glossary.defined_among(&tokens);
    let mut parser = Parser::for_program(grammar, &tokens, &defined);
    for sort in (0..grammar.sorts.len()).filter(|&sort| !matches!(grammar.sorts[sort].members, Members::Names)) {
        let whole = parser.sort(sort, level::OPEN, 0).filter(|found| parser.end(found.end).is_some());
        let Some(found) = whole.or_else(|| parser.plain_map(sort)) else { continue };
        reader.undefined = None;
        let built = reader.build(&parser, Part { phrase: found.phrase, place: sort }, body);
        let value = match built.and_then(|built| reader.refuse_undefined().map(|()| built)) {
            Ok((value, _)) => value,
            Err(error) => return Some(error),
        };
        let is_term = reader.store.con(value).is_some_and(|con| reader.signature[con].is_term());
        match meanings.iter_mut().find(|it| !it.sorts.is_empty() && reader.store.same(it.value, value)) {
            Some(same) => same.sorts.push(sort),
            None => meanings.push(Meaning { value, is_term, sorts: vec![sort] }),
        }
    }
    Some(if tokens.is_empty() {
        Diagnostic::new(Default::default(), "this name stands for nothing")
    } else {
        parser.refusal(body)
    })
}
