//! Whether what someone wrote means what was derived.

use std::collections::BTreeSet;

use super::symbolic::equivalent;
use crate::languages::{EnvStyle, Language};
use crate::store::{Binding, Kind, Store, Value};
use crate::syntax::Signature;

/// Which bindings of an environment count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bindings {
    Visible,
    /// Shadowed ones too. Only the order of different names is free.
    All,
}

impl Bindings {
    /// Those that the course draws.
    pub(crate) fn drawn_by(language: &'static Language, signature: &Signature) -> Bindings {
        let has_states = signature.own_grammar().is_some_and(|grammar| grammar.maps().any(|(_, map)| map.is_state));
        if !has_states && matches!(language.host(signature).notation.env, Some(EnvStyle::List | EnvStyle::Chain)) {
            Bindings::All
        } else {
            Bindings::Visible
        }
    }

    /// Sorted by name, and then from the newest.
    fn of(self, store: &Store, env: Value) -> Vec<Binding> {
        let mut bindings = match self {
            Bindings::Visible => store.significant(env),
            Bindings::All => store.chain(env).copied().collect(),
        };
        bindings.sort_by_cached_key(|binding| store.symbol(binding.name).unwrap_or_default());
        bindings
    }
}

/// Unlike [`Store::same`], this trusts no hash: a recursive closure was hashed before its environment held it, so a
/// copy that is written out later hashes differently.
pub(crate) fn means(store: &mut Store, written: Value, derived: Value, counted: Bindings) -> bool {
    let mut seen = BTreeSet::new();
    let mut pending = vec![(written, derived)];
    while let Some((a, b)) = pending.pop() {
        if a == b || !seen.insert((a, b)) {
            continue;
        }
        let alike = match (a.kind(), b.kind()) {
            _ if store.is_symbolic(a) || store.is_symbolic(b) => equivalent(store, a, b),
            (Kind::Tree, Kind::Tree) => {
                pending.extend(store.args(a).iter().copied().zip(store.args(b).iter().copied()));
                store.con(a) == store.con(b)
            }
            (Kind::Env, Kind::Env) => {
                let (ours, theirs) = (counted.of(store, a), counted.of(store, b));
                for (our, their) in ours.iter().zip(&theirs) {
                    pending.extend([(our.name, their.name), (our.value, their.value)]);
                }
                store.base(a) == store.base(b) && ours.len() == theirs.len()
            }
            _ => store.same(a, b),
        };
        if !alike {
            return false;
        }
    }
    true
}
