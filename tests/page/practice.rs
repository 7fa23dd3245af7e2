use bigstep::link::{Link, Scopes, Switch};
use bigstep::playground::{Action, Task};
use bigstep::render::{Part, RowKind, Status, Style};
use bigstep::rules::Scope;
use bigstep::teach::practice::{Blanks, Build, Exercise, Mistake, Mode, NEEDS_ITSELF, NO_RULE, Setup, Sheet};
use proptest::prelude::*;

use crate::support::{PUZZLE, Profile, Tab, link, scoping_programs, seeded, small_examples};

pub fn building(link: &Link, mode: Mode, work: &[&str]) -> Build {
    let setup = Setup { mode, ..Setup::default() };
    let Ok(Exercise::Build(mut build)) = Exercise::new(&link.request(), setup, Style::BRIEF, &[]) else { panic!() };
    for answer in work {
        build.answer(answer);
        assert_eq!(build.feedback, None, "{answer}");
    }
    *build
}

pub fn blanks(link: &Link, blanks: u32, seed: u32) -> Blanks {
    let Ok(Exercise::Blanks(blanks)) =
        Exercise::new(&link.request(), Setup { mode: Mode::Blanks, blanks, seed }, Style::BRIEF, &[])
    else {
        panic!()
    };
    *blanks
}

fn is_file(link: &Link) -> bool {
    !bigstep::languages::LANGUAGES.contains(&link.language)
}

/// Answers that differ in meaning from the right one. In the first 17 languages, they can still be read.
fn wrong_answers(link: &Link, part: Part, right: &str) -> Vec<String> {
    match part {
        Part::Rule => {
            let rules = link.language.rule_set(link.rules.as_deref(), link.request().scope).unwrap();
            let own = rules.rules.iter().find(|rule| rule.name == right);
            // These have rules that overlap, where more than one answer is right.
            let overlaps = ["q", "divadd-err"].contains(&link.language.id);
            if ["nat", "err", "tapl", "nielson"].iter().any(|word| is_file(link) && link.language.id.contains(word)) {
                return Vec::new();
            }
            let others = rules
                .rules
                .iter()
                .filter(|rule| rule.name != right && !(overlaps && own.is_some_and(|own| own.con == rule.con)));
            others.map(|rule| rule.name.clone()).collect()
        }
        Part::Term => vec!["987".into()],
        Part::Env => vec!["{unheard = 987}".into()],
        Part::Result
            if right.contains(['{', '[']) && link.language.notation.has_state()
                || right.starts_with('σ') && !right.contains('(') =>
        {
            vec!["{unheard = 987}".into()]
        }
        Part::Result => vec!["987".into()],
        Part::Condition(_) => vec![right.replace(|c: char| c.is_ascii_digit(), "987") + " + 987"],
    }
}

/// Builds the evaluator's own derivation, trying wrong answers at each question first.
fn check_building(link: &Link) {
    let derivation = link.request().derive().unwrap().derivation;
    let is_derived = derivation.tree[0].is_derived();
    let mut build = building(link, Mode::Build, &[]);
    while let Some((node, part)) = build.asks() {
        let right = build.solution();
        // Of rules that share a stuck premise, each leads to the goal to blame.
        for wrong in wrong_answers(link, part, &right)
            .into_iter()
            .filter(|_| part != Part::Rule || derivation.tree[node as u32].is_derived())
        {
            build.answer(&wrong);
            let mistake = build.feedback.as_ref().map(|feedback| feedback.mistake);
            assert!(
                mistake.is_some_and(|mistake| mistake != Mistake::Unreadable || is_file(link)),
                "{wrong} for {right} in {}: {:?}",
                link.code,
                build.feedback
            );
            assert_eq!(build.asks(), Some((node, part)));
        }
        if build.feedback.is_some() {
            let failed: Vec<_> =
                build.figure().0.rows.iter().filter(|row| row.status == Status::Failed).map(|row| row.node).collect();
            assert_eq!(failed, [node as u32]);
        }
        build.answer(&right);
        assert_eq!(build.feedback, None, "{right} in {}", link.code);
    }
    assert!(build.is_complete(), "{}", link.code);
    if is_derived {
        let rules = &derivation.program.rules.rules;
        let expected: Vec<_> =
            derivation.tree.nodes.iter().map(|node| rules[node.rule().unwrap()].name.clone()).collect();
        let figure = build.figure().0;
        let labels = figure
            .rows
            .iter()
            .filter(|row| row.kind == RowKind::Judgement)
            .map(|row| row.label.plain().replace(['(', ')'], ""));
        // A superscript is set in raised letters.
        let unraised = |name: &str| name.split(|it: char| it == '^' || !it.is_ascii()).next().unwrap().to_owned();
        assert_eq!(
            labels.map(|it| unraised(&it)).collect::<Vec<_>>(),
            expected.iter().map(|it| unraised(it)).collect::<Vec<_>>()
        );
    }
}

fn check_blanks(link: &Link, seed: u32) {
    let mut sheet = blanks(link, 8, seed);
    for index in 0..sheet.blanks.len() {
        let (node, part, right) = (sheet.blanks[index].node, sheet.blanks[index].part, sheet.solution(index));
        for wrong in wrong_answers(link, part, &right).into_iter().take(12) {
            sheet.answer(index, &wrong);
            assert!(matches!(sheet.blanks[index].verdict, Some(Err(_))), "{wrong} for {right} in {}", link.code);
        }
        if sheet.blanks[index].verdict.is_some() {
            let failed: Vec<_> = sheet
                .figure(Sheet::Work(index))
                .0
                .rows
                .iter()
                .filter(|row| row.status == Status::Failed)
                .map(|row| row.node)
                .collect();
            assert_eq!(failed, [node]);
        }
        sheet.answer(index, &right);
        assert_eq!(sheet.blanks[index].verdict, Some(Ok(())), "{right} in {}", link.code);
    }
    assert_eq!(sheet.is_complete(), !sheet.blanks.is_empty());
}

#[test]
fn every_example_of_every_language_is_an_exercise_in_both_modes() {
    for (seed, link) in (0..).zip(small_examples()) {
        check_building(&link);
        check_blanks(&link, seed);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn so_is_any_scoping_program(code in scoping_programs(), dynamic in any::<bool>(), seed in any::<u32>()) {
        let mut link = link("four", &code);
        (link.scopes, link.max_nodes) = (Scopes::One(if dynamic { Scope::Dynamic } else { Scope::Static }), 100);
        prop_assume!(link.request().derive().unwrap().derivation.tree.len() < 100 && code.len() < 380);
        check_building(&link);
        check_blanks(&link, seed);
    }

    #[test]
    fn so_is_any_example_with_any_blanks(example in prop::sample::select(small_examples()), seed in any::<u32>()) {
        check_blanks(&example, seed);
    }
}

#[test]
fn answers_are_read_by_meaning() {
    let start = ["LET", "const(003)", "[]", "(const)", "03", "y∗(y)"];
    for env in ["[bind(y,3)]", "bind(y, 3) :: nil", "{y ↦ 3}", "y = 3"] {
        assert_eq!(
            building(&link("two", "let val y = 3 in y*y end"), Mode::Build, &[&start[..], &[env]].concat()).asks(),
            Some((2, Part::Rule))
        );
    }
    let function = ["let", "const", "1", "let", "fn"];
    for closure in ["(n, n + x, C1)", "(n, plus(var(n), var(x)), C₁)", "(n, n+x, [bind(x,1)])", "closure(n, n+x, C1)"]
    {
        assert_eq!(
            building(&link("three", PUZZLE), Mode::Guided, &[&function[..], &[closure]].concat()).asks(),
            Some((4, Part::Rule))
        );
    }
}

#[test]
fn arithmetic_on_an_unknown_is_read_by_meaning() {
    let mut link = link("imp-hamel", "x := v + v");
    link.env = "σ".into();
    let operands = ["assign", "add", "loc", "σ(v)", "loc", "sigma(v)"];
    assert!(
        building(&link, Mode::Guided, &[&operands[..], &["2 × σ(v)", "σ[σ(v) * 3 - σ(v)/x]"]].concat()).is_complete()
    );
    let mut build = building(&link, Mode::Guided, &operands);
    build.answer("σ(v) * σ(v)");
    assert!(build.feedback.is_some());
}

#[test]
fn values_may_be_typed_without_their_special_characters() {
    for (lang, code, work) in [
        ("caml", "fun x -> x", &["fun", "(•, fun x -> x)"][..]),
        ("caml", "fun x -> x", &["fun", r"(., \x.x)"]),
        ("two-div", "1", &["const", "(normal, 1)"]),
        ("letadd", "1", &["nat", "1"]),
        ("imp-hamel", "x := 1", &["assign", "num", "1", "s0[1/x]"]),
    ] {
        assert!(building(&link(lang, code), Mode::Guided, work).is_complete());
    }
    let mut build = building(&link("three", "fn x => x"), Mode::Guided, &["fn"]);
    build.answer("fn x => x");
    assert!(build.feedback.unwrap().message.ends_with("is written `(parameter, body, context)`."));
}

#[test]
fn a_quiz_shows_the_rules_that_were_changed() {
    let mut link = link("one", "5 + 3");
    assert_eq!(blanks(&link, 1, 1).document(Sheet::Questions).sections.len(), 1);
    link.rules = Some(link.language.rule_text().replace("v1 + v2", "v1 - v2"));
    let sections = blanks(&link, 1, 1).document(Sheet::Questions).sections;
    assert_eq!(
        sections[1..].iter().map(|(rule, _)| rule.rows[0].text.plain()).collect::<Vec<_>>(),
        ["plus(E₁, E₂) → v₁ − v₂"]
    );
}

#[test]
fn work_from_a_link_outlasts_a_slip_in_the_editor() {
    let mut tab = Tab::visit(&Profile::default(), "lang=one&practice=guided&work=plus&code=1+2");
    for code in ["1 + 2 (* sum *)", "1 + 23", "1 + 2 (* sum *)"] {
        tab.type_in(code);
        assert_eq!(tab.state.link.work.len(), usize::from(code != "1 + 23"));
    }
}

#[test]
fn a_side_condition_is_read_by_meaning() {
    let mut sheet = blanks(&link("alang", "4 ? 3"), 60, 1);
    let index = sheet.blanks.iter().position(|blank| matches!(blank.part, Part::Condition(_))).unwrap();
    for (answer, right) in
        [("7 is 4 + 3", true), ("7=4+03", true), ("4 + 3 = 7", true), ("7 is 5 + 2", false), ("7", false)]
    {
        sheet.answer(index, answer);
        assert_eq!(sheet.blanks[index].verdict == Some(Ok(())), right, "{answer}");
    }
}

#[test]
fn any_valid_derivation_is_right() {
    for work in [["?-0", "0"], ["?-3", "3"]] {
        assert!(building(&link("q", "?"), Mode::Build, &work).is_complete());
    }
    for [rule, term] in [["add-l-E", "1 div 0"], ["add-r-E", "2 div 0"]] {
        let work = [rule, term, "div-0-E", "0", "nat", "0", "Err", "Err"];
        assert!(building(&link("divadd-err", "(1 div 0) + (2 div 0)"), Mode::Build, &work).is_complete());
    }
}

#[test]
fn a_program_with_no_derivation_is_a_fair_exercise() {
    assert!(building(&link("two", "1 + zed"), Mode::Guided, &["plus", "const", "1", NO_RULE]).is_complete());
    let endless = ["while-true", "true", "true", "skip", "{}", NEEDS_ITSELF];
    assert!(building(&link("imp-hills", "while true do skip"), Mode::Guided, &endless).is_complete());
}

#[test]
fn the_seed_decides_the_blanks_and_the_switches_do_not() {
    let places = |sheet: &Blanks| sheet.blanks.iter().map(|blank| (blank.node, blank.part)).collect::<Vec<_>>();
    let puzzle = link("three", PUZZLE);
    assert_ne!(places(&blanks(&puzzle, 5, 1)), places(&blanks(&puzzle, 5, 2)));
    let other_style = Style { ast: true, ..Style::WRITTEN_OUT };
    let Ok(Exercise::Blanks(restyled)) =
        Exercise::new(&puzzle.request(), Setup { blanks: 30, ..Setup::default() }, other_style, &[])
    else {
        panic!()
    };
    assert_eq!(places(&restyled), places(&blanks(&puzzle, 30, 1)));
}

#[test]
fn saved_work_in_the_version_1_format_still_fits_its_blanks() {
    for line in include_str!("../frozen/work-v1.txt").lines() {
        assert!(Tab::visit(&Profile::default(), line).state.session.unwrap().unwrap().exercise.is_complete(), "{line}");
    }
}

#[test]
fn nothing_on_the_page_gives_an_answer_away() {
    let mut link = link("three", "let val y = 6 * 7 in let val f = fn n => n in y end end");
    link.practice = Some(Setup { blanks: 60, ..Setup::default() });
    let screen = Tab::open(&link).state.screen();
    assert!(
        screen.results.is_empty()
            && screen.hint.is_none()
            && screen.inspector.is_none()
            && screen.sentence().is_empty()
    );
    // The legend would show the product as the value of `y`, and the closure as that of `f₁`.
    let sheet = blanks(&link, 60, 1);
    assert!(!sheet.blanks.iter().any(|blank| blank.part == Part::Result && [1, 5].contains(&blank.node)));
}

#[test]
fn hints_give_the_rule_then_the_parts_then_the_answer() {
    let mut build = building(&link("one", "2 * 4"), Mode::Guided, &["times", "const", "2", "const", "4"]);
    assert_eq!(
        [1, 2, 3].map(|stage| build.hint(stage)),
        ["By the rule times, the result is v₁ × v₂.", "Here v₁ is `2`, v₂ is `4`.", "The answer is `8`."]
    );
}

#[test]
fn work_can_be_undone_and_outlasts_a_reload_a_link_and_a_detour() {
    let profile = Profile::default();
    let mut tab = Tab::visit(&profile, &link("three", PUZZLE).fragment());
    let guided = Action::Practise(Some(Setup { mode: Mode::Guided, ..Setup::default() }));
    tab.act(guided.clone());
    for answer in ["let", "const", "7", "1", "let"] {
        tab.act(Action::Work(Task::Pick(answer.into())));
    }
    tab.act(Action::Work(Task::Undo));
    tab.act(Action::Work(Task::StartOver));
    assert!(tab.state.link.work.is_empty());
    tab.act(tab.state.notice.clone().unwrap().offer.unwrap().1);
    let scope = |scope| Action::SetScopes(Scopes::One(scope));
    for detour in [
        Action::Practise(None),
        guided,
        scope(Scope::Dynamic),
        scope(Scope::Static),
        Action::Set(Switch::WrittenOut, true),
    ] {
        tab.act(detour);
    }
    for tab in [Tab::visit(&profile, ""), Tab::open(&tab.state.link), tab] {
        assert_eq!(tab.state.session.unwrap().unwrap().exercise.work(), ["let", "const", "1"]);
    }
}

#[test]
fn a_function_is_right_as_the_legend_shows_it() {
    let recursive = link("caml", "let rec f n = n in f 1");
    for closure in ["f1", "(A₁, λn.n)", "((•, f:f₁), λn.n)"] {
        building(&recursive, Mode::Guided, &["letrec", "app", "var", closure]);
    }
    let mut dynamic = link("caml", "fun k -> k");
    dynamic.scopes = Scopes::One(Scope::Dynamic);
    assert!(building(&dynamic, Mode::Guided, &["fun", "(•, λk.k)"]).is_complete());
}

#[test]
fn every_definition_in_a_legend_is_right_in_place_of_its_name() {
    for link in small_examples() {
        let mut build = building(&link, Mode::Build, &[]);
        while build.asks().is_some() {
            let (right, legend) = (build.solution(), build.figure().1);
            let entry = legend.entries.iter().find(|entry| entry.name.plain() == right);
            build.answer(&entry.map_or(right, |entry| entry.definition.plain()));
            assert_eq!(build.feedback, None, "{}", link.code);
        }
    }
}

#[test]
fn saved_work_that_left_out_a_shadowed_binding_still_opens_whole() {
    let work = "let%0A1%0Anil%0Aconst%0A1%0Alet%20val%20x%3D2%20in%20x%20end%0Ax%3D1%0Alet%0A2%0Ax%3D1%0Aconst%0A2%0Ax%0Ax%3D2%0Avar%0A2%0A2%0A2";
    let link = format!("v=1&lang=two&practice=build&work={work}&code=let val x=1 in let val x=2 in x end end");
    assert!(Tab::visit(&Profile::default(), &link).state.session.unwrap().unwrap().exercise.is_complete());
}
