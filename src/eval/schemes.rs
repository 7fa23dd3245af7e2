//! Generalising a type to a scheme, and taking an instance of one.

use crate::store::{Series, Store, Value};
use crate::syntax::grammar::Scheme;

/// Binds the unknowns of a type that the context does not hold.
pub(super) fn generalise(store: &mut Store, Scheme { con, list }: Scheme, body: Value, context: Value) -> Value {
    let mut variables = store.unknowns_beyond(body, context);
    variables.iter().for_each(|&name| store.unknowns.make_generic(name));
    if let Some(list) = list {
        let listed = variables.drain(..).rev().reduce(|rest, first| store.make(list, &[first, rest], Series::Other));
        variables.extend(listed);
    }
    variables.into_iter().rfold(body, |body, bound| store.make(con, &[bound, body], Series::Other))
}

/// With a new unknown for each variable that it binds.
pub(super) fn instance(store: &mut Store, Scheme { con, .. }: Scheme, mut body: Value) -> Value {
    let mut bound: Vec<Value> = Vec::new();
    while store.con(body) == Some(con) {
        bound.extend(store.parts_of_type(store.args(body)[0]));
        body = store.args(body)[1];
    }
    bound.retain(|&part| store.symbol(part).is_some());
    let fresh: std::collections::BTreeMap<_, _> = bound.iter().fold(Default::default(), |mut fresh, &name| {
        fresh.insert(store.symbol(name), store.new_unknown());
        fresh
    });
    if fresh.is_empty() { body } else { store.rebuilt(body, &|store, part| fresh.get(&store.symbol(part)).copied()) }
}
