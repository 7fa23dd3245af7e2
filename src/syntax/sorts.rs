//! Keeps arithmetic and boolean expressions apart, in the languages whose grammars do.

use super::{Diagnostic, Form, Signature, Sort, quoted};
use crate::store::{Store, Value};

pub fn check(term: Value, store: &Store, signature: &Signature, source: &str) -> Result<(), Diagnostic> {
    let mut pending = vec![(term, Sort::Expr)];
    while let Some((term, wanted)) = pending.pop() {
        let Some(constructor) = store.con(term).map(|con| &signature[con]) else { continue };
        if let (Some(needed), Some(found)) = (describe(wanted), describe(constructor.sort))
            && needed != found
            && !signature.grammar().is_some_and(|grammar| grammar.lets_stand(constructor.sort, wanted))
        {
            let span = store.span(term).unwrap_or_default();
            return Err(Diagnostic::new(
                span,
                format!("expected {needed}, but {} is {found}", quoted(span.of(source))),
            ));
        }
        for (&arg, &sort) in store.args(term).iter().zip(&constructor.params).rev() {
            pending.push((arg, if constructor.form == Form::Brackets { wanted } else { sort }));
        }
    }
    Ok(())
}

fn describe(sort: Sort) -> Option<&'static str> {
    match sort {
        Sort::Arithmetic => Some("an arithmetic expression"),
        Sort::Boolean => Some("a boolean expression"),
        Sort::Command => Some("a command"),
        _ => None,
    }
}
