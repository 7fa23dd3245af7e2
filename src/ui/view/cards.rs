//! The card beside the program: the rule, or what takes its place.

use yew::prelude::*;

use super::controls::{Button, Card, Scrolling};
use super::drawing::RuleFigure;
use super::text::{Prose, Typeset};
use super::{Page, viewer};
use crate::limits::counted;
use crate::link::Tab;
use crate::playground::screen::Inspector;
use crate::playground::{Action, Move};

pub fn middle(page: &Page) -> Html {
    let (state, screen) = (page.state, page.screen);
    match (&screen.explanation, &screen.inspector) {
        // While rules are edited, the tree must stay in sight.
        _ if page.is_on_rules() => html! {
            <Card class="middle preview" title="Derivation">{viewer::panes(page, Tab::Tree)}</Card>
        },
        _ if state.desk.is_some() => {
            html! { <Card class="middle" title="Rule">{super::exercise::rule_in_hand(page, "The rule of this line appears here once you have named it.")}</Card> }
        }
        _ if state.is_exercise() => html! {},
        (Some(explanation), _) if state.link.selected.is_none() || state.is_presenting() => parting(page, explanation),
        (_, Some(inspector)) if !state.is_presenting() => rule(page, inspector),
        _ => html! {},
    }
}

fn parting(page: &Page, explanation: &str) -> Html {
    let step = page.state.parting_step();
    let title = if step.is_some() { "Where the scopes part" } else { "Both scopes" };
    html! {
        <Card class="middle parting" {title}>
            <Scrolling class="card-body" label={title}>
                <p class="explanation"><Prose text={explanation.to_owned()} /></p>
            </Scrolling>
            if let Some(step) = step {
                <div class="card-foot">
                    <Button title="Key: D" onclick={page.act(Action::Step(Move::Parting))}>{format!("Jump to step {step}")}</Button>
                </div>
            }
        </Card>
    }
}

fn rule(page: &Page, inspector: &Inspector) -> Html {
    let count = page.state.rule_sets.first().map_or(0, |rules| rules.shown().count());
    let tool = html! {
        if let Some(is_folded) = inspector.is_folded {
            <Button class="link" onclick={page.act(Action::FoldCurrent)}>{if is_folded { "Unfold" } else { "Fold" }}</Button>
        }
    };
    html! {
        <Card class="middle inspector" title={inspector.title.clone()} {tool}>
            <Scrolling class="card-body" label="The rule">
                for scene in &inspector.rules {
                    <RuleFigure scene={scene.clone()} />
                }
                <p class="matches">
                    for text in &inspector.matches {
                        <Typeset text={text.clone()} />
                    }
                </p>
            </Scrolling>
            <div class="card-foot">
                <p class="muted">
                    {&inspector.description}{" "}
                    <Button class="link" onclick={page.act(Action::SetTab(Tab::Rules))}>{format!("All {}", counted(count, "rule"))}</Button>
                </p>
            </div>
        </Card>
    }
}
