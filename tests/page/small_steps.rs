//! Practice on small steps.

use bigstep::languages;
use bigstep::link::Link;
use bigstep::render::Style;
use bigstep::teach::practice::{Exercise, Mode, Setup};

fn link(fields: &str) -> Link {
    Link::read(&format!("semantics=small&{fields}")).unwrap().unwrap()
}

/// What is said to an answer for the first step.
fn feedback(link: &Link, answer: &str) -> String {
    let mut blanks = crate::practice::blanks(link, 1, 1);
    blanks.answer(0, answer);
    blanks.blanks[0].verdict.clone().unwrap().map_or_else(|feedback| feedback.message, |()| "right".to_owned())
}

#[test]
fn feedback_names_the_mistake() {
    let sum = link("lang=imp-hills&env=p=2&code=q := p + (3 * 4)");
    let race = link("lang=while-nielson&code=k := 1 par k := 2");
    let capture = link(r"lang=lambda&code=(\f. \y. f y) (\z. y)");
    for (link, answer, words) in [
        (&sum, "-> <q := 2 + 3 * 4, {p |-> 2}>", "right"),
        (&sum, "⟨q := 2 + 12, {p ↦ 2}⟩", "two steps at once"),
        (&sum, "{p ↦ 2, q ↦ 14}", "4 steps at once"),
        (&sum, "⟨q := p + 12, {p ↦ 2}⟩", "wrong operand first. `3 × 4` can step"),
        (&sum, "⟨q := 2 + 3 * 4, {p ↦ 3}⟩", "the state is not"),
        (&sum, "⟨q := p + 3 * 4, {p ↦ 2}⟩", "Nothing has changed"),
        (&sum, "⟨q := 7, {p ↦ 2}⟩", "No rule leads"),
        (&sum, "q := 2 + 3 * 4", "cannot be read"),
        (&race, "⟨k := 1, [k ↦ 2]⟩", "a step that the rules allow"),
        (&capture, r"\y. (\z. y) y", "`y` is captured"),
        (&capture, r"\w. (\u. y) w", "right"),
    ] {
        assert!(feedback(link, answer).contains(words), "{answer}: {}", feedback(link, answer));
    }
}

#[test]
fn every_example_is_an_exercise_of_both_kinds() {
    let links = languages::all()
        .flat_map(|language| language.all_examples().into_iter().map(move |it| Link::of_example(language, &it)));
    let mut count = 0;
    for link in links
        .filter(|link| link.fragment().contains("semantics=small") || !languages::LANGUAGES.contains(&link.language))
    {
        if !link.request().derive().unwrap().derivation.is_sequence() {
            continue;
        }
        let mut blanks = crate::practice::blanks(&link, 40, 1);
        for index in 0..blanks.blanks.len() {
            let right = blanks.solution(index);
            blanks.answer(index, &right);
            assert_eq!(blanks.blanks[index].verdict, Some(Ok(())), "{right}");
            let setup = Setup { mode: Mode::Build, seed: index as u32 + 1, blanks: 1 };
            let Ok(Exercise::Build(mut build)) = Exercise::new(&link.request(), setup, Style::BRIEF, &[]) else {
                panic!()
            };
            while build.asks().is_some() {
                let right = build.solution();
                build.answer(&right);
                assert_eq!(build.feedback, None, "{right} in step {} of {}", index + 1, link.code);
            }
            assert_eq!(build.prompt(), "The derivation is complete.");
            count += 1;
        }
    }
    assert!(count > 80, "{count}");
}
