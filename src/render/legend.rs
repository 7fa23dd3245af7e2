//! The definitions of the names in a figure.

use std::collections::VecDeque;

use super::{Printer, Text};
use crate::ranking::{Ranking, pair};
use crate::store::{ByKey, Kind, Seen, Value};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub value: Value,
    pub name: Text,
    pub definition: Text,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Legend {
    pub entries: Vec<Entry>,
    /// Some names are not defined, for want of room.
    pub cut_short: bool,
}

impl Legend {
    /// Defines `names`, and the names in their definitions, up to `most`. The first names are the surest of a place.
    pub fn of(printer: &Printer, names: Vec<Value>, most: usize) -> Legend {
        let mut pending = VecDeque::from(names);
        let (mut entries, mut seen) = (Vec::<Entry>::new(), Seen::default());
        let mut cut_short = false;
        while let Some(value) = pending.pop_front() {
            if !seen.insert(value) {
                continue;
            }
            if entries.len() == most {
                cut_short = true;
                break;
            }
            let definition = printer.definition(value);
            pending.extend(&definition.names);
            entries.push(Entry { value, name: printer.name(value), definition });
        }
        entries.sort_by_rank(|entry| entry.value.bits());
        // Terms come first. Environments come in order of creation, each after the other values that it is the first to mention.
        let mut first_user: ByKey<Value, Value> = ByKey::default();
        for env in entries.iter().rev().filter(|entry| entry.value.is(Kind::Env)) {
            first_user.extend(env.definition.names.iter().map(|&name| (name, env.value)));
        }
        entries.sort_by_rank(|entry| {
            if let Some(place) = printer.order.iter().position(|&it| it == entry.value && printer.is_term(it)) {
                return place as u64;
            }
            let is_env = entry.value.is(Kind::Env);
            let anchor = if is_env { Some(entry.value) } else { first_user.get(&entry.value).copied() };
            pair(anchor.map_or(u32::MAX, Value::bits), is_env)
        });
        Legend { entries, cut_short }
    }

    /// Each name with its value, for reading answers.
    pub fn names(&self) -> Vec<(String, Value)> {
        self.entries.iter().map(|entry| (entry.name.plain(), entry.value)).collect()
    }
}

impl Entry {
    /// `name = definition`.
    pub(crate) fn equation(&self) -> Text {
        let mut text = self.name.clone();
        text.push(super::Face::Math, " = ");
        text.append(&self.definition);
        text
    }

    pub fn plain(&self) -> String {
        self.equation().plain()
    }
}
