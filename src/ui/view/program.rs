//! The program, its result and its notes.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Page;
use super::controls::{Button, Card, Scrolling};
use super::text::Prose;
use crate::playground::screen::ResultLine;
use crate::playground::{Action, Move};
use crate::ui::app::Message;
use crate::ui::editor::{Editor, Holds, Lexicon};
use crate::ui::effects::Effect;

pub fn program(page: &Page) -> Html {
    let (state, screen) = (page.state, page.screen);
    if state.problem().is_some() {
        return html! {
            <Card class="program" title="Program">
                <Scrolling class="card-body" label="The problem's program"><pre translate="no">{&state.link.code}</pre></Scrolling>
            </Card>
        };
    }
    html! {
        <Card class="program" title="Program" tool={file_picker(page)}>
            <Editor holds={Holds::Program} text={state.link.code.clone()} marks={screen.program_marks.clone()}
                lexicon={lexicon(page)} dispatch={page.dispatch.clone()} />
            if !screen.results.is_empty() || !screen.notes.is_empty() {
                <Scrolling class="card-foot" label="Result and notes">
                    {results(page)}
                    for note in &screen.notes {
                        <p class="note"><Prose text={note.text.clone()} /></p>
                    }
                </Scrolling>
            }
        </Card>
    }
}

pub fn lexicon(page: &Page) -> Lexicon {
    let declared = page.state.rule_sets.first().map(|rules| rules.signature.operator_tokens()).unwrap_or_default();
    Lexicon::Program { language: page.state.host(), declared }
}

pub fn file_picker(page: &Page) -> Html {
    let dispatch = page.dispatch.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            dispatch.send(Message::Do(Effect::Open(file)));
        }
        // So that the same file can be opened again.
        input.set_value("");
    };
    html! { <label class="picker">{"Open a file"}<input type="file" {onchange} /></label> }
}

fn results(page: &Page) -> Html {
    let (state, screen) = (page.state, page.screen);
    // Progress changes many times a second, which is no news to announce.
    html! {
        <div class="results" role={(!state.is_running()).then_some("status")}>
            {for screen.results.iter().map(|line| result(page, line))}
            if let Some(hint) = &screen.hint {
                <span class="hint">
                    <Prose text={hint.clone()} />{" "}
                    if !state.shows_types() {
                        <Button class="link" onclick={page.act(Action::Step(Move::Parting))}>{"See why"}</Button>
                    }
                </span>
            }
            if state.is_running() {
                <progress aria-label="Nodes derived" max={state.link.max_nodes.to_string()} value={state.nodes_so_far().to_string()} />
            }
        </div>
    }
}

fn result(page: &Page, line: &ResultLine) -> Html {
    html! {
        <span class="result">
            if !line.label.is_empty() {
                <span class="result-label">{line.label}{" "}</span>
            }
            <span data-testid="result" data-outcome={line.outcome} class={if line.is_value { "value" } else { "message" }}
                translate={line.is_value.then_some("no")}>
                <Prose text={line.text.clone()} />
            </span>
            for (label, action) in &line.offers {
                {" "}<Button class="link" onclick={page.act(action.clone())}>{label}</Button>
            }
        </span>
    }
}
