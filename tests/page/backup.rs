use bigstep::playground::{Action, Notice};

use crate::support::{Profile, Tab, link};

const FROZEN: &str = include_str!("../frozen/programs-v1.txt");

fn open(tab: &mut Tab, file: &str) -> Notice {
    tab.act(Action::OpenFile(Ok(file.to_owned())));
    tab.state.notice.clone().unwrap()
}

fn stored_codes(profile: &Profile) -> Vec<String> {
    Tab::visit(profile, "").state.shelf.drafts.into_iter().map(|draft| draft.link.code).collect()
}

fn file_of(lines: &str) -> String {
    format!("# Bigstep programs, version 1\n{lines}# End\n")
}

#[test]
fn a_frozen_version_1_file_opens_whole_with_either_line_end() {
    for file in [FROZEN.to_owned(), FROZEN.replace('\n', "\r\n")] {
        let profile = Profile::default();
        let notice = open(&mut Tab::visit(&profile, ""), &file);
        assert_eq!((&*notice.text, notice.is_error), ("Added 3 programs to Your programs.", false));

        let mut later = Tab::visit(&profile, "");
        assert_eq!((later.results(), later.state.current_step()), (vec!["{x ↦ 7, y ↦ 8}".to_owned()], 2));
        assert_eq!(later.state.shelf.drafts[2].link.rules.as_deref(), Some("version 1\n"));
        later.act(Action::OpenDraft(later.state.shelf.drafts[1].id));
        assert_eq!(later.state.session.unwrap().unwrap().exercise.work(), ["times", "const", "2"]);
    }
}

#[test]
fn the_file_holds_what_other_tabs_saved_too_and_adds_to_what_another_browser_has() {
    let (home, library) = (Profile::default(), Profile::default());
    let mut first = Tab::visit(&home, "");
    first.type_in("(* å & 100%\n# End\n*) 1");
    Tab::visit(&home, "code=2").type_in("2 + 2");

    let mut visitor = Tab::visit(&library, "");
    visitor.type_in("2 + 2");
    assert_eq!(open(&mut visitor, &first.state.backup()).text, "Added 1 program to Your programs. You already had 1.");
    assert_eq!(visitor.results(), ["4"]);
    let mut codes = stored_codes(&library);
    codes.sort();
    assert_eq!(codes, ["(* å & 100%\n# End\n*) 1", "2 + 2"]);
}

#[test]
fn where_storage_is_blocked_the_file_still_works_and_says_that_it_is_needed() {
    let mut tab = Tab::visit(&Profile { blocked: true, ..Profile::default() }, "");
    let notice = open(&mut tab, FROZEN);
    assert!(notice.is_error && notice.text.contains("will not save 3"), "{}", notice.text);
    assert_eq!(tab.state.backup(), FROZEN);
}

#[test]
fn damage_is_named_by_its_line_and_the_rest_opens() {
    let cut = &FROZEN[..FROZEN.find("%2A%204").unwrap()];
    for (file, cause, opened) in [
        (&*FROZEN.replace("lang=one", "lang=five"), "Line 3 is damaged: there is no language `five`", 2),
        (&FROZEN.replace("saved=", "kept="), "Line 2 is damaged: it has no time of saving. 2 more lines", 0),
        (cut, "cut short at line 3", 1),
        ("# Bigstep programs, version 1", "cut short at line 1", 0),
        (&FROZEN.replace("version 1", "version 2"), "version `2`", 0),
    ] {
        let profile = Profile::default();
        let notice = open(&mut Tab::visit(&profile, ""), file);
        assert!(notice.is_error && notice.text.contains(cause), "{}", notice.text);
        assert_eq!(stored_codes(&profile).len(), opened, "{cause}");
    }
}

#[test]
fn the_limits_hold_at_their_edges() {
    let repeated = |count| file_of(&"saved=1&code=1\n".repeat(count));
    let padded = |bytes: usize| FROZEN.to_owned() + &" ".repeat(bytes - FROZEN.len());
    let compressed = format!("saved=1&{}\n", link("one", &"1".repeat(256 * 1024)).fragment());
    for (within, past, limit) in [
        (repeated(10_000), repeated(10_001), "10,000 programs"),
        (padded(16 << 20), padded((16 << 20) + 1), "16 MB"),
        (file_of(&compressed.repeat(63)), file_of(&compressed.repeat(65)), "16 MB"),
    ] {
        let mut tab = Tab::visit(&Profile::default(), "");
        assert!(open(&mut tab, &past).text.contains(limit));
        assert!(tab.state.shelf.drafts.is_empty());
        assert!(!open(&mut tab, &within).is_error);
    }
}

#[test]
fn a_file_cannot_decide_how_later_visits_start() {
    let profile = Profile::default();
    let mut tab = Tab::visit(&profile, "");
    open(&mut tab, &file_of("saved=99999999999999&embed=1&code=1\n"));
    assert!(!Tab::visit(&profile, "").state.is_embedded());
    tab.type_in("2");
    assert_eq!(stored_codes(&profile), ["2", "1"]);
}
