//! A figure as an indented list: for phones, screen readers and the keyboard.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, all, optional, wrap};
use super::text::typeset;
use super::tree::activate;
use crate::playground::Action;
use crate::playground::screen::Scene;
use crate::render::{RowKind, Status};

pub fn outline(page: &Page, pane: usize, scene: &Scene) -> Html {
    let (rows, depths) = (&scene.figure.rows, scene.figure.depths());
    let is_exercise = page.state.session.is_some();
    let item = |index: usize| {
        let (row, is_current) = (&rows[index], scene.figure.current == Some(index));
        let first_above = rows
            .get(index + 1)
            .filter(|above| above.parent == Some(index) && above.shown && row.kind == RowKind::Judgement);
        let has_premises = rows[index + 1..]
            .iter()
            .take(3)
            .any(|above| above.parent == Some(index) && above.kind != RowKind::Condition);
        let twisty = first_above.filter(|_| has_premises && !is_exercise).map(|above| {
            let is_open = above.kind != RowKind::Fold;
            let action = if is_open { Action::Fold(pane, row.node) } else { Action::Unfold(pane, row.node) };
            Button {
                class: "twisty",
                label: Some("Premises".to_owned()),
                expanded: Some(is_open),
                ..page.button("", action)
            }
            .html()
        });
        let class = match (is_current, row.status) {
            (true, Status::Failed) => "line current failed",
            (true, _) => "line current",
            (_, Status::Failed) => "line failed",
            _ if matches!(row.kind, RowKind::Fold | RowKind::Gap(_)) => "line elision",
            _ => "line",
        };
        let content =
            all(vec![typeset(&row.text), " ".into(), optional((!row.label.is_empty()).then(|| typeset(&row.label)))]);
        let line = match is_exercise || row.kind == RowKind::Condition {
            true => wrap("span", class, content),
            false => Button { class, content, ..page.button("", activate(pane, row)) }.html(),
        };
        html! {
            <li aria-level={(depths[index] + 1).to_string()} aria-current={is_current.then_some("step")} style={format!("--depth: {}", depths[index])}>
                {optional(twisty)}{line}
            </li>
        }
    };
    wrap("ul", "outline", scene.window.clone().filter(|&index| rows[index].shown).map(item).collect())
}
