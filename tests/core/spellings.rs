//! Input as people type and paste it, and the notes that say how it was read.

use bigstep::languages::LANGUAGES;
use bigstep::render::Style;
use bigstep::rules::Scope;

use crate::support::{Run, run};

/// Each spelling, put for `§`, gives the tree of the first, with no note.
#[track_caller]
fn check(language: &str, template: &str, spellings: &[&str], result: &str) {
    let spelt = |spelling: &str| run(language, &template.replace('§', spelling));
    spelt(spellings[0]).check(result);
    for spelling in spellings {
        assert_eq!(spelt(spelling).summary().notes, [""; 0], "{spelling}");
        assert_eq!(spelt(spelling).outline(Style::ROOMY), spelt(spellings[0]).outline(Style::ROOMY), "{spelling}");
    }
}

/// Each expected note is its start.
#[track_caller]
fn check_notes(run: Run, expected: &[&str]) {
    let notes = run.summary().notes;
    let fits = notes.len() == expected.len() && notes.iter().zip(expected).all(|(note, start)| note.starts_with(start));
    assert!(fits, "{}: {notes:?}", run.0.code);
}

#[test]
fn spaces_and_line_ends() {
    let spaces = [" ", "\t", "\n", "\r\n", "\r", "\u{a0}", "\u{202f}", " \u{200b}", "\u{feff} ", "\u{2028}"];
    check("two", "§let§val x = 007 in§x end§", &spaces, "7");
    check("imp-hills", "x := 1 // one§; y := 2", &["\n", "\r\n", "\r"], "{x ↦ 1, y ↦ 2}");
}

#[test]
fn accents_and_ligatures() {
    check("w", "§", &["två", "tva\u{30a}"], "2");
    check("two", "let val é = 1 in § end", &["é", "e\u{301}"], "1");
    check("imp-hills", "if true then skip else skip §", &["fi", "ﬁ"], "{}");
}

#[test]
fn comments() {
    check("three", "1 + § 2", &["", "(* a *)", "(* a (* nested *) b *)", "(**)", "(* å 😀 \" *)"], "3");
    check("imp-hamel", "1 + § 2", &["", "(* a *)", "// a (* b\n"], "3");
}

#[test]
fn arithmetic() {
    for language in ["four", "caml", "imp-hills", "imp-hamel"] {
        check(language, "5 § 2", &["-", "−", "–"], "3");
        check(language, "5 § 2", &["*", "×", "∗", "⋆", "·"], "10");
    }
    check("two-div", "7 § 2", &["div", "/"], "⟨normal, 3⟩");
    check("imp-hills", "§", &["3 - 1", "3-1", "3 -1"], "2");
    check("imp-hamel", "3 + §", &["-1", "−1"], "2");
}

#[test]
fn comparisons() {
    for language in ["four", "caml", "imp-hills", "imp-hamel"] {
        check(language, "1 § 2", &["<=", "≤"], "true");
        check(language, "1 § 2", &[">=", "≥"], "false");
        check(language, "1 § 2", &["=", "=="], "false");
    }
    for language in ["caml", "imp-hills", "imp-hamel"] {
        check(language, "1 § 2", &["<>", "!=", "≠", "=\u{338}"], "true");
    }
}

#[test]
fn logic_in_imp() {
    for language in ["imp-hills", "imp-hamel"] {
        check(language, "§ 1 = 2", &["not", "¬", "!", "~"], "true");
        check(language, "true § false", &["and", "∧", "&&", "&"], "false");
        check(language, "true § false and false", &["or", "∨", "||"], "true");
    }
}

#[test]
fn arrows() {
    check("three", "(fn x § x) 1", &["=>", "⇒"], "1");
    check("caml", "(fun x § x) 1", &["->", "→"], "1");
    check("imp-hills", "x § 1", &[":=", "←"], "{x ↦ 1}");
}

#[test]
fn endings() {
    for language in ["one", "four", "divadd", "caml", "imp-hills"] {
        check(language, "1§", &["", ";", ";;", "; (* done *)\n"], "1");
    }
    check("two", "let val x = 1§ in (x§)§ end", &["", ";"], "1");
    check("imp-hills", "while false do {skip§}§ od", &["", ";"], "{}");
    check("imp-hills", "while false do skip; skip §", &["od", "done", "end"], "{}");
    check("imp-hamel", "while false do skip; skip §", &["end", "od", "done", "; end"], "σ₀");
    check("imp-hamel", "if true then skip else skip §", &["end", "fi"], "σ₀");
}

#[test]
fn start_environments_in_every_notation() {
    let bound = [
        "{x ↦ 7}",
        "x -> 7",
        "x |-> 7",
        "x = 7",
        "x:7",
        "x := 7",
        "[bind(x,7)]",
        "σ₀[7/x]",
        "A, x:7",
        "E∅[x ↦ 7]",
        "[x:7,y:4]",
        "bind(x,7) :: nil",
        "[bind(x,7), bind(x,1)]",
        "A, x:1, x:7",
        "sigma0[1/x][7/x]",
    ];
    for language in LANGUAGES.into_iter().filter(|language| language.has_env()) {
        let gives = |number| run(language.id, number).gives();
        let (seven, unset) = (gives("7"), if language.id == "imp-hamel" { gives("0") } else { "stuck".to_owned() });
        bound.iter().for_each(|env| run(language.id, "x").env(env).check(&seven));
        ["", " ", "{}", "[]", "nil", "•"].iter().for_each(|env| run(language.id, "x").env(env).check(&unset));
    }
    ["σ", "sigma"].iter().for_each(|env| run("imp-hamel", "v + 1").env(env).check("σ(v) + 1"));
    run("letadd", "a + b").env("E₂ = {a ↦ 1, b ↦ 7}").check("8");
    run("imp-hills", "x").env("σ = {x ↦ −7}").check("-7");
    run("three", "f 1").env("f = (x, x + y, [bind(y,2)])").check("3");
}

#[test]
fn doubtful_spellings_get_a_note() {
    let cases = [
        ("two", "1 +\nlet x = 1 in x end", "2", "line 2: `let` without `val`"),
        ("three", "(fn x = x) 1", "1", "line 1: `=` is read as `=>`"),
        ("imp-hills", "x = 1; y = x", "{x ↦ 1, y ↦ 1}", "line 1: `=` is read as the assignment"),
        ("imp-hills", "while false do x := 1; y := 2", "{y ↦ 2}", "line 1: this command is read as coming after"),
        ("imp-hills", "while false do\n  x := 1;\n  y := 2", "{y ↦ 2}", "line 3: this command is read as coming after"),
    ];
    for (language, code, result, note) in cases {
        run(language, code).check(result);
        check_notes(run(language, code), &[note]);
    }
    check_notes(run("one", "1").env("x = 1"), &["Language One has no variables"]);
}

#[test]
fn clear_spellings_get_none() {
    for code in ["x = 1", "while false do\n  x := 1;\ny := 2", "while false do (x := 1); y := 2"] {
        check_notes(run("imp-hills", code).env("x = 1"), &[]);
    }
}

#[test]
fn the_static_check_finds_unbound_variables_that_never_run() {
    check_notes(run("clang", "if true then 1\nelse missing"), &["line 2: `missing` is not bound"]);
    check_notes(run("three", "let val f = fn x => f x in 1 end"), &["line 1: `f` is not bound"]);
    check_notes(run("two", "let val x = 1 in x end + x"), &["line 1: `x` is not bound"]);
    check_notes(run("caml", "let rec f x = f x in x"), &["line 1: `x` is not bound"]);
    check_notes(run("imp-hills", "if true then skip else y := z"), &["line 1: `z` is never given a value"]);
}

#[test]
fn the_static_check_passes_what_may_be_bound() {
    check_notes(run("four", "fun f x y = f y x; 1"), &[]);
    check_notes(run("two", "x").env("x = 1"), &[]);
    check_notes(run("three", "fn y => x").scope(Scope::Dynamic), &[]);
    check_notes(run("imp-hills", "while false do (y := x; x := 1)"), &[]);
    check_notes(run("imp-hamel", "x"), &[]);
}
