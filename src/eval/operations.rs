//! What the reserved constructors of a language file do. The walker calls these, and the solver runs on the walker.

use super::schemes::{generalise, instance};
use super::solver::Solver;
use super::substitute::{names_in, substitute};
use super::walk::Goal;
use crate::limits::{HELPER_GOALS, OPERATION_WORK};
use crate::rules::primitive::{self, Comparison, Primitive, Undefined};
use crate::rules::{Book, Shape};
use crate::store::{NO_ORIGIN, Store, Value};
use crate::syntax::Signature;
use crate::syntax::grammar::{Grammar, Members, Operation, PRODUCTS, SUMS, SortId};

/// `Ok(None)` where the operation has no result, and nothing more is to be said.
pub(super) fn perform(
    store: &mut Store,
    signature: &Signature,
    operation: Operation,
    args: &[Value],
) -> Result<Option<Value>, Undefined> {
    let Some(grammar) = signature.grammar() else { return Ok(None) };
    let arg = |index: usize| args.get(index).copied().unwrap_or_default();
    Ok(match operation {
        Operation::Within(sort) => is_within(store, grammar, sort, arg(0)).then_some(arg(0)),
        Operation::Extend => {
            let map = primitive::bind(store, arg(0), arg(1), arg(2), NO_ORIGIN)?;
            store.hold_unknowns(map, arg(1));
            Some(map)
        }
        Operation::Guess => Some(store.new_unknown()),
        Operation::Generalise(sort) => grammar.scheme(sort).map(|scheme| generalise(store, scheme, arg(0), arg(1))),
        Operation::Instance(sort) => grammar.scheme(sort).map(|scheme| instance(store, scheme, arg(0))),
        Operation::Lookup => {
            Some(primitive::apply(store, Primitive::Lookup, [arg(0), arg(1), Value::NONE], NO_ORIGIN)?)
        }
        Operation::Has(wanted) => ((store.get(arg(0), arg(1)) != Value::NONE) == wanted).then_some(Value::TRUE),
        Operation::Fresh(sort) => {
            let taken = names_in(store, args);
            Some(first_name(store, grammar, sort, |store, name| {
                store.symbol(name).is_some_and(|it| taken.contains(&it))
            }))
        }
        Operation::Unused(sort) => {
            Some(first_name(store, grammar, sort, |store, name| store.get(arg(0), name) != Value::NONE))
        }
        Operation::Substitute => Some(substitute(store, signature, arg(0), arg(1), arg(2))),
        Operation::Operate => {
            let word = store.con(arg(0)).map(|con| grammar.tokens(&signature[con].outline(), 0)).unwrap_or_default();
            let is_word = |sign: &str| matches!(&word[..], [only] if only.text == sign);
            let arithmetic =
                SUMS.iter().chain(&PRODUCTS).find(|(sign, _)| is_word(sign)).map(|(_, it)| Primitive::Arithmetic(*it));
            let comparison =
                Comparison::TOKENS.iter().find(|(sign, _)| is_word(sign)).map(|(_, it)| Primitive::Compare(*it));
            arithmetic
                .or(comparison)
                .map(|it| primitive::apply(store, it, [arg(1), arg(2), Value::NONE], NO_ORIGIN))
                .transpose()?
        }
        Operation::Call(form) => {
            let form = &grammar.forms[form];
            let mut holes = vec![Value::NONE; form.sorts.len()];
            form.inputs().zip(args).for_each(|(hole, &arg)| holes[hole] = arg);
            let (term, env) = form.goal(store, &holes);
            Solver::first_result(
                store,
                Book { rules: &grammar.helpers, index: &grammar.index_of_helpers },
                signature,
                Goal { term, env },
                HELPER_GOALS,
                OPERATION_WORK,
                true,
            )
        }
    })
}

/// Whether `name` would do as the result of an operation that picks a new one.
pub(super) fn is_new_name(
    store: &mut Store,
    signature: &Signature,
    picker: Shape,
    args: &[Value],
    name: Value,
) -> bool {
    let (Shape::Tree(con), Some(symbol)) = (picker, store.symbol(name)) else { return false };
    match signature.operation(con) {
        Some(Operation::Unused(_)) => store.get(args[0], name) == Value::NONE,
        _ => !names_in(store, args).contains(&symbol),
    }
}

pub(super) fn is_within(store: &mut Store, grammar: &Grammar, sort: SortId, value: Value) -> bool {
    let (is_member, work) = grammar.admits(store, sort, store.resolved(value));
    store.charge(work);
    is_member
}

/// `@l1`, `@l2`, …, or for a sort of names `x1`, `x2`, …. Names are taken in that order, so it can halve its way to
/// the first that is not.
fn first_name(store: &mut Store, grammar: &Grammar, sort: SortId, is_taken: impl Fn(&Store, Value) -> bool) -> Value {
    let prefix =
        if let Members::Locations(prefix) = &grammar.sorts[sort].members { prefix } else { grammar.letter(sort) };
    // Only the chosen name is spelt in the store, since states list their names in that order.
    let mut is_taken = |number: usize| {
        store.charge(20);
        let spelling = format!("{prefix}{number}");
        store.has_spelling(&spelling) && {
            let name = store.name(&spelling, None);
            is_taken(store, name)
        }
    };
    let (mut taken, mut free) = (0, 1);
    while is_taken(free) {
        (taken, free) = (free, 2 * free);
    }
    while free - taken > 1 {
        let middle = taken.midpoint(free);
        if is_taken(middle) { taken = middle } else { free = middle }
    }
    store.name(&format!("{prefix}{free}"), None)
}
