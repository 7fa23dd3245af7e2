//! Watching inference, and practising it.

use bigstep::languages;
use bigstep::link::Link;
use bigstep::playground::{Action, Move};
use bigstep::render::Part;
use bigstep::teach::practice::Mode;

use crate::practice::{blanks, building};
use crate::support::Tab;

fn typed(code: &str) -> Link {
    Link::read(&format!("lang=caml&semantics=types&code={code}")).unwrap().unwrap()
}

#[test]
fn an_unknown_fills_in_everywhere_at_the_step_that_settles_it() {
    let mut tab = Tab::open(&typed("fun n -> n + 1"));
    let mut at = |step| {
        tab.state.apply(Action::Step(Move::To(step)), 1);
        let screen = tab.state.screen();
        let rows = screen.panes[0].scene.figure.rows.iter().filter(|row| row.shown).map(|row| row.text.plain());
        (rows.collect::<Vec<_>>(), screen.sentence())
    };
    assert_eq!(at(3).0[1..], ["{n : α₁} ⊢ n + 1 : ?", "{n : α₁} ⊢ n : α₁"]);
    let (rows, sentence) = at(4);
    assert_eq!(rows[1..3], ["{n : int} ⊢ n + 1 : ?", "{n : int} ⊢ n : int"]);
    assert!(sentence.starts_with("Now α₁ is int, because the rule Binop needs `n` to have type int."), "{sentence}");
    assert_eq!(at(3).0[2], "{n : α₁} ⊢ n : α₁");
}

#[test]
fn a_line_says_what_the_program_does_when_run() {
    let puzzle = "let k = 1 in let add = fun n -> n + k in let k = true in add 2";
    for (fields, expected) in [
        (format!("lang=caml&code={puzzle}"), "Run with static scope, it gives `3`."),
        (format!("lang=caml&scope=dynamic&code={puzzle}"), "Run with dynamic scope, it gets stuck."),
        ("lang=caml&code=⊢ 1 + 1 : int".to_owned(), "Run with static scope, it gives `2`."),
        ("lang=tapl-arith&code=if true then 0 else false".to_owned(), "When run, it gives `0`."),
        ("lang=l1&env=l=1&code=while true do l := 1".to_owned(), "When run, it never ends."),
    ] {
        let screen = Tab::visit(&Default::default(), &format!("semantics=types&{fields}")).state.screen();
        assert_eq!(screen.hint.as_deref(), Some(expected));
    }
}

#[test]
fn a_type_error_marks_both_places() {
    let marks = Tab::open(&typed("if true then 1 else false")).state.screen().program_marks;
    let places: Vec<_> = marks.iter().map(|mark| (mark.kind, mark.from, mark.to)).collect();
    assert!(places.contains(&("warning", 13, 14)) && places.contains(&("error", 20, 25)), "{places:?}");
}

/// What is said to the last of the answers.
fn said(code: &str, answers: &[&str]) -> String {
    let mut build = building(&typed(code), Mode::Build, &[]);
    for answer in answers {
        assert_eq!(build.feedback, None, "before {answer}");
        build.answer(answer);
    }
    build.feedback.clone().map_or_else(|| build.prompt(), |feedback| feedback.message)
}

#[test]
fn any_consistent_choice_is_right() {
    for choice in ["'a", "'z", "int", "bool -> int"] {
        let answers = ["Fun", "v", &format!("{{v : {choice}}}"), "Var", choice, &format!("({choice}) -> {choice}")];
        assert_eq!(said("fun v -> v", &answers), "The derivation is complete.");
    }
    assert!(said("fun v -> v", &["Fun", "v", "{v : int}", "Var", "int", "bool -> bool"]).starts_with("That is not"));
}

#[test]
fn feedback_names_the_mistake() {
    assert!(said("fun v -> v", &["Fun", "v", "{}"]).contains("lacks the binding"));
    assert!(said("fun v -> v", &["Fun", "v", "{v : int}", "Var", "bool"]).contains("`v` at two types"));
    let apply = [
        "Fun",
        "f 1",
        "{f : int -> int}",
        "App",
        "f",
        "{f : int -> int}",
        "Var",
        "int -> int",
        "1",
        "{f : int -> int}",
        "Const",
        "int",
        "int",
    ];
    assert!(said("fun f -> f 1", &[&apply[..], &["int -> int -> int"]].concat()).contains("grouped the wrong way"));
}

#[test]
fn every_example_is_an_exercise_of_both_kinds() {
    let links = languages::all()
        .flat_map(|language| language.all_examples().into_iter().map(move |it| Link::of_example(language, &it)));
    for link in links.filter(|link| link.fragment().contains("=types") || link.language.id.contains("typing")) {
        let mut build = building(&link, Mode::Build, &[]);
        while build.asks().is_some() {
            let right = build.solution();
            build.answer(&right);
            assert_eq!(build.feedback, None, "{right} in {}", link.code);
        }
        assert!(build.is_complete(), "{}", link.code);
        let mut sheet = blanks(&link, 12, 1);
        for index in 0..sheet.blanks.len() {
            let right = sheet.solution(index);
            sheet.answer(index, if sheet.blanks[index].part == Part::Rule { "Annot" } else { "987" });
            assert!(matches!(sheet.blanks[index].verdict, Some(Err(_))), "{right} in {}", link.code);
            sheet.answer(index, &right);
            assert_eq!(sheet.blanks[index].verdict, Some(Ok(())), "{right} in {}", link.code);
        }
    }
}
