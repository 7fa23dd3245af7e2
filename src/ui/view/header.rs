//! The bar at the top.

use yew::prelude::*;

use super::controls::{Button, Segments};
use super::menus::{self, dropdown, menu};
use super::{Page, exporting, selector, sharing};
use crate::files::TYPES;
use crate::languages::{FILE, Role};
use crate::link::{BOTH, Scopes, Switch, Tab};
use crate::playground::authoring::Author;
use crate::playground::checking::Write;
use crate::playground::worksheets::Sit;
use crate::playground::{Action, Menu, share};
use crate::rules::Scope;
use crate::ui::address;
use crate::ui::effects::Effect;

pub fn header(page: &Page) -> Html {
    let link = &page.state.link;
    html! {
        <header>
            <h1 translate="no"><span aria-hidden="true">{"⇓"}</span>{"Bigstep"}</h1>
            if link.sitting.is_some() {
                {super::worksheet::heading(page)}
            } else {
                {choices(page)}
            }
            // The key drops the focus when a presentation starts, so that its controls fade.
            <><div class="actions" key={u8::from(page.is_full())}>{actions(page)}</div></>
        </header>
    }
}

fn choices(page: &Page) -> Html {
    let link = &page.state.link;
    html! {
        <div class="choices">
            if page.is_full() {
                {dropdown(page, Menu::Language, page.state.language_name(), selector::panel)}
            } else {
                <span class="language">{page.state.language_name()}</span>
            }
            if link.language.role == Role::Scoped {
                {scopes(page)}
            }
            {semantics(page)}
            if !page.state.is_embedded() {
                {dropdown(page, Menu::Examples, "Examples", menus::examples)}
            }
            if link.rules.is_some() {
                <Button class="modified" onclick={page.act(Action::SetTab(Tab::Rules))}>{if link.language == &FILE { "Your rules" } else { "Modified rules" }}</Button>
            }
        </div>
    }
}

fn semantics(page: &Page) -> Html {
    let offered = page.state.semantics_offered();
    let title = |name: &str| {
        match name {
            "big" => "Big steps",
            "small" => "Small steps",
            BOTH => "Both",
            TYPES => "Types",
            own => own,
        }
        .to_owned()
    };
    html! {
        if !offered.is_empty() {
            <Segments class="semantics" label="Semantics">
                for (name, is_in_use) in offered {
                    <Button pressed={is_in_use} onclick={page.author(Author::SetSemantics(name.to_owned()))}>{title(name)}</Button>
                }
            </Segments>
        }
    }
}

fn scopes(page: &Page) -> Html {
    let link = &page.state.link;
    let title = |scopes| match scopes {
        Scopes::One(Scope::Static) => "Static",
        Scopes::One(Scope::Dynamic) => "Dynamic",
        Scopes::Both => "Compare",
    };
    html! {
        <Segments class="scopes" label="Scope">
            for scopes in Scopes::ALL.into_iter().filter(|&scopes| (link.practice.is_none() && !link.checks && link.semantics() != Some(TYPES)) || scopes != Scopes::Both) {
                <Button pressed={link.shown_scopes() == scopes} onclick={page.act(Action::SetScopes(scopes))}>{title(scopes)}</Button>
            }
        </Segments>
    }
}

fn actions(page: &Page) -> Html {
    let state = page.state;
    if state.is_embedded() {
        let href = share::full_address(&address::page(), &state.link);
        return html! { <a {href} target="_blank" rel="noopener">{"Open in Bigstep"}</a> };
    }
    let is_practising = state.link.practice.is_some();
    let share = menus::Opener {
        class: "primary",
        onclick: Some(page.perform(Effect::Share)),
        ..menus::Opener::new(html! { "Share" })
    };
    html! {
        <>
            if state.is_presenting() {
                <Button onclick={page.act(Action::Set(Switch::Present, false))}>{"Exit"}</Button>
            } else if state.link.sitting.is_some() {
                <Button onclick={page.sit(Sit::Leave)}>{"Leave the worksheet"}</Button>
                if !state.shows_overview() {
                    {dropdown(page, Menu::Export, "Export", exporting::panel)}
                }
            } else {
                if !is_practising {
                    <Button id="check" pressed={state.link.checks} title="Write your own derivation, and have each line marked"
                        onclick={page.write(if state.link.checks { Write::End } else { Write::Begin })}>
                        {"Check"}
                    </Button>
                }
                <Button id="practice" pressed={is_practising} onclick={page.act(Action::Practise((!is_practising).then_some(state.last_setup)))}>
                    {"Practice"}
                </Button>
                <Button id="present" onclick={page.act(Action::Set(Switch::Present, true))}>{"Present"}</Button>
                {dropdown(page, Menu::Export, "Export", exporting::panel)}
            }
            {menu(page, Menu::Share, share, sharing::panel)}
        </>
    }
}
