//! The main card: its tabs, its tools, and each tree in the chosen view.

use yew::prelude::*;

use super::controls::{Button, Field, Segments};
use super::{Page, diagram, graph, outline, rules, sequence, tree};
use crate::limits::grouped;
use crate::link::{Layout, Switch, Tab, Zoom};
use crate::playground::Action;
use crate::playground::keys::ZOOM_STEP;
use crate::playground::screen::{Environments, PaneScreen};
use crate::playground::workspace::Arrange;
use crate::render::{Folds, Gap};
use crate::ui::effects::Effect;
use crate::ui::viewport::{Content, Viewport};

pub fn viewer(page: &Page) -> Html {
    let (state, link) = (page.state, &page.state.link);
    let is_offered = |tab: &Tab| match tab {
        Tab::Environments => state.has_environments() && !state.is_exercise(),
        Tab::Rules => !state.is_presenting(),
        Tab::Tree | Tab::Outline => true,
    };
    let shown = Some(link.tab).filter(is_offered).unwrap_or_default();
    let title = |tab| match tab {
        Tab::Tree
            if state.desk.as_ref().map_or(state.stepped_sequence().is_some(), |desk| desk.checked.is_sequence()) =>
        {
            "Steps"
        }
        Tab::Environments if state.stepped_sequence().is_some() => "Graph",
        Tab::Tree => "Tree",
        Tab::Outline => "Outline",
        Tab::Environments if state.host().notation.has_state() => "States",
        Tab::Environments => "Environments",
        Tab::Rules => "Rules",
    };
    html! {
        <section class="card viewer">
            <div class="toolbar">
                <h2 class="unseen">{"Derivation"}</h2>
                <Segments label="View">
                    for tab in Tab::ALL.into_iter().filter(is_offered) {
                        <Button pressed={tab == shown} onclick={page.act(Action::SetTab(tab))}>{title(tab)}</Button>
                    }
                </Segments>
                if let Some((_, gap)) = state.gap {
                    {round_form(page, gap)}
                }
                {tools(page, shown)}
            </div>
            <div class="viewer-body">
                if let Some(tab) = page.screen.rules.as_ref().filter(|_| shown == Tab::Rules) {
                    {rules::rules(page, tab)}
                } else {
                    {panes(page, shown)}
                }
            </div>
        </section>
    }
}

fn tools(page: &Page, tab: Tab) -> Html {
    let (state, link) = (page.state, &page.state.link);
    let first =
        state.results.as_ref().filter(|_| !state.is_exercise()).map(|results| &results.panes[0].derivation.tree);
    let can_unfold = matches!(tab, Tab::Tree | Tab::Outline)
        && (first.is_some_and(|tree| Folds::folds_by_itself(tree) && Folds::can_unfold(tree))
            || first.and(state.stepped_sequence()).is_some_and(|it| it.folds_by_itself() && it.can_unfold()));
    let has_layouts = link.layout() == Layout::Wide || page.easel.drawings.iter().any(|drawing| drawing.is_cut);
    let zooms = tab == Tab::Tree
        || (tab == Tab::Environments && (!state.host().notation.has_state() || state.stepped_sequence().is_some()));
    html! {
        <div class="tools">
            if can_unfold {
                <Button pressed={link.folds[0].unfolded} onclick={page.act(Action::ToggleUnfolded)}>{"Unfold all"}</Button>
            }
            if tab == Tab::Tree && has_layouts {
                <Segments label="Layout">
                    for (layout, title) in [(Layout::Cut, "Pieces"), (Layout::Wide, "One tree")] {
                        <Button pressed={link.layout() == layout} onclick={page.arrange(Arrange::SetLayout(layout))}>{title}</Button>
                    }
                </Segments>
            }
            if let Some((name, _)) = state.host().notation.variant {
                <Segments label="Notation">{switch(page, Switch::Variant, "Course", name)}</Segments>
            }
            <Segments label="Terms">{switch(page, Switch::Ast, "Source", "AST")}</Segments>
            if zooms {
                <div class="zoom" role="group" aria-label="Zoom">
                    <Button label="Zoom out" onclick={page.perform(Effect::Magnify(1.0 / ZOOM_STEP))}>{"−"}</Button>
                    <Button onclick={page.act(Action::SetZoom(Zoom::Fit))}>{"Fit"}</Button>
                    <Button label="Zoom in" onclick={page.perform(Effect::Magnify(ZOOM_STEP))}>{"+"}</Button>
                </div>
            }
        </div>
    }
}

fn switch(page: &Page, switch: Switch, off: &'static str, on: &'static str) -> Html {
    html! {
        for (title, is_on) in [(off, false), (on, true)] {
            <Button pressed={page.state.link.is_on(switch) == is_on} onclick={page.act(Action::Set(switch, is_on))}>{title}</Button>
        }
    }
}

/// Asks which round of a folded chain to open.
fn round_form(page: &Page, gap: Gap) -> Html {
    let on_submit = page.on(move |text: String| match text.replace([',', ' '], "") {
        digits if digits.is_empty() => Some(Action::OpenRound(gap.first)),
        digits => digits.parse().ok().map(Action::OpenRound),
    });
    html! {
        <div class="round" role="group" aria-label="Open a folded part">
            <Field id="round" placeholder={gap.first.to_string()} numeric=true {on_submit}>
                {format!("Open {} ({} to {})", gap.noun, grouped(gap.first), grouped(gap.last))}
            </Field>
            <Button onclick={page.act(Action::OpenRound(gap.first))}>{"First"}</Button>
            <Button onclick={page.act(Action::OpenRound(gap.last))}>{"Last"}</Button>
            <Button class="link" onclick={page.act(Action::AskRound(None))}>{"Cancel"}</Button>
        </div>
    }
}

pub fn panes(page: &Page, tab: Tab) -> Html {
    let is_cut = tab == Tab::Tree && page.state.link.layout() == Layout::Cut;
    let steps = page.easel.steps.as_ref();
    if let Some(graph) = steps.and_then(|steps| steps.graph.as_ref()) {
        return html! { <div class="panes">{graph::pane(page, graph)}</div> };
    }
    // Beside the rules there is room for only one of the two.
    let shows_trees = steps.is_none() || !page.is_on_rules();
    let class = classes!(
        "panes",
        is_cut.then_some("cut"),
        steps.map(|_| "with-steps"),
        page.state.stepped_sequence().is_none().then_some("tree-first")
    );
    html! {
        <div {class}>
            if let Some(reason) = page.screen.explanation.as_ref().filter(|_| page.state.desk.is_some()) {
                <p class="muted waiting">{reason}</p>
            }
            if let Some(steps) = steps {
                {sequence::pane(page, steps)}
            }
            for (index, it) in page.screen.panes.iter().enumerate().filter(|_| shows_trees) {
                if steps.is_some_and(|steps| steps.is_at_start) {
                    <div class="pane"><p class="muted waiting">{"The tree of each step is drawn here."}</p></div>
                } else {
                    {pane(page, tab, index, it)}
                }
            }
        </div>
    }
}

fn pane(page: &Page, tab: Tab, index: usize, pane: &PaneScreen) -> Html {
    let (content, drawn) = match (&pane.environments, tab) {
        (Some(Environments::Diagram(it)), Tab::Environments) => (Content::Diagram, diagram::diagram(page, it)),
        (Some(Environments::States(it)), Tab::Environments) => (Content::List, diagram::states(page, it)),
        (_, Tab::Outline) => (Content::List, outline::outline(page, index, &pane.scene)),
        _ => (Content::Tree, tree::tree(page, index, &pane.scene, &page.easel.drawings[index])),
    };
    html! {
        <div class="pane">
            if let Some(title) = pane.title {
                <h3>{title}</h3>
            }
            <>
                <Viewport key={content as u8} {content} label={format!("{}, {}", pane.title.unwrap_or("Derivation"), tab.name())}
                    follow={page.state.follow} pan={page.state.link.pan} room={(index == 0).then_some(if page.easel.awaits_room() { 0.0 } else { page.easel.room })}
                    dispatch={page.dispatch.clone()}>
                    {drawn}
                </Viewport>
            </>
            if pane.scene.is_partial() && pane.environments.is_none() {
                <p class="partial muted">{"Only the part round the current node is drawn."}</p>
            }
        </div>
    }
}
