//! Sets judgements in a course's notation. `terms`, `values` and `formula` set their parts.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Face, Text};
use crate::derivation::Derivation;
use crate::languages::{Language, Notation};
use crate::store::{Store, Value};
use crate::syntax::{Piece, Signature, pieces};

/// How much is written out. Each `room` is in characters: what is longer gets a name or an ellipsis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub ast: bool,
    /// Use the notation's other form of judgement, if it has one.
    pub variant: bool,
    pub term_room: usize,
    pub env_room: usize,
    pub function_room: usize,
    /// For integers and all other values.
    pub value_room: usize,
}

impl Style {
    pub const BRIEF: Style =
        Style { ast: false, variant: false, term_room: 44, env_room: 36, function_room: 0, value_room: 40 };
    /// For text and JSON, where a line is cheap and a legend is far away.
    pub const ROOMY: Style = Style::with_room(80);
    pub const WRITTEN_OUT: Style = Style::with_room(400);

    pub const fn with_room(room: usize) -> Style {
        Style { term_room: room, env_room: room, function_room: room, value_room: room, ..Style::BRIEF }
    }

    /// A tree reads best if its nested environments are all named or all written, so one long one names them all.
    pub fn settled(self, derivation: &Derivation) -> Style {
        const MOST_WRITTEN: usize = 32;
        if self.function_room > 0 || derivation.language().notation.has_state() {
            return self;
        }
        let printer = Printer::new(derivation, Style { env_room: 24, ..self });
        let is_short = |ordinal| printer.value(derivation.store.nth_env(ordinal)).names.is_empty();
        let all_short = derivation.bindings <= MOST_WRITTEN && (1..=derivation.bindings).all(is_short);
        Style { env_room: if all_short { self.env_room } else { 0 }, ..self }
    }
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub store: &'a Store,
    pub signature: &'a Signature,
    pub language: &'static Language,
    pub style: Style,
    /// Numbers names by their place in this list, and not by when their values were made. A term that is listed stands
    /// by its name wherever it is part of something.
    pub order: &'a [Value],
}

impl<'a> Printer<'a> {
    pub fn new(derivation: &'a Derivation, style: Style) -> Printer<'a> {
        let signature = &derivation.program.rules.signature;
        Printer { store: &derivation.store, signature, language: derivation.language(), style, order: &[] }
    }

    pub fn notation(&self) -> &'static Notation {
        self.language.notation
    }

    /// A judgement from its term, environment and result.
    pub fn judgement(&self, parts: [Text; 3]) -> Text {
        let notation = self.notation();
        let variant = notation.variant.filter(|_| self.style.variant).map(|(_, template)| template);
        let mut text = Text::default();
        fill(&mut text, &template(variant.unwrap_or(notation.judgement)), &parts);
        text
    }

    /// A rule's name beside its bar. What follows a `_` is a subscript.
    pub fn label(&self, name: &str) -> Text {
        if self.signature.own_grammar().is_some() {
            return super::forms::scripted(name);
        }
        let (before, after) = self.notation().label.split_once("{0}").unwrap_or_default();
        let (stem, subscript) = name
            .split_once('_')
            .filter(|(_, rest)| rest.len() == 1 && rest.starts_with(char::is_alphabetic))
            .unwrap_or((name, ""));
        let mut text = Text::new(Face::Label, &[before, stem].concat());
        text.push(Face::Subscript, subscript);
        text.push(Face::Label, after);
        text
    }
}

/// One of a notation's few templates. Every node needs them, so each is read only once.
pub(super) fn template(source: &'static str) -> Rc<[Piece]> {
    type Read = (&'static str, Rc<[Piece]>);
    thread_local! {
        static READ: RefCell<Vec<Read>> = const { RefCell::new(Vec::new()) };
    }
    READ.with_borrow_mut(|read| {
        let index = read.iter().position(|(known, _)| *known == source).unwrap_or_else(|| {
            read.push((source, pieces(source).into()));
            read.len() - 1
        });
        read[index].1.clone()
    })
}

/// Adds a template of the metalanguage with `parts` in its holes.
pub(super) fn fill(text: &mut Text, template: &[Piece], parts: &[Text]) {
    for piece in template {
        match piece {
            Piece::Literal(literal) => text.push_math(literal),
            Piece::Hole { index, .. } => text.append(&parts[*index]),
        }
    }
}
