//! Environments. Each is one binding on top of an older environment, as the courses draw them. It also carries a
//! persistent search tree of its visible bindings, so a look-up never walks past shadowed ones.

use super::{Kind, Store, Symbol, Value, mix};
use crate::ranking::Ranking;

/// What a variable is when nothing binds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unset {
    Missing,
    /// 0 in the empty environment, and symbolic in the open one.
    Zero,
}

/// The origin of a binding that no node made.
pub const NO_ORIGIN: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub name: Value,
    /// [`Value::NONE`] where the binding unsets the name.
    pub value: Value,
    pub parent: Value,
    /// The node whose rule made this binding.
    pub origin: u32,
    /// The environment at the end of the chain.
    pub base: Value,
    /// A sum over the visible bindings, so their order does not count.
    pub(super) hash: u32,
    root: u32,
}

impl Binding {
    pub(super) fn base(base: Value) -> Binding {
        let none = Value::NONE;
        Binding { name: none, value: none, parent: none, origin: NO_ORIGIN, base, hash: base.0, root: 0 }
    }
}

/// A node of a digital search tree: the bits of a symbol choose the path. Index 0 is the empty tree.
#[derive(Clone, Copy, Default)]
pub(super) struct Branch {
    symbol: Symbol,
    env: Value,
    next: [u32; 2],
}

impl Store {
    /// The newest binding of an environment, or `None` for a base environment or another kind of value.
    #[inline(always)]
    pub fn binding(&self, env: Value) -> Option<&Binding> {
        if !env.is(Kind::Env) {
            return None;
        }
        let binding = &self.bindings[env.index()];
        if binding.base == env { None } else { Some(binding) }
    }

    /// The empty map of a language file's `index`th kind of map. The first is [`Value::EMPTY`].
    pub(crate) fn nth_base(index: usize) -> Value {
        if index == 0 { Value::EMPTY } else { Value::at(Kind::Env, Value::OPEN.index() + index) }
    }

    /// Makes the first `count` of those, in a store that has no bindings yet.
    pub(crate) fn add_bases(&mut self, count: usize) {
        self.bindings.extend((1..count).map(|index| Binding::base(Store::nth_base(index))));
    }

    /// Says which node made the bindings of `env` that are newer than `given` and have no origin yet.
    pub(crate) fn attribute(&mut self, mut env: Value, given: usize, origin: u32) {
        while self.ordinal(env) > given && self.binding(env).is_some_and(|binding| binding.origin == NO_ORIGIN) {
            self.bindings[env.index()].origin = origin;
            env = self.bindings[env.index()].parent;
        }
    }

    /// Every binding of an environment, newest first.
    pub(crate) fn chain(&self, env: Value) -> impl Iterator<Item = &Binding> {
        std::iter::successors(self.binding(env), |binding| self.binding(binding.parent))
    }

    pub fn base(&self, env: Value) -> Value {
        self.binding(env).map_or(env, |binding| binding.base)
    }

    pub fn unset(&self) -> Unset {
        self.unset
    }

    pub fn binding_count(&self) -> usize {
        self.bindings.len() - 2
    }

    /// The environment whose [`ordinal`](Store::ordinal) this is.
    pub fn nth_env(&self, ordinal: usize) -> Value {
        Value::at(Kind::Env, ordinal + 1)
    }

    /// Extends `parent`. Gives `None` unless `name` is a name and `parent` an environment.
    pub fn bind(&mut self, name: Value, value: Value, parent: Value, origin: u32) -> Option<Value> {
        let symbol = self.symbol(name).filter(|_| parent.is(Kind::Env))?;
        let env = Value::at(Kind::Env, self.bindings.len());
        let Binding { base, mut hash, root: mut old, .. } = self.bindings[parent.index()];
        let root = self.branches.len() as u32;
        let mut path = symbol;
        loop {
            let mut branch = self.branches[old as usize];
            if old == 0 || branch.symbol == symbol {
                hash = hash.wrapping_sub(self.share(symbol, self.bound_value(branch.env), base));
                self.branches.push(Branch { symbol, env, next: branch.next });
                break;
            }
            let side = (path & 1) as usize;
            old = std::mem::replace(&mut branch.next[side], self.branches.len() as u32 + 1);
            self.branches.push(branch);
            path >>= 1;
        }
        let hash = hash.wrapping_add(self.share(symbol, value, base));
        self.bindings.push(Binding { name, value, parent, origin, base, hash, root });
        Some(env)
    }

    /// Fills in a binding that was made with no value, for a value that refers to the binding itself.
    pub fn tie(&mut self, env: Value, value: Value) {
        let Some(&Binding { name, base, .. }) = self.binding(env) else { return };
        let share = self.share(self.symbol(name).unwrap_or_default(), value, base);
        let binding = &mut self.bindings[env.index()];
        binding.value = value;
        binding.hash = binding.hash.wrapping_add(share);
    }

    /// What one binding adds to its environment's hash.
    #[inline(always)]
    fn share(&self, symbol: Symbol, value: Value, base: Value) -> u32 {
        if self.is_default(value, base) { 0 } else { mix(symbol, self.hash(value)) }
    }

    /// Whether binding a name to `value` means the same as leaving it unbound.
    #[inline(always)]
    pub(super) fn is_default(&self, value: Value, base: Value) -> bool {
        value == Value::NONE || (self.unset == Unset::Zero && base == Value::EMPTY && value.as_small() == Some(0))
    }

    /// The value of an environment's newest binding.
    #[inline(always)]
    pub fn bound_value(&self, env: Value) -> Value {
        self.binding(env).map_or(Value::NONE, |binding| binding.value)
    }

    /// The part of `env` whose newest binding is the visible one of `name`.
    #[inline(always)]
    pub fn find(&self, env: Value, name: Value) -> Option<Value> {
        let symbol = self.symbol(name)?;
        let (mut at, mut path) = (self.binding(env)?.root, symbol);
        while at != 0 {
            let branch = &self.branches[at as usize];
            if branch.symbol == symbol {
                return Some(branch.env);
            }
            at = branch.next[(path & 1) as usize];
            path >>= 1;
        }
        None
    }

    /// The value that `env` gives to `name`, or [`Value::NONE`].
    #[inline(always)]
    pub fn get(&self, env: Value, name: Value) -> Value {
        match self.find(env, name) {
            Some(found) => self.bindings[found.index()].value,
            None => Value::NONE,
        }
    }

    /// The visible bindings, oldest first, or `None` if more than `most` names were ever bound.
    pub fn visible(&self, env: Value, most: usize) -> Option<Vec<Binding>> {
        let mut found: Vec<Value> = Vec::new();
        let mut pending: Vec<u32> = self.binding(env).map(|binding| binding.root).into_iter().collect();
        while let Some(at) = pending.pop() {
            if found.len() == most {
                return None;
            }
            let branch = &self.branches[at as usize];
            found.push(branch.env);
            pending.extend(branch.next.into_iter().filter(|&next| next != 0));
        }
        found.sort_by_rank(|env| env.bits());
        Some(
            found.iter().map(|env| self.bindings[env.index()]).filter(|binding| binding.value != Value::NONE).collect(),
        )
    }

    pub fn all_visible(&self, env: Value) -> Vec<Binding> {
        self.visible(env, usize::MAX).unwrap_or_default()
    }

    /// Follows nodes that were renumbered, for the bindings made after the first `kept`.
    pub(crate) fn renumber_origins(&mut self, kept: usize, renumbered: &[u32]) {
        for binding in &mut self.bindings[kept + 2..] {
            binding.origin = renumbered.get(binding.origin as usize).copied().unwrap_or(NO_ORIGIN);
        }
    }
}
