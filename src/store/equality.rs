//! Equality by meaning.

use std::cmp::Ordering;

use super::{Binding, Kind, Seen, Store, Value};

impl Store {
    /// Whether two values mean the same. Environments do when their visible bindings do.
    #[inline(always)]
    pub fn same(&mut self, left: Value, right: Value) -> bool {
        left == right || (self.hash(left) == self.hash(right) && self.same_throughout(left, right))
    }

    #[inline(never)]
    fn same_throughout(&mut self, left: Value, right: Value) -> bool {
        // Each pair is compared once, which keeps shared parts linear and lets recursive closures end.
        let mut seen = Seen::default();
        let mut pending = vec![(left, right)];
        while let Some((a, b)) = pending.pop() {
            self.work += 16;
            if a == b || !seen.insert((a, b)) {
                continue;
            }
            let alike = match (a.kind(), b.kind()) {
                (Kind::Name, Kind::Name) => self.symbol(a) == self.symbol(b),
                (Kind::Tree, Kind::Tree) => {
                    pending.extend(self.args(a).iter().copied().zip(self.args(b).iter().copied()));
                    self.con(a) == self.con(b)
                }
                (Kind::Env, Kind::Env) => {
                    let (ours, theirs) = (self.significant(a), self.significant(b));
                    pending.extend(ours.iter().map(|binding| (binding.value, self.get(b, binding.name))));
                    self.base(a) == self.base(b) && ours.len() == theirs.len()
                }
                _ => self.order(a, b) == Some(Ordering::Equal),
            };
            if !alike {
                return false;
            }
        }
        true
    }

    /// The visible bindings that say more than leaving their names unbound would.
    pub(crate) fn significant(&self, env: Value) -> Vec<Binding> {
        let mut bindings = self.all_visible(env);
        bindings.retain(|binding| !self.is_default(binding.value, binding.base));
        bindings
    }
}
