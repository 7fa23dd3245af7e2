//! Several rules for one goal: backtracking, ambiguity, and the premises that stay in the tree.

use bigstep::document;
use bigstep::render::{Folds, Style};

use crate::support::{Run, run};

const CONST: &str = "--- const\nconst(n) -> n\n\n";
const LEFT: &str = "E1 -> v\n--- left\nplus(E1, E2) -> v\n\n";
const RIGHT: &str = "E2 -> v\n--- right\nplus(E1, E2) -> v\n\n";
const SPIN: &str = "times(E1, E2) -> v\n--- spin\ntimes(E1, E2) -> v\n\n";

fn under(rules: &[&str], code: &str) -> Run {
    run("one", code).rules(&rules.concat()).max_nodes(500)
}

#[track_caller]
fn check(run: Run, result: &str, shape: &str, alternatives: &[&str]) {
    run.check(result);
    assert_eq!(run.shape(), shape);
    let summary = run.summary();
    assert_eq!(summary.alternatives, alternatives);
    assert_eq!(summary.notes.iter().any(|note| note.contains("ambiguous")), !alternatives.is_empty());
}

#[test]
fn a_stuck_premise_hands_over_to_the_next_rule() {
    check(under(&[CONST, LEFT, RIGHT], "1 * 1 + 2"), "2", "right const", &[]);
}

#[test]
fn where_every_rule_is_stuck_the_first_is_blamed() {
    let stuck = under(&[CONST, LEFT, RIGHT], "1 * 1 + 2 * 2");
    stuck.check_failure("stuck 1:1 no rule applies to `1 * 1`: there is no rule for `times`");
    assert_eq!(stuck.shape(), "? ?");
}

#[test]
fn rules_that_agree_draw_the_first() {
    check(under(&[CONST, LEFT, RIGHT], "2 + 2"), "2", "left const", &[]);
    check(run("divadd-err", "(1 div 0) + (2 div 0)"), "Err", "add-l-E div-0-E nat", &[]);
}

#[test]
fn a_node_keeps_only_its_own_rules_premises() {
    check(run("divadd-err", "(1 + 2) + (1 div 0)"), "Err", "add-r-E div-0-E nat", &[]);
    check(run("two-div", "1 div 0 + x"), "⟨abrupt, zerodivide⟩", "plus-abrupt-1 divide-zero const const", &[]);
}

#[test]
fn a_shared_premise_is_derived_once() {
    let guards = (0..40).fold("true".to_owned(), |guard, _| format!("if {guard} then false else false"));
    assert_eq!(run("clang", &guards).max_nodes(81).summary().result.as_deref(), Some("false"));
}

#[test]
fn rules_that_disagree_show_both_results() {
    check(run("q", "?"), "0", "?-0", &["3"]);
    check(under(&[CONST, LEFT, RIGHT], "1 + 2"), "1", "left const", &["2"]);
}

#[test]
fn an_ambiguity_is_remarked_on_once() {
    let mut answer = run("q", "?").0.derive().unwrap();
    let document = document::finished(&mut answer, &Folds::default(), Style::BRIEF);
    assert_eq!((document.sections.len(), document.remarks.len()), (2, 1));
}

#[test]
fn an_ambiguous_inner_goal_is_followed_to_the_root() {
    let times = "E1 -> v1    E2 -> v2\n--- times\ntimes(E1, E2) -> v1 * v2";
    check(under(&[CONST, LEFT, RIGHT, times], "10 * (1 + 2)"), "10", "times const left const", &["20"]);
    let absorbed = under(&[CONST, LEFT, RIGHT, times], "0 * (1 + 2)").summary();
    assert_eq!((absorbed.alternatives.len(), absorbed.notes.len()), (0, 1));
}

#[test]
fn an_ambiguity_is_noted_when_only_the_later_rule_leads_to_a_value() {
    let divide = "E1 -> v1    E2 -> v2\n--- divide\ntimes(E1, E2) -> v1 / v2";
    let run = under(&[CONST, LEFT, RIGHT, divide], "6 * (0 + 2)");
    run.check("3");
    assert_eq!(run.shape(), "divide const right const");
    let note = "line 1: the semantics is ambiguous: `0 + 2` gives 0 by the rule left, and 2 by the rule right";
    assert_eq!(run.summary().notes, [note]);
}

#[test]
fn a_rival_that_never_ends_takes_nothing_from_the_result() {
    check(under(&[CONST, LEFT, RIGHT, SPIN], "1 + 2 * 2"), "1", "left const", &[]);
    let grow = "times(E1, plus(E2, E2)) -> v\n--- grow\ntimes(E1, E2) -> v";
    check(under(&[CONST, LEFT, RIGHT, grow], "1 + 2 * 2"), "1", "left const", &[]);
}

#[test]
fn a_first_rule_that_never_ends_is_the_outcome() {
    under(&[CONST, LEFT, RIGHT, SPIN], "1 * 1 + 2").check("diverges");
}

#[test]
fn other_results_are_not_sought_once_the_runs_hold_much_memory() {
    let wide = (0..30).fold("n".to_owned(), |inner, _| format!("wide({inner}, n, n, n, n, n)"));
    let waste = format!(
        "value wide(v1, v2, v3, v4, v5, v6)\n\n--- done\ntimes(const(0), E) -> 0\n\n\
         n > 0    w = {wide}    times(const(n - 1), E) -> v\n--- waste\ntimes(const(n), E) -> v\n\n\
         E1 -> v1    E2 -> v2\n--- plus\nplus(E1, E2) -> v1\n\n--- other\nconst(n) -> n + 1"
    );
    let alternatives =
        |rounds| under(&[CONST, &waste], &format!("1 + {rounds} * 0")).max_nodes(100_000).summary().alternatives;
    assert_eq!(alternatives(10), ["2"]);
    assert_eq!(alternatives(60_000), [""; 0]);
}
