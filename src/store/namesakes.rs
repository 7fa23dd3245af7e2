//! Equal states that were made apart, and go by one name.

use super::{ByKey, Store, Value};

impl Store {
    /// From now on, each of `states` goes by the name of the first of them that is the same.
    pub(crate) fn unify(&mut self, states: impl Iterator<Item = Value>) {
        self.namesakes.clear();
        let mut first_by_hash: ByKey<u32, Value> = ByKey::default();
        for state in states {
            let first = *first_by_hash.entry(self.hash(state)).or_insert(state);
            // A base environment has its own symbol, and no name to lend.
            if self.binding(first).is_none() {
                first_by_hash.insert(self.hash(state), state);
            } else if first != state && self.binding(state).is_some() && self.same(first, state) {
                self.namesakes.insert(state, first);
            }
        }
    }

    pub(crate) fn namesake(&self, value: Value) -> Value {
        self.namesakes.get(&value).copied().unwrap_or(value)
    }
}
