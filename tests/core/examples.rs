//! Every example gives what its file says, and the rule edits change what they claim to.

use bigstep::languages::{self, Example, LANGUAGES, Language, Role};
use bigstep::rules::Scope;

use crate::support::{Run, run};

pub fn opened(language: &Language, example: &Example) -> Run {
    let mut opened = run(language.id, example.code).env(example.env).scope(example.scope);
    opened.0.rules = example.rules(&language.rule_text());
    example.semantics().and_then(|names| names.rsplit('+').next()).into_iter().fold(opened, Run::by)
}

/// An example with its own rules, and with the language's.
fn edited(language: &str, title: &str) -> (Run, Run) {
    let language = languages::find(language).unwrap();
    let example = language.all_examples().into_iter().find(|example| example.title.starts_with(title)).unwrap();
    (opened(language, &example), run(language.id, example.code).env(example.env).scope(example.scope))
}

#[test]
fn every_example_gives_its_result() {
    for language in languages::all().chain([&languages::FILE]) {
        assert!(language.examples().len() >= if LANGUAGES.contains(&language) { 3 } else { 1 }, "{}", language.id);
        for example in language.all_examples() {
            opened(language, &example).scope(Scope::Static).check(example.gives);
            if language.role == Role::Scoped {
                opened(language, &example).scope(Scope::Dynamic).check(example.gives_dynamic.unwrap_or(example.gives));
            }
        }
    }
}

#[test]
fn every_construct_has_a_described_rule() {
    for language in languages::all() {
        for scope in [Scope::Static, Scope::Dynamic] {
            let rules = language.rule_set(None, scope).unwrap();
            assert_eq!(rules.warnings, [], "{}", language.id);
            assert!(rules.rules.iter().all(|rule| rule.description.ends_with('.')), "{}", language.id);
        }
    }
}

#[test]
fn call_by_name_runs_an_argument_once_for_each_use() {
    let (by_name, by_value) = edited("three", "Call by name");
    by_name.check("42");
    let use_of_a = "var times const const";
    assert_eq!(by_name.shape(), format!("let apply apply var fn fn plus {use_of_a} {use_of_a}"));
    by_value.check_limit("stuck", "1 is not a function");
}

#[test]
fn right_to_left_evaluation_swaps_the_premises() {
    let (swapped, _) = edited("three", "Right-to-left");
    let derivation = swapped.0.derive().unwrap().derivation;
    let results: Vec<_> = derivation.tree.nodes.iter().filter_map(|node| node.result.as_small()).collect();
    assert_eq!(results, [14, 7, 4, 3, 2, 1, 1]);
    assert_eq!(run("three", "(fn x => x) 1").rules(&swapped.0.rules.unwrap()).shape(), "apply const fn var");
}

#[test]
fn and_without_a_short_circuit_reaches_the_division() {
    let (strict, short) = edited("imp-hills", "∧ without");
    strict.check_failure("stuck 1:9 divides by zero");
    assert_eq!(strict.shape(), "? ne var num ? ? num var");
    short.check("false");
    assert_eq!(short.shape(), "and-false ne var num");
    assert_eq!(strict.env("x = 5").shape(), "and ne var num eq div num var num");
}

#[test]
fn the_mystery_operator_is_euclids_algorithm() {
    let (mystery, _) = edited("four", "A mystery");
    mystery.check("6");
    // 12 @ 18, 18 @ 12, 12 @ 6, and 6 @ 0.
    assert_eq!(mystery.shape(), "mystery-again const const ".repeat(3) + "mystery-done const const");
    run("four", "1 + 7 * 5 @ 21").rules(&mystery.0.rules.unwrap()).check("8");
}

#[test]
fn two_rules_turn_dynamic_scope_into_static() {
    let (turned, dynamic) = edited("three", "Two rules turn");
    turned.check("1");
    dynamic.check("2");
    assert_eq!(turned.shape(), "let const let fn let const apply var const plus var var");
}
