//! The keyboard.

use super::{Action, Menu, Move, Playground};
use crate::languages::{Language, Role};
use crate::link::{Scopes, Switch, Tab, Zoom};

/// What has the focus, and so has first call on some keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Text,
    Slider,
    /// A button or a link, which Space presses.
    Control,
    Elsewhere,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Act(Action),
    /// Multiplies the scale, which only the browser knows while the tree is fitted.
    Magnify(f32),
}

pub const ZOOM_STEP: f32 = 1.25;

/// The list that `?` shows: keys, and what they do.
pub const HELP: [(&[&str], &str); 14] = [
    (&["→", "Space", "PageDown"], "Next step"),
    (&["←", "PageUp"], "Back one step"),
    (&["O"], "Over the current goal"),
    (&["Home", "End"], "First step, last step"),
    (&["P"], "Play or pause"),
    (&["S"], "Switch between static and dynamic scope"),
    (&["C"], "Compare both scopes"),
    (&["D"], "Jump to where the scopes differ"),
    (&["E"], "Switch between the tree and the environments"),
    (&["F"], "Fold or unfold the current node"),
    (&["+", "−", "0"], "Zoom in, zoom out, fit"),
    (&["Esc"], "Leave the editor, a menu or the presentation"),
    (&["Tab"], "Move on, also out of the editor"),
    (&["?"], "This list"),
];

/// The key to look up, from `KeyboardEvent.key` and `.code`. On a layout without Latin letters, it is the letter that
/// a US keyboard has in that place.
pub fn in_latin<'a>(key: &'a str, code: &'a str) -> &'a str {
    const FIRST_OTHER_SCRIPT: char = '\u{370}';
    code.strip_prefix("Key").filter(|_| key.starts_with(|letter| letter >= FIRST_OTHER_SCRIPT)).unwrap_or(key)
}

/// All that the meaning of a key depends on.
#[derive(Clone, Copy, Debug)]
pub struct Keymap {
    language: &'static Language,
    has_environments: bool,
    scopes: Scopes,
    tab: Tab,
    pub menu: Option<Menu>,
    asks_round: bool,
    pub presenting: bool,
    practising: bool,
    embedded: bool,
}

impl Playground {
    pub fn keymap(&self) -> Keymap {
        Keymap {
            language: self.link.language,
            has_environments: self.has_environments(),
            scopes: self.link.shown_scopes(),
            tab: self.link.tab,
            menu: self.menu,
            asks_round: self.gap.is_some(),
            presenting: self.is_presenting(),
            practising: self.is_exercise() || self.shows_overview(),
            embedded: self.is_embedded(),
        }
    }
}

impl Keymap {
    /// What a key does, by its `KeyboardEvent.key`. `None` leaves it to the browser.
    pub fn command(&self, key: &str, focus: Focus) -> Option<Command> {
        let is_clicker = self.presenting && matches!(key, "PageDown" | "PageUp");
        let act = |action| Some(Command::Act(action));
        match (key, focus) {
            ("Escape", _) if self.menu.is_some() => act(Action::ShowMenu(None)),
            ("Escape", _) if self.asks_round => act(Action::AskRound(None)),
            // A clicker's "start the show" button sends F5, which would reload the page and leave full screen.
            ("F5", _) if self.presenting => act(Action::ShowMenu(None)),
            (_, Focus::Text) if !is_clicker => None,
            (" ", Focus::Control) if !self.presenting => None,
            ("ArrowLeft" | "ArrowRight" | "Home" | "End", Focus::Slider) => None,
            ("Escape", _) if self.presenting => act(Action::Set(Switch::Present, false)),
            ("?", _) => act(Action::ShowMenu(Some(Menu::Keys).filter(|_| self.menu != Some(Menu::Keys)))),
            _ if self.menu.is_some_and(|menu| menu != Menu::Keys && menu != Menu::Share) => None,
            ("+" | "=", _) => Some(Command::Magnify(ZOOM_STEP)),
            ("-", _) => Some(Command::Magnify(1.0 / ZOOM_STEP)),
            ("0", _) => act(Action::SetZoom(Zoom::Fit)),
            _ if self.practising => None,
            // In course notes, these keys scroll the notes.
            ("PageDown" | "PageUp" | " ", _) if self.embedded => None,
            _ => self.viewing_action(&key.to_lowercase()).and_then(act),
        }
    }

    fn viewing_action(&self, key: &str) -> Option<Action> {
        let (scopes, is_scoped) = (self.scopes, self.language.role == Role::Scoped);
        Some(match key {
            "arrowright" | " " | "pagedown" => Action::Step(Move::Next),
            "arrowleft" | "pageup" => Action::Step(Move::Back),
            "arrowdown" if self.presenting => Action::Step(Move::Next),
            "arrowup" if self.presenting => Action::Step(Move::Back),
            "o" => Action::Step(Move::Over),
            "home" => Action::Step(Move::First),
            "end" => Action::Step(Move::Last),
            "p" => Action::TogglePlay,
            "f" => Action::FoldCurrent,
            "e" if self.has_environments => {
                Action::SetTab(if self.tab == Tab::Environments { Tab::Tree } else { Tab::Environments })
            }
            "s" if is_scoped => Action::SetScopes(Scopes::One(scopes.first().other())),
            "c" if is_scoped => {
                Action::SetScopes(if scopes == Scopes::Both { Scopes::One(scopes.first()) } else { Scopes::Both })
            }
            "d" if is_scoped => Action::Step(Move::Parting),
            _ => return None,
        })
    }
}
