//! Written derivations: how they may be written, and what is said of them.

use bigstep::check::{Checked, Report};
use bigstep::derivation::Request;
use bigstep::export::{Format, export};
use bigstep::languages;
use bigstep::render::Style;

use crate::support::{bigstep, file};

fn checked(language: &str, text: &str) -> Checked {
    Checked::of(&Request::new(languages::find(language).unwrap(), text), None)
}

pub fn report(language: &str, text: &str) -> Report {
    checked(language, text).report()
}

/// `marks` is each blamed line with its kind, as in `1 result, 3 unfinished`.
#[track_caller]
pub fn check(language: &str, text: &str, marks: &str) {
    let report = report(language, text);
    let found: Vec<String> = report.mistakes.iter().map(|it| format!("{} {}", it.line, it.kind)).collect();
    assert_eq!(found.join(", "), marks, "{report:?}");
    assert_eq!(report.outcome == "right", marks.is_empty(), "{report:?}");
}

const CALL: &str = "<let val k = 3 in (fn n => n * k) 2 end, nil> -> 6
  <3, nil> -> 3
  <(fn n => n * k) 2, C1> -> 6
    <fn n => n * k, C1> -> f
    <2, C1> -> 2
    <n * k, C2> -> 6
      <n, C2> -> 2
      <k, C2> -> 3
where
  C2 = bind(n, 2) :: C1
  f = (n, n * k, C1)
  C1 = bind(k, 3) :: nil";

#[test]
fn line_ends_tabs_comments_and_labels_do_not_count() {
    check("three", CALL, "");
    check("three", &format!("\u{feff}{}\r\n", CALL.replace('\n', "\r\n").replace("  ", "\t")), "");
    check("one", "# Exercise 1\n1 + 2 -> 3 by Plus (* easy *)\n\n  // left\n  1 -> 1 [(const)]\n  2 -> 2", "");
    check("one", "1 + 2 -> 3\r  1 -> 1\r  2 -> 3", "1 result, 3 result");
    check("imp-hills", "<1 <= 0, s> => False\n <1, s> => 1\n <0, s> => 0 where s = {x -> 1}", "");
}

#[test]
fn premises_may_come_in_any_order() {
    check("one", "1 + 2 -> 3\n  2 -> 2\n  1 -> 1", "");
    check("one", "1 + 2 -> 3\n  2 -> 2", "1 unfinished");
    check("one", "1 + 2 -> 3\n  1 -> 1\n  1 -> 1", "1 term");
    check("one", "1 + 2 -> 3\n  1 -> 1\n  2 -> 2\n  2 -> 2", "1 premises");
}

#[test]
fn a_term_may_have_a_name_or_an_ellipsis() {
    let text = "<w, s0> => s1\n  <b, s0> => true\n    <x, s0> => 0\n    <0, s0> => 0\n  <c1, s0> => s1\n    <1, s0> => 1\n  \
                <while b do c1, s1> => s1\n    <b, s1> => false\n      <x, s1> => 1\n      <0, s1> => 0\n\
                where\n  w = while b do c1\n  b = x <= 0\n  c1 = x := 1\n  s0 = {x -> 0}; s1 = s0[1/x]";
    check("imp-hills", text, "");
    check("imp-hills", &text.replace("<while b do c1,", "<while ... do ...,"), "");
    check("imp-hills", &text.replace("<while b do c1,", "<if ... then ...,"), "1 term");
    check("imp-hills", &text.replace("c1 = x := 1", "c1 = x := 2"), "5 term");
    check("tapl-arith", "succ t1\n-> succ 0\nwhere t1 = pred (succ 0)", "");
    check("one", "… + 2 -> 3", "1 unreadable");
}

#[test]
fn the_mistakes_of_practice_have_their_names() {
    check(
        "three",
        &CALL.replace("<n * k, C2> -> 6\n      <n, C2> -> 2\n      <k, C2> -> 3", "<n * k, C1> -> 6"),
        "3 binding, 6 unfinished",
    );
    check("three", "<x, bind(x, 2) :: bind(x, 1) :: nil> -> 1", "1 shadowed");
    check(
        "imp-hills",
        "<x := 2; y := 1, {x -> 5}> => {x -> 5, y -> 1}\n <x := 2, {x -> 5}> => {x -> 2}\n  <2, {x -> 5}> => 2\n <y := 1, {x -> 5}> => {x -> 5, y -> 1}\n  <1, {x -> 5}> => 1",
        "1 stale",
    );
    check("four", "<if true then 1 else 2, nil> -> 2 [if-false]\n <true, nil> -> true\n <2, nil> -> 2", "1 guard");
    check("tapl-arith", "pred (pred (succ 0))\n-> 0", "2 steps");
    check("caml", "{f : (int -> int) -> int} |- f : int -> int -> int", "1 grouping");
    let call = "<f 0, C3> -> 2\n <f, C3> -> g\n <0, C3> -> 0\n <x, C4> -> 2\nwhere\n C1 = x = 1\n g = (n, x, C1)\n C3 = bind(x, 2) :: bind(f, g) :: C1\n C4 = bind(n, 0) :: ";
    check("three", &format!("{call}C3"), "1 scope");
    check("three", &format!("{call}C1"), "4 scope");
    check("three", &format!("{call}C1").replace("<0, C3>", "<0, C1>").replace("-> 2", "-> 1"), "1 closure");
}

#[test]
fn no_message_holds_the_answer() {
    let wrong = report(
        "one",
        "17 * 19 -> 322 [plus]\n  17 -> 17\n  19 -> 19\n17 * 19 -> ?\n  17 -> 17\n  19 -> 19\n17 * 19 -> 322\n  17 -> 17\n  19 -> 19",
    );
    assert_eq!(wrong.mistakes.len(), 3);
    assert!(wrong.mistakes.iter().all(|it| !it.message.contains("323") && !it.message.contains("times")), "{wrong:?}");
}

#[test]
fn a_line_that_cannot_be_read_stops_no_other() {
    let text = "1 + 2 * 3 -> 7\n  1 + -> 1\n  2 * 3 -> 7\n    2 -> 2\n    3 -> 3";
    check("one", text, "2 unreadable, 3 result");
    let Report { outcome, line, column, .. } = report("one", text);
    assert_eq!((outcome, line, column), ("invalid", Some(2), Some(5)));
    check("three", &CALL.replace("bind(n, 2)", "bind(n 2)"), "10 unreadable");
    check("one", "1 + 2 -> 3 by plus {\n 1 -> 1 by const {};\n 2 -> 2 by const {}", "1 unreadable");
}

#[track_caller]
pub fn says(language: &str, text: &str, marks: &str, words: &str) {
    check(language, text, marks);
    assert!(
        report(language, text).mistakes.iter().any(|it| it.message.contains(words)),
        "{:?}",
        report(language, text)
    );
}

#[test]
fn a_name_that_is_not_defined_yet_leaves_its_line_unfinished() {
    says("imp-hills", "<skip, s1> => s1", "1 unfinished", "`s1` is not defined");
    says("imp-hills", "<true, {}> => tt", "1 unfinished", "`tt` is not defined");
    says("copl-evalml2", "E1 |- 1 evalto 1", "1 unfinished", "`E1` is not defined");
    says("tapl-stlc", "|- true : Bool\nwhere Γ1 = Γ2, x:Bool", "2 unreadable", "`Γ2` is not defined");
}

#[test]
fn a_line_of_the_wrong_form_is_told_the_right_one() {
    let closure = "*; let rec f n = n in 1 => 1\n A1; 1 => 1\nwhere\n A1 = f : clo\n clo = ";
    check("caml", &format!("{closure}(A1, fun n -> n)"), "");
    says("caml", &format!("{closure}(fun n -> n, A1)"), "5 unreadable", "(environment, λparameter.body)");
    says("imp-hills", "<x, {x -> 2}> => 2\n  x < 3", "2 condition", "has no side condition");
    says("blang", "*; 1 + 1 => 2\n *; 1 => 1\n *; 1 => 1\n 1 < 2", "4 condition", "`n₃ is n₁ + n₂`");
    says("copl-while", "x := 0 changes x = 1 to x = 0\n  <0, x = 1> evalto 0", "2 unreadable", "");
    says("imp-hills", "<x := 1 + 2, {}>\n   -> <x := 3, {}>\n   -> {x -> 4}", "3 step", "");
}

#[test]
fn a_context_needs_no_brackets_and_a_scheme_no_symbol() {
    check("caml", "|- fun x -> x : int -> int\n  x : int |- x : int", "");
    check("caml", "id : forall 'a. 'a -> 'a, y : bool |- id : int -> int", "");
}

#[test]
fn a_state_among_several_results_is_no_closures() {
    let rules = "version 2\nc ::= x := n | c ; c  right\nr ::= ok\ns ::= {x ↦ n, …}  state\njudgement ⟨c, s⟩ ⇓ ⟨r, s'⟩  gives r, s'\n\n--- Set\n⟨x := n, s⟩ ⇓ ⟨ok, s[x ↦ n]⟩\n\n⟨c1, s⟩ ⇓ ⟨ok, s1⟩    ⟨c2, s1⟩ ⇓ ⟨r, s2⟩\n--- Seq\n⟨c1 ; c2, s⟩ ⇓ ⟨r, s2⟩";
    let text =
        "<a := 1 ; b := 2, {}> => <ok, {b -> 2}>\n <a := 1, {}> => <ok, {a -> 1}>\n <b := 2, {}> => <ok, {b -> 2}>";
    let report =
        Checked::of(&Request { rules: Some(rules.to_owned()), ..Request::new(&languages::FILE, text) }, None).report();
    assert_eq!(report.mistakes.iter().map(|it| it.kind).collect::<Vec<_>>(), ["stale"], "{report:?}");
}

#[test]
fn a_side_condition_is_checked_if_it_is_there() {
    let sum = |left: &str, condition: &str| format!("*; 3 + 4 => 7\n  *; 3 => {left}\n  *; 4 => 4\n  {condition}");
    check("blang", &sum("3", "7 = 3 + 4"), "");
    check("blang", &sum("3", "7 is 4 + 4"), "4 condition");
    check("blang", &sum("4", "7 is 3 + 4"), "1 result, 2 result");
    check("imp-hamel", "(x, σ₀[1/x]) ↦ σ₀[1/x](x) = 1", "");
    check("imp-hamel", "(x, σ₀[1/x]) ↦ σ₀[2/x](x) = 1", "1 result");
    check("blang", "*; 3 + 4 => 7 by add {\n *; 3 => 3 by num {};\n 7 is 3 + 4;\n *; 4 => 4 by num\n}", "");
}

#[test]
fn any_valid_derivation_is_right() {
    check("q", "? ⇓ 0\nor\n? ⇓ 3", "");
    check("q", "? ⇓ 1", "1 result");
    let location = |store: &str, name: &str| {
        format!("{store} |- ref 1 evalto {name} / @a = 0, {name} = 1\n  {store} |- 1 evalto 1 / @a = 0")
    };
    check("copl-evalrefml3", &location("@a = 0 /", "@mine"), "");
    check("copl-evalrefml3", &location("@a = 0 /", "@a"), "1 guard");
    check("while-nielson", "<x := 1 par x := 2, []>\n=> <x := 1, [x -> 2]>\n=> [x -> 1]", "");
    check(
        "copl-evalml1",
        "2 < 9 evalto true by E-Lt { 2 evalto 2 by E-Int {}; 9 evalto 9 by E-Int {}; 2 is less than 9 by B-Lt {} }",
        "",
    );
    check("copl-evalml1", "2 is not less than 9 by B-Lt {}", "1 result");
}

#[test]
fn a_type_may_be_any_that_the_rules_allow() {
    check("caml", "{} |- fun x -> x : bool -> bool\n  {x : bool} |- x : bool", "");
    let text = |scheme: &str| {
        format!(
            "{{y : 'c}} |- let f = fun x -> y in 1 : int\n  {{y : 'c}} |- fun x -> y : 'a -> 'c\n    {{y : 'c, x : 'a}} |- y : 'c\n  {{y : 'c, f : {scheme}}} |- 1 : int"
        )
    };
    for sound in ["∀'a. 'a -> 'c", "∀'z. 'z -> 'c", "'a -> 'c"] {
        check("caml", &text(sound), "");
    }
    for unsound in ["∀'a 'c. 'a -> 'c", "∀'a. 'a -> 'a", "∀'c. 'c -> 'c", "int -> 'c"] {
        check("caml", &text(unsound), "1 twotypes");
    }
}

#[test]
fn a_sequence_that_could_go_on_is_right_with_a_note() {
    assert_eq!(report("tapl-arith", "pred (pred 0)\n-> pred 0").notes.len(), 1);
    assert_eq!(report("tapl-arith", "pred (pred 0)\n-> pred 0\n-> 0").notes.len(), 0);
    check("tapl-arith", "pred (pred 0)\n-> pred 0 [E-Pred, E-PredZero]\n-> 0 [E-Succ]", "3 rule");
    check("tapl-arith", "pred (pred 0)\n-> ?\n-> 0", "2 unfinished");
    check("imp-hills", "<x := 1, {}>\n-> {x -> 1}\n-> {x -> 1}", "3 step");
}

#[test]
fn a_language_may_have_the_words_by_and_where() {
    let rules = "version 2\ne ::= n | x | raise e by e to { e } | e where x = n\njudgement e ⇓ n  gives n\n\n--- Raise\nraise e1 by e2 to { n } ⇓ n\n\n--- Where\ne where x = n ⇓ n";
    for text in [
        "raise 1 by 2 to { 3 } ⇓ 3",
        "raise 1 by 2 to { 3 } ⇓ 3 by Raise",
        "k where k = 4 ⇓ 4",
        "a where k = 4 ⇓ 4\nwhere a = 7",
    ] {
        let report =
            Checked::of(&Request { rules: Some(rules.to_owned()), ..Request::new(&languages::FILE, text) }, None)
                .report();
        assert_eq!(report.outcome, "right", "{text}: {report:?}");
    }
}

#[test]
fn the_limits_are_named() {
    let says = |text: &str, words: &str| assert!(report("one", text).message.unwrap().contains(words));
    says(&" ".repeat(300_000), "256 KB");
    says(&"1->1\n".repeat(10_001), "10,000 lines");
    says("", "no derivation");
    assert_eq!(report("one", &"1 -> 1 by const {".repeat(9_000)).outcome, "invalid");
}

#[test]
fn it_is_typeset_in_the_courses_notation_with_its_authors_names() {
    let document = checked(
        "imp-hills",
        "<c1; c1, {}> => s1\n <c1, {}> => s1\n  <1, {}> => 1\n <c1, s1> => ?\nwhere\n c1 = x := 1\n s1 = {x -> 1}",
    )
    .document(Style::BRIEF);
    let lines = [
        "⟨c₁; c₁, {}⟩ ⇓ s₁",
        "├─ ⟨c₁, {}⟩ ⇓ s₁   [assign]",
        "│  └─ ⟨1, {}⟩ ⇓ 1   [num]",
        "└─ ⟨c₁, s₁⟩ ⇓ ?",
        "",
        "where",
        "  s₁ = {x ↦ 1}",
        "  c₁ = x := 1",
        "",
    ];
    assert_eq!(export(&document.unwrap(), Format::Text, &[]).unwrap(), lines.join("\n"));
}

#[test]
fn the_command_line_lists_the_mistakes_or_typesets() {
    let wrong = bigstep(&["check", "--lang", "one"], "1 + 2 -> 4\n  1 -> 1\n  2 -> 2");
    assert_eq!(
        (wrong.status, &*wrong.out),
        (Some(1), "line 1: That result does not follow from the premises of `1 + 2`.\nwrong\n")
    );
    let typeset =
        bigstep(&["check", "--lang", "three", "--format", "latex", "--paper", "a4", &file("call.txt", CALL)], "");
    assert_eq!((typeset.status, typeset.out.matches("\\infer").count()), (Some(0), 8));
    assert_eq!(bigstep(&["check", "--lang", "three", "--scope", "dynamic"], CALL).status, Some(1));
    assert_eq!(bigstep(&["check", "--lang", "caml", "--semantics", "types"], "*; 1 => 1").status, Some(2));
    for arguments in [&["check", "--format", "json", "--lang", "nonesuch"][..], &["check", "--format", "json"]] {
        let refused = bigstep(arguments, "").json();
        assert_eq!(
            (refused["outcome"].as_str(), refused["mistakes"].as_array().map(Vec::len)),
            (Some("invalid"), Some(0))
        );
    }
}

#[test]
fn the_derivations_of_the_manual_are_right() {
    let blocks: Vec<&str> = include_str!("../../docs/checking.md").split("```derivation ").skip(1).collect();
    assert!(blocks.len() >= 3);
    for block in blocks {
        let (language, text) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
        check(language, text, "");
    }
}
