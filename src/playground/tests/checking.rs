use super::{Profile, Visit};
use crate::languages;
use crate::link::{Link, Switch};
use crate::playground::checking::Write;
use crate::playground::{Action, Menu};
use crate::teach::practice::{Mode, Setup};

fn begin(language: &str, code: &str) -> Visit {
    let mut visit = Visit::fresh(&Link::new(languages::find(language).unwrap(), code).fragment());
    visit.write(Write::Begin);
    visit
}

#[test]
fn the_key_inserts_premises_with_nothing_worked_out() {
    let mut visit = begin("two", "let val y = 1 + 2 in y end");
    visit.write(Write::Premises);
    assert_eq!(visit.desk().text, "⟨let val y = 1 + 2 in y end, nil⟩ → ?\n  ⟨1 + 2, nil⟩ → ?\n  ⟨y, ?⟩ → ?");
    visit.write(Write::Premises);
    assert_eq!(
        visit.desk().text.lines().skip(2).collect::<Vec<_>>(),
        ["    ⟨1, nil⟩ → ?", "    ⟨2, nil⟩ → ?", "  ⟨y, ?⟩ → ?"]
    );
    visit.write(Write::Premises);
    assert_eq!(visit.desk().remark, Some("This line needs no more premises."));
}

#[test]
fn the_key_leaves_the_choice_of_a_rule_to_the_student() {
    let mut visit = begin("four", "if true then 1 else 2");
    visit.write(Write::Premises);
    let guard = "⟨if true then 1 else 2, nil⟩ → ?\n  ⟨true, nil⟩ → ";
    assert_eq!(visit.desk().text, format!("{guard}?"));
    visit.write(Write::Type(format!("{guard}false")));
    visit.write(Write::MoveTo(0));
    visit.write(Write::Premises);
    assert_eq!(visit.desk().text, format!("{guard}false\n  ⟨2, nil⟩ → ?"));
}

#[test]
fn the_key_works_out_no_condition() {
    let root = "<if x <= 0 then y := 1 else y := 2, [x -> 5]> -> ?";
    let mut visit = begin("while-nielson", "skip");
    for (text, inserted) in [(root.to_owned(), ""), (format!("{root} [if ff]"), "\n  ⟨y := 2, [x ↦ 5]⟩ → ?")] {
        visit.write(Write::Type(text.clone()));
        visit.write(Write::Premises);
        assert_eq!(visit.desk().text, text + inserted);
    }
}

#[test]
fn the_key_puts_premises_between_braces() {
    let mut visit = begin("copl-evalml1", "1");
    visit.write(Write::Type("2 * (3 + 5) evalto 16 by E-Times {}".to_owned()));
    visit.write(Write::Premises);
    visit.write(Write::GoToLine(3));
    visit.write(Write::Premises);
    let lines = [
        "2 * (3 + 5) evalto 16 by E-Times {",
        "  2 evalto ? by ? {};",
        "  3 + 5 evalto ? by ? {",
        "    3 evalto ? by ? {};",
        "    5 evalto ? by ? {};",
        "    ? plus ? is ? by ? {};",
        "  };",
        "  ? times ? is ? by ? {};",
        "}",
    ];
    assert_eq!(visit.desk().text, lines.join("\n"));
    visit.write(Write::Type("1 + 2 evalto 3 by E-Plus {\n  1 evalto 1 by E-Int {} }".to_owned()));
    visit.write(Write::MoveTo(0));
    visit.write(Write::Premises);
    assert!(visit.desk().text.contains("E-Int {};\n  2 evalto ? by ? {};\n  ? plus"), "{}", visit.desk().text);
}

#[test]
fn a_side_condition_has_an_answer_too() {
    let mut visit = begin("while-nielson", "skip");
    visit.write(Write::Type("<while x = 0 do skip, [x -> 1]> -> [x -> 1]\n  x = 0 is false".to_owned()));
    visit.write(Write::Reveal(1));
    assert_eq!(visit.desk().revealed.as_ref().unwrap().1, "The rule has `B⟦x = 0⟧[x ↦ 1] = ff`.");
}

#[test]
fn inserted_lines_have_the_students_own_names() {
    for name in ["s1", "s", "s0", "s'", "sigma_1", "tau2", "init"] {
        let mut visit = begin("imp-hills", "1");
        visit.write(Write::Type(format!("<x + 1, {name}> => s9\nwhere {name} = {{x -> 2}}")));
        visit.write(Write::MoveTo(0));
        visit.write(Write::Premises);
        visit.write(Write::Reveal(1));
        assert!(
            visit.desk().revealed.as_ref().is_some_and(|(_, answer)| answer.contains("`2`")),
            "{}",
            visit.desk().text
        );
    }
}

#[test]
fn the_answer_for_a_recursive_function_can_be_typed_back() {
    let mut visit = begin("caml", "1");
    let root = "*; let rec f n = n in 1 => 1";
    visit.write(Write::Type(format!("{root}\n  ?; 1 => 1")));
    visit.write(Write::Reveal(1));
    let answer = visit.desk().revealed.clone().unwrap().1;
    let (env, definitions) = answer.split('`').nth(1).unwrap().split_once(" where ").unwrap();
    visit.write(Write::Type(format!("{root}\n  {env}; 1 => 1\nwhere {definitions}")));
    assert!(visit.desk().checked.is_finished(), "{answer}");
}

#[test]
fn every_example_starts_from_lines_that_can_be_read() {
    for language in languages::all() {
        for example in language.all_examples() {
            let mut link = Link::of_example(language, &example);
            (link.checks, link.max_nodes) = (true, 200);
            let mut visit = Visit::fresh(&link.fragment());
            for _ in 0..3 {
                visit.write(Write::Premises);
                let report = visit.desk().checked.report();
                assert_ne!(report.outcome, "invalid", "{}: {}\n{report:?}", language.id, visit.desk().text);
            }
        }
    }
}

#[test]
fn an_answer_is_shown_only_on_request() {
    let mut visit = begin("one", "6 * 7");
    visit.write(Write::Type("6 * 7 -> 41\n 6 -> 6\n 7 -> 7".to_owned()));
    assert_eq!((visit.desk().summary().as_str(), &visit.desk().revealed), ("2 of 3 lines right, 1 wrong.", &None));
    visit.write(Write::Reveal(0));
    assert!(visit.desk().revealed.as_ref().unwrap().1.contains("`42`"));
}

#[test]
fn a_right_condition_under_a_wrong_line_is_right() {
    let mut visit = begin("blang", "1");
    visit.write(Write::Type("*, k:3; k => 4\n  *, k:3(k) => 3".to_owned()));
    assert_eq!(visit.desk().summary(), "1 of 2 lines right, 1 wrong.");
}

#[test]
fn the_text_outlasts_every_way_of_leaving_it() {
    let ways: [fn(&mut Visit); 9] = [
        |_| (),
        |visit| visit.act(Action::SetLanguage(languages::find("w").unwrap())),
        |visit| visit.write(Write::End),
        |visit| visit.write(Write::StartAnother),
        |visit| visit.act(Action::Practise(Some(Setup::default()))),
        |visit| visit.act(Action::Set(Switch::Present, true)),
        |visit| visit.act(Action::OpenExample(1)),
        |visit| visit.act(Action::OpenFile(Ok("2 -> 2".to_owned()))),
        |visit| visit.act(Action::OpenLink("code=5".to_owned())),
    ];
    for (index, leave) in ways.into_iter().enumerate() {
        let profile = Profile::default();
        Visit::to(&profile, "lang=one&check=1&code=1").write(Write::Type("my\nown".to_owned()));
        let mut later = Visit::to(&profile, "");
        assert_eq!(later.desk().text, "my\nown");
        leave(&mut later);
        later.write(Write::Type("another".to_owned()));
        later.act(Action::Edit(crate::syntax::Place::Program, "9".to_owned()));
        let drafts = Visit::to(&profile, "").state.shelf.drafts;
        assert!(drafts.iter().any(|draft| draft.link.written.as_deref() == Some("my\nown")), "way {index}");
    }
}

#[test]
fn coming_back_finds_the_text_and_the_kind_of_exercise() {
    let mut visit = begin("one", "1");
    visit.write(Write::Type("1 -> 1".to_owned()));
    visit.act(Action::Practise(Some(Setup { mode: Mode::Guided, ..Setup::default() })));
    visit.act(Action::Practise(None));
    assert_eq!(visit.state.last_setup.mode, Mode::Guided);
    visit.write(Write::Begin);
    visit.act(Action::SetLanguage(languages::find("w").unwrap()));
    visit.act(Action::ShowMenu(Some(Menu::Share)));
    assert_eq!(Visit::fresh(&visit.state.shared_link().fragment()).desk().text, "1 -> 1");
}

#[test]
fn a_derivation_that_was_pasted_as_the_program_is_checked() {
    assert!(begin("one", "1 + 2 -> 3\n  1 -> 1\n  2 -> 2").desk().checked.is_finished());
    assert_eq!(begin("one", "1 +\n  2").desk().text, "1 + 2 → ?");
}

#[test]
fn a_frozen_link_to_a_written_derivation_opens_whole() {
    let visit = Visit::fresh(include_str!("../../../tests/frozen/written-v1.txt").trim());
    assert_eq!(visit.desk().text, "1 + 2 -> 3\n  1 -> 1\n  2 -> ?");
    assert_eq!(visit.desk().summary(), "1 of 3 lines right, 2 unfinished.");
}
