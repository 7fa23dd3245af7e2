//! The bar at the top.

use yew::prelude::*;

use super::controls::{Button, all, div, group, optional, words};
use super::{Page, menus};
use crate::languages::Role;
use crate::link::{Scopes, Switch, Tab};
use crate::playground::{Action, Menu, share};
use crate::teach::practice::Setup;
use crate::ui::address;
use crate::ui::effects::Effect;

pub fn header(page: &Page) -> Html {
    let (state, link) = (page.state, &page.state.link);
    let is_full = !state.is_embedded() && !state.is_presenting();
    let modified = link
        .rules
        .is_some()
        .then(|| Button { class: "modified", ..page.button("Modified rules", Action::SetTab(Tab::Rules)) }.html());
    let language = if is_full {
        page.dropdown(Menu::Language, link.language.name, menus::languages)
    } else {
        words("span", "language", link.language.name)
    };
    let examples = (!state.is_embedded()).then(|| page.dropdown(Menu::Examples, "Examples", menus::examples));
    // The key drops the focus when a presentation starts, so that its controls fade.
    let actions = html! { <div class="actions" key={u8::from(is_full)}>{all(actions(page))}</div> };
    html! {
        <header>
            <h1 translate="no"><span aria-hidden="true">{"⇓"}</span>{"Bigstep"}</h1>
            {div("choices", vec![language, scopes(page), optional(examples), optional(modified)])}
            {all(vec![actions])}
        </header>
    }
}

fn scopes(page: &Page) -> Html {
    let link = &page.state.link;
    let offered = Scopes::ALL
        .into_iter()
        .zip(["Static", "Dynamic", "Compare"])
        .filter(|(scopes, _)| link.practice.is_none() || *scopes != Scopes::Both);
    let choice = |(scopes, text)| page.choice(text, link.shown_scopes() == scopes, Action::SetScopes(scopes));
    optional(
        (link.language.role == Role::Scoped).then(|| group("segments scopes", "Scope", offered.map(choice).collect())),
    )
}

fn actions(page: &Page) -> Vec<Html> {
    let state = page.state;
    if state.is_embedded() {
        let href = share::full_address(&address::page(), &state.link);
        return vec![html! { <a {href} target="_blank" rel="noopener">{"Open in Bigstep"}</a> }];
    }
    let share = page.menu(
        Menu::Share,
        Button { class: "primary", ..Button::new("Share", page.dispatch.on_click_do(Effect::Share)) },
        menus::share,
    );
    if state.is_presenting() {
        return vec![page.button("Exit", Action::Set(Switch::Present, false)).html(), share];
    }
    let is_practising = state.link.practice.is_some();
    let practise = Action::Practise((!is_practising).then(Setup::default));
    vec![
        Button { id: Some("practice".to_owned()), pressed: Some(is_practising), ..page.button("Practice", practise) }
            .html(),
        Button { id: Some("present".to_owned()), ..page.button("Present", Action::Set(Switch::Present, true)) }.html(),
        page.dropdown(Menu::Export, "Export", menus::export),
        share,
    ]
}
