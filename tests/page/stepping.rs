use bigstep::link::{Scopes, Switch};
use bigstep::playground::keys::{Command, Focus};
use bigstep::playground::{Action, Move};
use bigstep::render::RowKind;
use bigstep::rules::Scope;
use bigstep::syntax::Place;

use crate::support::{PUZZLE, Tab, link, rows, small_examples};

fn at(step: u32) -> Action {
    Action::Step(Move::To(step))
}

#[test]
fn a_goal_appears_then_its_premises_then_its_result() {
    let mut tab = Tab::open(&link("one", "1 + 2"));
    let expected: [(&[&str], &str); 4] = [
        (&["1 + 2 → ?"], "To derive `1 + 2`, the rule plus first needs `1`."),
        (&["1 + 2 → ?", "1 → 1"], "`1` gives 1, by the rule const."),
        (&["1 + 2 → ?", "1 → 1", "2 → 2"], "`2` gives 2, by the rule const."),
        (&["1 + 2 → 3", "1 → 1", "2 → 2"], "`1 + 2` gives 3, by the rule plus."),
    ];
    for (step, (drawn, sentence)) in (1..).zip(expected) {
        let screen = tab.act(at(step));
        assert_eq!(rows(&screen), drawn);
        assert_eq!(screen.sentence(), sentence);
    }
}

#[test]
fn a_look_up_says_where_its_binding_is_from() {
    let mut tab = Tab::open(&link("three", PUZZLE));
    assert_eq!(tab.act(at(11)).sentence(), "`n` is 0: the binding from line 2, the parameter of `f`.");
    assert_eq!(tab.act(at(12)).sentence(), "`x` is 1: the binding from line 1, where `f` was defined.");
    let dynamic = tab.act(Action::SetScopes(Scopes::One(Scope::Dynamic)));
    assert_eq!(dynamic.sentence(), "`x` is 2: the binding from line 3, where `f` was called.");
}

#[test]
fn a_command_says_what_it_changed() {
    let screen = Tab::open(&link("imp-hills", "x := 1; x := x + 1")).act(at(10));
    assert_eq!(screen.sentence(), "`x := x + 1` sets `x` from 1 to 2, by the rule assign.");
}

#[test]
fn a_rule_stays_undecided_until_its_guard_is_known() {
    let mut tab = Tab::open(&link("clang", "if false then 1 else 2"));
    let label = |tab: &mut Tab, step| tab.act(at(step)).panes[0].scene.figure.rows[0].label.plain();
    assert_eq!([label(&mut tab, 1), label(&mut tab, 2)], ["?", "if-false"]);
}

#[test]
fn a_stuck_run_ends_at_the_goal_to_blame() {
    let mut tab = Tab::open(&link("three", "1 + 1 1"));
    // Two goals appear, two constants are derived, and the application fails before its argument.
    assert_eq!(tab.state.last_step(), 5);
    assert_eq!(tab.state.screen().sentence(), "No rule applies to `1 1`: 1 is not a function.");
}

#[test]
fn over_finishes_a_goal() {
    let mut tab = Tab::open(&link("one", "(1 + 2) * 3"));
    for (from, to) in [(2, 5), (1, 7), (5, 6)] {
        tab.act(at(from));
        tab.act(Action::Step(Move::Over));
        assert_eq!(tab.state.current_step(), to);
    }
}

#[test]
fn no_row_moves_between_steps_or_overlaps_another() {
    for link in small_examples() {
        let mut tab = Tab::open(&link);
        let scene = tab.state.screen().panes.remove(0).scene;
        for step in (1..tab.state.last_step()).step_by(3) {
            let rows = tab.act(at(step)).panes.remove(0).scene.layout.rows;
            assert!(
                rows.iter().zip(&scene.layout.rows).all(|(a, b)| (a.x - b.x).abs() < 0.1 && a.y == b.y),
                "{}",
                link.code
            );
        }
        let placed: Vec<_> = scene.figure.rows.iter().zip(&scene.layout.rows).collect();
        for (index, (row, place)) in placed.iter().enumerate() {
            let right = place.bar[1] + if row.kind == RowKind::Judgement { row.label.width() } else { 0.0 };
            assert!(
                place.bar[0] >= 0.0 && right <= scene.layout.width && place.x + row.text.width() <= place.bar[1] + 0.1
            );
            assert!(
                placed[index + 1..].iter().all(|(_, later)| later.y != place.y || later.bar[0] > right),
                "{}",
                link.code
            );
        }
    }
}

#[test]
fn source_and_tree_find_each_other_in_utf_16_units() {
    // The comment's one character takes two units, so `x` is read at 26 and bound at 17.
    let mut tab = Tab::open(&link("two", "(* 😀 *) let val x = 1 in x end"));
    let screen = tab.act(Action::FindSource(26));
    let marks: Vec<_> = screen.program_marks.iter().map(|mark| (mark.kind, mark.from, mark.to)).collect();
    assert_eq!(marks, [("current", 26, 27), ("binder", 17, 18)]);
    let inspector = screen.inspector.unwrap();
    assert_eq!(inspector.title, "Rule: var");
    assert_eq!(inspector.matches.iter().map(|text| text.plain()).collect::<Vec<_>>(), ["v = x", "C = [bind(x,1)]"]);
}

#[test]
fn every_language_has_room_for_its_whole_rule_sheet() {
    for language in bigstep::languages::LANGUAGES {
        let sheet = Tab::visit(&Default::default(), &format!("lang={}&scope=both&tab=rules&code=", language.id))
            .state
            .screen()
            .rules
            .unwrap();
        let bars = language.rule_text().lines().filter(|line| line.starts_with("---")).count();
        assert_eq!(sheet.cards.len(), bars, "{}", language.id);
    }
}

#[test]
fn a_syntax_error_keeps_the_last_tree() {
    let screen = Tab::open(&link("one", "1")).type_in("1 +");
    assert_eq!(
        (rows(&screen), screen.results[0].outcome, screen.program_marks[0].kind),
        (vec!["1 → 1".to_owned()], "invalid", "error")
    );
}

#[test]
fn an_edit_cancels_a_run() {
    let mut tab = Tab::open(&link("imp-hills", "skip"));
    tab.state.apply(Action::Edit(Place::Program, "x := 0; while true do x := x + 1".into()), 1);
    assert!(tab.state.work());
    assert_eq!(tab.results(), [format!("Deriving… {} nodes", bigstep::limits::grouped(tab.state.nodes_so_far()))]);
    assert_eq!(tab.type_in("1 + 1").results[0].text, "2");
}

#[test]
fn a_presentation_hides_the_result_until_the_last_step() {
    let mut tab = Tab::open(&link("three", PUZZLE));
    let first = tab.act(Action::Set(Switch::Present, true));
    assert_eq!((&*first.results[0].text, first.hint), ("?", None));
    assert_eq!(tab.act(at(16)).results[0].text, "?");
    assert_eq!(tab.act(at(17)).results[0].text, "1");
    assert_eq!(tab.type_in("2 + 3").results[0].text, "?");
}

#[test]
fn keys_are_left_to_a_text_field_except_a_clicker_in_a_presentation() {
    let mut tab = Tab::open(&link("three", PUZZLE));
    let next = Some(Command::Act(Action::Step(Move::Next)));
    assert_eq!(tab.state.keymap().command("PageDown", Focus::Elsewhere), next);
    assert_eq!(tab.state.keymap().command("PageDown", Focus::Text), None);
    tab.act(Action::Set(Switch::Present, true));
    assert_eq!(tab.state.keymap().command("PageDown", Focus::Text), next);
    assert_eq!(tab.state.keymap().command("s", Focus::Text), None);
}
