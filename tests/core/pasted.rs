//! Programs pasted from a toplevel, a typed language or a larger one.

use bigstep::render::Style;
use bigstep::rules::Scope;

use crate::support::{Run, run};

/// The pasted text gives the tree of the plain one, with a note that holds `note`, or with none.
#[track_caller]
fn check(language: &str, pasted: &str, plain: &str, note: &str) {
    let (pasted, plain) = (run(language, pasted), run(language, plain));
    pasted.check(&plain.gives());
    assert_eq!(pasted.outline(Style::ROOMY), plain.outline(Style::ROOMY));
    check_note(pasted, note);
}

#[track_caller]
fn check_note(run: Run, note: &str) {
    let notes = run.summary().notes;
    assert!(notes.len() == usize::from(!note.is_empty()) && notes.concat().contains(note), "{notes:?}");
}

#[test]
fn toplevel_sessions() {
    let ml = "- fun f x =\n=   x + 1;\nval f = fn : int -> int\n- f 2;\nval it = 3 : int";
    check("four", ml, "fun f x = x + 1; f 2", "line 1: this is read as a toplevel session");
    check("caml", "# let k =\n  2;;\nval k : int = 2\n# k\n- 1;;\n- : int = 1", "let k = 2;; k - 1", "toplevel");
    run("four", "- 1").check_failure("invalid 1:1 `~1`");
    run("caml", "# sum\n(1 + 2)").check_failure("invalid 1:1 a comment stands between");
    run("four", "- val k = 3;\n- k + $;").check_failure("invalid 2:7 `$`");
}

#[test]
fn type_annotations() {
    let note = "types are left out";
    check("three", "(fn (x : int) => x) 1", "(fn x => x) 1", note);
    check("four", "fun ap (f : (int * int) list -> 'a) (x:int) : 'a = f x; 1", "fun ap f x = f x; 1", note);
    check("caml", "let n : int = 2 in (fun x : int -> (x + n : int)) 1", "let n = 2 in (fun x -> x + n) 1", note);
    run("caml", "let n : 3 = 2 in n").check_failure("invalid 1:7 found `:`");
}

#[test]
fn blocks_and_capitals() {
    let body = "(x := x + 1; y := x)";
    check(
        "imp-hills",
        "x := 0; while x < 2 do begin x := x + 1; y := x; end",
        &format!("x := 0; while x < 2 do {body}"),
        "",
    );
    check("imp-hamel", "begin while x < 2 do x := x + 1; y := x end end", &format!("while x < 2 do {body} end"), "");
    check("caml", "2 * begin 1 + 2 end", "2 * (1 + 2)", "");
    check(
        "imp-hills",
        "IF NOT False AND True THEN BEGIN SKIP END ELSE SKIP",
        "if ¬false ∧ true then skip else skip",
        "keywords",
    );
    check("two", "LET VAL X = 1 IN X END", "let val X = 1 in X end", "keywords");
    run("imp-hills", "begin := 1; DO := begin").check("{begin ↦ 1, DO ↦ 1}");
}

#[test]
fn a_missing_construct_is_named() {
    for (language, code, expected) in [
        ("imp-hills", "repeat skip until true", "1:1 IMP (Hills) has no `repeat`; its only loop is `while`"),
        ("imp-hamel", "FOR i := 1 TO 3 DO skip END", "1:1 has no `FOR`"),
        ("imp-hills", "do skip while true", "1:1 has no `do … while`"),
        ("imp-hills", "x := 1; print x", "1:9 has no `print`"),
        ("imp-hills", "a[1] := 2", "1:2 has no arrays"),
        ("imp-hills", "x := f(2)", "1:6 has no functions"),
        ("imp-hills", "x := 7 % 2", "1:8 has no `%`"),
        ("imp-hills", "x := \"a\"", "1:6 has no strings"),
        ("caml", "(1, 2)", "1:3 has no tuples"),
        ("caml", "f (g 1, 2)", "1:7 has no tuples"),
        ("caml", "let (a, b) = p in a", "1:5 has no tuples"),
        ("caml", "let rec f 0 = 1 in f", "1:11 has no patterns"),
        ("caml", "match 1 with _ -> 2", "1:1 there are no patterns"),
        ("caml", "[1; 2]", "1:1 has no lists"),
        ("four", "1 :: nil", "1:3 has no lists"),
        ("four", "val r = ref 1; r := 2", "1:18 has no references"),
        ("four", "datatype t = A of int | B", "1:1 has no `datatype`"),
    ] {
        run(language, code).check_failure(&format!("invalid {expected}"));
    }
}

#[test]
fn a_forgotten_rec_is_named() {
    run("caml", "let f n = f n in f 1").check_failure("stuck 1:11 `let rec`");
    run("four", "val f = fn n => f n; f 1").check_failure("stuck 1:17 declared with `fun`");
    check_note(run("caml", "let f n = n in let f n = f n in f 1"), "");
    assert_eq!(run("caml", "let x = x in x").summary().notes, ["line 1: `x` is not bound here"]);
}

#[test]
fn a_command_laid_out_inside_a_construct_gets_a_note() {
    let noted = |code, note| check_note(run("imp-hills", code), note);
    noted("if true then skip\nelse\n  x := 1;\n  y := 2", "line 4: this command is read as coming after the `if`");
    noted("if true then skip else\n  x := 1; y := 2", "line 2: this command is read as coming after the `if`");
    noted("let x = 1 in\n  y := x;\n  z := 2", "line 3: this command is read as coming after the `let`");
    noted("if true then skip else x := 1; y := 2", "");
    noted("if true then skip else\n  x := 1;\ny := 2", "");
    noted("let x = 1 in\n  (y := x;\n  z := 2)", "");
}

#[test]
fn curried_parameters_get_a_note_under_dynamic_scope() {
    let dynamic = |code| run("four", code).scope(Scope::Dynamic);
    check_note(dynamic("fun add x y = x + x + y; val x = 5; add 1 2"), "`x` is an earlier parameter of a curried");
    dynamic("fun add x y = x + y; add 1 2").check_failure("stuck 1:15 a parameter is gone");
    check_note(dynamic("fun second x y = y; second 1 2"), "");
    check_note(run("four", "fun add x y = x + y; add 1 2"), "");
}

#[test]
fn two_dashes_keep_their_meaning_with_a_note() {
    check("caml", "let k = 4 in k -- k", "let k = 4 in k - (-k)", "two minus signs");
    check("caml", "1 --2", "1 - -2", "");
}
