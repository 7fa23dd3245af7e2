//! Reichenbach, *Introduction to Natural Semantics* (Lund).

use super::{EnvStyle, Language, Notation, Role, let_in};
use crate::syntax::token::{Dialect, Mode};
use crate::syntax::{Constructor, level};

const DIALECT: Dialect = Dialect { mode: Mode::Ml, keywords: &["let", "in"], aliases: &[("div", "/")] };

const NOTATION: Notation = Notation { label: "({0})", ..Notation::new("{0} ⇓ {2}", "⇓") };

const NAT: &str = include_str!("nat.rules");

const SHARED: Language = Language {
    id: "divadd",
    name: "DIVADD",
    course: "Reichenbach, Introduction to Natural Semantics",
    summary: "Sums and quotients; dividing by zero has no rule",
    role: Role::Plain,
    notation: &NOTATION,
    dialect: &DIALECT,
    remarks: "",
    stuck_remark: None,
    terms: divadd,
    grammar: let_in::parse,
    rules: &[NAT, include_str!("divadd.rules")],
    examples: include_str!("divadd.examples"),
};

pub static W: Language = Language {
    id: "w",
    name: "W",
    summary: "Three Swedish words, three axioms",
    role: Role::Toy,
    terms: || ["ett", "två", "tre"].map(|word| Constructor::word(word, word)).into(),
    rules: &[include_str!("w.rules")],
    examples: include_str!("w.examples"),
    ..SHARED
};

pub static Q: Language = Language {
    id: "q",
    name: "Q",
    summary: "An ambiguous semantics",
    role: Role::Toy,
    terms: || {
        vec![Constructor::word("eins", "eins"), Constructor::word("zwei", "zwei"), Constructor::word("question", "?")]
    },
    rules: &[include_str!("q.rules")],
    examples: include_str!("q.examples"),
    ..SHARED
};

pub static DIVADD: Language =
    Language { stuck_remark: Some("by the handout's meta-rule, that makes the result Err"), ..SHARED };

pub static DIVADD_ERR: Language = Language {
    id: "divadd-err",
    name: "DIVADD with errors",
    summary: "Err is a value that rules pass on",
    rules: &[NAT, include_str!("divadd-err.rules")],
    examples: include_str!("divadd-err.examples"),
    ..SHARED
};

pub static LETADD: Language = Language {
    id: "letadd",
    name: "LETADD",
    summary: "Variables and environments",
    notation: &Notation { judgement: "{1} ⊢ {0} ⇓ {2}", env: Some(EnvStyle::Chain), empty: "E∅", ..NOTATION },
    terms: || [sums(), vec![Constructor::variable(), let_in::let_term()]].concat(),
    rules: &[include_str!("letadd.rules")],
    examples: include_str!("letadd.examples"),
    ..SHARED
};

fn sums() -> Vec<Constructor> {
    vec![Constructor::numeral("nat"), Constructor::left("add", "+", "+", level::SUM)]
}

fn divadd() -> Vec<Constructor> {
    [sums(), vec![Constructor::left("div", "/", "div", level::PRODUCT)]].concat()
}
