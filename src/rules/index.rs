//! Finds the rules that could be about a term, without a look at all the others.

use super::{ANY_TERM, Rule};
use crate::store::Con;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct RuleIndex {
    /// By constructor, in order. Past its end, only rules about any term are left.
    by_con: Vec<Vec<u16>>,
    about_any: Vec<u16>,
}

impl RuleIndex {
    pub fn of(rules: &[Rule]) -> RuleIndex {
        let about =
            |con: Con| (0..).zip(rules).filter(|(_, rule)| rule.is_about(Some(con))).map(|(index, _)| index).collect();
        let last = rules.iter().map(|rule| rule.con.0).max().unwrap_or_default();
        RuleIndex { by_con: (0..=last).map(|con| about(Con(con))).collect(), about_any: about(ANY_TERM) }
    }

    pub fn about(&self, con: Option<Con>) -> &[u16] {
        con.and_then(|con| self.by_con.get(usize::from(con.0))).unwrap_or(&self.about_any)
    }
}

/// Rules for a search to try.
#[derive(Clone, Copy)]
pub(crate) struct Book<'a> {
    pub rules: &'a [Rule],
    pub index: &'a RuleIndex,
}
