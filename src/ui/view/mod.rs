//! The page's parts, one a file. They hold no state, so they are plain functions: only the editor and the viewport
//! need to be components.

mod cards;
mod controls;
mod diagram;
mod exercise;
mod header;
mod menus;
mod outline;
mod program;
mod rules;
mod stepper;
mod text;
mod tree;
mod viewer;

use yew::prelude::*;

use super::app::Dispatch;
use crate::link::{Scopes, Tab};
use crate::playground::screen::Screen;
use crate::playground::{Action, Playground};
use controls::{optional, wrap};

pub struct Page<'a> {
    pub state: &'a Playground,
    pub screen: &'a Screen,
    pub dispatch: &'a Dispatch,
    pub printing: bool,
}

pub fn page(page: &Page) -> Html {
    let state = page.state;
    let modes = [
        ("page", true),
        ("presenting", state.is_presenting()),
        ("embedded", state.is_embedded()),
        ("practising", state.session.is_some()),
        ("comparing", state.link.shown_scopes() == Scopes::Both),
        ("on-rules", state.link.tab == Tab::Rules && !state.is_presenting()),
        ("stale", state.error.is_some()),
        ("running", state.is_running()),
    ];
    let class = modes.iter().filter(|(_, on)| *on).map(|(mode, _)| *mode).collect::<Vec<_>>().join(" ");
    html! {
        <div {class}>
            {header::header(page)}
            <main>
                {notice(page)}
                {program::program(page)}
                {cards::middle(page)}
                {cards::legends(page)}
                {viewer::viewer(page)}
            </main>
            <footer>{if state.session.is_some() { exercise::settings(page) } else { stepper::stepper(page) }}</footer>
        </div>
    }
}

fn notice(page: &Page) -> Html {
    optional(page.state.notice.as_ref().map(|notice| {
        let offer = notice.offer.as_ref().map(|(label, action)| page.link_button(label, action.clone()));
        html! {
            <div class={if notice.is_error { "notice error" } else { "notice" }} role={if notice.is_error { "alert" } else { "status" }}>
                {wrap("span", "", text::prose(&notice.text))}
                {optional(offer)}
                {page.link_button("Dismiss", Action::Dismiss)}
            </div>
        }
    }))
}
