use bigstep::derivation::Request;
use bigstep::link::Scopes;
use bigstep::playground::{Action, Move};
use bigstep::report::Summary;
use bigstep::rules::Scope;
use bigstep::teach::compare::Verdict;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::support::{PUZZLE, Tab, link, scoping_programs, seeded};

fn compared(lang: &str, code: &str) -> Tab {
    let mut link = link(lang, code);
    (link.scopes, link.max_nodes) = (Scopes::Both, 2_000);
    Tab::open(&link)
}

fn check(lang: &str, code: &str, expected: &str) {
    assert_eq!(compared(lang, code).state.screen().explanation.unwrap(), expected);
}

#[test]
fn the_puzzle_parts_at_x() {
    let mut tab = Tab::open(&link("three", PUZZLE));
    assert_eq!(tab.state.screen().hint.unwrap(), "Dynamic scope gives 2.");
    let screen = tab.act(Action::Step(Move::Parting));
    assert_eq!((tab.state.current_step(), tab.results()), (12, vec!["1".to_owned(), "2".to_owned()]));
    assert_eq!(
        screen.explanation.unwrap(),
        "Static scope finds the `x` of line 1, where `f` was defined; dynamic scope finds that of line 3, where it was called."
    );
    let start = |kind| screen.program_marks.iter().find(|mark| mark.kind == kind).map(|mark| mark.from);
    assert_eq!(
        [start("use"), start("static"), start("dynamic")],
        [PUZZLE.find("x in"), PUZZLE.find("x = 1"), PUZZLE.find("x = 2")]
    );
}

#[test]
fn different_bindings_may_hold_one_value() {
    let code = PUZZLE.replace('2', "1");
    assert!(compared("three", &code).state.screen().explanation.unwrap().ends_with("called. Both happen to hold 1."));
    assert_eq!(Tab::open(&link("three", &code)).state.screen().hint, None);
}

#[test]
fn one_side_may_be_stuck_or_diverge() {
    check(
        "three",
        "let val f = fn x => f x in f 1 end",
        "Static scope finds no `f`, as there was none where `f` was defined; dynamic scope finds the `f` of line 1, where it was called.",
    );
    check(
        "caml",
        "let add a b = a + b in\nlet inc = add 1 in\ninc 2",
        "Static scope finds the `a` of line 1, where the function was defined; dynamic scope finds none where it was called.",
    );
}

#[test]
fn the_hint_says_when_the_other_scope_runs_on() {
    // Under dynamic scope the inner `f` calls itself, with a larger number each time.
    let mut link = link("three", "let val f = fn n => n in let val f = fn n => f (n + 1) in f 0 end end");
    link.max_nodes = 5_000;
    assert_eq!(Tab::open(&link).state.screen().hint.unwrap(), "Dynamic scope has no result after 5,000 nodes.");
}

#[test]
fn binders_on_one_line_get_their_columns() {
    check(
        "caml",
        "let x = 1 in let f () = x in let x = 2 in f ()",
        "Static scope finds the `x` of line 1, column 5, where `f` was defined; \
         dynamic scope finds that of line 1, column 34, where it was called.",
    );
}

#[test]
fn agreement_is_said() {
    let agree = "The scopes agree: every look-up finds the same binding.";
    check("four", "fun fact n = if n < 2 then 1 else n * fact (n - 1); fact 4", agree);
    check("three", "1 1", agree);
    check("three", "(fn x => x x) (fn x => x x)", agree);
    check(
        "four",
        "fun up n = up (n + 1); up 0",
        "The scopes agree for the first 2,000 nodes, which is as far as both go.",
    );
    assert_eq!(Tab::open(&link("three", "fn x => x")).state.screen().hint, None);
}

#[test]
fn runs_with_different_results_always_part_somewhere() {
    let differing = std::cell::Cell::new(0);
    let property = |code: String| {
        let [ours, theirs] = [Scope::Static, Scope::Dynamic].map(|scope| {
            let summary = Summary::of(
                &mut Request { scope, max_nodes: 2_000, ..link("four", &code).request() }.derive().unwrap(),
            );
            // A closure is written differently in each scope, so only numbers are compared.
            (summary.outcome, summary.result.and_then(|result| result.parse::<i64>().ok()))
        });
        let tab = compared("four", &code);
        let results = tab.state.results.as_ref().unwrap();
        if ours != theirs {
            differing.set(differing.get() + 1);
            prop_assert!(results.verdict.unwrap().node().is_some());
        }
        if let (Some(Verdict::Lookup(node)), [first, second]) = (results.verdict, &results.panes[..]) {
            prop_assert_eq!(first.timeline.enter(node), second.timeline.enter(node));
        }
        Ok(())
    };
    TestRunner::new(seeded(300)).run(&scoping_programs(), property).unwrap();
    assert!(differing.get() >= 30, "only {} programs told the scopes apart", differing.get());
}
