//! The card that defines the trees' names, and takes the start environment.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Card, Field, Scrolling};
use super::drawing::name_keys;
use super::text::Typeset;
use crate::explain::sentence;
use crate::link::Switch;
use crate::playground::Action;
use crate::playground::screen::PaneScreen;
use crate::render::{Entry, Legend};
use crate::syntax::Place;

pub fn card(page: &Page) -> Html {
    let (state, link, has_names) = (page.state, &page.state.link, page.has_names());
    let (notation, has_start) = (
        state.host().notation,
        (state.host().has_env() || !link.env.is_empty()) && !link.checks && link.sitting.is_none(),
    );
    if !has_start && !has_names {
        return html! {};
    }
    let word = if state.shows_types() { "context" } else { notation.env_word };
    let placeholder = if state.shows_types() {
        ""
    } else if state.host().is_file() {
        "x = 1, y = 2"
    } else {
        notation.empty
    };
    let title = if has_start { sentence(&format!("{word}s")).replace('.', "") } else { "Names".to_owned() };
    let is_written = link.is_on(Switch::WrittenOut);
    let tool = html! {
        if !state.is_exercise() {
            <Button class="link" pressed={is_written} onclick={page.act(Action::Set(Switch::WrittenOut, !is_written))}>
                {"Write out"}
            </Button>
        }
    };
    html! {
        <Card class={classes!("legends", (!has_names).then_some("nameless"))} {title} {tool}>
            <Scrolling class="card-body" label="Legend">
                if has_names {
                    for (pane, drawing) in page.screen.panes.iter().zip(&page.easel.drawings) {
                        {legend(pane, &drawing.legend)}
                    }
                } else {
                    <p class="muted empty">
                        {format!("Long {word}s get their names here. So far, the tree writes out all that it has.")}
                    </p>
                }
            </Scrolling>
            if has_start {
                <div class="card-foot">
                    <Field value={link.env.clone()} {placeholder}
                        invalid={state.error.as_ref().is_some_and(|error| error.place == Place::StartEnv)}
                        on_input={page.on(|text| Some(Action::Edit(Place::StartEnv, text)))}>
                        {format!("Start {word}")}
                    </Field>
                </div>
            }
        </Card>
    }
}

/// `whole` also has the names of later steps. They keep their place, so that the card keeps its size.
fn legend(pane: &PaneScreen, whole: &Legend) -> Html {
    let figure = &pane.scene.figure;
    let in_use = figure.current.map_or(&[][..], |row| &figure.rows[row].text.names);
    let is_due = |entry: &Entry| pane.legend.entries.iter().any(|due| due.value == entry.value);
    html! {
        <div class="legend">
            if let Some(title) = pane.title {
                <h3>{title}</h3>
            }
            <dl>
                for entry in &whole.entries {
                    <Definition entry={entry.clone()} is_due={is_due(entry)} is_in_use={in_use.contains(&entry.value)} />
                }
            </dl>
            if whole.cut_short {
                <p class="muted">{"There are more. Pick a node to see its own first."}</p>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct DefinitionProps {
    entry: Entry,
    is_due: bool,
    is_in_use: bool,
}

#[component]
fn Definition(DefinitionProps { entry, is_due, is_in_use }: &DefinitionProps) -> Html {
    html! {
        <div class={classes!("definition", (!is_due).then_some("later"))}
            data-name={name_keys([&entry.value])} data-names={name_keys(&entry.definition.names)}>
            <dt class={classes!(is_in_use.then_some("in-use"))}><Typeset text={entry.name.clone()} /></dt>
            <dd><Typeset text={entry.definition.clone()} /></dd>
        </div>
    }
}
