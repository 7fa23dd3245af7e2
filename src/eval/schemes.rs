//! Generalising a type to a scheme, and taking an instance of one.

use std::collections::BTreeSet;

use crate::store::{ByKey, ClaimedScheme, Con, Series, Store, Symbol, Value};
use crate::syntax::grammar::Scheme;

/// Binds the unknowns of a type that the context does not hold.
pub(super) fn generalise(store: &mut Store, Scheme { con, list }: Scheme, body: Value, context: Value) -> Value {
    if let Some(mut claimed) = store.unknowns.claimed_schemes.take() {
        let scheme = store.new_unknown();
        claimed.push(ClaimedScheme { scheme, con, body, context });
        store.unknowns.claimed_schemes = Some(claimed);
        return scheme;
    }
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
    let fresh: ByKey<_, _> = bound.iter().fold(Default::default(), |mut fresh, &name| {
        fresh.insert(store.symbol(name), store.new_unknown());
        fresh
    });
    if fresh.is_empty() { body } else { store.rebuilt(body, &|store, part| fresh.get(&store.symbol(part)).copied()) }
}

/// The written type variables that no scheme binds.
fn free_variables(store: &mut Store, con: Con, mut body: Value) -> BTreeSet<Symbol> {
    let mut bound: Vec<Value> = Vec::new();
    while store.con(body) == Some(con) {
        bound.extend(store.parts_of_type(store.args(body)[0]));
        body = store.args(body)[1];
    }
    let mut free = BTreeSet::new();
    free.extend(store.parts_of_type(body).into_iter().filter_map(|part| store.symbol(part)));
    bound.into_iter().filter_map(|part| store.symbol(part)).for_each(|name| _ = free.remove(&name));
    free
}

/// Whether the scheme is its type, with some variables bound that the context does not hold. They may be renamed.
pub(crate) fn is_sound(store: &mut Store, ClaimedScheme { scheme, con, body, context }: ClaimedScheme) -> bool {
    let scheme = store.resolved(scheme);
    let opened = instance(store, Scheme { con, list: None }, scheme);
    let bound = store.unknowns_in(opened);
    let mut taken = free_variables(store, con, scheme);
    for binding in store.all_visible(context).into_iter().filter(|_| !bound.is_empty()) {
        taken.extend(free_variables(store, con, binding.value));
    }
    // A scheme that is still to be written is no mistake yet.
    store.unknowns.get(scheme).is_some()
        || store.agree(opened, body)
            && bound.into_iter().all(|it| store.symbol(store.resolved(it)).is_some_and(|name| taken.insert(name)))
}
