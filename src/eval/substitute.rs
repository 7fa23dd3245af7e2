//! Substitution that never captures, and fresh names.

use std::collections::BTreeSet;

use crate::store::{ByKey, Kind, Renaming, Series, Store, Symbol, Value};
use crate::syntax::{Form, Signature};

/// In the units of the work limit, for each part that is visited.
const WORK: u64 = 12;

/// What is put for each name. A binder that had to be renamed adds its own entry.
type Replacements = ByKey<Symbol, Value>;

enum Visit {
    /// With an index into the list of replacements.
    Enter(Value, usize),
    /// Its arguments are done. Those that are binders have these names now.
    Leave(Value, usize, Vec<(usize, Value)>),
}

fn variable(store: &Store, signature: &Signature, term: Value) -> Option<Symbol> {
    store.con(term).filter(|&con| signature[con].form == Form::Variable).and_then(|_| store.symbol(store.args(term)[0]))
}

/// Every name in the values, whether bound or free. Shared parts are visited once.
pub(super) fn names_in(store: &mut Store, values: &[Value]) -> BTreeSet<Symbol> {
    let (mut names, mut seen, mut pending) = (BTreeSet::new(), BTreeSet::new(), values.to_vec());
    while let Some(value) = pending.pop() {
        store.charge(WORK);
        names.extend(store.symbol(value));
        if (value.is(Kind::Tree) || value.is(Kind::Env)) && seen.insert(value) {
            pending.extend(store.args(value));
            pending.extend(store.binding(value).iter().flat_map(|it| [it.name, it.value, it.parent]));
        }
    }
    names
}

/// Whether `name` stands free in `term`.
fn is_free(store: &mut Store, signature: &Signature, name: Symbol, term: Value) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![term]);
    while let Some(term) = pending.pop() {
        store.charge(WORK);
        let Some(con) = store.con(term).filter(|_| seen.insert(term)) else { continue };
        if variable(store, signature, term) == Some(name) {
            return true;
        }
        let args = store.args(term);
        let is_bound = |index: &usize| {
            signature[con].binders.iter().any(|it| it.over.contains(index) && store.symbol(args[it.name]) == Some(name))
        };
        pending.extend((0..args.len()).filter(|index| !is_bound(index)).map(|index| args[index]));
    }
    false
}

/// `term`, with `put` for each free `name`. A binder that would capture gets primes. Unchanged parts stay themselves.
pub(super) fn substitute(store: &mut Store, signature: &Signature, term: Value, name: Value, put: Value) -> Value {
    let Some(symbol) = store.symbol(name) else { return term };
    let mut scopes = vec![Replacements::default()];
    scopes[0].insert(symbol, put);
    let mut free_in_put: ByKey<Symbol, bool> = ByKey::default();
    let mut taken: Option<BTreeSet<Symbol>> = None;
    let (mut done, mut results) = (ByKey::default(), Vec::new());
    let mut visits = vec![Visit::Enter(term, 0)];
    while let Some(visit) = visits.pop() {
        store.charge(WORK);
        match visit {
            Visit::Enter(part, scope) => {
                let con = store.con(part).filter(|&con| signature[con].is_term() && !scopes[scope].is_empty());
                let replaced =
                    variable(store, signature, part).map(|name| scopes[scope].get(&name).copied().unwrap_or(part));
                let (Some(con), None) = (con, replaced.or(done.get(&(part, scope)).copied())) else {
                    results.push(replaced.or(done.get(&(part, scope)).copied()).unwrap_or(part));
                    continue;
                };
                let args = store.args(part).to_vec();
                let (mut inner, mut renamed) = (vec![scope; args.len()], Vec::new());
                for binder in &signature[con].binders {
                    let Some(bound) = store.symbol(args[binder.name]) else { continue };
                    let is_reached = |store: &mut Store, &index: &usize| {
                        bound != symbol
                            && scopes[inner[index]].contains_key(&symbol)
                            && is_free(store, signature, symbol, args[index])
                    };
                    let captures = *free_in_put.entry(bound).or_insert_with(|| is_free(store, signature, bound, put))
                        && binder.over.iter().any(|index| is_reached(store, index));
                    let new = captures.then(|| {
                        primed(store, args[binder.name], taken.get_or_insert_with(BTreeSet::new), &[term, put])
                    });
                    renamed.extend(new.map(|new| (binder.name, new)));
                    let new = new
                        .zip(signature.with_form(&Form::Variable))
                        .map(|(new, con)| store.make(con, &[new], Series::Other));
                    for &index in binder
                        .over
                        .iter()
                        .filter(|&&index| new.is_some() || scopes[inner[index]].contains_key(&bound))
                        .collect::<Vec<_>>()
                    {
                        let mut changed = scopes[inner[index]].clone();
                        store.charge(WORK * changed.len() as u64);
                        changed.remove(&bound);
                        changed.extend(new.map(|new| (bound, new)));
                        inner[index] = scopes.len();
                        scopes.push(changed);
                    }
                }
                visits.push(Visit::Leave(part, scope, renamed));
                visits.extend(args.into_iter().zip(inner).rev().map(|(arg, scope)| Visit::Enter(arg, scope)));
            }
            Visit::Leave(part, scope, renamed) => {
                let mut args = results.split_off(results.len() - store.args(part).len());
                renamed.into_iter().for_each(|(index, name)| args[index] = name);
                let new = match (store.con(part).filter(|_| args != store.args(part)), store.span(part)) {
                    (None, _) => part,
                    (Some(con), Some(span)) => store.term(con, &args, span),
                    (Some(con), None) => store.make(con, &args, Series::Other),
                };
                done.insert((part, scope), new);
                results.push(new);
            }
        }
        if store.is_overworked() {
            return term;
        }
    }
    results[0]
}

/// `name` with enough primes to be none of those in `values`, nor one made before. `taken` starts empty.
fn primed(store: &mut Store, name: Value, taken: &mut BTreeSet<Symbol>, values: &[Value]) -> Value {
    if taken.is_empty() {
        *taken = names_in(store, values);
    }
    let mut spelling = store.spelling(name).to_owned();
    loop {
        spelling.push('\'');
        store.charge(spelling.len() as u64);
        let new = store.name(&spelling, store.span(name));
        if store.symbol(new).is_some_and(|symbol| taken.insert(symbol)) {
            store.renamings.push(Renaming { old: name, new });
            return new;
        }
    }
}

/// The binders that were renamed on the way from one term to another.
pub(crate) fn renamings(store: &Store, before: Value, after: Value) -> Vec<Renaming> {
    let parts = |term: Value| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![term]);
        while let Some(part) = pending.pop() {
            if seen.insert(part) {
                pending.extend(store.args(part));
            }
        }
        seen
    };
    if store.renamings.is_empty() {
        return Vec::new();
    }
    let (old, new) = (parts(before), parts(after));
    store.renamings.iter().copied().filter(|it| new.contains(&it.new) && !old.contains(&it.new)).collect()
}

/// Like [`are_alike`], for two results, which may each pack several parts.
pub(crate) fn results_are_alike(store: &mut Store, signature: &Signature, ours: Value, theirs: Value) -> bool {
    let parts = |value| {
        if store.con(value).is_some_and(|con| signature.is_pack(con)) {
            store.args(value).to_vec()
        } else {
            vec![value]
        }
    };
    let mut pairs = parts(ours).into_iter().zip(parts(theirs));
    store.con(ours) == store.con(theirs) && pairs.all(|(a, b)| are_alike(store, signature, a, b, &[]))
}

/// Whether two terms differ only in the names that they bind. `undone` are renamings to take back in `theirs`. The cost
/// goes by `ours`.
pub(crate) fn are_alike(
    store: &mut Store,
    signature: &Signature,
    ours: Value,
    theirs: Value,
    undone: &[Renaming],
) -> bool {
    struct Bound {
        names: [Option<Symbol>; 2],
        outer: Option<usize>,
    }
    let mut bound: Vec<Bound> = Vec::new();
    let mut pending = vec![(ours, theirs, None::<usize>)];
    while let Some((ours, theirs, innermost)) = pending.pop() {
        let Some(con) = store.con(ours).filter(|&con| store.con(theirs) == Some(con) && signature[con].is_term())
        else {
            if store.same(ours, theirs) { continue } else { return false }
        };
        let names = |index: usize| {
            let [our, their] = [ours, theirs].map(|term| store.symbol(store.args(term)[index]));
            [our, undone.iter().find(|it| store.symbol(it.new) == their).map_or(their, |it| store.symbol(it.old))]
        };
        if signature[con].form == Form::Variable {
            let [our, their] = names(0);
            let mut binders = std::iter::successors(innermost, |&inner| bound[inner].outer).map(|it| bound[it].names);
            if !binders.find(|it| it[0] == our || it[1] == their).map_or(our == their, |it| it == [our, their]) {
                return false;
            }
            continue;
        }
        let binders = &signature[con].binders;
        for index in (0..store.args(ours).len()).filter(|&index| binders.iter().all(|it| it.name != index)) {
            let innermost = binders.iter().filter(|it| it.over.contains(&index)).fold(innermost, |outer, binder| {
                bound.push(Bound { names: names(binder.name), outer });
                Some(bound.len() - 1)
            });
            pending.push((store.args(ours)[index], store.args(theirs)[index], innermost));
        }
    }
    true
}
