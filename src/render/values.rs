//! Sets values and environments. What is too long gets a name, so shared parts are never printed twice.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::formula::operator;
use super::printer::{fill, template};
use super::{Face, Mark, Printer, Text};
use crate::languages::EnvStyle;
use crate::limits::grouped;
use crate::ranking::Ranking;
use crate::rules::primitive::{PENDING, Primitive};
use crate::store::{Binding, Con, Kind, NO_ORIGIN, Value};
use crate::syntax::{Piece, level};

/// Bounds the recursion of writing a value out.
const DEEPEST: usize = 120;
/// A state with more variables is defined, in the legend, as an update of the one before.
const MOST_LISTED: usize = 10;

/// Digits of an integer that is converted just to find its first ones. Powers of ten would all need that.
const LONGEST_CONVERTED: usize = 1_000;

/// Sets a part of a value, or gives up.
type Parts<'p> = &'p mut dyn FnMut(Value) -> Option<Text>;

impl Printer<'_> {
    pub fn value(&self, value: Value) -> Text {
        self.result(value, Value::NONE)
    }

    /// Like `value`, and if it is a state, marks the variables that differ from `before`.
    pub fn result(&self, value: Value, before: Value) -> Text {
        let value = self.store.seen(value);
        let mut room = self.room_for(value);
        self.pack(value).or_else(|| self.written(value, before, &mut room, 0)).unwrap_or_else(|| self.name(value))
    }

    /// The value's outermost level in full, whatever its length.
    pub fn definition(&self, value: Value) -> Text {
        if self.is_term(value) {
            return self.in_full(value);
        }
        let mut parts = |part| Some(self.value(part));
        let made = self.store.binding(value).filter(|binding| binding.origin != NO_ORIGIN);
        let before = made.map_or(Value::NONE, |binding| binding.parent);
        // A list is kept as it was written, and not as a chain of names that nobody gave.
        let is_given_whole = self.store.given_names.contains_key(&value)
            && self.store.binding(value).is_some_and(|it| !self.store.given_names.contains_key(&it.parent));
        if is_given_whole {
            return self.in_full(value);
        }
        let listed = self.is_state(value).then(|| self.spell(value, before, MOST_LISTED, &mut parts)).flatten();
        match (listed, self.store.binding(value)) {
            (Some(text), _) => text,
            (None, Some(binding)) => self.extension(binding, self.value(binding.value), self.value(binding.parent)),
            (None, None) => self.in_full(value),
        }
    }

    /// Like `definition`, with every binding of an environment listed.
    pub fn in_full(&self, value: Value) -> Text {
        let value = self.store.seen(value);
        self.pack(value)
            .or_else(|| self.atom(value))
            .or_else(|| self.spell(value, Value::NONE, usize::MAX, &mut |part| Some(self.value(part))))
            .unwrap_or_default()
    }

    pub(super) fn is_state(&self, env: Value) -> bool {
        self.map_of(env).map_or(self.notation().has_state(), |map| map.is_state)
    }

    /// With brackets, unless it is one word.
    pub(crate) fn operand(&self, value: Value) -> Text {
        self.data(&[Piece::Hole { index: 0, level: level::ATOM }], &[value], vec![self.value(value)])
    }

    fn is_function(&self, value: Value) -> bool {
        self.signature.is_function(self.store, value)
    }

    fn room_for(&self, value: Value) -> usize {
        match value.kind() {
            Kind::Env => self.style.env_room,
            _ if self.is_function(value) => self.style.function_room,
            _ => self.style.value_room,
        }
    }

    /// `C₁`, `f₁` or `v₁`; for a term, `e₁` or the letter of its sort.
    pub fn name(&self, value: Value) -> Text {
        if let Some(given) = self.given_name(value) {
            return given;
        }
        let value = self.store.namesake(value);
        let letter = |value: Value| match self.store.con(value).map(|con| &self.signature[con]) {
            _ if self.declared_letter(value).is_some() => self.declared_letter(value).unwrap_or_default(),
            _ if value.is(Kind::Env) => self.notation().env_letter,
            Some(constructor) if constructor.is_term() => super::sheet::letter(constructor.sort),
            _ if self.is_function(value) => "f",
            _ => "v",
        };
        let listed =
            self.order.iter().filter(|&&other| letter(other) == letter(value)).position(|&other| other == value);
        let mut text = Text::new(Face::Italic, letter(value));
        // A file's other empty maps are made first, and have no names.
        let unnamed = self
            .signature
            .grammar()
            .filter(|_| value.is(Kind::Env))
            .map_or(0, |it| it.maps().count().saturating_sub(1));
        let number = listed.map_or(self.store.ordinal(value).saturating_sub(unnamed), |index| index + 1);
        text.push(Face::Subscript, &number.to_string());
        text.names.push(value);
        text
    }

    /// The name that a written derivation has for it.
    pub(crate) fn given_name(&self, value: Value) -> Option<Text> {
        // It must read back as the same name, so `s` does not become σ here as it does in a rule.
        let name = crate::reader::plain_name(self.store.given_names.get(&value)?);
        let stem = name.trim_end_matches('\'');
        let letters = stem.trim_end_matches(|character: char| character.is_ascii_digit());
        let mut text = Text::new(Face::Italic, letters);
        text.push(Face::Subscript, &stem[letters.len()..]);
        text.push(Face::Math, &"′".repeat(name.len() - stem.len()));
        text.names.push(value);
        Some(text)
    }

    /// Whether a term stands by its name where it is part of something.
    pub(super) fn is_named_term(&self, term: Value) -> bool {
        self.order.contains(&term) || self.store.given_names.contains_key(&term)
    }

    /// A value with no parts that could be named.
    pub(super) fn atom(&self, value: Value) -> Option<Text> {
        let math = |spelling| {
            let mut text = Text::default();
            text.push_math(spelling);
            text
        };
        if let Some(map) = self.map_of(value) {
            return (value == map.base).then(|| self.listed(map, Vec::new()));
        }
        Some(match (value.kind(), self.store.con(value)) {
            (Kind::None, _) => math("unset"),
            (Kind::Name, _) if self.store.unknowns.get(value).is_some() => math(self.store.spelling(value)),
            (Kind::Name, _) => Text::new(Face::Code, &self.identifier(value)),
            (Kind::Env, _) if value == Value::EMPTY => math(self.notation().empty),
            (Kind::Env, _) if value == Value::OPEN => math(self.notation().open.unwrap_or_default()),
            (Kind::Env, _) => return None,
            (_, None) => Text::new(Face::Math, &self.digits(value, self.style.value_room)),
            (_, Some(con))
                if self.store.args(value).is_empty()
                    && (Value::constant(con).is_some() || !self.signature[con].is_term()) =>
            {
                self.constructed(con, &[], Vec::new())
            }
            (_, Some(con)) if self.signature[con].is_term() => self.term(value),
            _ => return None,
        })
    }

    /// The value with no names in it, if that fits in `room`, which it uses up.
    fn written(&self, value: Value, before: Value, room: &mut usize, depth: usize) -> Option<Text> {
        let value = self.store.seen(value);
        if let Some(atom) = self.given_name(value).or_else(|| self.atom(value)) {
            *room = room.checked_sub(atom.len()).or((depth == 0).then_some(0))?;
            return Some(atom);
        }
        if depth == DEEPEST || self.room_for(value) == 0 {
            return None;
        }
        let start = *room;
        // Each level is charged before its parts, so a value that contains itself runs out of room.
        *room = room.checked_sub(2)?;
        let text =
            self.spell(value, before, start / 4, &mut |part| self.written(part, Value::NONE, room, depth + 1))?;
        *room = start.checked_sub(text.len())?;
        Some(text)
    }

    /// One level of a value. An environment with more than `most` bindings is refused.
    fn spell(&self, value: Value, before: Value, most: usize, parts: Parts) -> Option<Text> {
        let Some(con) = self.store.con(value) else { return self.spell_env(value, before, most, parts) };
        let args = self.store.args(value);
        let mut text = Text::default();
        if con != Con::PENDING {
            let parts = args.iter().map(|&arg| match self.is_term(arg) {
                true if self.is_named_term(arg) => Some(self.name(arg)),
                true => Some(self.term(arg)),
                false => parts(arg),
            });
            return Some(self.constructed(con, args, parts.collect::<Option<Vec<_>>>()?));
        }
        let (symbol, own) = self.pending(value);
        for (operand, least) in [(args[1], own), (args[2], own + 1)] {
            let part = parts(operand)?;
            let bracketed = self.pending(operand).1 < least && part.names != [operand];
            text.push(Face::Math, if least > own { symbol } else { "" });
            text.push(Face::Math, if bracketed { "(" } else { "" });
            text.append(&part);
            text.push(Face::Math, if bracketed { ")" } else { "" });
        }
        Some(text)
    }

    fn constructed(&self, con: Con, args: &[Value], parts: Vec<Text>) -> Text {
        let (mut text, template) = (Text::default(), &self.signature[con].template);
        match self.signature.grammar().filter(|grammar| grammar.base.is_none() || self.signature.is_declared(con)) {
            Some(_) => text = self.data(template, args, parts),
            None => fill(&mut text, template, &parts),
        }
        text
    }

    pub(crate) fn is_term(&self, value: Value) -> bool {
        self.store.con(value).is_some_and(|con| self.signature[con].is_term())
    }

    /// The symbol and level of arithmetic that waits on an unknown.
    fn pending(&self, value: Value) -> (&'static str, u8) {
        let operation =
            (self.store.con(value) == Some(Con::PENDING)).then(|| self.store.args(value)[0].as_small()).flatten();
        operation.map_or(("", level::ATOM), |operation| operator(Primitive::Arithmetic(PENDING[operation as usize])))
    }

    fn spell_env(&self, env: Value, before: Value, most: usize, parts: Parts) -> Option<Text> {
        let (store, map) = (self.store, self.map_of(env));
        let declared = map.map(|map| if map.is_state { EnvStyle::Map } else { EnvStyle::Chain });
        let style = declared.or(self.notation().env).unwrap_or(EnvStyle::Chain);
        let mut bindings = match style {
            EnvStyle::Map | EnvStyle::Updates => store.visible(env, most)?,
            EnvStyle::List | EnvStyle::Chain => {
                Some(store.chain(env).take(most.saturating_add(1)).copied().collect::<Vec<_>>())
                    .filter(|chain| chain.len() <= most)?
            }
        };
        match style {
            EnvStyle::Map => bindings.sort_by_rank(|binding| store.symbol(binding.name).unwrap_or_default()),
            EnvStyle::Chain => bindings.reverse(),
            EnvStyle::List | EnvStyle::Updates => {}
        }
        let mut entries = Vec::with_capacity(bindings.len());
        for binding in &bindings {
            let old = store.get(before, binding.name);
            let changed = self.is_state(env)
                && before.is(Kind::Env)
                && (map.is_none() || store.base(before) == store.base(env))
                && (old == Value::NONE || store.hash(old) != store.hash(binding.value));
            entries.push(([self.atom(binding.name)?, parts(binding.value)?], changed.then_some(Mark::Changed)));
        }
        if let Some(map) = map {
            return Some(self.listed(map, entries));
        }
        let base = self.atom(store.base(env))?;
        let (mut text, source, separator, close) = match style {
            EnvStyle::List => (Text::new(Face::Math, "["), "bind({0},{1})", ", ", "]"),
            EnvStyle::Map if store.base(env) == Value::EMPTY => (Text::new(Face::Math, "{"), "{0} ↦ {1}", ", ", "}"),
            _ => (base, self.notation().bind, "", ""),
        };
        let template = template(source);
        for (index, ([name, value], mark)) in entries.into_iter().enumerate() {
            let mut entry = Text::default();
            fill(&mut entry, &template, &[name, value, Text::default()]);
            text.push(Face::Math, if index > 0 { separator } else { "" });
            text.append(&entry.marked(mark));
        }
        text.push(Face::Math, close);
        Some(text)
    }

    fn extension(&self, binding: &Binding, value: Text, parent: Text) -> Text {
        match self.map_of(binding.parent) {
            Some(map) if binding.parent == map.base => {
                return self.listed(map, vec![([self.value(binding.name), value], None)]);
            }
            Some(map) => return self.set(&map.update, &[self.value(binding.name), value, parent].map(Some)),
            None => {}
        }
        let mut text = Text::default();
        fill(&mut text, &template(self.notation().bind), &[self.value(binding.name), value, parent]);
        text
    }

    /// An integer in decimal. One with more than `room` digits shows only its ends and its length.
    pub(super) fn digits(&self, integer: Value, room: usize) -> String {
        if let Some(number) = self.store.as_i64(integer) {
            return number.to_string();
        }
        let number = self.store.as_big(integer).unwrap_or_default();
        let (sign, magnitude) = (if *number < dashu_int::IBig::ZERO { "-" } else { "" }, (&*number).unsigned_abs());
        let estimate = (magnitude.bit_len() / 4 > room).then(|| leading_digits(&magnitude)).flatten();
        let (head, count) = match estimate {
            Some(estimate) => estimate,
            None if magnitude.bit_len() / 4 > room.max(LONGEST_CONVERTED) => {
                let count = (magnitude.bit_len() as f64 * std::f64::consts::LOG10_2).round() as usize;
                return format!("{sign}…{:04} (about {} digits)", magnitude % 10_000u32, grouped(count));
            }
            None => match magnitude.to_string() {
                digits if digits.len() <= room => return [sign, &digits].concat(),
                digits => (digits[..4].to_owned(), digits.len()),
            },
        };
        format!("{sign}{head}…{:04} ({} digits)", magnitude % 10_000u32, grouped(count))
    }
}

/// The first four digits and the number of digits, from a logarithm: converting every large integer of a run to
/// decimal would take seconds. Gives `None` where rounding could change a digit.
fn leading_digits(number: &UBig) -> Option<(String, usize)> {
    let shift = number.bit_len().checked_sub(53)?;
    let logarithm = (u64::try_from(number >> shift).ok()? as f64).log10() + shift as f64 * std::f64::consts::LOG10_2;
    let head = 10f64.powf(logarithm.fract() + 3.0);
    (0.0001..0.9999).contains(&head.fract()).then(|| ((head as u32).to_string(), logarithm as usize + 1))
}
