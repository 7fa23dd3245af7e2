use bigstep::link::{Link, Scopes, Tab};
use bigstep::playground::screen::Environments;
use bigstep::playground::{Action, Move};
use bigstep::rules::Scope;
use bigstep::teach::diagram::Role::{self, Found, Passed, Plain, Shadowed, Unreachable};

use crate::support::{self, PUZZLE, link, small_examples};

fn at(mut link: Link, step: u32) -> Environments {
    (link.tab, link.step) = (Tab::Environments, Some(step));
    support::Tab::open(&link).state.screen().panes.remove(0).environments.unwrap()
}

/// Each item that is drawn: what it holds, the name that it points at, and its role.
fn check(link: Link, step: u32, expected: &[(&str, &str, Role)]) {
    let Environments::Diagram(diagram) = at(link, step) else { panic!() };
    let target = |index: Option<usize>| index.map_or(String::new(), |index| diagram.items[index].name.plain());
    let drawn: Vec<_> = diagram
        .items
        .iter()
        .filter(|item| item.shown)
        .map(|item| (item.content.plain(), target(item.target), item.role))
        .collect();
    assert_eq!(
        drawn.iter().map(|(content, target, role)| (&**content, &**target, *role)).collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn a_static_look_up_goes_through_what_the_closure_kept() {
    let expected = [
        ("nil", "", Plain),
        ("x = 1", "", Found),
        ("f = f₁", "C₁", Plain),
        ("x = 2", "C₂", Plain),
        ("n = 0", "C₁", Passed),
        ("(n, n + x, C₁)", "C₁", Plain),
    ];
    check(link("three", PUZZLE), 12, &expected);
}

#[test]
fn a_dynamic_look_up_stops_at_the_binding_that_shadows() {
    let mut link = link("three", PUZZLE);
    link.scopes = Scopes::One(Scope::Dynamic);
    let expected = [
        ("nil", "", Plain),
        ("x = 1", "", Shadowed),
        ("f = f₁", "C₁", Plain),
        ("x = 2", "C₂", Found),
        ("n = 0", "C₃", Passed),
        ("(n, n + x)", "", Plain),
    ];
    check(link, 12, &expected);
}

#[test]
fn a_binding_appears_with_its_goal_and_fades_unless_a_closure_keeps_it() {
    let sum = || link("three", "let val a = 1 in a end + 2");
    check(sum(), 3, &[("nil", "", Plain)]);
    check(sum(), 4, &[("nil", "", Plain), ("a = 1", "", Found)]);
    check(sum(), 5, &[("nil", "", Plain), ("a = 1", "", Unreachable)]);
    check(
        link("three", "let val a = 1 in fn b => a end"),
        4,
        &[("nil", "", Plain), ("a = 1", "", Plain), ("(b, a, C₁)", "C₁", Plain)],
    );
}

#[test]
fn a_table_has_the_states_so_far() {
    let mut link = link("imp-hills", "y := x + 1; x := 0; y := 9");
    link.env = "x = 7".into();
    // The second assignment gets its result at step 11.
    let Environments::States(table) = at(link, 11) else { panic!() };
    let line = |row: &bigstep::teach::states::StateRow| {
        (
            row.step,
            row.command.plain(),
            row.values.iter().map(|value| value.plain()).collect::<Vec<_>>().join(","),
            row.changed,
        )
    };
    assert_eq!(table.variables, ["x", "y"]);
    assert_eq!(
        table.rows.iter().map(line).collect::<Vec<_>>(),
        [
            (1, "".into(), "7,".into(), None),
            (7, "y := x + 1".into(), "7,8".into(), Some(1)),
            (11, "x := 0".into(), "0,8".into(), Some(0))
        ]
    );
}

#[test]
fn no_two_boxes_overlap_in_any_example() {
    let deep = link("four", "fun sum n = if n = 0 then 0 else n + sum (n - 1); sum 200");
    for mut link in small_examples().into_iter().chain([deep]).filter(|link| link.language.has_env()) {
        link.tab = Tab::Environments;
        let mut tab = support::Tab::open(&link);
        for step in (1..=tab.state.last_step()).step_by(1 + tab.state.last_step() as usize / 6) {
            let Some(Environments::Diagram(diagram)) =
                tab.act(Action::Step(Move::To(step))).panes.remove(0).environments
            else {
                continue;
            };
            for (index, a) in diagram.items.iter().enumerate() {
                assert!(
                    diagram.items[..index].iter().all(|b| a.y != b.y || a.x + a.width < b.x || b.x + b.width < a.x),
                    "{}",
                    link.code
                );
            }
        }
    }
}
