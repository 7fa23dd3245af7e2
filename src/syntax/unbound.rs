//! The static check: variables that nothing binds, whether or not the run reaches them.

use super::scoping::{Bond, MOST_WARNINGS, Uses, uses};
use super::{Diagnostic, Signature, quoted};
use crate::store::{Store, Value};

pub fn warnings(term: Value, env: Value, store: &Store, signature: &Signature) -> Vec<Diagnostic> {
    let Uses { variables, assigned } = uses(term, store, signature);
    // A name that a command assigns anywhere may be set by the time it is read.
    let is_unbound = |&(name, bond): &(Value, Bond)| {
        matches!(bond, Bond::Unbound | Bond::OwnName)
            && store.get(env, name) == Value::NONE
            && !assigned.contains(&store.symbol(name))
    };
    let cause = if signature.has_own("assign") { "is never given a value" } else { "is not bound here" };
    let warning = |(name, bond): (Value, Bond)| {
        let message = format!("{} {cause}", quoted(store.spelling(name)));
        let hint = (bond == Bond::OwnName).then(|| how_to_recur(signature).to_owned());
        Diagnostic { hint, ..Diagnostic::new(store.span(name).unwrap_or_default(), message) }
    };
    variables.into_iter().filter(is_unbound).take(MOST_WARNINGS).map(warning).collect()
}

fn how_to_recur(signature: &Signature) -> &'static str {
    if signature.has_own("letrec") {
        "a function that calls itself is defined with `let rec`"
    } else if signature.has_own("letfun") {
        "a function that calls itself is declared with `fun`, and not with `val`"
    } else {
        "under static scope, a `let` does not bind its name in its own definition"
    }
}
