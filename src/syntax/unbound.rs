//! The static check: variables that nothing binds, whether or not the run reaches them.

use std::collections::BTreeMap;

use super::{Diagnostic, Form, Signature, Sort, quoted};
use crate::store::{Store, Symbol, Value};

const MOST_WARNINGS: usize = 10;

enum Visit {
    Term(Value),
    /// Opens (+1) or closes (-1) the scope of a name.
    Scope(Value, i32),
}

pub fn warnings(term: Value, env: Value, store: &Store, signature: &Signature) -> Vec<Diagnostic> {
    let mut in_scope: BTreeMap<Option<Symbol>, i32> = BTreeMap::new();
    // A name that a command assigns anywhere may be set by the time it is read.
    let mut assigned = BTreeMap::new();
    let mut unbound = Vec::new();
    let mut visits = vec![Visit::Term(term)];
    while let Some(visit) = visits.pop() {
        let term = match visit {
            Visit::Scope(name, change) => {
                *in_scope.entry(store.symbol(name)).or_default() += change;
                continue;
            }
            Visit::Term(term) => term,
        };
        let (Some(con), args) = (store.con(term), store.args(term)) else { continue };
        let constructor = &signature[con];
        if constructor.form == Form::Variable {
            if in_scope.get(&store.symbol(args[0])).is_none_or(|&count| count == 0)
                && store.get(env, args[0]) == Value::NONE
            {
                unbound.push(args[0]);
            }
        } else if constructor.binders.is_empty() && constructor.params.first() == Some(&Sort::Name) {
            assigned.insert(store.symbol(args[0]), 1);
        }
        for (index, &arg) in args.iter().enumerate().rev() {
            let names = constructor
                .binders
                .iter()
                .filter(|binder| binder.over.contains(&index))
                .map(|binder| args[binder.name]);
            visits.extend(names.clone().map(|name| Visit::Scope(name, -1)));
            visits.push(Visit::Term(arg));
            visits.extend(names.map(|name| Visit::Scope(name, 1)));
        }
    }
    let cause = if signature.term("assign").is_some() { "is never given a value" } else { "is not bound here" };
    let warning = |name| {
        Diagnostic::new(store.span(name).unwrap_or_default(), format!("{} {cause}", quoted(store.spelling(name))))
    };
    unbound
        .into_iter()
        .filter(|&name| !assigned.contains_key(&store.symbol(name)))
        .take(MOST_WARNINGS)
        .map(warning)
        .collect()
}
