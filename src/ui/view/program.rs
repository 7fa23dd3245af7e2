//! The program, its result and its notes.

use yew::prelude::*;

use super::controls::{all, div, optional, scrolling, status, words, wrap};
use super::text::{paragraph, prose};
use super::{Page, menus};
use crate::playground::screen::ResultLine;
use crate::playground::{Action, Move};
use crate::syntax::Place;
use crate::ui::editor::Editor;

pub fn program(page: &Page) -> Html {
    let (state, screen) = (page.state, page.screen);
    let declared = state.rule_sets.first().map(|rules| rules.signature.operator_tokens()).unwrap_or_default();
    let editor = html! {
        <Editor place={Place::Program} text={state.link.code.clone()} marks={screen.program_marks.clone()}
            lexicon={Some((state.link.language, declared))} dispatch={page.dispatch.clone()} />
    };
    let hint = screen.hint.as_ref().map(|hint| {
        wrap(
            "span",
            "hint",
            all(vec![prose(hint), " ".into(), page.link_button("See why", Action::Step(Move::Parting))]),
        )
    });
    let progress = state.is_running().then(|| html! { <progress aria-label="Nodes derived" max={state.link.max_nodes.to_string()} value={state.nodes_so_far().to_string()} /> });
    let results = screen.results.iter().map(|line| result(page, line)).chain(hint).collect();
    // Progress changes many times a second, which is no news to announce.
    let results = if state.is_running() {
        wrap("div", "results", all(vec![results, optional(progress)]))
    } else {
        status("results", results)
    };
    let notes = screen.notes.iter().map(|note| paragraph("note", &note.text)).collect();
    let is_silent = screen.results.is_empty() && screen.notes.is_empty();
    let foot = (!is_silent).then(|| scrolling("card-foot", "Result and notes", vec![results, notes]));
    let heading = div("card-head", vec![words("h2", "", "Program"), menus::file_picker(page)]);
    wrap("section", "card program", all(vec![heading, editor, optional(foot)]))
}

fn result(page: &Page, line: &ResultLine) -> Html {
    let offers =
        line.offers.iter().map(|(label, action)| all(vec![" ".into(), page.link_button(label, action.clone())]));
    let text = html! {
        <span data-testid="result" data-outcome={line.outcome} class={if line.is_value { "value" } else { "message" }}
            translate={line.is_value.then_some("no")}>
            {prose(&line.text)}
        </span>
    };
    let label = (!line.label.is_empty()).then(|| words("span", "result-label", &format!("{} ", line.label)));
    wrap("span", "result", all(vec![optional(label), text, offers.collect()]))
}
