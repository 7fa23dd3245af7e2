//! The nonterminals that inference works on: those with type variables, and schemes over them.

use super::{Grammar, JudgementForm, Members, SortId};
use crate::store::Con;

/// What every type variable starts with.
pub(crate) const VARIABLE_MARK: &str = "'";

/// `'a1` for `α1`, as books write a type variable.
pub(super) fn in_latin(name: &str) -> Option<String> {
    let letters = [("α", "a"), ("β", "b"), ("γ", "c"), ("δ", "d")];
    letters.iter().find_map(|(greek, latin)| Some([VARIABLE_MARK, latin, name.strip_prefix(greek)?].concat()))
}

/// How a sort binds type variables: `∀ A . τ`, with `A ::= α | α A` if it can list several.
#[derive(Clone, Copy)]
pub(crate) struct Scheme {
    pub con: Con,
    pub list: Option<Con>,
}

impl Grammar {
    /// Whether its members may be type variables, and so unknown for a time.
    pub fn is_inferred(&self, sort: SortId) -> bool {
        let is_variable =
            |inner: SortId| matches!(&self.sorts[inner].members, Members::Locations(mark) if mark == VARIABLE_MARK);
        self.closure(sort).into_iter().any(is_variable)
    }

    pub fn infers(&self, form: &JudgementForm) -> bool {
        form.transition.is_none() && form.outputs.iter().any(|&hole| self.is_inferred(form.sorts[hole]))
    }

    /// The first production of a sort's own that has variables and then a type.
    pub fn scheme(&self, sort: SortId) -> Option<Scheme> {
        self.terms(sort)?.alternatives.iter().find_map(|alternative| {
            let [(_, variables), (_, body)] = alternative.holes().collect::<Vec<_>>()[..] else { return None };
            let list = self.terms(variables).and_then(|terms| terms.alternatives.first()).map(|it| it.con);
            let is_scheme =
                self.is_inferred(variables) && self.is_inferred(body) && variables != body && variables != sort;
            is_scheme.then_some(Scheme { con: alternative.con, list })
        })
    }
}
