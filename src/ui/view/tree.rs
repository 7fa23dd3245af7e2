//! A derivation, in one piece or in several.

use yew::prelude::*;

use super::Page;
use super::drawing::{Canvas, TreePiece};
use crate::playground::Action;
use crate::playground::screen::Scene;
use crate::playground::screen::easel::{Drawing, PlacedPiece};
use crate::render::{Row, RowKind};
use crate::ui::events::target_within;

/// What a click on a row does.
pub fn activate(pane: usize, row: &Row) -> Action {
    match row.kind {
        RowKind::Fold => Action::Unfold(pane, row.node),
        RowKind::Gap(gap) => Action::AskRound(Some((pane, gap))),
        RowKind::Judgement | RowKind::Condition => Action::Select(pane, row.node),
    }
}

/// One listener serves every row. A double click folds.
fn on_click(page: &Page, pane: usize, scene: &Scene) -> Callback<MouseEvent> {
    let actions: Vec<Action> = scene.figure.rows.iter().map(|row| activate(pane, row)).collect();
    page.on(move |event: MouseEvent| {
        let row: usize = target_within(&event, "[data-row]")?.get_attribute("data-row")?.parse().ok()?;
        Some(match actions.get(row)? {
            &Action::Select(pane, node) if event.detail() == 2 => Action::Fold(pane, node),
            action => action.clone(),
        })
    })
}

pub fn tree(page: &Page, pane: usize, scene: &Scene, drawing: &Drawing) -> Html {
    let conclusion = scene.figure.rows.first().map(|row| row.text.plain()).unwrap_or_default();
    let is_drawn = |it: &&PlacedPiece| !page.easel.awaits_room() && it.piece.cells.iter().any(|cell| cell.shown);
    html! {
        <Canvas label={format!("Derivation of {conclusion}. The Outline tab has it as a list.")}
            width={drawing.width} height={drawing.height} zoom={page.state.link.zoom}
            onclick={(!page.state.is_exercise()).then(|| on_click(page, pane, scene))}>
            for it in drawing.pieces.iter().filter(is_drawn) {
                <TreePiece key={it.piece.number} piece={it.piece.clone()} x={it.x} y={it.y} />
            }
        </Canvas>
    }
}
