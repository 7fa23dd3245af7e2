//! Buttons, fields and boxes.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::ui::events::is_composing;

fn truth(truth: Option<bool>) -> Option<&'static str> {
    truth.map(|truth| if truth { "true" } else { "false" })
}

#[derive(Properties, PartialEq)]
pub struct ButtonProps {
    pub onclick: Callback<MouseEvent>,
    #[prop_or_default]
    pub children: Html,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub id: Option<AttrValue>,
    /// The accessible name, where the content is not one.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    #[prop_or_default]
    pub title: Option<AttrValue>,
    #[prop_or_default]
    pub pressed: Option<bool>,
    #[prop_or_default]
    pub expanded: Option<bool>,
    /// It stays focusable, so that the focus is not lost when a step disables it.
    #[prop_or_default]
    pub inert: bool,
}

#[component]
pub fn Button(props: &ButtonProps) -> Html {
    html! {
        <button type="button" class={props.class.clone()} id={&props.id} title={&props.title} aria-label={&props.label}
            aria-pressed={truth(props.pressed)} aria-expanded={truth(props.expanded)}
            aria-disabled={props.inert.then_some("true")} onclick={&props.onclick}>
            {props.children.clone()}
        </button>
    }
}

#[derive(Properties, PartialEq)]
pub struct GroupProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

/// Buttons of which one is pressed.
#[component]
pub fn Segments(GroupProps { label, class, children }: &GroupProps) -> Html {
    html! { <div class={classes!("segments", class.clone())} role="group" aria-label={label}>{children.clone()}</div> }
}

/// A box that may scroll, and so must be reachable by keyboard.
#[component]
pub fn Scrolling(GroupProps { label, class, children }: &GroupProps) -> Html {
    html! { <div class={class.clone()} tabindex="0" role="group" aria-label={label}>{children.clone()}</div> }
}

#[derive(Properties, PartialEq)]
pub struct CardProps {
    pub class: Classes,
    pub title: AttrValue,
    /// Beside the title.
    #[prop_or_default]
    pub tool: Html,
    pub children: Html,
}

#[component]
pub fn Card(CardProps { class, title, tool, children }: &CardProps) -> Html {
    html! {
        <section class={classes!("card", class.clone())}>
            <div class="card-head"><h2>{title}</h2>{tool.clone()}</div>
            {children.clone()}
        </section>
    }
}

#[derive(Properties, PartialEq)]
pub struct FieldProps {
    /// The label.
    pub children: Html,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub id: Option<AttrValue>,
    /// `None` leaves the text to the user.
    #[prop_or_default]
    pub value: Option<AttrValue>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub numeric: bool,
    #[prop_or_default]
    pub readonly: bool,
    #[prop_or_default]
    pub invalid: bool,
    #[prop_or_default]
    pub on_input: Callback<String>,
    /// On Enter.
    #[prop_or_default]
    pub on_submit: Callback<String>,
    #[prop_or_default]
    pub onfocus: Callback<FocusEvent>,
    #[prop_or_default]
    pub onblur: Callback<FocusEvent>,
}

fn text_of(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

#[component]
pub fn Field(props: &FieldProps) -> Html {
    let oninput = props.on_input.reform(|event: InputEvent| text_of(&event));
    let onkeydown = props.on_submit.filter_reform(|key: KeyboardEvent| {
        // The answer may move the focus to a button, which the same key would then press.
        let submits = key.key() == "Enter" && !is_composing(&key);
        submits.then(|| key.prevent_default()).map(|()| text_of(&key))
    });
    html! {
        <label class={classes!("field", props.class.clone())}>
            <span>{props.children.clone()}</span>
            <input type="text" id={&props.id} value={&props.value} placeholder={&props.placeholder}
                readonly={props.readonly} inputmode={props.numeric.then_some("numeric")}
                aria-invalid={props.invalid.then_some("true")}
                autocomplete="off" autocapitalize="off" spellcheck="false" translate="no"
                {oninput} onkeydown={move |key| { onkeydown.emit(key); }} onfocus={&props.onfocus} onblur={&props.onblur} />
        </label>
    }
}
