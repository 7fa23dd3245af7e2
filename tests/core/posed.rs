//! A program may be a judgement, or its left side.

use crate::support::{Run, bigstep, run};

/// `expected` is the result, and then whether the stated one holds.
#[track_caller]
fn check(run: Run, result: &str, claim: Option<bool>) {
    run.check(result);
    assert_eq!(run.0.derive().unwrap().derivation.claim_holds(), claim, "{}", run.0.code);
}

#[test]
fn every_spelling_of_a_judgement_is_read() {
    for left in ["⟨x + 1, {x ↦ 2}⟩", "<x + 1, x -> 2>", "(x + 1, [2/x])", "{x=2} ⊢ x + 1", "x:2 |- x + 1"] {
        check(run("imp-hills", left), "3", None);
        for arrow in ["⇓", "→", "->", "=>", "==>", "-->", "|->", "⟹", "\\Downarrow"] {
            for (stated, claim) in [("3", Some(true)), ("4", Some(false)), ("?", None), ("", None), ("n′", None)] {
                check(run("imp-hills", &format!("{left} {arrow} {stated}")), "3", claim);
            }
        }
    }
    check(run("imp-hills", "<1<2,{}>=>true"), "true", Some(true));
    check(run("imp-hills", "x := 1, {} ⇓ {x ↦ 1} (* by assign *)"), "{x ↦ 1}", Some(true));
    check(run("shifted", "@( ↦ 29"), "29", Some(true));
    check(run("alang", "4 ? 3 ⇒ ?"), "7", None);
    check(run("two-div", "⟨1 div 0, nil⟩ → ⟨abrupt, zerodivide⟩"), "⟨abrupt, zerodivide⟩", Some(true));
}

#[test]
fn a_functions_arrows_are_not_the_judgements() {
    check(run("caml", "•; fun x -> fun y -> fun z -> x"), "(•, λx.fun y -> fun z -> x)", None);
    check(run("caml", "•; fun x -> fun y -> x -> (•, λx.fun y -> x)"), "(•, λx.fun y -> x)", Some(true));
    check(run("three", "<fn x => x, nil> => (x, x, nil)"), "(x, x, nil)", Some(true));
}

#[test]
fn its_environment_replaces_the_start_environment() {
    let replaced = run("letadd", "E∅[a ↦ 1] ⊢ a").env("a = 5, oops");
    check(replaced.clone(), "1", None);
    assert_eq!(
        replaced.summary().notes,
        ["the judgement has its own environment, so the start environment is not used"]
    );
    check(run("letadd", "a ⇓ 5").env("a = 5"), "5", Some(true));
}

#[test]
fn states_may_have_names() {
    check(run("imp-hills", "⟨y := x, s⟩ ⇓ s' where s = {x ↦ 1}, s' = s[1/y]"), "{x ↦ 1, y ↦ 1}", Some(true));
    check(run("imp-hills", "⟨y := x, σ₁⟩ ⇓ σ₁[2/y]").env("σ₁ = {x ↦ 1}"), "{x ↦ 1, y ↦ 1}", Some(false));
    check(run("imp-hamel", "(y := x, s) ↦ s'"), "σ[σ(x)/y]", None);
    for env in ["ρ = [x ↦ 4]", "s0 = {x=4}", "A1 = •, x:4", "C = bind(x,4) :: nil", "E = E∅[x ↦ 4]"] {
        run("caml", "x").env(env).check("4");
    }
    run("caml", "s").env("s = 4").check("4");
    run("caml", "1").env("y").check_failure("invalid 1:1 expected a binding");
}

#[test]
fn the_derivation_with_the_stated_result_is_the_one_drawn() {
    assert_eq!(run("q", "? ⇓ 3").shape(), "?-3");
    assert_eq!(run("q", "? ⇓ 0").shape(), "?-0");
    check(run("q", "? ⇓ 1"), "0", Some(false));
}

#[test]
fn a_wrong_result_gets_a_note_with_both_and_status_one() {
    let exit = bigstep(&["derive", "--lang=one", "--format=result"], "1 + 2 → 4");
    assert_eq!((exit.status, &*exit.out), (Some(1), "3\n"));
    assert_eq!(exit.err, "note: line 1: the stated result is `4`, but the rules give `3`\n");
    check(run("two", "⟨x, nil⟩ → 1"), "stuck", Some(false));
    assert!(bigstep(&["derive", "--lang=one", "--format=json"], "1 + 2").json().get("claim").is_none());
}

#[test]
fn a_stated_result_takes_no_name_from_the_tree() {
    let outline = |code| run("three", code).outline(bigstep::render::Style::BRIEF);
    assert_eq!(
        outline("⟨let val a = 1 in fn x => a end, nil⟩ → (x, a, [bind(a,1)])"),
        outline("let val a = 1 in fn x => a end")
    );
}

#[test]
fn errors_are_in_the_part_that_has_them() {
    run("imp-hills", "⟨x := 1 +, {}⟩ ⇓ ?").check_failure("invalid 1:9 expected an expression after `+`");
    run("imp-hills", "⟨skip, {x 1}⟩ ⇓ ?").check_failure("invalid 1:9 expected a binding");
    run("blang", "•; 1 + 2 ⇒ three").check_failure("invalid 1:12 write `?`");
    run("two", "⟨x,\n nil⟩ → 1").check_failure("stuck 1:2 `x` is not bound");
    run("three", "x => x + 1").check_failure("invalid 1:3 expected an operator");
    run("caml", "•; f 1 ⇒ g where g = g").check_failure("invalid 1:22 nesting limit");
}
