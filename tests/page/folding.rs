use bigstep::link::{Link, Scopes};
use bigstep::playground::screen::Screen;
use bigstep::playground::{Action, Move};
use bigstep::render::{Gap, RowKind};
use bigstep::rules::Scope;

use crate::support::{Tab, link, rows};

fn counting_to(rounds: usize) -> Link {
    let mut link = link("imp-hills", &format!("while i <= {rounds} do (t := t + i; i := i + 1)"));
    link.env = "i = 1, t = 0".into();
    link
}

fn gaps(screen: &Screen) -> Vec<Gap> {
    screen.panes[0]
        .scene
        .figure
        .rows
        .iter()
        .filter_map(|row| if let RowKind::Gap(gap) = row.kind { Some(gap) } else { None })
        .collect()
}

fn hidden(screen: &Screen) -> Vec<(usize, usize)> {
    gaps(screen).iter().map(|gap| (gap.first, gap.last)).collect()
}

#[test]
fn a_loop_folds_into_one_row_that_opens_where_asked() {
    let mut tab = Tab::open(&counting_to(2_000));
    let screen = tab.state.screen();
    assert!(rows(&screen).contains(&"⋮ rounds 3 to 1,998".to_owned()));
    tab.act(Action::AskRound(Some((0, gaps(&screen)[0]))));
    let opened = tab.act(Action::OpenRound(500));
    assert_eq!(hidden(&opened), [(3, 499), (501, 1_998)]);
    // Round 500 starts with i = 500, and t the sum of 1 to 499.
    assert!(opened.panes[0].legend.entries.iter().any(|entry| entry.definition.plain() == "{i ↦ 500, t ↦ 124750}"));
}

#[test]
fn the_round_of_the_current_step_is_open() {
    // A round's goal, guard and body take 1 + 4 + 14 steps.
    let screen = Tab::open(&counting_to(2_000)).act(Action::Step(Move::To(19 * 699 + 3)));
    assert_eq!(hidden(&screen), [(3, 699), (701, 1_998)]);
    assert!(screen.sentence().starts_with("`i` is 700"));
}

#[test]
fn every_step_of_a_large_tree_is_in_sight_among_few_rows() {
    let mut deep = link("four", "fun sum n = if n = 0 then 0 else n + sum (n - 1); sum 3000");
    deep.scopes = Scopes::One(Scope::Dynamic);
    let mut cut_off = link("imp-hills", "x := 0; while true do x := x + 1");
    cut_off.max_nodes = 30_000;
    let programs = [
        deep,
        cut_off,
        link("caml", "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 17"),
        link("one", &["1"; 9_000].join("+")),
        link("imp-hills", &["x := 1"; 5_000].join("; ")),
        link("imp-hills", "i := 0; while i < 60 do (j := 0; while j < 60 do j := j + 1; i := i + 1)"),
    ];
    for link in programs {
        let mut tab = Tab::open(&link);
        let last = tab.state.last_step();
        for step in (1..=last).step_by(last as usize / 23).chain([last]) {
            let scene = tab.act(Action::Step(Move::To(step))).panes.remove(0).scene;
            let current = &scene.figure.rows[scene.figure.current.unwrap()];
            assert_eq!((current.node, current.shown), (tab.state.focus(0), true));
            assert!(
                scene.figure.rows.len() < 320,
                "{} rows at step {step} of {:.40}",
                scene.figure.rows.len(),
                link.code
            );
        }
    }
}

#[test]
fn a_fold_lasts_through_steps_and_a_click_in_the_source_opens_it() {
    let mut tab = Tab::open(&link("one", "(1 + 2) * 3"));
    assert_eq!(rows(&tab.act(Action::Fold(0, 1))), ["(1 + 2) * 3 → 9", "1 + 2 → 3", "⋯ 2 nodes", "3 → 3"]);
    assert_eq!(rows(&tab.act(Action::Step(Move::To(4)))), ["(1 + 2) * 3 → ?", "1 + 2 → ?", "⋯ 2 nodes"]);
    assert_eq!(rows(&tab.act(Action::FindSource(1))), ["(1 + 2) * 3 → ?", "1 + 2 → ?", "1 → 1", "2 → 2"]);
}

#[test]
fn unfolding_gives_every_node_but_the_page_draws_only_some() {
    let scene = Tab::open(&counting_to(100)).act(Action::ToggleUnfolded).panes.remove(0).scene;
    assert_eq!(scene.figure.rows.len(), 13 * 100 + 4);
    assert!(scene.is_partial() && scene.window.contains(&scene.figure.current.unwrap()));
}
