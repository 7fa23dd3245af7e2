//! The address bar. It is rewritten in place, so the history grows only when another program is opened.

use gloo::timers::callback::Timeout;
use gloo::utils::window;
use wasm_bindgen::JsValue;

use super::app::{Dispatch, Message};
use super::glue;
use crate::link::{Link, is_embedded};
use crate::playground::Playground;

/// In milliseconds. Safari refuses more than about three updates a second.
const PAUSE: u32 = 350;

fn parts() -> (String, String) {
    let address = window().location().href().unwrap_or_default();
    let (page, fragment) = address.split_once('#').unwrap_or((&address, ""));
    (page.to_owned(), fragment.to_owned())
}

pub fn page() -> String {
    parts().0
}

pub fn fragment() -> String {
    parts().1
}

/// The draft that this history entry made and showed. It survives a reload, but is not part of a copied address.
pub fn remembered_draft() -> Option<u64> {
    let noted = || (!is_embedded(&fragment())).then(glue::draft_before_reload)?.map(|id| id as u64);
    draft_of_entry().or_else(noted)
}

fn draft_of_entry() -> Option<u64> {
    window().history().ok()?.state().ok()?.as_f64().map(|id| id as u64)
}

fn note_draft(playground: &Playground) {
    if !playground.is_embedded() {
        glue::note_draft(playground.shelf.own_current().map(|id| id as f64));
    }
}

#[derive(Clone, Copy)]
pub enum Entry {
    Same,
    New,
}

/// What the address bar holds.
pub struct AddressBar {
    link: Link,
    fragment: String,
    pause: Option<Timeout>,
}

impl AddressBar {
    pub fn showing(playground: &Playground) -> AddressBar {
        note_draft(playground);
        AddressBar { link: playground.link.clone(), fragment: fragment(), pause: None }
    }

    pub fn resume(&mut self) {
        self.pause = None;
    }

    /// Catches up with the page, unless it has just done so. A change of draft cannot wait: a reload relies on it.
    pub fn follow(&mut self, playground: &mut Playground, dispatch: &Dispatch) {
        let is_due = self.pause.is_none() || playground.shelf.own_current() != draft_of_entry();
        if is_due && self.link != playground.link {
            self.write(playground, Entry::Same);
            let dispatch = dispatch.clone();
            self.pause = Some(Timeout::new(PAUSE, move || dispatch.send(Message::AddressMayChange)));
        }
    }

    pub fn write(&mut self, playground: &mut Playground, entry: Entry) {
        // If the text differs, the user has just edited it, and its event is on the way.
        if self.fragment != fragment() {
            return;
        }
        playground.save_view(glue::now());
        note_draft(playground);
        let state = playground.shelf.own_current().map_or(JsValue::NULL, |id| JsValue::from_f64(id as f64));
        let address = format!("#{}", playground.link.fragment());
        // A browser may refuse frequent or very long updates. The draft is saved either way.
        let _ = window().history().and_then(|history| match entry {
            Entry::Same => history.replace_state_with_url(&state, "", Some(&address)),
            Entry::New => history.push_state_with_url(&state, "", Some(&address)),
        });
        (self.link, self.fragment) = (playground.link.clone(), fragment());
    }
}
