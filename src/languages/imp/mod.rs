//! IMP as Hills (Illinois CS421) and Hamel (Rhode Island CSC501) teach it, and Hamel's shifted numerals.

mod grammar;
mod layout;

use super::{EnvStyle, Language, Notation, Role};
use crate::store::Unset;
use crate::syntax::Sort::{Arithmetic, Boolean, Command, Expr, Name};
use crate::syntax::kit::{NUMBER, Refusal, leaf};
use crate::syntax::token::{Dialect, Mode};
use crate::syntax::{Constructor, Form, Sort, level};

const DIALECT: Dialect = Dialect {
    mode: Mode::Imp,
    keywords: &[
        "skip", "if", "then", "else", "fi", "while", "do", "od", "done", "end", "let", "in", "true", "false", "not",
    ],
    aliases: &[("!", "not"), ("~", "not"), ("and", "&&"), ("&", "&&"), ("or", "||")],
};

const HILLS_NOTATION: Notation = Notation {
    env: Some(EnvStyle::Map),
    env_word: "state",
    env_letter: "σ",
    open: Some("σ"),
    bind: "{2}[{1}/{0}]",
    ..Notation::new("⟨{0}, {1}⟩ ⇓ {2}", "⇓")
};

const HAMEL_NOTATION: Notation = Notation {
    judgement: "({0}, {1}) ↦ {2}",
    variant: Some(("Kahn", "{1} ⊢ {0} ⇒ {2}")),
    arrow: "↦",
    env: Some(EnvStyle::Updates),
    empty: "σ₀",
    unset: Unset::Zero,
    ..HILLS_NOTATION
};

const COMMON_RULES: &str = include_str!("common.rules");

const SHARED: Language = Language {
    id: "imp-hills",
    name: "IMP (Hills)",
    course: "IMP: Hills, CS421, and Hamel, CSC501",
    summary: "Commands and loops; an unset variable is stuck",
    role: Role::Plain,
    notation: &HILLS_NOTATION,
    dialect: &DIALECT,
    remarks: "A program is a command, or an expression alone. `( )` and `{ }` group commands. \
              A branch or body is one command, unless `fi`, `od`, `done` or `end` closes it.",
    stuck_remark: None,
    terms: hills,
    grammar: grammar::parse_open,
    rules: &[include_str!("hills.rules"), COMMON_RULES, include_str!("let.rules")],
    examples: include_str!("hills.examples"),
};

pub static HILLS: Language = SHARED;

pub static HAMEL: Language = Language {
    id: "imp-hamel",
    name: "IMP (Hamel)",
    summary: "Commands and loops, from σ₀ or an unknown state σ",
    notation: &HAMEL_NOTATION,
    remarks: "A program is a command, or an expression alone. `( )` and `{ }` group commands. \
              In the start state `σ`, an unset variable is unknown; in `σ₀` it is 0.",
    terms: hamel,
    grammar: grammar::parse_closed,
    rules: &[include_str!("hamel.rules"), COMMON_RULES],
    examples: include_str!("hamel.examples"),
    ..SHARED
};

pub static SHIFTED: Language = Language {
    id: "shifted",
    name: "Shifted numerals",
    summary: "Hamel's numerals, typed with the shift key held",
    role: Role::Toy,
    notation: &Notation::new("{0} ↦ {2}", "↦"),
    dialect: &Dialect { mode: Mode::Shifted, keywords: &[], aliases: &[] },
    remarks: "The digits 0 to 9 are `) ! @ # $ % ^ & * (`.",
    terms: || vec![Constructor::numeral("num")],
    grammar: |builder| {
        let explain = |refusal: Refusal| Refusal {
            error: refusal.error.hint("the digits 0 to 9 are `) ! @ # $ % ^ & * (`"),
            ..refusal
        };
        builder.run(leaf(builder, NUMBER)).map_err(explain)
    },
    rules: &[include_str!("shifted.rules")],
    examples: include_str!("shifted.examples"),
    ..SHARED
};

/// Levels of commands: a sequence is loosest, then those whose body reaches right, then assignments.
const SEQUENCE: u8 = 0;
const COMPOUND: u8 = 1;
const ASSIGNMENT: u8 = 2;

fn command(name: &str, params: &[Sort], template: &str, level: u8) -> Constructor {
    Constructor::phrase(name, params, template, level).gives(Command)
}

/// The terms of both dialects, given their spellings of times, and, or, and negation.
fn common([times, and, or, not]: [&str; 4]) -> Vec<Constructor> {
    let arithmetic =
        |name, token, shown, level| Constructor::left(name, token, shown, level).takes(Arithmetic).gives(Arithmetic);
    let relation =
        |name, token, shown| Constructor::left(name, token, shown, level::COMPARE).takes(Arithmetic).gives(Boolean);
    let logic = |constructor: Constructor| constructor.takes(Boolean).gives(Boolean);
    vec![
        Constructor::numeral("num").gives(Arithmetic),
        Constructor::variable().gives(Arithmetic),
        arithmetic("add", "+", "+", level::SUM),
        arithmetic("sub", "-", "-", level::SUM),
        arithmetic("mul", "*", times, level::PRODUCT),
        arithmetic("div", "/", "/", level::PRODUCT),
        Constructor::word("true", "true").gives(Boolean),
        Constructor::word("false", "false").gives(Boolean),
        relation("eq", "=", "="),
        relation("le", "<=", "≤"),
        relation("lt", "<", "<"),
        relation("gt", ">", ">"),
        relation("ge", ">=", "≥"),
        relation("ne", "!=", "≠"),
        logic(Constructor::prefix("not", "not", not, level::NOT)),
        logic(Constructor::left("and", "&&", and, level::AND)),
        logic(Constructor::left("or", "||", or, level::OR)),
        Constructor::word("skip", "skip").gives(Command),
        command("assign", &[Name, Arithmetic], "{0} := {1}", ASSIGNMENT),
        command("seq", &[Command; 2], "{0:2}; {1}", SEQUENCE),
    ]
}

fn hills() -> Vec<Constructor> {
    let own = vec![
        command("if", &[Boolean, Command, Command], "if {0} then {1:1} else {2:1}", COMPOUND),
        command("while", &[Boolean, Command], "while {0} do {1:1}", COMPOUND),
        command("let", &[Name, Arithmetic, Command], "let {0} = {1} in {2:3}", COMPOUND).binds(0, &[2]),
    ];
    [common(["×", "∧", "∨", "¬{0:81}"]), own].concat()
}

fn hamel() -> Vec<Constructor> {
    let own = vec![
        Constructor::new("paren", Form::Brackets, &[Expr], "({0})"),
        command("if", &[Boolean, Command, Command], "if {0} then {1} else {2} end", level::ATOM),
        command("while", &[Boolean, Command], "while {0} do {1} end", level::ATOM),
    ];
    [common(["*", "&&", "||", "!{0:35}"]), own].concat()
}
