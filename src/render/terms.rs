//! Sets terms, as source text or as ASTs, with only the brackets that they need.

use std::borrow::Cow;

use super::{Face, Mark, Printer, Text};
use crate::store::{Con, Kind, Value};
use crate::syntax::token::{Mode, SHIFTED_DIGITS};
use crate::syntax::{Constructor, Form, Piece, level};

/// How many levels of a long chain of operators show round its ellipsis.
const ELIDED_DEPTH: usize = 2;
/// For each operand of a term whose grouping is shown.
const GROUPED_ROOM: usize = 40;
const POINTED: Mark = Mark::Meta(0);

#[derive(Clone, Copy)]
struct Slot<'a> {
    term: Value,
    /// The term is bracketed if it binds more loosely than this.
    level: u8,
    mark: Option<Mark>,
    /// The arguments that lead from here to a part that is to be marked.
    path: Option<&'a [usize]>,
}

enum Item<'a> {
    Syntax(&'a str, Option<Mark>),
    Term(Slot<'a>),
    /// A part that stands by its name.
    Name(Slot<'a>),
}

impl<'a> Printer<'a> {
    pub fn term(&self, term: Value) -> Text {
        self.term_marked(term, &[])
    }

    /// `marks` colours the term's own arguments.
    pub fn term_marked(&self, term: Value, marks: &[Option<Mark>]) -> Text {
        let slot = Slot { term, level: level::OPEN, mark: None, path: None };
        let room = self.term_room();
        self.whole(slot, marks, room).unwrap_or_else(|| self.elided(slot, marks, room, ELIDED_DEPTH))
    }

    /// With the part marked that `path` leads to.
    pub(super) fn term_pointing(&self, term: Value, path: Option<&'a [usize]>) -> Text {
        let slot = Slot { term, level: level::OPEN, mark: path.filter(|it| it.is_empty()).map(|_| POINTED), path };
        let room = self.term_room();
        self.whole(slot, &[], room).unwrap_or_else(|| self.elided(slot, &[], room, ELIDED_DEPTH))
    }

    /// `None` where [`term`](Printer::term) would leave something out.
    pub(crate) fn whole_term(&self, term: Value) -> Option<Text> {
        self.whole(Slot { term, level: level::OPEN, mark: None, path: None }, &[], self.term_room())
    }

    /// An operator's term with brackets round its outer operands. `None` if that adds none.
    pub(crate) fn grouped(&self, term: Value) -> Option<Text> {
        let items = self.items(Slot { term, level: level::OPEN, mark: None, path: None }, &[])?;
        let (mut text, last) = (Text::default(), items.len().checked_sub(1)?);
        matches!(items[0], Item::Term(_)).then_some(())?;
        for (at, item) in items.into_iter().enumerate() {
            match item {
                Item::Syntax(syntax, _) => text.push_syntax(syntax, None),
                Item::Name(part) => text.append(&self.name(part.term)),
                Item::Term(part) => {
                    let part = Slot { level: if at == 0 || at == last { level::ATOM } else { part.level }, ..part };
                    text.append(
                        &self.whole(part, &[], GROUPED_ROOM).unwrap_or_else(|| self.elided(part, &[], GROUPED_ROOM, 0)),
                    );
                }
            }
        }
        Some(text).filter(|text| text.plain() != self.term(term).plain())
    }

    fn term_room(&self) -> usize {
        if self.style.ast { self.style.term_room.saturating_mul(3) / 2 } else { self.style.term_room }
    }

    /// The term in full, if it fits. The work is bounded by `room`, not by the term.
    fn whole(&self, slot: Slot<'a>, mut marks: &[Option<Mark>], room: usize) -> Option<Text> {
        let mut text = Text::default();
        let mut pending = vec![Item::Term(slot)];
        while let Some(item) = pending.pop() {
            match item {
                Item::Syntax(syntax, mark) => text.push_syntax(syntax, mark),
                Item::Name(slot) => text.append(&self.name(slot.term).marked(slot.mark)),
                Item::Term(slot) => match self.items(slot, std::mem::take(&mut marks)) {
                    Some(items) => pending.extend(items.into_iter().rev()),
                    None => text.append(&self.leaf(slot)),
                },
            }
            if text.len().max(pending.len() / 2) > room {
                return None;
            }
        }
        Some(text)
    }

    /// The term's own syntax, with as many of its arguments as fit.
    fn elided(&self, slot: Slot<'a>, marks: &[Option<Mark>], room: usize, depth: usize) -> Text {
        let Some(items) = self.items(slot, marks) else { return self.leaf(slot) };
        let is_operator = |term| {
            let template = self.store.con(term).map_or(&[][..], |con| &self.signature[con].template);
            matches!(template.first(), Some(Piece::Hole { .. }))
        };
        let fixed =
            items.iter().map(|item| if let Item::Syntax(syntax, _) = item { syntax.chars().count() } else { 1 });
        let mut spare = room.saturating_sub(fixed.sum());
        let mut text = Text::default();
        for item in items {
            match item {
                Item::Syntax(syntax, mark) => text.push_syntax(syntax, mark),
                Item::Name(part) => text.append(&self.name(part.term).marked(part.mark)),
                Item::Term(part) => {
                    let shortened = || {
                        (depth > 0 && spare > 12 && is_operator(slot.term))
                            .then(|| self.elided(part, &[], spare / 2, depth - 1))
                    };
                    let is_atom = self.store.con(part.term).is_none();
                    let shown = if is_atom {
                        Some(self.leaf(part))
                    } else {
                        self.whole(part, &[], spare + 1).or_else(shortened)
                    };
                    let shown = shown.unwrap_or_else(|| Text::new(Face::Code, "…").marked(part.mark));
                    spare = (spare + 1).saturating_sub(shown.len());
                    text.append(&shown);
                }
            }
        }
        text
    }

    /// One level of a term, or `None` if this is no term.
    fn items(&self, slot: Slot<'a>, marks: &[Option<Mark>]) -> Option<Vec<Item<'a>>> {
        let con = self.store.con(slot.term).filter(|&con| self.signature[con].is_term())?;
        let (constructor, args) = (&self.signature[con], self.store.args(slot.term));
        let syntax = |text| Item::Syntax(text, slot.mark);
        let arg = |index: usize, level| {
            let path = slot.path.and_then(|path| path.strip_prefix(&[index]));
            let pointed = path.filter(|it| it.is_empty()).map(|_| POINTED);
            let part = Slot {
                term: args[index],
                level,
                mark: marks.get(index).copied().flatten().or(slot.mark).or(pointed),
                path,
            };
            if self.is_named_term(part.term) { Item::Name(part) } else { Item::Term(part) }
        };
        let mut items = Vec::with_capacity(constructor.template.len() + 2);
        if self.style.ast {
            items.push(syntax(&constructor.name));
            for index in 0..args.len() {
                items.extend([syntax(if index == 0 { "(" } else { ", " }), arg(index, level::OPEN)]);
            }
            items.extend((!args.is_empty()).then(|| syntax(")")));
            return Some(items);
        }
        let bracketed = self.level_of(con, args) < slot.level;
        items.extend(bracketed.then(|| syntax("(")));
        // Without brackets, the negation of 3 would read back as the numeral -3.
        let negates_numeral = constructor.name == "neg"
            && self.signature.has_own("neg")
            && self.store.con(args[0]).is_some_and(|con| self.signature[con].form == Form::Numeral);
        items.extend(constructor.template.iter().map(|piece| match piece {
            Piece::Literal(literal) => syntax(literal),
            Piece::Hole { index, level } => arg(*index, if negates_numeral { u8::MAX } else { *level }),
        }));
        items.extend(bracketed.then(|| syntax(")")));
        Some(items)
    }

    fn level_of(&self, con: Con, args: &[Value]) -> u8 {
        let is_negative = |number| self.store.as_big(number).is_some_and(|number| *number < dashu_int::IBig::ZERO);
        let signed = self.signature[con].form == Form::Numeral && self.notation().minus == "-" && is_negative(args[0]);
        if signed && self.signature.own_grammar().is_some() {
            // `f -1` would be a difference.
            let is_application = |it: &Constructor| matches!(&it.template[..], [Piece::Hole { .. }, Piece::Literal(gap), Piece::Hole { .. }] if gap == " ");
            return self.signature.find(&is_application).map_or(level::ATOM, |con| self.signature[con].level);
        }
        if signed && self.signature.has_own("neg") { level::NEGATE } else { self.signature[con].level }
    }

    /// A name or a numeral, or some value that a rule has put in a term's place.
    fn leaf(&self, Slot { term, mark, .. }: Slot) -> Text {
        let text = match term.kind() {
            Kind::Name => Text::new(Face::Code, &self.identifier(term)),
            _ if term.is_integer() => {
                let digits = self.digits(term, self.style.term_room).replace('-', self.notation().minus);
                let shift = |digit: char| {
                    digit.to_digit(10).and_then(|digit| SHIFTED_DIGITS.chars().nth(digit as usize)).unwrap_or(digit)
                };
                let shifted = self.language.dialect.mode == Mode::Shifted;
                Text::new(Face::Code, &if shifted { digits.chars().map(shift).collect() } else { digits })
            }
            _ if self.signature.grammar().is_some() && !self.is_term(term) => self.value(term),
            _ => self.atom(term).unwrap_or_else(|| self.name(term)),
        };
        text.marked(mark)
    }

    /// A name that is longer than any room is cut short, or a tree would repeat all of it in every node.
    pub(super) fn identifier(&self, name: Value) -> Cow<'a, str> {
        let spelling = self.store.spelling(name);
        match spelling.char_indices().nth(self.style.term_room.max(100)) {
            Some((end, _)) => Cow::Owned([&spelling[..end], "…"].concat()),
            None => Cow::Borrowed(spelling),
        }
    }
}
