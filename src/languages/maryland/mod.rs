//! The *Operational Semantics* notes of the University of Maryland.

use super::{EnvStyle, Language, Notation, Role, let_in};
use crate::syntax::Sort::{Expr, Name, Parameter};
use crate::syntax::token::{Dialect, Mode};
use crate::syntax::{Associativity, Constructor, level};

/// Some keywords are only reserved, as in OCaml: `let val x = 1 in x end` must not define a function `val`.
const DIALECT: Dialect = Dialect {
    mode: Mode::Ml,
    keywords: &[
        "let", "rec", "in", "fun", "if", "then", "else", "true", "false", "not", "val", "end", "mod", "and", "match",
        "function",
    ],
    aliases: &[],
};

const WITHOUT_ENV: Notation = Notation::new("{0} ⇒ {2}", "⇒");

const NOTATION: Notation = Notation {
    judgement: "{1}; {0} ⇒ {2}",
    env: Some(EnvStyle::Chain),
    env_letter: "A",
    empty: "•",
    open: Some("A"),
    bind: "{2}, {0}:{1}",
    ..WITHOUT_ENV
};

const B_RULES: &str = include_str!("blang.rules");
const C_RULES: &str = include_str!("clang.rules");

const SHARED: Language = Language {
    id: "blang",
    name: "Blanguage",
    course: "Maryland, Operational Semantics",
    summary: "Sums, variables and let",
    role: Role::Plain,
    notation: &NOTATION,
    dialect: &DIALECT,
    remarks: "",
    stuck_remark: None,
    terms: blang,
    grammar: let_in::parse,
    rules: &[B_RULES],
    examples: include_str!("blang.examples"),
};

pub static ALANG: Language = Language {
    id: "alang",
    name: "Alanguage",
    summary: "Numbers, and a ? that adds",
    role: Role::Toy,
    notation: &WITHOUT_ENV,
    terms: || vec![Constructor::numeral("num"), Constructor::infix("add", "?", "?", level::SUM, Associativity::Right)],
    rules: &[include_str!("alang.rules")],
    examples: include_str!("alang.examples"),
    ..SHARED
};

pub static BLANG: Language = SHARED;

pub static CLANG: Language = Language {
    id: "clang",
    name: "Clanguage",
    summary: "Adds booleans and if",
    terms: clang,
    rules: &[B_RULES, C_RULES],
    examples: include_str!("clang.examples"),
    ..SHARED
};

pub static CAML: Language = Language {
    id: "caml",
    name: "OCaml subset",
    summary: "Closures and let rec, in either scope",
    role: Role::Scoped,
    remarks: "`fun x y -> e` and `let f x y = e` are curried. A parameter may be `()`. \
              Top-level definitions, ended by `;;`, are drawn as nested `let`s.",
    terms: caml,
    rules: &[B_RULES, C_RULES, include_str!("caml.rules")],
    examples: include_str!("caml.examples"),
    ..SHARED
};

fn blang() -> Vec<Constructor> {
    vec![
        Constructor::numeral("num"),
        Constructor::variable(),
        Constructor::left("add", "+", "+", level::SUM),
        let_in::let_term(),
    ]
}

fn clang() -> Vec<Constructor> {
    let choice = Constructor::phrase("if", &[Expr; 3], "if {0} then {1} else {2}", level::OPEN);
    [blang(), vec![Constructor::word("true", "true"), Constructor::word("false", "false"), choice]].concat()
}

fn caml() -> Vec<Constructor> {
    let plain = |name, symbol, level| Constructor::left(name, symbol, symbol, level);
    let recursive =
        Constructor::phrase("letrec", &[Name, Parameter, Expr, Expr], "let rec {0} {1} = {2} in {3}", level::OPEN);
    let added = vec![
        plain("sub", "-", level::SUM),
        plain("mul", "*", level::PRODUCT),
        plain("div", "/", level::PRODUCT),
        Constructor::prefix("neg", "-", "-{0:81}", level::NEGATE),
        plain("eq", "=", level::COMPARE),
        Constructor::left("ne", "!=", "<>", level::COMPARE),
        plain("lt", "<", level::COMPARE),
        plain("le", "<=", level::COMPARE),
        plain("gt", ">", level::COMPARE),
        plain("ge", ">=", level::COMPARE),
        Constructor::infix("and", "&&", "&&", level::AND, Associativity::Right),
        Constructor::infix("or", "||", "||", level::OR, Associativity::Right),
        // In OCaml `not` is a function, so it binds as tightly as one.
        Constructor::prefix("not", "not", "not {0:81}", level::APPLY - 1),
        Constructor::word("unit", "()"),
        Constructor::phrase("fun", &[Parameter, Expr], "fun {0} -> {1}", level::OPEN).binds(0, &[1]),
        Constructor::phrase("app", &[Expr, Expr], "{0:80} {1:81}", level::APPLY),
        recursive.binds(0, &[2, 3]).binds(1, &[2]),
    ];
    [clang(), added].concat()
}
