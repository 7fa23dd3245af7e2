//! A figure as an indented list: for phones, screen readers and the keyboard.

use yew::prelude::*;

use super::Page;
use super::controls::Button;
use super::drawing::name_keys;
use super::text::Typeset;
use super::tree::activate;
use crate::playground::Action;
use crate::playground::screen::Scene;
use crate::render::{Figure, RowKind, Status};

pub fn outline(page: &Page, pane: usize, scene: &Scene) -> Html {
    let (figure, depths) = (&scene.figure, scene.figure.depths());
    html! {
        <ul class="outline">
            for index in scene.window.clone().filter(|&index| figure.rows[index].shown) {
                {item(page, pane, figure, index, depths[index])}
            }
        </ul>
    }
}

/// Whether a row's premises are in sight, or `None` if it has none to fold.
fn is_open(figure: &Figure, index: usize) -> Option<bool> {
    let mut above = figure.rows[index + 1..].iter().take(3).filter(|above| above.parent == Some(index));
    let first = above.clone().next().filter(|first| first.shown && figure.rows[index].kind == RowKind::Judgement)?;
    above.any(|above| above.kind != RowKind::Condition).then_some(first.kind != RowKind::Fold)
}

fn item(page: &Page, pane: usize, figure: &Figure, index: usize, depth: usize) -> Html {
    let (row, is_current) = (&figure.rows[index], figure.current == Some(index));
    let is_exercise = page.state.is_exercise();
    let class = classes!(
        "line",
        is_current.then_some("current"),
        (row.status == Status::Failed).then_some("failed"),
        matches!(row.kind, RowKind::Fold | RowKind::Gap(_)).then_some("elision"),
    );
    let content = html! {
        <>
            <Typeset text={row.text.clone()} />{" "}
            if !row.label.is_empty() {
                <Typeset text={row.label.clone()} />
            }
        </>
    };
    html! {
        <li aria-level={(depth + 1).to_string()} aria-current={is_current.then_some("step")}
            style={format!("--depth: {depth}")} data-names={name_keys(&row.text.names)}>
            if let Some(is_open) = is_open(figure, index).filter(|_| !is_exercise) {
                <Button class="twisty" label="Premises" expanded={is_open}
                    onclick={page.act(if is_open { Action::Fold(pane, row.node) } else { Action::Unfold(pane, row.node) })} />
            }
            if is_exercise || row.kind == RowKind::Condition {
                <span {class}>{content}</span>
            } else {
                <Button {class} onclick={page.act(activate(pane, row))}>{content}</Button>
            }
        </li>
    }
}
