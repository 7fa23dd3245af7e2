use bigstep::link::Switch;
use bigstep::playground::Action;
use bigstep::playground::keys::{Command, Focus, in_latin};

use crate::support::{PUZZLE, Tab, link};

#[test]
fn a_layout_without_latin_letters_goes_by_the_place_of_the_key() {
    let keymap = Tab::open(&link("three", PUZZLE)).state.keymap();
    let command = |key, code| keymap.command(in_latin(key, code), Focus::Elsewhere);
    for letter in ["π", "Π", "з", "פ", "ح", "ㅔ"] {
        assert_eq!(command(letter, "KeyP"), Some(Command::Act(Action::TogglePlay)), "{letter}");
    }
    // Dvorak has P where a US keyboard has R, and Turkish F has ğ in place of E.
    assert_eq!(command("p", "KeyR"), Some(Command::Act(Action::TogglePlay)));
    assert_eq!((command("l", "KeyP"), command("ğ", "KeyE")), (None, None));
}

#[test]
fn f5_is_kept_from_the_browser_only_in_a_presentation() {
    let mut tab = Tab::open(&link("three", PUZZLE));
    assert_eq!(tab.state.keymap().command("F5", Focus::Elsewhere), None);
    tab.act(Action::Set(Switch::Present, true));
    let before = tab.state.link.clone();
    for focus in [Focus::Elsewhere, Focus::Text] {
        let Some(Command::Act(action)) = tab.state.keymap().command("F5", focus) else { panic!("{focus:?}") };
        tab.act(action);
        assert_eq!(tab.state.link, before);
    }
}
