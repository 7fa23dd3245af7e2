//! The two cards beside the program: the rule, or what takes its place, and the legend.

use yew::prelude::*;

use super::controls::{Button, Field, all, div, optional, scrolling, words, wrap};
use super::text::{paragraph, typeset};
use super::{Page, tree, viewer};
use crate::limits::counted;
use crate::link::{Switch, Tab};
use crate::playground::screen::{Inspector, PaneScreen};
use crate::playground::{Action, Move};
use crate::syntax::Place;
use crate::ui::viewport::{Content, Viewport};

fn card(class: &'static str, title: &str, tool: Html, body: Html, foot: Vec<Html>) -> Html {
    let foot = (!foot.is_empty()).then(|| div("card-foot", foot));
    wrap("section", class, all(vec![div("card-head", vec![words("h2", "", title), tool]), body, optional(foot)]))
}

pub fn middle(page: &Page) -> Html {
    let (state, screen) = (page.state, page.screen);
    match (&screen.explanation, &screen.inspector) {
        // While rules are edited, the tree must stay in sight.
        _ if state.link.tab == Tab::Rules && !state.is_presenting() => {
            card("card middle preview", "Derivation", Html::default(), viewer::panes(page, Tab::Tree), Vec::new())
        }
        _ if state.session.is_some() => Html::default(),
        (Some(explanation), _) if state.link.selected.is_none() || state.is_presenting() => parting(page, explanation),
        (_, Some(inspector)) if !state.is_presenting() => rule(page, inspector),
        _ => Html::default(),
    }
}

fn parting(page: &Page, explanation: &str) -> Html {
    let step = page.state.parting_step();
    let jump = step.map(|step| {
        Button { title: Some("Key: D"), ..page.button(&format!("Jump to step {step}"), Action::Step(Move::Parting)) }
            .html()
    });
    let title = if step.is_some() { "Where the scopes part" } else { "Both scopes" };
    let body = scrolling("card-body", title, vec![paragraph("explanation", explanation)]);
    card("card middle parting", title, Html::default(), body, jump.into_iter().collect())
}

fn rule(page: &Page, inspector: &Inspector) -> Html {
    let fold = inspector
        .is_folded
        .map(|is_folded| page.link_button(if is_folded { "Unfold" } else { "Fold" }, Action::FoldCurrent));
    let matches = wrap("p", "matches", inspector.matches.iter().map(typeset).collect());
    let body = scrolling("card-body", "The rule", inspector.rules.iter().map(tree::rule).chain([matches]).collect());
    let count = page.state.rule_sets.first().map_or(0, |rules| rules.rules.len());
    let sheet = page.link_button(&format!("All {}", counted(count, "rule")), Action::SetTab(Tab::Rules));
    let foot = wrap("p", "muted", all(vec![inspector.description.clone().into(), " ".into(), sheet]));
    card("card middle inspector", &inspector.title, optional(fold), body, vec![foot])
}

pub fn legends(page: &Page) -> Html {
    let (state, link) = (page.state, &page.state.link);
    let notation = link.language.notation;
    let has_names = page.screen.panes.iter().any(|pane| !pane.legend.entries.is_empty());
    if !link.language.has_env() && !has_names && link.env.is_empty() {
        return Html::default();
    }
    let title = crate::explain::sentence(&format!("{}s", notation.env_word));
    let is_written = link.is_on(Switch::WrittenOut);
    let switch = Button {
        class: "link",
        pressed: Some(is_written),
        ..page.button("Write out", Action::Set(Switch::WrittenOut, !is_written))
    };
    let content = match has_names {
        true => page.screen.panes.iter().map(legend).collect(),
        false => vec![paragraph(
            "muted empty",
            &format!("Long {}s get their names here. So far, the tree writes out all that it has.", notation.env_word),
        )],
    };
    let start = Field {
        label: format!("Start {}", notation.env_word).into(),
        value: Some(link.env.clone()),
        placeholder: Some(notation.empty.to_owned()),
        invalid: state.error.as_ref().is_some_and(|error| error.place == Place::StartEnv),
        on_input: page.on_text(|text| Some(Action::Edit(Place::StartEnv, text))),
        ..Field::default()
    };
    let body = html! {
        <Viewport label="Legend" content={Content::Legend} follow={state.follow} pan={Option::<[u16; 2]>::None} dispatch={page.dispatch.clone()}>{all(content)}</Viewport>
    };
    let class = if has_names { "card legends" } else { "card legends nameless" };
    card(
        class,
        title.trim_end_matches('.'),
        optional(state.session.is_none().then(|| switch.html())),
        body,
        vec![start.html()],
    )
}

fn legend(pane: &PaneScreen) -> Html {
    let current = pane.scene.figure.current.map_or(&[][..], |row| &pane.scene.figure.rows[row].text.names);
    let entries = pane.legend.entries.iter().map(|entry| {
        let name = wrap("dt", if current.contains(&entry.value) { "in-use current" } else { "" }, typeset(&entry.name));
        all(vec![name, wrap("dd", "", typeset(&entry.definition))])
    });
    let more = pane.legend.cut_short.then(|| paragraph("muted", "There are more. Pick a node to see its own first."));
    div(
        "legend",
        vec![
            optional(pane.title.map(|title| words("h3", "", title))),
            wrap("dl", "", entries.collect()),
            optional(more),
        ],
    )
}
