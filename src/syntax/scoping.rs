//! Which construct binds each variable of a program, whether or not the run reaches it.

use super::{Constructor, Diagnostic, Form, Signature, Sort, quoted};
use crate::store::{ByKey, Seen, Store, Symbol, Value};

pub(super) const MOST_WARNINGS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bond {
    Bound,
    /// A parameter, of a function whose body is at once another function.
    Curried,
    /// Unbound, inside the definition of a function that is being given this very name.
    OwnName,
    Unbound,
}

pub(super) struct Uses {
    /// Each variable's name, in the order of the text.
    pub variables: Vec<(Value, Bond)>,
    /// The names that some command assigns.
    pub assigned: Seen<Option<Symbol>>,
}

enum Visit {
    Term(Value),
    Open(Value, Bond),
    Close(Value),
}

pub(super) fn uses(term: Value, store: &Store, signature: &Signature) -> Uses {
    let is_function = |term| store.con(term).is_some_and(|con| signature[con].params == [Sort::Parameter, Sort::Expr]);
    let mut bonds: ByKey<Option<Symbol>, Vec<Bond>> = ByKey::default();
    let mut uses = Uses { variables: Vec::new(), assigned: Seen::default() };
    let mut visits = vec![Visit::Term(term)];
    while let Some(visit) = visits.pop() {
        let term = match visit {
            Visit::Open(name, bond) => {
                let open = bonds.entry(store.symbol(name)).or_default();
                // A definition's own name hides no outer binding.
                open.push(open.last().copied().filter(|_| bond == Bond::OwnName).unwrap_or(bond));
                continue;
            }
            Visit::Close(name) => {
                bonds.entry(store.symbol(name)).or_default().pop();
                continue;
            }
            Visit::Term(term) => term,
        };
        let (Some(con), args) = (store.con(term), store.args(term)) else { continue };
        let Constructor { form, binders, params, .. } = &signature[con];
        if *form == Form::Variable {
            let bond = bonds.get(&store.symbol(args[0])).and_then(|open| open.last());
            uses.variables.push((args[0], bond.copied().unwrap_or(Bond::Unbound)));
        } else if binders.is_empty() && params.first() == Some(&Sort::Name) {
            uses.assigned.insert(store.symbol(args[0]));
        }
        for (index, &arg) in args.iter().enumerate().rev() {
            let names = binders.iter().filter_map(|binder| {
                let bond = match (binder.over.contains(&index), params[binder.name]) {
                    (true, Sort::Parameter) if is_function(arg) => Bond::Curried,
                    (true, _) => Bond::Bound,
                    (false, Sort::Name) if is_function(arg) => Bond::OwnName,
                    (false, _) => return None,
                };
                Some((args[binder.name], bond))
            });
            visits.extend(names.clone().map(|(name, _)| Visit::Close(name)));
            visits.push(Visit::Term(arg));
            visits.extend(names.rev().map(|(name, bond)| Visit::Open(name, bond)));
        }
    }
    uses
}

/// Under dynamic scope, an inner function outlives the call that bound its outer parameters.
pub(crate) fn curried_parameters(term: Value, store: &Store, signature: &Signature) -> Vec<Diagnostic> {
    // A rule file may have either scope, whatever the request says, so its functions are asked.
    let mut functions = signature.iter().filter(|(con, it)| it.form == Form::Function && !signature.is_dormant(*con));
    if !functions.any(|(_, function)| !function.params.contains(&Sort::Env)) {
        return Vec::new();
    }
    let mut noted = Seen::default();
    let variables = uses(term, store, signature).variables.into_iter();
    let curried = variables.filter(|&(name, bond)| bond == Bond::Curried && noted.insert(store.symbol(name)));
    let warning = |(name, _): (Value, Bond)| {
        let message = format!("{} is an earlier parameter of a curried function", quoted(store.spelling(name)));
        Diagnostic::new(store.span(name).unwrap_or_default(), message)
            .hint("under dynamic scope, a parameter is gone once its call has returned the inner function")
    };
    curried.take(MOST_WARNINGS).map(warning).collect()
}
