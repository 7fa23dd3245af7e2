use bigstep::link::{Link, Scopes};
use bigstep::render::Part;
use bigstep::rules::Scope;
use bigstep::teach::practice::{Mistake, Mode, NEEDS_ITSELF, NO_RULE};

use crate::practice::{blanks, building};
use crate::support::{PUZZLE, link};

/// Gives `wrong` for one part of a node, counted in pre-order: once when building, and once in a blank.
fn check(link: &Link, node: usize, part: Part, wrong: &str, expected: Mistake) {
    let mut build = building(link, Mode::Build, &[]);
    while build.asks().unwrap() != (node, part) {
        let right = build.solution();
        build.answer(&right);
    }
    let right = build.solution();
    build.answer(wrong);
    let feedback = build.feedback.unwrap();
    assert_eq!(feedback.mistake, expected, "{}", feedback.message);
    assert!(!feedback.message.split([' ', '.', ',']).any(|word| word == right), "{}", feedback.message);
    if expected != Mistake::GaveUp {
        let mut sheets = (0..20).map(|seed| blanks(link, 60, seed));
        let asked = |blank: &bigstep::teach::practice::Blank| (blank.node as usize, blank.part) == (node, part);
        let (index, mut sheet) = sheets.find_map(|sheet| Some((sheet.blanks.iter().position(asked)?, sheet))).unwrap();
        sheet.answer(index, wrong);
        assert_eq!(sheet.blanks[index].verdict, Some(Err(feedback)));
    }
}

fn dynamic_puzzle() -> Link {
    let mut link = link("three", PUZZLE);
    link.scopes = Scopes::One(Scope::Dynamic);
    link
}

#[test]
fn the_value_that_the_other_scope_would_give() {
    check(&link("three", PUZZLE), 11, Part::Result, "2", Mistake::OtherScope);
    check(&dynamic_puzzle(), 9, Part::Result, "1", Mistake::OtherScope);
    check(&link("three", PUZZLE), 9, Part::Env, "bind(n, 0) :: C3", Mistake::OtherScope);
}

#[test]
fn the_shadowed_binding() {
    check(&link("blang", "let x = 3 in let x = 4 in x"), 4, Part::Result, "3", Mistake::Shadowed);
    check(&dynamic_puzzle(), 11, Part::Result, "1", Mistake::Shadowed);
    check(&link("blang", "let x = 3 in let x = 4 in x"), 4, Part::Env, "•, x:4, x:3", Mistake::Shadowed);
}

#[test]
fn shadowed_bindings_count_where_the_course_draws_them() {
    // The body of the recursive call, in the caller's context. Every look-up would agree.
    let fact = link("four", "fun fact n = if n < 1 then 1 else n * fact (n - 1); fact 1");
    check(&fact, 15, Part::Env, "bind(n, 0) :: C2", Mistake::OtherScope);
    check(&link("blang", "let x = 3 in let x = 4 in x"), 4, Part::Env, "•, x:4", Mistake::Shadowed);
    check(&link("two", "let val y = 3 in y end"), 2, Part::Env, "[bind(y,3), bind(y,8)]", Mistake::Shadowed);
    let work = ["seq", "assign", "num", "1", "σ₀[1/x]", "assign", "num", "2", "σ₀[1/x][2/x]", "σ₀[2/x]"];
    assert!(building(&link("imp-hamel", "x := 1; x := 2"), Mode::Guided, &work).is_complete());
}

#[test]
fn the_argument_derived_in_the_closures_environment() {
    check(&link("three", PUZZLE), 8, Part::Env, "C1", Mistake::ClosureEnv);
    check(&link("caml", "let f a = a in let b = 1 in f b"), 6, Part::Env, "•", Mistake::ClosureEnv);
}

#[test]
fn the_state_from_before_the_previous_command() {
    let mut link = link("imp-hills", "x := 2; y := x + 1");
    link.env = "x = 5".into();
    check(&link, 3, Part::Env, "{x ↦ 5}", Mistake::StaleState);
    check(&link, 5, Part::Result, "5", Mistake::StaleState);
    check(&link, 4, Part::Result, "6", Mistake::StaleState);
}

#[test]
fn a_rule_that_does_not_match_the_term() {
    check(&link("one", "1 + 2 * 3"), 0, Part::Rule, "times", Mistake::OtherTerm);
}

#[test]
fn a_rule_whose_guard_went_the_other_way() {
    check(&link("four", "if 2 < 1 then 3 else 4"), 0, Part::Rule, "if-true", Mistake::Guard);
    check(&link("imp-hamel", "2 <= 1"), 0, Part::Rule, "le-true", Mistake::Guard);
}

#[test]
fn an_environment_without_its_new_binding() {
    check(&link("letadd", "let a = 1 in a"), 2, Part::Env, "E∅", Mistake::MissingBinding);
}

#[test]
fn giving_up_too_soon() {
    check(&link("two", "1 + 2"), 0, Part::Rule, NO_RULE, Mistake::GaveUp);
    check(&link("two", "1 + zed"), 0, Part::Rule, NO_RULE, Mistake::GaveUp);
    check(&link("two", "1 + zed"), 0, Part::Rule, NEEDS_ITSELF, Mistake::GaveUp);
}

#[test]
fn any_other_slip_gets_no_name() {
    check(&link("one", "2 * 4"), 0, Part::Result, "6", Mistake::Other);
    check(&link("one", "2 * 4"), 0, Part::Result, "2 * 4", Mistake::Unreadable);
}
