//! Tests of the core: grammars, rules, the evaluator, and the command line's contract.

mod cases;
mod checking;
mod checking_by_hand;
mod checking_own_output;
mod cli;
mod examples;
#[path = "../fuzz/targets.rs"]
mod fuzz_targets;
mod interpreters;
mod language_files;
mod limits;
mod line_ends;
mod manual;
mod messages;
mod overlap;
mod pasted;
mod posed;
mod printing;
mod reading_back;
mod robustness;
mod rule_files;
mod small_steps;
mod sources;
mod spellings;
mod substitution;
mod support;
mod typing;
mod worksheets;
