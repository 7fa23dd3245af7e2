//! Webber, *Modern Programming Languages*, chapter 23.

mod grammar;

use super::{EnvStyle, Language, Notation, Role};
use crate::syntax::Sort::{Expr, Name, Parameter};
use crate::syntax::token::{Dialect, Mode};
use crate::syntax::{Constructor, level};

/// Every keyword is reserved in all five languages, so that an error can name the one that has it.
const DIALECT: Dialect = Dialect {
    mode: Mode::Ml,
    keywords: &[
        "let", "val", "in", "end", "fn", "fun", "if", "then", "else", "true", "false", "rec", "mod", "andalso",
        "orelse", "case",
    ],
    aliases: &[("div", "/")],
};

const WITHOUT_CONTEXT: Notation =
    Notation { env_word: "context", rules_as_ast: true, ..Notation::new("{0} → {2}", "→") };

const NOTATION: Notation = Notation {
    judgement: "⟨{0}, {1}⟩ → {2}",
    env: Some(EnvStyle::List),
    env_letter: "C",
    empty: "nil",
    bind: "bind({0}, {1}) :: {2}",
    lookup: "lookup({0}, {1})",
    minus: "~",
    ..WITHOUT_CONTEXT
};

const TWO_RULES: &str = include_str!("two.rules");
const THREE_RULES: &str = include_str!("three.rules");

const SHARED: Language = Language {
    id: "one",
    name: "Language One",
    course: "Webber, Modern Programming Languages",
    summary: "Constants, sums and products",
    role: Role::Plain,
    notation: &NOTATION,
    dialect: &DIALECT,
    remarks: "A program may also be typed as an AST, such as `plus(const(1), const(2))`.",
    stuck_remark: None,
    terms: one,
    grammar: grammar::parse,
    rules: &[include_str!("one.rules")],
    examples: include_str!("one.examples"),
};

pub static ONE: Language = Language { notation: &WITHOUT_CONTEXT, ..SHARED };

pub static TWO: Language = Language {
    id: "two",
    name: "Language Two",
    summary: "Adds variables and let",
    terms: two,
    rules: &[TWO_RULES],
    examples: include_str!("two.examples"),
    ..SHARED
};

pub static THREE: Language = Language {
    id: "three",
    name: "Language Three",
    summary: "Adds functions, with static or dynamic scope",
    role: Role::Scoped,
    terms: three,
    rules: &[TWO_RULES, THREE_RULES],
    examples: include_str!("three.examples"),
    ..SHARED
};

pub static TWO_DIV: Language = Language {
    id: "two-div",
    name: "Language Two with division",
    summary: "Outcomes are normal or abrupt",
    terms: two_div,
    rules: &[include_str!("two-div.rules")],
    examples: include_str!("two-div.examples"),
    ..SHARED
};

pub static FOUR: Language = Language {
    id: "four",
    name: "Language Four",
    summary: "A small ML: if, recursion and declarations, in either scope",
    role: Role::Scoped,
    remarks: "A `let` may hold several declarations, and so may the top level: they are drawn as nested `let`s. \
              `fun f x y = e` is curried. A parameter may be `()`. A program may also be typed as an AST.",
    terms: four,
    rules: &[TWO_RULES, THREE_RULES, include_str!("four.rules")],
    examples: include_str!("four.examples"),
    ..SHARED
};

fn one() -> Vec<Constructor> {
    vec![
        Constructor::numeral("const"),
        Constructor::left("plus", "+", "+", level::SUM),
        Constructor::left("times", "*", "*", level::PRODUCT),
    ]
}

fn two() -> Vec<Constructor> {
    let binding = Constructor::phrase("let", &[Name, Expr, Expr], "let val {0} = {1} in {2} end", level::ATOM);
    [one(), vec![Constructor::variable(), binding.binds(0, &[2])]].concat()
}

fn two_div() -> Vec<Constructor> {
    [two(), vec![Constructor::left("divide", "/", "div", level::PRODUCT)]].concat()
}

fn three() -> Vec<Constructor> {
    let function = Constructor::phrase("fn", &[Parameter, Expr], "fn {0} => {1}", level::OPEN).binds(0, &[1]);
    [two(), vec![function, Constructor::phrase("apply", &[Expr, Expr], "{0:80} {1:81}", level::APPLY)]].concat()
}

fn four() -> Vec<Constructor> {
    let comparison = |name, symbol| Constructor::left(name, symbol, symbol, level::COMPARE);
    let function =
        Constructor::phrase("letfun", &[Name, Parameter, Expr, Expr], "let fun {0} {1} = {2} in {3} end", level::ATOM);
    let added = vec![
        Constructor::left("minus", "-", "-", level::SUM),
        Constructor::prefix("neg", "~", "~{0:81}", level::NEGATE),
        comparison("less", "<"),
        comparison("lesseq", "<="),
        comparison("greater", ">"),
        comparison("greatereq", ">="),
        comparison("equal", "="),
        Constructor::word("true", "true"),
        Constructor::word("false", "false"),
        Constructor::word("unit", "()"),
        Constructor::phrase("if", &[Expr; 3], "if {0} then {1} else {2}", level::OPEN),
        function.binds(0, &[2, 3]).binds(1, &[2]),
    ];
    [three(), added].concat()
}
