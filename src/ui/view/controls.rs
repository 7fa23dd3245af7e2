//! Buttons, fields and wrappers. Each `html!` adds to the download, so the page is built from these few.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Page;
use crate::playground::{Action, Menu};
use crate::ui::events::is_composing;

pub fn optional(content: Option<Html>) -> Html {
    content.unwrap_or_default()
}

pub fn all(parts: Vec<Html>) -> Html {
    parts.into_iter().collect()
}

/// An element with a class and nothing else.
#[inline(never)]
pub fn wrap(tag: &'static str, class: &'static str, content: Html) -> Html {
    html! { <@{tag} class={(!class.is_empty()).then_some(class)}>{content}</@> }
}

pub fn div(class: &'static str, parts: Vec<Html>) -> Html {
    wrap("div", class, all(parts))
}

#[inline(never)]
pub fn words(tag: &'static str, class: &'static str, text: &str) -> Html {
    wrap(tag, class, Html::from(text.to_owned()))
}

/// A named group of controls.
#[inline(never)]
pub fn group(class: &'static str, label: &str, parts: Vec<Html>) -> Html {
    html! { <div {class} role="group" aria-label={label.to_owned()}>{all(parts)}</div> }
}

/// A region whose changes a screen reader announces.
#[inline(never)]
pub fn status(class: &'static str, content: Html) -> Html {
    html! { <div {class} role="status">{content}</div> }
}

/// A box that may scroll, and so must be reachable by keyboard.
#[inline(never)]
pub fn scrolling(class: &'static str, label: &str, parts: Vec<Html>) -> Html {
    html! { <div {class} tabindex="0" role="group" aria-label={label.to_owned()}>{all(parts)}</div> }
}

#[derive(Default)]
pub struct Button {
    pub content: Html,
    pub class: &'static str,
    pub id: Option<String>,
    /// The accessible name, where the content is not one.
    pub label: Option<String>,
    pub title: Option<&'static str>,
    pub pressed: Option<bool>,
    pub expanded: Option<bool>,
    /// It stays focusable, so that the focus is not lost when a step disables it.
    pub inert: bool,
    pub onclick: Callback<MouseEvent>,
}

impl Button {
    pub fn new(text: &str, onclick: Callback<MouseEvent>) -> Button {
        Button { content: text.to_owned().into(), onclick, ..Button::default() }
    }

    #[inline(never)]
    pub fn html(self) -> Html {
        let truth = |truth: Option<bool>| truth.map(|truth| if truth { "true" } else { "false" });
        html! {
            <button type="button" class={self.class} id={self.id} aria-label={self.label} title={self.title} onclick={self.onclick}
                aria-pressed={truth(self.pressed)} aria-expanded={truth(self.expanded)} aria-disabled={self.inert.then_some("true")}>
                {self.content}
            </button>
        }
    }
}

#[derive(Default)]
pub struct Field {
    pub label: Html,
    pub class: &'static str,
    pub id: Option<&'static str>,
    /// `None` leaves the text to the user.
    pub value: Option<String>,
    pub placeholder: Option<String>,
    pub numeric: bool,
    pub readonly: bool,
    pub invalid: bool,
    pub on_input: Option<Callback<String>>,
    /// On Enter.
    pub on_submit: Option<Callback<String>>,
    pub on_focus: Option<Callback<FocusEvent>>,
    pub on_blur: Option<Callback<FocusEvent>>,
}

fn text_of(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

impl Field {
    #[inline(never)]
    pub fn html(self) -> Html {
        let oninput = self.on_input.map(|on_input| on_input.reform(|event: InputEvent| text_of(&event)));
        let onkeydown = self.on_submit.map(|submit| {
            Callback::from(move |key: KeyboardEvent| {
                if key.key() == "Enter" && !is_composing(&key) {
                    submit.emit(text_of(&key));
                }
            })
        });
        html! {
            <label class={classes!("field", self.class)}>
                <span>{self.label}</span>
                <input type="text" id={self.id} value={self.value} placeholder={self.placeholder} readonly={self.readonly}
                    inputmode={self.numeric.then_some("numeric")} aria-invalid={self.invalid.then_some("true")}
                    autocomplete="off" autocapitalize="off" spellcheck="false" translate="no"
                    {oninput} {onkeydown} onfocus={self.on_focus} onblur={self.on_blur} />
            </label>
        }
    }
}

impl Page<'_> {
    pub fn button(&self, text: &str, action: Action) -> Button {
        Button::new(text, self.dispatch.on_click(action))
    }

    pub fn link_button(&self, text: &str, action: Action) -> Html {
        Button { class: "link", ..self.button(text, action) }.html()
    }

    /// One choice of several, or a switch.
    pub fn choice(&self, text: &str, pressed: bool, action: Action) -> Html {
        Button { pressed: Some(pressed), ..self.button(text, action) }.html()
    }

    pub fn on_text(&self, action: impl Fn(String) -> Option<Action> + 'static) -> Option<Callback<String>> {
        let dispatch = self.dispatch.clone();
        Some(Callback::from(move |text| action(text).into_iter().for_each(|action| dispatch.act(action))))
    }

    /// A button with a panel that opens under it.
    pub fn menu(&self, menu: Menu, button: Button, panel: fn(&Page) -> Vec<Html>) -> Html {
        let is_open = self.state.menu == Some(menu);
        let onclick = if is_open { self.dispatch.on_click(Action::ShowMenu(None)) } else { button.onclick };
        let button = Button { id: Some(format!("menu-{menu:?}")), expanded: Some(is_open), onclick, ..button };
        let class = ["menu languages", "menu examples", "menu export", "menu share", "menu keys"][menu as usize];
        div(
            class,
            vec![button.html(), optional(is_open.then(|| scrolling("panel", &format!("{menu:?}"), panel(self))))],
        )
    }

    pub fn dropdown(&self, menu: Menu, text: &str, panel: fn(&Page) -> Vec<Html>) -> Html {
        // A phone has room for "Three", but not for "Language Three".
        let name = text.trim_start_matches("Language ");
        let content = wrap(
            "span",
            "",
            all(vec![words("span", "generic", &text[..text.len() - name.len()]), name.to_owned().into()]),
        );
        let button = Button { class: "dropdown", content, ..self.button("", Action::ShowMenu(Some(menu))) };
        self.menu(menu, button, panel)
    }
}
