//! Events of the whole window.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Element, Event, HtmlElement, KeyboardEvent};

use super::app::{Dispatch, Message};
use super::effects::Effect;
use crate::link::Switch;
use crate::playground::Action;
use crate::playground::keys::{Command, Focus, Keymap, in_latin};

const TEXT_FIELDS: &str = "input:not([type=range]), textarea, [contenteditable=true]";

type Handler = fn(&Event, Keymap) -> Option<Message>;

pub fn listen(dispatch: &Dispatch, keymap: Rc<Cell<Keymap>>) -> Vec<EventListener> {
    let handlers: [(&str, Handler); 9] = [
        ("keydown", key),
        ("pointerdown", left_menu),
        ("focusin", left_menu),
        ("hashchange", |_, _| Some(Message::AddressEdited)),
        ("beforeprint", |_, _| Some(Message::BeforePrint)),
        ("afterprint", |_, _| Some(Message::AfterPrint)),
        ("fullscreenchange", left_full_screen),
        ("dragover", |event, _| carried_files(event).and(None)),
        ("drop", |event, _| carried_files(event)?.get(0).map(|file| Message::Do(Effect::Open(file)))),
    ];
    let listener = |(name, handler): (&'static str, Handler)| {
        let (dispatch, keymap) = (dispatch.clone(), keymap.clone());
        let on_event =
            move |event: &Event| handler(event, keymap.get()).into_iter().for_each(|message| dispatch.send(message));
        EventListener::new_with_options(&window(), name, EventListenerOptions::enable_prevent_default(), on_event)
    };
    handlers.into_iter().map(listener).collect()
}

/// The event's target or the nearest element round it that `selector` matches.
pub fn target_within(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Whether an input method is using the key, as it does Enter to confirm a word.
pub fn is_composing(key: &KeyboardEvent) -> bool {
    // Safari ends the composition before it sends the key, and marks that key only by this code.
    const TAKEN_BY_INPUT_METHOD: u32 = 229;
    key.is_composing() || key.key_code() == TAKEN_BY_INPUT_METHOD
}

fn key(event: &Event, keymap: Keymap) -> Option<Message> {
    let key = event.dyn_ref::<KeyboardEvent>()?;
    if key.ctrl_key() || key.meta_key() || key.alt_key() || is_composing(key) {
        return None;
    }
    let kinds = [(TEXT_FIELDS, Focus::Text), ("input", Focus::Slider), ("button, a, summary", Focus::Control)];
    let focus = kinds
        .into_iter()
        .find(|(selector, _)| target_within(event, selector).is_some())
        .map_or(Focus::Elsewhere, |(_, focus)| focus);
    // With Shift, the arrows are left to scroll the tree.
    let command = keymap
        .command(in_latin(&key.key(), &key.code()), focus)
        .filter(|_| !(key.shift_key() && key.key().starts_with("Arrow")))?;
    event.prevent_default();
    Some(match command {
        Command::Act(action) => Message::Act(action),
        Command::Magnify(factor) => Message::Do(Effect::Magnify(factor)),
    })
}

/// The only `textarea` is the one that copying focuses for a moment, where there is no clipboard API.
fn left_menu(event: &Event, keymap: Keymap) -> Option<Message> {
    (keymap.menu.is_some() && target_within(event, ".menu, textarea").is_none())
        .then_some(Message::Act(Action::ShowMenu(None)))
}

/// Some browsers keep Esc to themselves in full screen. Pressed in the editor, it was meant only for the editor.
fn left_full_screen(_: &Event, keymap: Keymap) -> Option<Message> {
    if !keymap.presenting || document().fullscreen_element().is_some() {
        return None;
    }
    match document().active_element().filter(|element| element.matches(TEXT_FIELDS) == Ok(true)) {
        Some(field) => field.dyn_ref::<HtmlElement>()?.blur().ok().and(None),
        None => Some(Message::Act(Action::Set(Switch::Present, false))),
    }
}

/// Claims a drag of files, which the browser would otherwise open in place of the page.
fn carried_files(event: &Event) -> Option<web_sys::FileList> {
    let transfer = event
        .dyn_ref::<DragEvent>()?
        .data_transfer()
        .filter(|transfer| transfer.types().includes(&"Files".into(), 0))?;
    event.prevent_default();
    transfer.files()
}
