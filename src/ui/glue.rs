//! Bindings to the TypeScript in `glue/`.

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use web_sys::{Element, File};

#[wasm_bindgen(js_namespace = bigstepGlue)]
extern "C" {
    pub fn ready(derive: &JsValue, check: &JsValue);
    pub fn crashed(detail: &str);

    #[wasm_bindgen(js_name = createEditor)]
    pub fn create_editor(
        parent: &Element,
        label: &str,
        on_change: &JsValue,
        on_click: &JsValue,
        colours: &JsValue,
        on_premises: &JsValue,
    ) -> CodeMirror;

    /// Without `on_zoom`, it only scrolls. Returns the function that detaches it again.
    #[wasm_bindgen(js_name = attachViewport)]
    pub fn attach_viewport(element: &Element, on_zoom: &JsValue, on_resize: &JsValue) -> Function;
    /// The width that a drawing may have at its smallest readable scale.
    #[wasm_bindgen(js_name = roomOf)]
    pub fn room_of(element: &Element) -> f32;
    /// Whether the user's region prints on US Letter.
    #[wasm_bindgen(js_name = usesLetter)]
    pub fn uses_letter() -> bool;
    /// Opens the browser's dialog, once the page has been drawn.
    #[wasm_bindgen(js_name = printSoon)]
    pub fn print_soon();
    #[wasm_bindgen(js_name = scaleOf)]
    pub fn scale_of(element: &Element) -> f32;
    pub fn settle(element: &Element, follow: bool);

    #[wasm_bindgen(js_name = nextHole)]
    pub fn next_hole();

    #[wasm_bindgen(js_name = nextTask)]
    pub fn next_task(callback: &JsValue);
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str) -> Promise;
    /// `content` gives a text or a blob.
    #[wasm_bindgen(js_name = copyWhenReady)]
    pub fn copy_when_ready(media_type: &str, content: &Promise) -> Promise;
    pub fn download(name: &str, content: &JsValue);
    #[wasm_bindgen(js_name = svgToPng)]
    pub fn svg_to_png(svg: &str) -> Promise;
    #[wasm_bindgen(js_name = fontBytes)]
    pub fn font_bytes() -> Promise;
    #[wasm_bindgen(js_name = languageFiles)]
    pub fn language_files() -> Promise;
    #[wasm_bindgen(js_name = fileBytes)]
    pub fn file_bytes(file: &File) -> Promise;
    #[wasm_bindgen(js_name = setFullscreen)]
    pub fn set_fullscreen(on: bool);
    #[wasm_bindgen(js_name = askToKeepStorage)]
    pub fn ask_to_keep_storage();
    #[wasm_bindgen(js_name = noteDraft)]
    pub fn note_draft(id: Option<f64>);
    #[wasm_bindgen(js_name = draftBeforeReload)]
    pub fn draft_before_reload() -> Option<f64>;
}

#[wasm_bindgen]
extern "C" {
    pub type CodeMirror;

    #[wasm_bindgen(method, js_name = setText)]
    pub fn set_text(this: &CodeMirror, text: &str);
    #[wasm_bindgen(method, js_name = setMarks)]
    pub fn set_marks(this: &CodeMirror, marks: &JsValue);
    #[wasm_bindgen(method)]
    pub fn select(this: &CodeMirror, from: usize, to: usize);

    #[wasm_bindgen(method)]
    pub fn recolour(this: &CodeMirror);
    #[wasm_bindgen(method)]
    pub fn destroy(this: &CodeMirror);
}

/// The longest that a run keeps the page from answering, in milliseconds.
const SLICE: f64 = 4.0;

/// Repeats `work` until it says that it is done, or a slice of time is up. Returns whether there is more.
pub fn for_one_slice(work: &mut dyn FnMut() -> bool) -> bool {
    let end = js_sys::Date::now() + SLICE;
    while work() {
        if js_sys::Date::now() >= end {
            return true;
        }
    }
    false
}

/// Milliseconds since 1970.
pub fn now() -> u64 {
    js_sys::Date::now() as u64
}
