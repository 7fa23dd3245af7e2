//! Types that are not known yet, and unification.
//!
//! An unknown is a name. No value is ever rewritten: what an unknown turned out to be is noted beside it, with the step
//! that found it, so a tree can be printed as it stood at any step.

use std::collections::{BTreeMap, BTreeSet};

use super::{ByKey, Con, Kind, Seen, Series, Store, Value};
use crate::limits::{OPERATION_WORK, TYPE_PARTS};

/// In the units of the work limit, for each part that is visited.
const WORK: u64 = 12;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Unknown {
    /// [`Value::NONE`] until it is settled.
    pub value: Value,
    pub since: Moment,
    /// The oldest map that holds it. A later one is inside the term that is being generalised.
    anchor: Option<Value>,
    /// A scheme binds it, so it can only be renamed.
    is_generic: bool,
    /// A student has renamed it.
    is_named: bool,
    /// How it is written in the end, if nothing settles it.
    pub shown_as: Value,
}

/// A step of the tree, and the node whose type was in hand.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moment {
    pub step: u32,
    pub node: u32,
}

/// An unknown that stands for a scheme of `body`, which the context allows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ClaimedScheme {
    pub scheme: Value,
    /// Of schemes.
    pub con: Con,
    pub body: Value,
    pub context: Value,
}

#[derive(Clone, Default)]
pub(crate) struct Unknowns {
    /// While a written derivation is checked, its author generalises, and each such place is listed here.
    pub claimed_schemes: Option<Vec<ClaimedScheme>>,
    all: BTreeMap<Value, Unknown>,
    /// Each change, with what was there before.
    trail: Vec<(Value, Unknown)>,
    /// Only a run has one. What is found after it, by replaying a rule, holds at every step.
    pub now: Option<Moment>,
    pub last_step: u32,
    /// The step to print at.
    pub horizon: Option<u32>,
    /// The last unification failed because this unknown lies within this type.
    pub cycle: Option<[Value; 2]>,
    /// A type was past its limit.
    pub is_too_large: bool,
}

impl Unknowns {
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn get(&self, value: Value) -> Option<Unknown> {
        value.is(Kind::Name).then(|| self.all.get(&value).copied()).flatten()
    }

    /// Oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (Value, Unknown)> + '_ {
        self.all.iter().map(|(&name, &unknown)| (name, unknown))
    }

    fn change(&mut self, name: Value, change: impl FnOnce(&mut Unknown)) {
        if let Some(unknown) = self.all.get_mut(&name) {
            self.trail.push((name, *unknown));
            change(unknown);
        }
    }

    /// For [`undo`](Unknowns::undo).
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        let undone = self.trail.drain(mark.min(self.trail.len())..).rev();
        self.all.extend(undone);
    }

    pub fn show_as(&mut self, name: Value, shown_as: Value) {
        self.change(name, |unknown| unknown.shown_as = shown_as);
    }

    pub fn make_generic(&mut self, name: Value) {
        self.change(name, |unknown| unknown.is_generic = true);
    }

    fn anchor(&mut self, name: Value, map: Option<Value>) {
        if map.is_some() && self.get(name).is_some_and(|it| it.anchor.is_none() || map < it.anchor) {
            self.change(name, |unknown| unknown.anchor = map);
        }
    }
}

impl Store {
    pub(crate) fn new_unknown(&mut self) -> Value {
        let lowered = |digit: char| char::from_u32('₀' as u32 + digit as u32 - '0' as u32);
        let number: String = (self.unknowns.all.len() + 1).to_string().chars().filter_map(lowered).collect();
        let name = self.name(&self.unknowns.now.map_or("?".to_owned(), |_| format!("α{number}")), None);
        let unknown = Unknown {
            value: Value::NONE,
            since: Moment::default(),
            anchor: None,
            is_generic: false,
            is_named: false,
            shown_as: Value::NONE,
        };
        self.unknowns.all.insert(name, unknown);
        name
    }

    /// What a value is, as far as is known.
    pub(crate) fn resolved(&self, value: Value) -> Value {
        std::iter::successors(Some(value), |&value| self.unknowns.get(value)?.value.present()).last().unwrap_or(value)
    }

    /// What it is to be printed as.
    pub(crate) fn seen(&self, value: Value) -> Value {
        let horizon = self.unknowns.horizon.unwrap_or(u32::MAX);
        let next = |&value: &Value| match self.unknowns.get(value)? {
            unknown if unknown.value != Value::NONE => Some(unknown.value).filter(|_| unknown.since.step <= horizon),
            unknown => unknown.shown_as.present().filter(|_| horizon >= self.unknowns.last_step),
        };
        std::iter::successors(Some(value), next).last().unwrap_or(value)
    }

    /// The distinct parts of a type, resolved, from left to right and each after its own parts.
    pub(crate) fn parts_of_type(&mut self, root: Value) -> Vec<Value> {
        let (mut parts, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), vec![(self.resolved(root), false)]);
        while let Some((part, is_done)) = pending.pop() {
            if is_done {
                parts.push(part);
            } else if seen.len() == TYPE_PARTS {
                self.unknowns.is_too_large = true;
                self.charge(OPERATION_WORK + 1);
                return Vec::new();
            } else if seen.insert(part) {
                self.charge(WORK);
                pending.push((part, true));
                pending.extend(self.args(part).iter().rev().map(|&arg| (self.resolved(arg), false)));
            }
        }
        parts
    }

    /// Those that are still open, in order of appearance.
    pub(crate) fn unknowns_in(&mut self, root: Value) -> Vec<Value> {
        let mut parts = self.parts_of_type(root);
        parts.retain(|&part| self.unknowns.get(part).is_some());
        parts
    }

    /// A type with nothing settled left in it, and with `put` for any of its names. Shared parts stay shared.
    pub(crate) fn rebuilt(&mut self, root: Value, put: &dyn Fn(&Store, Value) -> Option<Value>) -> Value {
        let mut made: ByKey<Value, Value> = ByKey::default();
        for part in self.parts_of_type(root) {
            let args: Vec<Value> = self.args(part).iter().map(|&arg| made[&self.resolved(arg)]).collect();
            let new = match self.con(part) {
                Some(con) if args != self.args(part) => self.make(con, &args, Series::Other),
                _ => put(self, part).unwrap_or(part),
            };
            made.insert(part, new);
        }
        made.get(&self.resolved(root)).copied().unwrap_or(root)
    }

    /// Notes that a new map holds the unknowns of its newest binding.
    pub(crate) fn hold_unknowns(&mut self, map: Value, value: Value) {
        if !self.unknowns.is_empty() {
            self.unknowns_in(value).into_iter().for_each(|name| self.unknowns.anchor(name, Some(map)));
        }
    }

    /// The unknowns of a type that a map does not hold.
    pub(crate) fn unknowns_beyond(&mut self, root: Value, map: Value) -> Vec<Value> {
        let mut found = self.unknowns_in(root);
        found.retain(|&name| self.unknowns.get(name).is_some_and(|it| it.anchor.is_none_or(|anchor| anchor > map)));
        found
    }

    /// Makes two values the same, if settling unknowns can. Otherwise it settles none.
    pub(crate) fn agree(&mut self, left: Value, right: Value) -> bool {
        if self.unknowns.is_empty() {
            return self.same(left, right);
        }
        let (mark, mut seen, mut pending) = (self.unknowns.mark(), Seen::default(), vec![[left, right]]);
        self.unknowns.cycle = None;
        while let Some(pair) = pending.pop() {
            self.charge(WORK);
            let [a, b] = pair.map(|value| self.resolved(value));
            let agrees = match [a, b].map(|value| self.unknowns.get(value).is_some()) {
                _ if a == b || !seen.insert((a, b)) => true,
                // The younger gives way, so that a reader keeps the name that they have seen.
                [true, true] if a < b => self.settle(b, pair[0]),
                [true, _] => self.settle(a, pair[1]),
                [_, true] => self.settle(b, pair[0]),
                _ if a.is(Kind::Env) && b.is(Kind::Env) => self.pair_bindings(a, b, &mut pending),
                _ if a.is(Kind::Tree) => {
                    pending.extend(self.args(a).iter().zip(self.args(b)).rev().map(|(&ours, &theirs)| [ours, theirs]));
                    self.con(a) == self.con(b)
                }
                _ => self.same(a, b),
            };
            if !agrees || self.is_overworked() {
                self.unknowns.undo(mark);
                return false;
            }
        }
        true
    }

    /// Whether [`agree`](Store::agree) would.
    pub(crate) fn could_agree(&mut self, left: Value, right: Value) -> bool {
        let (mark, agrees) = (self.unknowns.mark(), self.agree(left, right));
        self.unknowns.undo(mark);
        agrees
    }

    fn pair_bindings(&self, left: Value, right: Value, pending: &mut Vec<[Value; 2]>) -> bool {
        if let Some((ours, theirs)) = self.binding(left).zip(self.binding(right))
            && (ours.parent, self.symbol(ours.name)) == (theirs.parent, self.symbol(theirs.name))
        {
            pending.push([ours.value, theirs.value]);
            return true;
        }
        let ours = self.all_visible(left);
        pending.extend(ours.iter().map(|binding| [binding.value, self.get(right, binding.name)]));
        ours.len() == self.all_visible(right).len() && ours.iter().all(|it| self.get(right, it.name) != Value::NONE)
    }

    fn settle(&mut self, name: Value, value: Value) -> bool {
        let (Some(own), inside) = (self.unknowns.get(name), self.unknowns_in(value)) else { return false };
        if own.is_generic {
            let new = self.resolved(value);
            let is_name = inside.is_empty() && new.is(Kind::Name);
            self.unknowns.change(name, |unknown| (unknown.shown_as, unknown.is_named) = (new, true));
            return is_name && (!own.is_named || self.same(own.shown_as, new));
        }
        if inside.contains(&name) {
            self.unknowns.cycle = Some([name, value]);
            return false;
        }
        inside.into_iter().for_each(|inner| self.unknowns.anchor(inner, own.anchor));
        let since = self.unknowns.now.unwrap_or_default();
        self.unknowns.change(name, |unknown| (unknown.value, unknown.since) = (value, since));
        true
    }
}
