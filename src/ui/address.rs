//! The address bar. It is rewritten in place, so the history does not grow.

use gloo::utils::window;
use wasm_bindgen::JsValue;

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

/// The draft that this history entry showed. It survives a reload, but is not part of a copied address.
pub fn remembered_draft() -> Option<u64> {
    window().history().ok()?.state().ok()?.as_f64().map(|id| id as u64)
}

pub fn write(fragment: &str, draft: Option<u64>) {
    let state = draft.map_or(JsValue::NULL, |id| JsValue::from_f64(id as f64));
    // A browser may refuse frequent or very long updates. The draft is saved either way.
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&state, "", Some(&format!("#{fragment}"))));
}
