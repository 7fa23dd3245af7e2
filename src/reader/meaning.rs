//! Whether what someone wrote means what was derived.

use super::symbolic::equivalent;
use crate::languages::{EnvStyle, Language};
use crate::ranking::Ranking;
use crate::store::{Binding, Kind, Seen, Store, Value};
use crate::syntax::Signature;

/// In the units of the work limit, for each part that is visited.
const WORK: u64 = 16;

/// Which bindings of an environment count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bindings {
    Visible,
    /// Shadowed ones too. Only the order of different names is free.
    All,
    /// In their order too, in the maps on this base, which some rule takes apart from its end.
    InOrder(Value),
}

impl Bindings {
    /// Those that the course draws.
    pub(crate) fn drawn_by(language: &'static Language, signature: &Signature) -> Bindings {
        let has_states = signature.own_grammar().is_some_and(|grammar| grammar.maps().any(|(_, map)| map.is_state));
        if let Some(base) = signature.own_grammar().and_then(|grammar| grammar.ordered_map) {
            Bindings::InOrder(base)
        } else if !has_states && matches!(language.host(signature).notation.env, Some(EnvStyle::List | EnvStyle::Chain))
        {
            Bindings::All
        } else {
            Bindings::Visible
        }
    }

    /// Sorted by name, and then from the newest.
    fn of(self, store: &Store, env: Value) -> Vec<Binding> {
        let mut bindings = match self {
            Bindings::InOrder(base) if store.base(env) == base => return store.chain(env).copied().collect(),
            Bindings::Visible | Bindings::InOrder(_) => store.significant(env),
            Bindings::All => store.chain(env).copied().collect(),
        };
        bindings.sort_by_rank(|binding| store.symbol(binding.name).unwrap_or_default());
        bindings
    }
}

/// Whether both bind one name on top of the very same environment, which then needs no look.
fn differ_only_in_a_value(store: &Store, a: Value, b: Value) -> bool {
    store.binding(a).zip(store.binding(b)).is_some_and(|(ours, theirs)| {
        (ours.parent, store.symbol(ours.name)) == (theirs.parent, store.symbol(theirs.name))
            && ours.value != Value::NONE
            && theirs.value != Value::NONE
    })
}

/// Unlike [`Store::same`], this trusts no hash: a recursive closure was hashed before its environment held it, so a
/// copy that is written out later hashes differently.
pub(crate) fn means(store: &mut Store, written: Value, derived: Value, counted: Bindings) -> bool {
    let mut seen = Seen::default();
    let mut pending = vec![(written, derived)];
    while let Some((a, b)) = pending.pop() {
        if a == b || !seen.insert((a, b)) {
            continue;
        }
        store.charge(WORK);
        let alike = match (a.kind(), b.kind()) {
            _ if store.is_symbolic(a) || store.is_symbolic(b) => equivalent(store, a, b),
            (Kind::Tree, Kind::Tree) => {
                pending.extend(store.args(a).iter().copied().zip(store.args(b).iter().copied()));
                store.con(a) == store.con(b)
            }
            (Kind::Env, Kind::Env) if differ_only_in_a_value(store, a, b) => {
                pending.push((store.bound_value(a), store.bound_value(b)));
                true
            }
            (Kind::Env, Kind::Env) => {
                let (ours, theirs) = (counted.of(store, a), counted.of(store, b));
                store.charge(WORK * (ours.len() + theirs.len()) as u64);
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
