use bigstep::languages;
use bigstep::playground::{Action, Playground};
use bigstep::syntax::Place;

use crate::support::{PUZZLE, Profile, Tab};

fn codes(tab: &Tab) -> Vec<&str> {
    tab.state.shelf.drafts.iter().map(|draft| &*draft.link.code).collect()
}

fn switch_to(id: &str) -> Action {
    Action::SetLanguage(languages::find(id).unwrap())
}

#[test]
fn a_first_visit_shows_the_puzzle_and_stores_nothing() {
    let profile = Profile::default();
    let mut tab = Tab::visit(&profile, "");
    assert_eq!((&*tab.state.link.code.clone(), tab.results()), (PUZZLE, vec!["1".to_owned()]));
    assert!(profile.entries.borrow().is_empty());
}

#[test]
fn a_frozen_version_1_draft_opens_whole() {
    let (key, value) = include_str!("../frozen/draft-v1.txt").trim_end().split_once('\n').unwrap();
    let profile = Profile::default();
    profile.entries.borrow_mut().insert(key.into(), value.into());
    let mut tab = Tab::visit(&profile, "");
    assert_eq!((tab.results(), tab.state.current_step()), (vec!["{x ↦ 7, y ↦ 8}".to_owned()], 2));
}

#[test]
fn nothing_that_opens_destroys_a_draft() {
    let opening = [Action::OpenExample(1), Action::OpenLink("code=2".into()), Action::OpenFile(Ok("2".into()))];
    for action in opening {
        let profile = Profile::default();
        let mut tab = Tab::visit(&profile, "");
        tab.type_in("40 +");
        tab.type_in("40 + 2");
        tab.act(action);
        tab.type_in("3");
        assert_eq!(codes(&Tab::visit(&profile, "")), ["3", "40 + 2"]);
    }
}

#[test]
fn a_link_offers_the_way_back() {
    let profile = Profile::default();
    Tab::visit(&profile, "").type_in("40 + 2");
    let mut tab = Tab::visit(&profile, "code=7");
    assert_eq!(tab.results(), ["7"]);
    let (_, back) = tab.state.notice.clone().unwrap().offer.unwrap();
    assert_eq!(tab.act(back).results[0].text, "42");
}

#[test]
fn forgetting_a_draft_can_be_undone() {
    let profile = Profile::default();
    let mut tab = Tab::visit(&profile, "");
    tab.type_in("40 + 2");
    tab.act(Action::OpenExample(0));
    tab.act(Action::ForgetDraft(tab.state.shelf.drafts[0].id));
    assert!(profile.entries.borrow().is_empty());
    tab.act(tab.state.notice.clone().unwrap().offer.unwrap().1);
    assert_eq!(codes(&Tab::visit(&profile, "")), ["40 + 2"]);
}

#[test]
fn a_damaged_link_says_so_and_shows_the_draft() {
    let profile = Profile::default();
    Tab::visit(&profile, "").type_in("40 + 2");
    let mut tab = Tab::visit(&profile, "z=abc");
    assert!(tab.state.notice.clone().unwrap().text.contains("damaged"));
    assert_eq!(tab.results(), ["42"]);
}

#[test]
fn a_reload_prefers_the_draft_to_an_address_that_lags() {
    let profile = Profile::default();
    let mut tab = Tab::visit(&profile, "");
    tab.type_in("12");
    assert_eq!(Playground::start("code=1", Box::new(profile), tab.state.shelf.current).link.code, "12");
}

#[test]
fn two_tabs_on_one_draft_keep_both_versions() {
    let profile = Profile::default();
    Tab::visit(&profile, "").type_in("1");
    let (mut first, mut second) = (Tab::visit(&profile, ""), Tab::visit(&profile, ""));
    first.type_in("10");
    second.type_in("20");
    let third = Tab::visit(&profile, "");
    assert!(codes(&third).contains(&"10") && codes(&third).contains(&"20"));
}

fn reload(tab: &Tab, profile: &Profile) -> Tab {
    let mut reloaded = Tab::visit(profile, "");
    let remembered = tab.state.shelf.own_current();
    reloaded.state = Playground::start(&tab.state.link.fragment(), Box::new(profile.clone()), remembered);
    reloaded
}

#[test]
fn typing_in_a_second_tab_leaves_the_first_its_program() {
    let profile = Profile::default();
    let mut first = Tab::visit(&profile, "");
    first.type_in("10");
    let mut second = Tab::visit(&profile, "");
    second.type_in("2");
    second.type_in("20");
    assert_eq!(reload(&first, &profile).state.link.code, "10");
    assert_eq!(reload(&second, &profile).state.link.code, "20");
    assert_eq!(codes(&Tab::visit(&profile, "")), ["20", "10"]);
}

#[test]
fn a_reload_does_not_make_another_tabs_draft_ones_own() {
    let profile = Profile::default();
    Tab::visit(&profile, "").type_in("10");
    reload(&Tab::visit(&profile, ""), &profile).type_in("20");
    assert_eq!(codes(&Tab::visit(&profile, "")), ["20", "10"]);
}

#[test]
fn typing_in_a_duplicate_of_a_tab_leaves_the_original_its_program() {
    let profile = Profile::default();
    let mut original = Tab::visit(&profile, "");
    original.type_in("10");
    reload(&original, &profile).type_in("20");
    assert_eq!(reload(&original, &profile).state.link.code, "10");
}

#[test]
fn reloading_between_edits_makes_no_copies() {
    let profile = Profile::default();
    let mut tab = Tab::visit(&profile, "");
    for code in ["1", "12", "123"] {
        tab.type_in(code);
        tab = reload(&tab, &profile);
    }
    assert_eq!(codes(&tab), ["123"]);
}

#[test]
fn blocked_storage_is_reported_and_the_visit_still_keeps_its_drafts() {
    let mut tab = Tab::visit(&Profile { blocked: true, ..Profile::default() }, "");
    tab.type_in("40 + 2");
    assert!(tab.state.notice.clone().unwrap().text.contains("will not save"));
    tab.act(Action::OpenExample(0));
    assert_eq!(codes(&tab), ["40 + 2"]);
}

#[test]
fn corrupt_storage_is_passed_over_and_left_in_place() {
    let profile = Profile::default();
    profile.entries.borrow_mut().insert("bigstep.draft.5".into(), "saved=5&code=%".into());
    let mut tab = Tab::visit(&profile, "");
    assert_eq!(tab.results(), ["1"]);
    tab.type_in("2");
    assert_eq!(profile.entries.borrow().len(), 2);
}

#[test]
fn an_embedded_page_neither_reads_nor_writes_drafts() {
    let profile = Profile::default();
    Tab::visit(&profile, "").type_in("40 + 2");
    let before = profile.entries.borrow().clone();
    for fragment in ["embed=1&code=7", "embed=1&z=abc"] {
        let mut tab = Tab::visit(&profile, fragment);
        assert_ne!(tab.results(), ["42"]);
        tab.type_in("8");
    }
    assert_eq!(*profile.entries.borrow(), before);
}

#[test]
fn after_a_crash_the_draft_is_offered_but_not_run() {
    let profile = Profile::default();
    Tab::visit(&profile, "").type_in("40 + 2");
    let tab = Tab::visit(&profile, "safe=1");
    assert_eq!(tab.state.link.code, PUZZLE);
    assert!(tab.state.notice.unwrap().offer.is_some());
}

#[test]
fn switching_language_keeps_typed_text_but_swaps_an_example() {
    let mut tab = Tab::visit(&Profile::default(), "");
    assert_eq!(tab.act(switch_to("letadd")).results[0].text, "6");
    tab.type_in("x := 1");
    let offer = tab.state.screen().results[0].offers[0].clone();
    assert_eq!(offer.0, "Switch to IMP (Hills)");
    assert_eq!(tab.act(offer.1).results[0].text, "{x ↦ 1}");
}

#[test]
fn edited_rules_come_back_after_a_reset_or_a_change_of_language() {
    let mut tab = Tab::visit(&Profile::default(), "lang=one&code=5+3&tab=rules");
    let subtracting = tab.state.link.language.rule_text().replace("v1 + v2", "v1 - v2");
    let screen = tab.act(Action::Edit(Place::Rules, subtracting));
    let tags: Vec<_> = screen.rules.unwrap().cards.into_iter().map(|card| card.tags).collect();
    assert_eq!((&*screen.results[0].text, tags), ("2", vec![vec!["changed"], vec![], vec![]]));
    for (away, back) in [(Action::ResetRules, Action::UndoReset), (switch_to("two"), switch_to("one"))] {
        assert_eq!(tab.act(away).results[0].text, "8");
        assert_eq!(tab.act(back).results[0].text, "2");
    }
}
