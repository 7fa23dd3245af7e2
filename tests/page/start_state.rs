use bigstep::languages::{self, LANGUAGES};
use bigstep::link::Link;
use bigstep::playground::Action;
use bigstep::syntax::Place;

use crate::support::{Profile, Tab};

fn switch_to(id: &str) -> Action {
    Action::SetLanguage(languages::find(id).unwrap())
}

/// Hills's first example, which starts in `{x ↦ 7}`.
fn example(profile: &Profile) -> Tab {
    let mut tab = Tab::visit(profile, "");
    tab.act(switch_to("imp-hills"));
    assert_eq!(tab.state.link.env, "{x ↦ 7}");
    tab
}

fn take_offer(tab: &mut Tab) {
    tab.act(tab.state.notice.clone().unwrap().offer.unwrap().1);
}

#[test]
fn no_examples_start_state_stays_under_another_program() {
    for language in LANGUAGES {
        for example in language.examples() {
            for action in [Action::Edit(Place::Program, "(2)".into()), Action::OpenFile(Ok("(2)".into()))] {
                let mut link = Link::of_example(language, &example);
                link.max_nodes = 100;
                let mut tab = Tab::open(&link);
                tab.act(action);
                assert_eq!(tab.state.link.env, "", "{}", example.title);
            }
        }
    }
}

#[test]
fn it_comes_back_with_the_offer_or_with_the_examples_text() {
    let mut tab = example(&Profile::default());
    let code = tab.state.link.code.clone();
    assert_eq!(tab.type_in("y := 1").results[0].text, "{y ↦ 1}");
    assert_eq!(tab.type_in(&code).results[0].text, "{x ↦ 7, y ↦ 7}");
    tab.type_in("y := 1");
    take_offer(&mut tab);
    assert_eq!(tab.results(), ["{x ↦ 7, y ↦ 1}"]);
}

#[test]
fn editing_an_example_keeps_its_start_state_until_a_paste_even_in_a_later_visit() {
    let profile = Profile::default();
    let mut tab = example(&profile);
    let edited = tab.state.link.code.replace("3 + 4", "x + 4");
    assert_eq!(tab.type_in(&edited).results[0].text, "{x ↦ 7, y ↦ 11}");
    assert_eq!(Tab::visit(&profile, "").type_in("y := 1").results[0].text, "{y ↦ 1}");
}

#[test]
fn a_start_state_that_the_user_gave_stays_under_a_paste() {
    let mut tab = example(&Profile::default());
    tab.act(Action::Edit(Place::StartEnv, "{x ↦ 7}".into()));
    assert_eq!(tab.type_in("y := x").results[0].text, "{x ↦ 7, y ↦ 7}");
}

#[test]
fn a_start_state_stays_with_its_notation_and_is_not_lost() {
    for other in ["three", "one", "caml", "imp-hamel"] {
        let profile = Profile::default();
        let mut tab = Tab::visit(&profile, "lang=imp-hills&env=k=5&code=1+2");
        assert_eq!(tab.act(switch_to(other)).results[0].text, "3");
        assert_eq!(tab.state.link.env, "");
        assert!(tab.state.notice.clone().unwrap().text.contains("`k=5` stays with IMP (Hills)"));
        assert!(Tab::visit(&profile, "").state.shelf.drafts.iter().any(|draft| draft.link.env == "k=5"));
        tab.act(switch_to("imp-hills"));
        assert_eq!(tab.state.link.env, "k=5");
    }
}

#[test]
fn it_goes_along_to_a_sibling_or_when_asked() {
    let mut tab = Tab::visit(&Profile::default(), "lang=two&env=k=5&code=k");
    assert_eq!(tab.act(switch_to("three")).results[0].text, "5");
    tab.act(switch_to("letadd"));
    take_offer(&mut tab);
    assert_eq!(tab.results(), ["5"]);
}

#[test]
fn what_one_program_left_behind_does_not_come_back_under_another() {
    let mut tab = Tab::visit(&Profile::default(), "lang=imp-hills&env=k=5&code=1");
    tab.act(switch_to("three"));
    tab.act(Action::OpenLink("code=2".into()));
    tab.act(switch_to("imp-hills"));
    assert_eq!(tab.state.link.env, "");
}
