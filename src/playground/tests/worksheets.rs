use super::{Profile, Visit};
use crate::link::{Link, Record, Station};
use crate::playground::checking::Write;
use crate::playground::share::ShareAction;
use crate::playground::worksheets::Sit;
use crate::playground::{Action, Task};
use crate::render::{Style, outline};
use crate::syntax::Place;
use crate::teach::practice::{Exercise, Setup, Slip};
use crate::worksheet::Worksheet;

const SHEET: &str =
    "worksheet 1\nlanguage one\nproblem A\nexercise guided\nprogram 1 + 2\nproblem B\nexercise check\nprogram 7";

fn start(profile: &Profile, text: &str) -> Visit {
    Visit::to(profile, &Worksheet::read(text).unwrap().fragment())
}

impl Visit {
    fn answer(&mut self, answers: &[&str]) {
        answers.iter().for_each(|&answer| self.act(Action::Work(Task::Pick(answer.to_owned()))));
    }

    fn records(&self) -> &[Record] {
        &self.state.link.sitting.as_ref().unwrap().records
    }

    fn solve(&mut self) {
        if self.state.link.checks {
            let mut text = Vec::new();
            outline::write(&mut self.state.link.request().derive().unwrap().derivation, Style::ROOMY, &mut text)
                .unwrap();
            return self.write(Write::Type(String::from_utf8(text).unwrap()));
        }
        for index in 0..100 {
            let (index, answer) = match &mut self.state.session.as_mut().unwrap().as_mut().unwrap().exercise {
                exercise if exercise.is_complete() => return,
                Exercise::Blanks(blanks) => (index, blanks.solution(index)),
                Exercise::Build(build) => (0, build.solution()),
            };
            self.act(Action::Work(Task::Type(index, answer)));
            self.act(Action::Work(Task::Check(index)));
        }
    }
}

#[test]
fn work_that_two_tabs_did_apart_is_pointed_out() {
    let (profile, says_so) =
        (Profile::default(), |visit: Visit| visit.state.notice.unwrap().text.contains("other work"));
    let mut first = start(&profile, SHEET);
    first.answer(&["plus"]);
    assert!(!says_so(start(&profile, SHEET)));
    let mut second = start(&profile, SHEET);
    first.sit(Sit::GoTo(Station::Problem(1)));
    first.write(Write::Type("7 -> 7".to_owned()));
    second.answer(&["1"]);
    assert!(says_so(start(&profile, SHEET)));
}

#[test]
fn each_shipped_worksheet_can_be_finished_with_no_mistake() {
    let texts = Visit::fresh("").state.shipped_worksheets().into_iter().map(|it| it.text);
    for text in texts.chain([include_str!("../../../tests/frozen/worksheet-v1.txt")]) {
        let (mut visit, sheet) = (start(&Profile::default(), text), Worksheet::read(text).unwrap());
        assert_eq!(sheet.fault(), None);
        for index in 0..sheet.problems.len() {
            visit.sit(Sit::GoTo(Station::Problem(index)));
            assert!(!visit.state.is_finished());
            visit.solve();
        }
        let clean = visit.records().iter().filter(|it| it.is_finished && it.slips.is_empty());
        assert_eq!(clean.count(), sheet.problems.len(), "{}", sheet.title);
    }
}

#[test]
fn what_is_handed_back_has_the_mistakes_the_hints_and_the_work() {
    let mut visit = start(&Profile::default(), SHEET);
    visit.answer(&["times", "nonesuch", "plus", "const", "2", "3"]);
    visit.act(Action::Work(Task::Hint));
    visit.sit(Sit::GoTo(Station::Problem(1)));
    visit.write(Write::Type("8 -> 8".to_owned()));
    assert!(!visit.state.is_finished(), "another derivation is no answer");
    visit.write(Write::Type("7 -> 7".to_owned()));

    assert!(Visit::fresh(&visit.state.shared_link().fragment()).records().is_empty());
    visit.state.apply_share(ShareAction::IncludeWork(true));
    let mut lecturer = Visit::fresh(&visit.state.shared_link().fragment());
    assert_eq!(lecturer.state.station(), Some(Station::Overview));
    let first = Record {
        is_finished: false,
        hints: 1,
        slips: vec![(Slip::OtherTerm, 1), (Slip::Result, 2)],
        work: Some("plus\nconst".to_owned()),
    };
    assert_eq!(
        lecturer.records(),
        [first, Record { is_finished: true, work: Some("7 -> 7".to_owned()), ..Record::default() }]
    );
    lecturer.sit(Sit::GoTo(Station::Problem(0)));
    assert_eq!(lecturer.state.link.work, ["plus", "const"]);
}

#[test]
fn a_frozen_link_that_was_handed_back_opens_whole() {
    let mut visit = Visit::fresh(include_str!("../../../tests/frozen/handed-back-v1.txt").trim());
    let Record { is_finished, hints, slips, .. } = &visit.records()[0];
    assert_eq!((*is_finished, *hints, &slips[..]), (false, 2, &[(Slip::OtherTerm, 1), (Slip::Result, 3)][..]));
    visit.sit(Sit::GoTo(Station::Problem(1)));
    assert!(visit.desk().checked.is_finished());
}

#[test]
fn work_is_one_draft_that_a_return_takes_up() {
    let profile = Profile::default();
    let mut visit = start(&profile, SHEET);
    visit.answer(&["plus"]);
    visit.sit(Sit::GoTo(Station::Problem(1)));
    visit.write(Write::Type("7 -> ".to_owned()));
    assert_eq!(Visit::to(&profile, &visit.state.link.fragment()).desk().text, "7 -> ");

    let mut later = start(&profile, SHEET);
    later.sit(Sit::GoTo(Station::Problem(0)));
    assert_eq!((&later.state.link.work[..], later.state.shelf.drafts.len()), (&["plus".to_owned()][..], 1));
    later.act(Action::Edit(Place::Program, "5".to_owned()));
    assert_eq!(later.state.station(), None);

    let mut afresh = start(&profile, SHEET);
    assert_eq!(afresh.state.link.work, ["plus"]);
    afresh.take_offer();
    assert!(afresh.state.link.work.is_empty());
    assert!(afresh.state.shelf.drafts.iter().any(|draft| draft.link.work == ["plus"]));
}

#[test]
fn exercises_are_added_as_they_stand_and_the_page_stays() {
    let mut visit = Visit::fresh("");
    let mut added: Vec<Link> = Vec::new();
    for fragment in [
        "scope=dynamic&env=k%3D1&practice=blanks&blanks=3&seed=4&code=1%0A%0A%20%20%2B%20k",
        "lang=caml&semantics=types&check=1&code=1",
        "lang=file&practice=build&code=1",
    ] {
        visit.act(Action::OpenLink(fragment.to_owned()));
        visit.sit(Sit::Add);
        added.push(visit.state.link.clone());
    }
    assert_eq!(visit.state.station(), None);
    visit.take_offer();
    assert_eq!((visit.state.station(), visit.state.shelf.drafts.len()), (Some(Station::Editor), 1));
    let problems = visit.state.worksheet.clone().unwrap().unwrap().problems;
    added[2].rules = Some(crate::languages::FILE.rule_text());
    assert_eq!(problems.into_iter().map(|problem| problem.link).collect::<Vec<_>>(), added);

    visit.sit(Sit::GoTo(Station::Problem(0)));
    visit.act(Action::Practise(Some(Setup::default())));
    visit.sit(Sit::Add);
    assert!(visit.state.notice.unwrap().text.contains("problem 4"));
}

#[test]
fn a_language_of_ones_own_stands_once_in_a_worksheet() {
    let mut visit = Visit::fresh("");
    for fragment in ["lang=file&check=1&code=1", "lang=file&check=1&code=2", "lang=one&check=1&code=3"] {
        visit.act(Action::OpenLink(fragment.to_owned()));
        visit.sit(Sit::Add);
    }
    visit.take_offer();
    assert_eq!(visit.state.link.sitting.as_ref().unwrap().text.matches("version 2").count(), 1);
    let problems = visit.state.worksheet.unwrap().unwrap().problems;
    assert_eq!(problems.iter().map(|it| it.link.rules.is_some()).collect::<Vec<_>>(), [true, true, false]);
}

#[test]
fn work_that_was_handed_back_is_not_resumed_as_the_lecturers_own() {
    let profile = Profile::default();
    let mut returned = Visit::to(&profile, include_str!("../../../tests/frozen/handed-back-v1.txt").trim());
    returned.sit(Sit::GoTo(Station::Problem(0)));
    assert!(start(&profile, &returned.state.link.sitting.unwrap().text).records().is_empty());
}

#[test]
fn a_link_to_a_worksheet_that_cannot_be_read_shows_its_text_and_the_error() {
    let visit = Visit::fresh("sheet=worksheet%209&problem=2");
    assert!(visit.state.worksheet_fault().unwrap().message.contains("version `9`"));
    assert_eq!(
        Visit::fresh(&format!("problem=9&{}", Worksheet::read(SHEET).unwrap().fragment())).state.station(),
        Some(Station::Overview)
    );
}
