//! The main card: its tabs, its tools, and each tree in the chosen view.

use yew::prelude::*;

use super::controls::{Button, Field, all, div, group, optional, words, wrap};
use super::text::paragraph;
use super::{Page, diagram, exercise, outline, rules, tree};
use crate::limits::grouped;
use crate::link::{Switch, Tab, Zoom};
use crate::playground::Action;
use crate::playground::keys::ZOOM_STEP;
use crate::playground::screen::{Environments, PaneScreen};
use crate::render::Folds;
use crate::ui::effects::Effect;
use crate::ui::viewport::{Content, Viewport};

/// In pixels. A wider tree would be too small to read on paper, so it prints as an outline.
const WIDEST_PRINTED: f32 = 1_900.0;

pub fn viewer(page: &Page) -> Html {
    let (state, link) = (page.state, &page.state.link);
    let is_offered = |tab: &Tab| match tab {
        Tab::Environments => link.language.has_env() && state.session.is_none(),
        Tab::Rules => !state.is_presenting(),
        _ => true,
    };
    let shown = Some(link.tab).filter(is_offered).unwrap_or_default();
    let title = |tab| match tab {
        Tab::Environments if link.language.notation.has_state() => "States",
        _ => ["Tree", "Outline", "Environments", "Rules"][tab as usize],
    };
    let tabs =
        Tab::ALL.into_iter().filter(is_offered).map(|tab| page.choice(title(tab), tab == shown, Action::SetTab(tab)));
    let toolbar = div(
        "toolbar",
        vec![
            words("h2", "unseen", "Derivation"),
            group("segments", "View", tabs.collect()),
            round_form(page),
            div("tools", tools(page, shown)),
        ],
    );
    let body = match &page.screen.rules {
        Some(tab) if shown == Tab::Rules => rules::rules(page, tab),
        _ => panes(page, shown),
    };
    wrap("section", "card viewer", all(vec![toolbar, div("viewer-body", vec![body, exercise::questions(page)])]))
}

fn tools(page: &Page, tab: Tab) -> Vec<Html> {
    let link = &page.state.link;
    let switch = |switch, label: &str, [off, on]: [&str; 2]| {
        let is_on = link.is_on(switch);
        group(
            "segments",
            label,
            vec![
                page.choice(off, !is_on, Action::Set(switch, false)),
                page.choice(on, is_on, Action::Set(switch, true)),
            ],
        )
    };
    let first = page
        .state
        .results
        .as_ref()
        .filter(|_| page.state.session.is_none())
        .map(|results| &results.panes[0].derivation.tree);
    let can_unfold = matches!(tab, Tab::Tree | Tab::Outline)
        && first.is_some_and(|tree| Folds::folds_by_itself(tree) && Folds::can_unfold(tree));
    let magnify = |text, label: &str, factor| {
        Button {
            label: Some(label.to_owned()),
            ..Button::new(text, page.dispatch.on_click_do(Effect::Magnify(factor)))
        }
        .html()
    };
    let zooms = tab == Tab::Tree || (tab == Tab::Environments && !link.language.notation.has_state());
    let zoom = zooms.then(|| {
        let fit = page.button("Fit", Action::SetZoom(Zoom::Fit)).html();
        group("zoom", "Zoom", vec![magnify("−", "Zoom out", 1.0 / ZOOM_STEP), fit, magnify("+", "Zoom in", ZOOM_STEP)])
    });
    vec![
        optional(can_unfold.then(|| page.choice("Unfold all", link.folds[0].unfolded, Action::ToggleUnfolded))),
        optional(link.language.notation.variant.map(|(name, _)| switch(Switch::Variant, "Notation", ["Course", name]))),
        switch(Switch::Ast, "Terms", ["Source", "AST"]),
        optional(zoom),
    ]
}

/// Asks which round of a folded chain to open.
fn round_form(page: &Page) -> Html {
    optional(page.state.gap.map(|(_, gap)| {
        let open = move |text: String| match text.replace([',', ' '], "") {
            digits if digits.is_empty() => Some(Action::OpenRound(gap.first)),
            digits => digits.parse().ok().map(Action::OpenRound),
        };
        let field = Field {
            label: format!("Open {} ({} to {})", gap.noun, grouped(gap.first), grouped(gap.last)).into(),
            id: Some("round"),
            placeholder: Some(gap.first.to_string()),
            numeric: true,
            on_submit: page.on_text(open),
            ..Field::default()
        };
        let ends = [("First", gap.first), ("Last", gap.last)]
            .map(|(text, round)| page.button(text, Action::OpenRound(round)).html());
        group(
            "round",
            "Open a folded part",
            vec![field.html(), all(ends.into()), page.link_button("Cancel", Action::AskRound(None))],
        )
    }))
}

pub fn panes(page: &Page, tab: Tab) -> Html {
    let pane = |(index, pane): (usize, &PaneScreen)| {
        let (content, drawn) = match (&pane.environments, tab) {
            (Some(Environments::Diagram(drawn)), Tab::Environments) => {
                (Content::Drawing, diagram::diagram(page, drawn))
            }
            (Some(Environments::States(table)), Tab::Environments) => (Content::List, diagram::states(page, table)),
            (_, Tab::Outline) => (Content::List, outline::outline(page, index, &pane.scene)),
            _ if page.printing && pane.scene.layout.width > WIDEST_PRINTED => {
                (Content::List, outline::outline(page, index, &pane.scene))
            }
            _ => (Content::Drawing, tree::tree(page, index, &pane.scene)),
        };
        let label = format!("{}, {}", pane.title.unwrap_or("Derivation"), tab.name());
        let partial = pane.scene.is_partial() && pane.environments.is_none();
        let viewport = html! { <Viewport key={content as u8} {label} {content} follow={page.state.follow} pan={page.state.link.pan} dispatch={page.dispatch.clone()}>{drawn}</Viewport> };
        let remark = partial.then(|| paragraph("partial muted", "Only the part round the current node is drawn."));
        div(
            "pane",
            vec![optional(pane.title.map(|title| words("h3", "", title))), all(vec![viewport]), optional(remark)],
        )
    };
    div("panes", page.screen.panes.iter().enumerate().map(pane).collect())
}
