//! Derivations as students write them on paper, which is seldom as we print them.

use bigstep::check::Checked;
use bigstep::derivation::Request;
use bigstep::export::{Format, export};
use bigstep::languages;
use bigstep::render::Style;

use crate::checking::{check, report, says};

fn typeset(language: &str, text: &str) -> String {
    let checked = Checked::of(&Request::new(languages::find(language).unwrap(), text), None);
    export(&checked.document(Style::BRIEF).unwrap(), Format::Text, &[]).unwrap()
}

#[test]
fn the_order_of_bindings_counts_where_a_rule_can_see_it() {
    let text = |body: &str| format!("x = 1 |- let y = 2 in x evalto 1\n x = 1 |- 2 evalto 2\n {body}");
    check("copl-evalml2", &text("x = 1, y = 2 |- x evalto 1\n  x = 1 |- x evalto 1"), "");
    says("copl-evalml2", &text("y = 2, x = 1 |- x evalto 1"), "1 shadowed", "not their order");
    check("copl-evalml2", "x = 1, y = 2, z = 3 |- x evalto 1\n y = 2, x = 1 |- x evalto 1", "1 shadowed");
    // Its one rule for variables looks the name up.
    check("copl-evalml4", &text("y = 2, x = 1 |- x evalto 1"), "");
}

#[test]
fn a_condition_is_judged_by_what_it_says() {
    let stops = |condition: &str| format!("<while x <= 0 do skip, s> -> s\n {condition}\nwhere s = [x -> 1]");
    for right in ["B[[x <= 0]][x -> 1] = ff", "B[[x <= 0]](s) = ff", "B[x <= 0]s = ff", "ff = B⟦x ≤ 0⟧s"] {
        check("while-nielson", &stops(right), "");
    }
    for wrong in ["B[[x <= 0]][x -> 2] = ff", "B[[x <= 0]]s = tt", "B[[x <= -1]]s = ff"] {
        check("while-nielson", &stops(wrong), "2 condition");
    }
    let beside_a_slip = "<if true then skip else skip, []> -> [x -> 1]\n B[[true]][] = ff\n <skip, []> -> [x -> 1]";
    check("while-nielson", beside_a_slip, "2 condition, 3 result");
    let binary = |term: &str, result: &str, condition: &str| {
        format!("<{term}, {{}}> => {result}\n <1, {{}}> => 1\n <2, {{}}> => 2\n {condition}")
    };
    for right in ["1 <= 2", "1 <= 2 = true", "true = (1 <= 2)"] {
        check("imp-hills", &binary("1 <= 2", "true", right), "");
    }
    check("imp-hills", &binary("1 <= 2", "true", "2 <= 1"), "4 condition");
    check("imp-hills", &binary("1 > 2", "false", "1 > 2"), "4 condition");
    check("imp-hills", &binary("1 + 2", "3", "3 = 2 + 1"), "");
    check("imp-hills", &binary("1 - 2", "-1", "-1 = 2 - 1"), "4 condition");
}

#[test]
fn a_line_may_work_out_what_its_rule_computes() {
    for (value, marks) in [(1, ""), (2, "2 condition")] {
        check("imp-hills", &format!("<x, s> => 1\n s(x) = {value}\nwhere s = {{x -> 1}}"), marks);
        check("while-nielson", &format!("<y := x + 1, []> -> [y -> 1]\n A[[x + 1]][] = {value}"), marks);
    }
}

#[test]
fn common_spellings_are_read() {
    check("l1", "<!l, {l -> 3}>\n--> <3, {l -> 3}>   (deref)", "");
    check("l1", "<!l, {l -> 3}>\n--> <3, {l -> 3}>   (seq1)", "2 rule");
    check("tapl-stlc", "{} |- true : Bool (T-True)", "");
    check("while-nielson", "<while !(x = 0) do skip, []> -> []", "");
    check("copl-evalml1", "3 evalto 3 by E-Int { // a leaf }\n}", "");
    check("caml", "|- fun x -> x : α₁ -> α₁\n  x : α₁ |- x : α₁", "");
    check("caml", "x : α |- x : β", "1 twotypes");
}

#[test]
fn a_part_of_a_name_will_do_among_the_rules_of_its_judgement() {
    check("while-nielson", "<x := 1, []> -> [x -> 1] [ass]", "");
    check("while-nielson", "<x := 1, []>\n=> [x -> 1] [ass]", "");
    let stops = |name: &str| format!("<while false do skip, []> -> [] [{name}]");
    for name in ["while ff", "while_ff", "while^ff_ns"] {
        check("while-nielson", &stops(name), "");
    }
    check("while-nielson", &stops("while tt"), "1 guard");
    says("while-nielson", &stops("while"), "1 rule", "while_ns^tt or while_ns^ff.");
}

#[test]
fn the_wrong_arrow_is_pointed_out() {
    says("while-nielson", "<x := 1, []> => [x -> 1] [ass_ns]", "1 rule", "another kind of judgement");
    let tree = "<skip; skip, []> => []\n <skip, []> => []\n <skip, []> => []";
    says("while-nielson", tree, "1 premises", "`⇒` is one small step");
    says("while-nielson", "<skip; skip, []>\n-> <skip, []>", "2 unreadable", "the arrow `⇒`");
    says("imp-cornell", "<{}, skip> ⇓ {}", "1 unreadable", "`⟨σ, c⟩ → ⟨σ, c⟩`");
    says("tapl-arith", "pred (pred 0) -> pred 0 -> 0", "1 unreadable", "a line of its own");
}

#[test]
fn a_rule_that_does_not_fit_is_quoted_where_it_differs() {
    says("copl-evalml2", "x = 1, y = 2 |- x evalto 1 by E-Var1 {}", "1 rule", "`E, x = v ⊢ x evalto v`");
    says("copl-evalml1", "3 times 3 is 6 by B-Times {}", "1 result", "`3 times 3 is ?`");
    let call = "|- (fun x -> x) true : int\n |- fun x -> x : int -> int\n  x : int |- x : int\n |- true : bool";
    says("caml", call, "1 guard", "the type `int`, but line 4 gives it `bool`");
}

#[test]
fn a_misjudged_guard_is_named_without_a_rules_name() {
    let goes_on = "<while false do skip, []> -> []\n <skip, []> -> []\n <while false do skip, []> -> []";
    says("while-nielson", goes_on, "1 guard", "B⟦b⟧s = tt");
    check("while-nielson", "<while x <= 0 do x := 1, []> -> []", "1 guard");
    check("while-nielson", "<while x <= 0 do x := 1, []> -> [x -> 1]", "1 unfinished");
    check("imp-hills", "<if true then x := 1 else skip, {}> => {}\n <true, {}> => true\n <skip, {}> => {}", "1 guard");
}

#[test]
fn a_term_that_is_split_in_the_wrong_place_is_shown_with_brackets() {
    let text = "<x := 0; y := 0; skip, []> -> []\n <x := 0; y := 0, []> -> ?\n <skip, []> -> []";
    says("while-nielson", text, "1 term, 2 unfinished", "`(x := 0); (y := 0; skip)`");
    says(
        "while-nielson",
        "<while false do skip; skip, []> -> [] [while ff]",
        "1 rule",
        "`(while false do skip); skip`",
    );
}

#[test]
fn a_star_stands_for_any_steps_in_any_order() {
    let race = |last: &str| format!("<x := 1 par x := 2, []>\n=>* {last}");
    for reached in ["<x := 1 par x := 2, []>", "<x := 1, [x -> 2]>", "[x -> 1]", "[x -> 2]"] {
        check("while-nielson", &race(reached), "");
    }
    says("while-nielson", &race("[x -> 3]"), "2 step", "No steps lead");
    says("while-nielson", "<while true do skip, []>\n=>* []", "2 step", "No steps lead");
    says("while-nielson", "<while true do x := x + 1, []>\n=>* []", "2 step", "1,000 configurations");
    assert_eq!(typeset("tapl-arith", "pred (pred 0)\n->* 0"), "pred (pred 0)\n→* 0\n");
}

#[test]
fn a_bare_letter_that_is_read_as_zeros_gets_a_note() {
    assert!(report("while-nielson", "<y := x, s> -> s[y -> 0]").notes[0].contains("every variable is 0"));
    assert!(report("while-nielson", "<y := x, s> -> s[y -> 0]\nwhere s = []").notes.is_empty());
}

#[test]
fn a_configuration_keeps_its_authors_name_for_its_term() {
    assert!(typeset("while-nielson", "<skip; c, []>\n=> <c, []>\nwhere c = x := 1").contains("⇒ ⟨c, []⟩"));
}

#[test]
fn a_state_keeps_its_authors_order() {
    let text = "<c, s0> -> s0\nwhere\n c = y := 5\n s0 = [x -> 2, y -> 5]";
    assert!(typeset("while-nielson", text).contains("[x ↦ 2, y ↦ 5]"));
}
