//! What needs the browser besides drawing: the clipboard, files, printing and focus.

use gloo::utils::document;
use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};
use web_sys::{Element, File, HtmlElement};

use super::app::{Dispatch, Message};
use super::{address, glue, viewport};
use crate::explain::sentence;
use crate::export::{Format, export};
use crate::handout::Handout;
use crate::link::{Switch, Zoom};
use crate::playground::share::ShareAction;
use crate::playground::{Action, Menu, Playground, Subject, Task, share};
use crate::render::Document;
use crate::syntax::decode::decode;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delivery {
    Copy,
    Download,
}

#[derive(Clone)]
pub enum Effect {
    Share,
    /// Changes what is shared, and copies the link again.
    Reshare(ShareAction),
    /// A text, and what to call it in the receipt.
    Copy(String, &'static str),
    /// `None` is PNG, which the browser makes from the SVG.
    Export(Option<Format>, Delivery),
    Print(Subject),
    Open(File),
    SavePrograms,
    SaveRules(String),
    SaveWorksheet(String),
    /// Opens Share, with the work on a worksheet.
    HandBack,
    Magnify(f32),
}

const BACKUP_NAME: &str = "bigstep-programs.txt";

pub fn perform(effect: Effect, playground: &mut Playground, dispatch: &Dispatch) {
    let dispatch = dispatch.clone();
    match effect {
        Effect::Share => {
            playground.link.set_view(playground.link.zoom, first_viewport().as_ref().and_then(viewport::pan_of));
            playground.apply(Action::ShowMenu(Some(Menu::Share)), glue::now());
            perform(copy_link(playground), playground, &dispatch);
        }
        Effect::Reshare(action) => {
            playground.apply_share(action);
            perform(copy_link(playground), playground, &dispatch);
        }
        Effect::Copy(text, what) => {
            let copying = glue::copy_text(&text);
            spawn_local(async move { dispatch.act(Action::Acknowledge(receipt(copying, what).await)) });
        }
        Effect::Export(format, delivery) => {
            let delivered = deliver(playground, format, delivery);
            spawn_local(async move { dispatch.act(Action::Acknowledge(delivered.await)) });
        }
        Effect::SavePrograms => {
            dispatch.act(Action::Acknowledge(download(BACKUP_NAME, &playground.backup().into())));
        }
        Effect::SaveRules(text) => drop(download(&playground.rule_file_name(), &text.into())),
        Effect::SaveWorksheet(text) => drop(download("worksheet.txt", &text.into())),
        Effect::HandBack => {
            playground.apply(Action::ShowMenu(Some(Menu::Share)), glue::now());
            perform(Effect::Reshare(ShareAction::IncludeWork(true)), playground, &dispatch);
        }
        Effect::Print(subject) => dispatch.send(Message::Print(subject)),
        Effect::Open(file) => spawn_local(async move {
            let bytes = JsFuture::from(glue::file_bytes(&file)).await.map(|bytes| Uint8Array::new(&bytes).to_vec());
            dispatch.act(Action::OpenFile(bytes.map(|bytes| decode(&bytes)).map_err(|_| file.name())));
        }),
        Effect::Magnify(factor) => {
            first_viewport()
                .into_iter()
                .for_each(|viewport| dispatch.act(Action::SetZoom(Zoom::scale(factor * glue::scale_of(&viewport)))));
        }
    }
}

fn copy_link(playground: &Playground) -> Effect {
    Effect::Copy(share::address(&address::page(), &playground.shared_link()), "Link")
}

fn first_viewport() -> Option<Element> {
    document().query_selector(".viewport").ok()?
}

async fn receipt(copying: Promise, what: &str) -> String {
    match JsFuture::from(copying).await {
        Ok(copied) if copied.is_truthy() => format!("{what} copied."),
        _ => "The browser did not allow copying.".to_owned(),
    }
}

fn download(name: &str, content: &JsValue) -> String {
    glue::download(name, content);
    format!("Downloaded `{name}`.")
}

/// Gives the receipt. Copying starts before this returns, because WebKit allows it only while the click lasts.
fn deliver(
    playground: &mut Playground,
    format: Option<Format>,
    delivery: Delivery,
) -> impl Future<Output = String> + use<> {
    let name = format!("{}.{}", playground.subject.file_stem(), format.map_or("png", Format::extension));
    let source = format.unwrap_or(Format::Svg);
    let document = match playground.paper().filter(|_| source != Format::Text) {
        Some(paper) => playground.hand_out(playground.subject, Handout::new(paper, source)).map(Exported::Pages),
        None => playground.document().map(Exported::Whole),
    };
    let content = future_to_promise(async move { render(document, format).await.map_err(JsValue::from) });
    let media_type = if format.is_some() { "text/plain" } else { "image/png" };
    let copying = (delivery == Delivery::Copy).then(|| glue::copy_when_ready(media_type, &content));
    async move {
        match (JsFuture::from(content).await, copying) {
            (Err(refusal), _) => sentence(&refusal.as_string().unwrap_or_default()),
            (Ok(_), Some(copying)) => receipt(copying, format.map_or("PNG", Format::title)).await,
            (Ok(content), None) => download(&name, &content),
        }
    }
}

enum Exported {
    Whole(Document),
    Pages(Handout),
}

/// A text, or the blob of a PNG.
async fn render(document: Result<Exported, String>, format: Option<Format>) -> Result<JsValue, String> {
    let (document, source) = (document?, format.unwrap_or(Format::Svg));
    let mut fonts: Vec<Vec<u8>> = Vec::new();
    if source == Format::Svg {
        let fetched = JsFuture::from(glue::font_bytes()).await.map_err(|_| "the fonts could not be loaded")?;
        fonts.extend(Array::from(&fetched).iter().map(|font| Uint8Array::new(&font).to_vec()));
    }
    let fonts: Vec<&[u8]> = fonts.iter().map(Vec::as_slice).collect();
    let text = match document {
        Exported::Whole(document) => export(&document, source, &fonts),
        Exported::Pages(handout) => handout.export(&fonts),
    }?;
    Ok(match format {
        Some(_) => JsValue::from(&text),
        None => JsFuture::from(glue::svg_to_png(&text))
            .await
            .map_err(|_| "this is too large for a PNG; fold part of the tree, or use SVG")?,
    })
}

pub const TREE: &str = ".viewport, .scroller";
/// Where a problem is answered, or a worksheet read.
pub const WORK: &str = ".exercise input, .written .cm-content, .overview [tabindex]";

/// Where the focus goes when an action removes the element that has it.
pub fn focus_after(action: &Action, playground: &Playground) -> Option<String> {
    let selector = match action {
        Action::Work(Task::Pick(_)) => ".exercise input",
        Action::Practise(Some(_)) if playground.session.is_none() => ".exercise input",
        Action::Practise(None) => "#practice",

        Action::Set(Switch::Present, false) => "#present",
        Action::AskRound(Some(_)) => "#round",
        Action::ShowMenu(Some(Menu::Keys)) => "#menu-Keys",
        _ => return None,
    };
    Some(selector.to_owned())
}

/// A menu that closes with the focus in it gives the focus back to its button.
pub fn focus_after_closing(before: Option<Menu>, playground: &Playground) -> Option<String> {
    let had_focus = || {
        document().active_element().is_some_and(|element| element.closest(".panel").is_ok_and(|panel| panel.is_some()))
    };
    before.filter(|_| playground.menu.is_none() && had_focus()).map(|menu| format!("#menu-{menu:?}"))
}

pub fn focus(selector: &str) {
    let element =
        document().query_selector(selector).ok().flatten().and_then(|element| element.dyn_into::<HtmlElement>().ok());
    element.iter().for_each(|element| drop(element.focus()));
}
