//! How a course writes its judgements and environments. In templates, words are set in italics.

use crate::store::Unset;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnvStyle {
    /// `[bind(y,3), bind(x,1)]`: every binding, newest first.
    List,
    /// Every binding, added to the base with the `bind` template.
    Chain,
    /// Like `Chain`, but an overwritten binding is dropped.
    Updates,
    /// `{x ↦ 7, y ↦ 7}`.
    Map,
}

#[derive(Clone, Copy, Debug)]
pub struct Notation {
    /// Of the term, the environment and the result.
    pub judgement: &'static str,
    /// Another form of the judgement that a switch offers: its name and its template.
    pub variant: Option<(&'static str, &'static str)>,
    pub arrow: &'static str,
    /// `None` where judgements have no environment.
    pub env: Option<EnvStyle>,
    /// The course's word for an environment.
    pub env_word: &'static str,
    /// Long environments are named with this letter.
    pub env_letter: &'static str,
    pub empty: &'static str,
    /// The name of an environment of which nothing is known, if the course has one.
    pub open: Option<&'static str>,
    pub unset: Unset,
    /// Of the name, the value and the older environment.
    pub bind: &'static str,
    /// Of the environment and the name.
    pub lookup: &'static str,
    /// Of the rule's name.
    pub label: &'static str,
    /// The course writes the terms in its rules as ASTs.
    pub rules_as_ast: bool,
    /// The sign of a negative numeral in a program.
    pub minus: &'static str,
}

impl Notation {
    /// What the courses mostly agree on.
    pub(super) const fn new(judgement: &'static str, arrow: &'static str) -> Notation {
        Notation {
            judgement,
            variant: None,
            arrow,
            env: None,
            env_word: "environment",
            env_letter: "E",
            empty: "{}",
            open: None,
            unset: Unset::Missing,
            bind: "{2}[{0} ↦ {1}]",
            lookup: "{0}({1})",
            label: "{0}",
            rules_as_ast: false,
            minus: "-",
        }
    }

    /// Whether environments are states that commands change, rather than nested scopes.
    pub fn has_state(&self) -> bool {
        matches!(self.env, Some(EnvStyle::Map | EnvStyle::Updates))
    }
}
