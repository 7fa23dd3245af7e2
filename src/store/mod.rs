//! Flat, append-only storage for terms, values and environments. Parts are shared by handle, so nothing is
//! copied, and dropping a store does not recurse.

mod arena;
mod by_hash;
mod env;
mod equality;
mod namesakes;
mod number;
mod span;
mod unknowns;
mod value;

use std::collections::BTreeMap;

use dashu_int::IBig;

pub use arena::Arena;
pub(crate) use by_hash::{ByHash, ByKey, Seen};
pub use env::{Binding, NO_ORIGIN, Unset};
pub use number::{Arithmetic, Overflow};
pub use span::{Span, is_line_end};
pub(crate) use unknowns::{ClaimedScheme, Moment};
pub use value::{Con, Kind, Value};

use value::HEADER;

/// A spelling, numbered in order of first appearance.
pub type Symbol = u32;

/// Made values are numbered in two series, for the names `f₁` and `v₁`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Series {
    Function,
    Other,
}

/// A binder's name, and the one that substitution gave it so as not to capture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Renaming {
    pub old: Value,
    pub new: Value,
}

/// Stands in a tree's header where a parsed term has the end of its span.
const MADE: Value = Value(u32::MAX);

#[derive(Clone)]
pub struct Store {
    /// Each tree is a header (constructor and arity, hash, span or ordinal) and then its arguments.
    words: Arena<Value>,
    made: [u32; 2],
    wide: Arena<i64>,
    big: Vec<IBig>,
    big_bytes: usize,
    spellings: Vec<String>,
    symbols: BTreeMap<String, Symbol>,
    /// A name remembers where it was written, so that a binding can point at its binder.
    names: Vec<(Symbol, Option<Span>)>,
    bindings: Arena<Binding>,
    branches: Arena<env::Branch>,
    namesakes: ByKey<Value, Value>,
    /// What the author of a written derivation calls some values.
    pub(crate) given_names: ByKey<Value, String>,
    pub(crate) renamings: Vec<Renaming>,
    pub(crate) unknowns: unknowns::Unknowns,
    unset: Unset,
    /// Cost of large operations that the evaluator has not yet charged.
    work: u64,
}

impl Store {
    pub fn new(unset: Unset) -> Store {
        let mut store = Store {
            words: Arena::default(),
            made: [0; 2],
            wide: Arena::default(),
            big: Vec::new(),
            big_bytes: 0,
            spellings: Vec::new(),
            symbols: BTreeMap::new(),
            names: Vec::new(),
            bindings: vec![Binding::base(Value::EMPTY), Binding::base(Value::OPEN)].into(),
            branches: vec![env::Branch::default()].into(),
            namesakes: ByKey::default(),
            given_names: ByKey::default(),
            renamings: Vec::new(),
            unknowns: Default::default(),
            unset,
            work: 0,
        };
        for con in Con::CONSTANTS {
            store.tree(con, [Value::NONE, MADE], &[]);
        }
        store
    }

    pub fn name(&mut self, spelling: &str, span: Option<Span>) -> Value {
        let symbol = self.symbols.get(spelling).copied().unwrap_or_else(|| {
            let symbol = self.spellings.len() as Symbol;
            self.spellings.push(spelling.to_owned());
            self.symbols.insert(spelling.to_owned(), symbol);
            symbol
        });
        self.names.push((symbol, span));
        Value::at(Kind::Name, self.names.len() - 1)
    }

    #[inline(always)]
    pub fn symbol(&self, name: Value) -> Option<Symbol> {
        if name.is(Kind::Name) { Some(self.names[name.index()].0) } else { None }
    }

    pub(crate) fn has_spelling(&self, spelling: &str) -> bool {
        self.symbols.contains_key(spelling)
    }

    pub fn spelling(&self, name: Value) -> &str {
        self.symbol(name).map_or("", |symbol| &self.spellings[symbol as usize])
    }

    /// A term as it stands in the program.
    pub fn term(&mut self, con: Con, args: &[Value], span: Span) -> Value {
        self.tree(con, [Value(span.start), Value(span.end)], args)
    }

    /// A value or term that a rule builds.
    pub fn make(&mut self, con: Con, args: &[Value], series: Series) -> Value {
        self.made[series as usize] += 1;
        self.tree(con, [Value(self.made[series as usize]), MADE], args)
    }

    fn tree(&mut self, con: Con, origin: [Value; 2], args: &[Value]) -> Value {
        let hash = args.iter().fold(mix(7, con.0.into()), |hash, &arg| mix(hash, self.hash(arg)));
        let tree = Value::at(Kind::Tree, self.words.len());
        self.words.extend([Value(u32::from(con.0) | (args.len() as u32) << 16), Value(hash), origin[0], origin[1]]);
        self.words.extend_from_slice(args);
        tree
    }

    #[inline(always)]
    pub fn con(&self, value: Value) -> Option<Con> {
        if value.is(Kind::Tree) { Some(Con(self.words[value.index()].0 as u16)) } else { None }
    }

    #[inline(always)]
    pub fn args(&self, value: Value) -> &[Value] {
        if !value.is(Kind::Tree) {
            return &[];
        }
        let first = value.index() + HEADER;
        &self.words[first..first + (self.words[value.index()].0 >> 16) as usize]
    }

    /// Where a term or a name stands in the program.
    pub fn span(&self, value: Value) -> Option<Span> {
        match value.kind() {
            Kind::Name => self.names[value.index()].1,
            Kind::Tree => {
                let (start, end) = (self.words[value.index() + 2], self.words[value.index() + 3]);
                (end != MADE).then_some(Span { start: start.0, end: end.0 })
            }
            _ => None,
        }
    }

    /// The place of an environment or a made value in order of creation, from 1.
    pub fn ordinal(&self, value: Value) -> usize {
        match value.kind() {
            Kind::Env => value.index().saturating_sub(1),
            Kind::Tree => self.words[value.index() + 2].0 as usize,
            _ => 0,
        }
    }

    #[inline(always)]
    pub fn truth(&self, value: Value) -> Option<bool> {
        match self.con(value) {
            Some(Con::TRUE) => Some(true),
            Some(Con::FALSE) => Some(false),
            _ => None,
        }
    }

    pub fn is_symbolic(&self, value: Value) -> bool {
        matches!(self.con(value), Some(Con::UNKNOWN | Con::PENDING))
    }

    /// Equal for values that are the [`same`](Store::same).
    #[inline(always)]
    pub fn hash(&self, value: Value) -> u32 {
        if value.is(Kind::Tree) {
            self.words[value.index() + 1].0
        } else if value.is(Kind::Env) {
            self.bindings[value.index()].hash
        } else if value.is(Kind::Name) {
            mix(11, self.names[value.index()].0)
        } else {
            self.number_hash(value)
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.words.as_slice())
            + size_of_val(self.wide.as_slice())
            + size_of_val(self.bindings.as_slice())
            + size_of_val(self.branches.as_slice())
            + self.big_bytes
    }

    pub(crate) fn reserve_times(&mut self, times: f32) {
        self.words.reserve_times(times);
        self.wide.reserve_times(times);
        self.bindings.reserve_times(times);
        self.branches.reserve_times(times);
    }

    /// One operation has taken more than a whole run may, so it should give up: the run ends at its work limit.
    pub(crate) fn is_overworked(&self) -> bool {
        self.work > crate::limits::OPERATION_WORK
    }

    pub(crate) fn charge(&mut self, work: u64) {
        self.work = self.work.saturating_add(work);
    }

    #[inline(always)]
    pub(crate) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }
}

#[inline(always)]
pub(crate) fn mix(left: u32, right: u32) -> u32 {
    let product = (u64::from(left) << 32 | u64::from(right)).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32
}
