//! The page's parts, one a file. A part that reads the page's state is a function of [`Page`], which only borrows it.
//! What the parts are made of are components.

mod cards;
mod controls;
mod diagram;
mod drawing;
mod exercise;
mod exporting;
mod graph;
mod header;
mod legend;
mod menus;
mod outline;
mod printout;
mod program;
mod rules;
mod selector;
mod sequence;
mod sharing;
mod splitter;
mod stepper;
mod text;
mod tree;
mod viewer;
mod worksheet;
mod written;

pub use printout::{Printout, Props as PrintoutProps};

use yew::prelude::*;

use super::app::{Dispatch, Message};
use super::effects::Effect;
use crate::link::{Scopes, Tab};
use crate::playground::authoring::Author;
use crate::playground::checking::Write;
use crate::playground::screen::Screen;
use crate::playground::screen::easel::Easel;
use crate::playground::trace::Route;
use crate::playground::worksheets::Sit;
use crate::playground::workspace::Arrange;
use crate::playground::{Action, Notice, Playground};
use controls::Button;
use splitter::Splitter;
use text::Prose;

pub struct Page<'a> {
    pub state: &'a Playground,
    pub screen: &'a Screen,
    pub easel: &'a Easel,
    pub dispatch: &'a Dispatch,
}

impl Page<'_> {
    fn act<Event>(&self, action: Action) -> Callback<Event> {
        self.on(move |_| Some(action.clone()))
    }

    fn on<Event>(&self, action: impl Fn(Event) -> Option<Action> + 'static) -> Callback<Event> {
        let dispatch = self.dispatch.clone();
        Callback::from(move |event| action(event).into_iter().for_each(|action| dispatch.act(action)))
    }

    fn perform(&self, effect: Effect) -> Callback<MouseEvent> {
        self.dispatch.callback(move |_| Message::Do(effect.clone()))
    }

    fn author(&self, action: Author) -> Callback<MouseEvent> {
        self.dispatch.callback(move |_| Message::Author(action.clone()))
    }

    fn write(&self, action: Write) -> Callback<MouseEvent> {
        self.dispatch.callback(move |_| Message::Write(action.clone()))
    }

    fn sit(&self, action: Sit) -> Callback<MouseEvent> {
        self.dispatch.callback(move |_| Message::Sit(action.clone()))
    }

    fn take(&self, route: &Route) -> Callback<MouseEvent> {
        let route = route.clone();
        self.dispatch.callback(move |_| Message::Take(route.clone()))
    }

    fn arrange(&self, action: Arrange) -> Callback<MouseEvent> {
        self.dispatch.callback(move |_| Message::Arrange(action))
    }

    /// A presentation and an embedded page are arranged by their purpose, and not by the user.
    fn is_full(&self) -> bool {
        !self.state.is_embedded() && !self.state.is_presenting()
    }

    fn is_on_rules(&self) -> bool {
        self.state.link.tab == Tab::Rules && !self.state.is_presenting()
    }

    fn has_names(&self) -> bool {
        self.easel.drawings.iter().any(|drawing| !drawing.legend.entries.is_empty())
    }
}

pub fn page(page: &Page) -> Html {
    let (state, workspace) = (page.state, page.state.workspace);
    if state.shows_overview() {
        return worksheet::overview(page);
    }
    let is_arranged = page.is_full() && !page.is_on_rules() && state.desk.is_none();
    let is_collapsed = is_arranged && workspace.is_collapsed;
    let legend_is_aside = page.has_names() && (page.easel.has_long_legend() || is_collapsed);
    let class = classes!(
        "page",
        state.is_presenting().then_some("presenting"),
        state.is_embedded().then_some("embedded"),
        state.session.is_some().then_some("practising"),
        state.desk.is_some().then_some("checking"),
        (state.link.shown_scopes() == Scopes::Both).then_some("comparing"),
        page.is_on_rules().then_some("on-rules"),
        is_collapsed.then_some("collapsed"),
        (legend_is_aside && !page.is_on_rules() && !state.is_exercise()).then_some("legend-aside"),
        (state.error.is_some() && state.desk.is_none()).then_some("stale"),
        state.is_running().then_some("running"),
    );
    let height = workspace.card_height.filter(|_| is_arranged && !is_collapsed);
    html! {
        <div {class}>
            {header::header(page)}
            <main style={height.map(|height| format!("--cards: min({height}px, 62dvh)"))}>
                if let Some(it) = &state.notice {
                    {notice(page, it)}
                }
                if let Some(desk) = &state.desk {
                    {written::editor(page, desk)}
                    {written::marks(page, desk)}
                } else {
                    {program::program(page)}
                }
                {cards::middle(page)}
                {legend::card(page)}
                if is_arranged {
                    <Splitter {workspace} on_arrange={page.dispatch.callback(Message::Arrange)} />
                }
                {viewer::viewer(page)}
                {exercise::questions(page)}
            </main>
            <footer>
                if state.link.sitting.is_some() {
                    {worksheet::progress(page)}
                } else if state.is_exercise() {
                    {exercise::settings(page)}
                } else {
                    {stepper::stepper(page)}
                }
            </footer>
        </div>
    }
}

fn notice(page: &Page, Notice { text, offer, is_error }: &Notice) -> Html {
    html! {
        <div class={classes!("notice", is_error.then_some("error"))} role={if *is_error { "alert" } else { "status" }}>
            <span><Prose text={text.clone()} /></span>
            if let Some((label, action)) = offer {
                <Button class="link" onclick={page.act(action.clone())}>{*label}</Button>
            }
            <Button class="link" onclick={page.act(Action::Dismiss)}>{"Dismiss"}</Button>
        </div>
    }
}
