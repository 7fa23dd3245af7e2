//! Practice without tedium: a premise in one line, and the spellings that students reach for.

use bigstep::link::Link;
use bigstep::playground::{Action, Task};
use bigstep::render::Part;
use bigstep::teach::practice::{Build, Exercise, Mistake, Mode, Setup};

use crate::practice::building;
use crate::support::{PUZZLE, Tab, link};

fn on_the_page(mut link: Link, answers: &[&str]) -> Tab {
    link.practice = Some(Setup { mode: Mode::Build, ..Setup::default() });
    let mut tab = Tab::open(&link);
    for answer in answers {
        tab.act(Action::Work(Task::Pick((*answer).to_owned())));
        assert_eq!(build(&tab).feedback, None, "{answer}");
    }
    tab
}

fn build(tab: &Tab) -> &Build {
    match &tab.state.session.as_ref().unwrap().as_ref().unwrap().exercise {
        Exercise::Build(build) => build,
        Exercise::Blanks(_) => panic!("it has blanks"),
    }
}

#[test]
fn fact_1_takes_one_line_a_node() {
    let body = "if n < 1 then 1 else n * fact (n - 1)";
    let (first, second) = (format!("A1, n:1; {body} => 1 [if-false]"), format!("A1, n:0; {body} => 1 by if-true"));
    #[rustfmt::skip]
    let answers = [
        "letrec", "A1; fact 1 => 1 [app]", "fact => f1", "1 => 1", &first, "n < 1 => False", "n => 1", "1 => 1", "n * fact (n - 1) => 1",
        "n => 1", "fact (n - 1) => 1 [app]", "fact => f1", "n - 1 => 0", "n => 1", "1 => 1", &second, "n < 1 => true", "n => 0", "1 => 1", "1 => 1", "1",
    ];
    let tab = on_the_page(link("caml", &format!("let rec fact n = {body} in fact 1")), &answers);
    assert!(build(&tab).is_complete());
    assert!(build(&Tab::open(&tab.state.link)).is_complete());
}

#[test]
fn a_line_with_a_wrong_part_is_refused_whole() {
    let mut build = building(&link("two", "let val y = 3 in y end"), Mode::Build, &["let", "<3, nil> -> 3"]);
    for (line, mistake) in [
        ("<y, nil> -> 3", Mistake::MissingBinding),
        ("<y, y = 3> -> 4", Mistake::Other),
        ("<y, y = 3> -> 3 [const]", Mistake::OtherTerm),
    ] {
        build.answer(line);
        assert_eq!(
            (build.feedback.as_ref().map(|it| it.mistake), build.asks()),
            (Some(mistake), Some((2, Part::Term))),
            "{line}"
        );
    }
}

#[test]
fn a_stated_result_that_the_premises_do_not_give_is_asked_again() {
    let build = building(&link("one", "1 + 2 * 3"), Mode::Build, &["plus", "1 -> 1", "2 * 3 -> 5", "2 -> 2", "3 -> 3"]);
    assert_eq!(build.asks(), Some((2, Part::Result)));
    assert!(build.prompt().contains("that you stated"));
}

#[test]
fn an_unchanged_environment_is_filled_in_and_may_still_be_given() {
    let program = link("two", "let val y = 3 in y end");
    assert_eq!(build(&on_the_page(program.clone(), &["let", "3"])).asks(), Some((1, Part::Rule)));
    assert_eq!(build(&on_the_page(program.clone(), &["let", "3", "const", "3", "y"])).asks(), Some((2, Part::Env)));
    assert_eq!(build(&on_the_page(program, &["let", "3", "nil", "const"])).asks(), Some((1, Part::Result)));
}

#[test]
fn a_name_may_be_spelt_as_on_a_keyboard_or_in_latex() {
    let states: Vec<String> = (0..7).map(|index| format!("variable{index} = {}", index + 1)).collect();
    let mut program = link("imp-hills", "skip");
    program.env = states.join(", ");
    for name in ["σ1", "s1", "S_1", "\\sigma_1", "\\sigma_{1}"] {
        assert!(building(&program, Mode::Guided, &["skip", name]).is_complete(), "{name}");
    }
    let context = [
        "let",
        "1",
        "nil",
        "const",
        "1",
        "let val f = fn n => n + x in let val x = 2 in f 0 end end",
        "x = 1",
        "let",
        "fn n => n + x",
        "c1",
    ];
    assert_eq!(building(&link("three", PUZZLE), Mode::Build, &context).asks(), Some((3, Part::Rule)));
}

#[test]
fn part_of_a_rules_name_is_answered_with_those_that_it_could_mean() {
    let mut build = building(&link("four", "if true then 1 else 2"), Mode::Guided, &[]);
    build.answer("if");
    assert_eq!(build.feedback.unwrap().message, "`if` could mean if-true or if-false. Give the whole name.");
    assert_eq!(building(&link("copl-evalml1", "3"), Mode::Guided, &["int"]).asks(), Some((0, Part::Result)));
}

#[test]
fn saved_work_that_names_a_rule_by_its_stem_opens_whole() {
    let mut program = link("one", "1");
    program.rules = Some("version 1\n\n--- num_a\nconst(n) -> 1\n\n--- num_b\nplus(E1, E2) -> 2".to_owned());
    assert!(building(&program, Mode::Guided, &["num", "1"]).is_complete());
}

#[test]
fn a_hint_speaks_of_this_nodes_values() {
    let mut sum = building(&link("blang", "3 + 4"), Mode::Guided, &["add", "num", "3", "num", "4"]);
    assert!(sum.hint(1).contains("`3 + 4`") && sum.hint(2).contains("is 3 + 4`"), "{}", sum.hint(2));
    let mut body = building(&link("two", "let val y = 3 in y end"), Mode::Guided, &["let", "const", "3", "var", "3"]);
    assert!(body.hint(2).contains("premise 2, which is about `y`"), "{}", body.hint(2));
}
