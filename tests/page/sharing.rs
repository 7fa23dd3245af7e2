use bigstep::playground::share::{ShareAction, out_of_reach};
use bigstep::playground::{Action, Menu, Task};

use crate::support::{Profile, Tab};

const EXERCISE: &str = "lang=one&practice=guided&code=2";

fn solved(profile: &Profile) -> Tab {
    let mut tab = Tab::visit(profile, EXERCISE);
    assert_eq!((tab.state.shares_work(), &tab.state.notice), (None, &None));
    for answer in ["const", "2"] {
        tab.act(Action::Work(Task::Pick(answer.into())));
    }
    tab
}

#[test]
fn share_includes_the_answers_only_when_asked_and_only_that_once() {
    let mut tab = solved(&Profile::default());
    let clean = Tab::visit(&Profile::default(), EXERCISE).state.link;
    for _ in 0..2 {
        tab.act(Action::ShowMenu(Some(Menu::Share)));
        assert_eq!((tab.state.shares_work(), &tab.state.shared_link()), (Some(false), &clean));
        tab.state.apply_share(ShareAction::IncludeWork(true));
        assert_eq!(tab.state.shared_link().work, ["const", "2"]);
        tab.act(Action::ShowMenu(None));
    }
}

#[test]
fn resumed_work_is_announced_with_a_way_to_start_afresh() {
    for address in [EXERCISE, ""] {
        let profile = Profile::default();
        solved(&profile);
        let mut tab = Tab::visit(&profile, address);
        let notice = tab.state.notice.clone().unwrap();
        assert!(notice.text.contains("saved work") && !tab.state.link.work.is_empty());

        tab.act(notice.offer.unwrap().1);
        assert!(tab.state.link.work.is_empty());
        assert!(Tab::visit(&profile, EXERCISE).state.link.work.is_empty());
        tab.act(tab.state.notice.clone().unwrap().offer.unwrap().1);
        assert_eq!(Tab::visit(&profile, EXERCISE).state.link.work, ["const", "2"]);
    }
}

#[test]
fn the_offer_to_start_afresh_does_not_outlast_its_exercise() {
    let profile = Profile::default();
    solved(&profile);
    let mut tab = Tab::visit(&profile, EXERCISE);
    tab.act(Action::Practise(None));
    assert_eq!(tab.state.notice, None);
}

#[test]
fn an_address_that_the_room_cannot_reach_is_known() {
    for page in [
        "http://127.0.0.1:8080/",
        "http://127.8.0.3/",
        "http://localhost:8080/?a=b.c",
        "https://notes.localhost./",
        "http://[::1]:8080/",
        "http://[::ffff:7f00:1]/",
        "http://0.0.0.0:8000/",
        "file:///home/ada/dist/index.html",
    ] {
        assert!(out_of_reach(page).is_some_and(|warning| warning.contains("`make room`")), "{page}");
    }
    for page in [
        "http://192.168.1.20:8080/",
        "https://example.org/localhost",
        "https://localhost.example.org/",
        "https://127.0.0.1.example.org/",
        "http://[2001:db8::1]/",
    ] {
        assert_eq!(out_of_reach(page), None, "{page}");
    }
}
