//! Downloads the language files, when one is first wanted.

use js_sys::Array;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::app::{Dispatch, Message};
use super::glue;
use crate::languages::{Language, download};
use crate::playground::{Action, Menu};

#[derive(Default)]
pub struct Library {
    is_fetching: bool,
    has_tried: bool,
    /// A choice of language that was made before its file had come.
    pub waiting: Option<Action>,
}

impl Library {
    pub fn fetch(&mut self, dispatch: &Dispatch) {
        if download::is_done() || std::mem::replace(&mut self.is_fetching, true) {
            return;
        }
        let dispatch = dispatch.clone();
        spawn_local(async move {
            load().await;
            dispatch.send(Message::Downloaded);
        });
    }

    pub fn fetch_once(&mut self, dispatch: &Dispatch) {
        if !std::mem::replace(&mut self.has_tried, true) {
            self.fetch(dispatch);
        }
    }

    /// Gives the action back, unless it must wait.
    pub fn admit(&mut self, action: Action, current: &Language, dispatch: &Dispatch) -> Option<Action> {
        let must_wait = matches!(action, Action::SetLanguage(language) if language.is_file() && !download::is_done());
        let lists_more = action == Action::ShowMenu(Some(Menu::Examples)) && !current.other_semantics().is_empty();
        if must_wait || lists_more || action == Action::ShowMenu(Some(Menu::Language)) {
            self.fetch(dispatch);
        }
        if must_wait {
            self.waiting = Some(action);
            return None;
        }
        Some(action)
    }

    /// Returns whether the files came.
    pub fn end(&mut self) -> bool {
        self.is_fetching = false;
        download::is_done()
    }
}

pub async fn load() {
    let Ok(entries) = JsFuture::from(glue::language_files()).await else { return };
    let entry = |pair: JsValue| Array::from(&pair).get(0).as_string().zip(Array::from(&pair).get(1).as_string());
    download::finish(Array::from(&entries).iter().filter_map(entry).collect());
}
