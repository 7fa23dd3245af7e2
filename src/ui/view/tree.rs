//! A figure, in SVG.

use yew::prelude::*;

use super::Page;
use super::controls::{all, optional};
use super::text::{face_class, mark_class};
use crate::link::Zoom;
use crate::playground::Action;
use crate::playground::screen::Scene;
use crate::render::layout::{BAR_RISE, LABEL_DROP, LABEL_GAP, Placed};
use crate::render::metrics::{SUBSCRIPT_DROP, px};
use crate::render::{Face, Row, RowKind, Status, Text};
use crate::ui::events::target_within;

#[inline(never)]
pub fn rectangle(class: &'static str, [x, y, width, height]: [f32; 4]) -> Html {
    html! { <rect {class} x={px(x)} y={px(y)} width={px(width)} height={px(height)} rx="5" /> }
}

#[inline(never)]
pub fn path(class: &'static str, commands: String) -> Html {
    html! { <path {class} d={commands} /> }
}

/// A line of text that starts at `x`, on the baseline `y`.
pub fn line(text: &Text, x: f32, y: f32) -> Html {
    let highlights = text
        .highlights()
        .into_iter()
        .map(|mark| rectangle(mark_class(mark.mark), [x + mark.x - 1.5, y - 15.0, mark.width + 3.0, 21.5]));
    let boxes = text.placed().filter(|(_, run)| matches!(run.face, Face::Blank | Face::Tag));
    let boxes = boxes
        .map(|(offset, run)| rectangle(face_class(run.face), [x + offset + 2.0, y - 14.0, run.width() - 4.0, 19.0]));
    let spans = text.placed().map(|(offset, run)| {
        let (right, down) = match run.face {
            Face::Subscript => (0.0, SUBSCRIPT_DROP),
            Face::Blank | Face::Tag => (run.width() / 2.0, 0.0),
            _ => (0.0, 0.0),
        };
        html! { <tspan class={face_class(run.face)} x={px(x + offset + right)} y={px(y + down)}>{run.text.clone()}</tspan> }
    });
    all(vec![
        highlights.chain(boxes).collect(),
        optional((!text.is_empty()).then(|| html! { <text>{for spans}</text> })),
    ])
}

fn row(index: usize, row: &Row, Placed { x, y, bar }: Placed, is_current: bool) -> Html {
    let class = match (row.kind, row.status) {
        (RowKind::Judgement, Status::Derived) => "node",
        (RowKind::Judgement, Status::Open) => "node open",
        (RowKind::Judgement, Status::Failed) => "node failed",
        (RowKind::Condition, _) => "condition",
        _ => "elision",
    };
    let frame = rectangle(
        if is_current { "frame current" } else { "frame" },
        [x - 5.0, y - 18.5, row.text.width() + 10.0, 28.0],
    );
    let rule = (row.kind == RowKind::Judgement).then(|| {
        let stroke = path("bar", format!("M{} {}H{}", px(bar[0]), px(y - BAR_RISE), px(bar[1])));
        all(vec![stroke, line(&row.label, bar[1] + LABEL_GAP, y - BAR_RISE + LABEL_DROP)])
    });
    html! { <g {class} data-row={index.to_string()}>{frame}{optional(rule)}{line(&row.text, x, y)}</g> }
}

fn rows(scene: &Scene) -> Html {
    let drawn = scene.window.clone().filter(|&index| scene.figure.rows[index].shown);
    drawn
        .map(|index| {
            row(index, &scene.figure.rows[index], scene.layout.rows[index], scene.figure.current == Some(index))
        })
        .collect()
}

/// The stylesheet works out the size from the natural one and the zoom.
#[inline(never)]
pub fn drawing(
    class: &'static str,
    label: String,
    [width, height]: [f32; 2],
    zoom: Option<Zoom>,
    onclick: Option<Callback<MouseEvent>>,
    content: Html,
) -> Html {
    let scale = match zoom {
        Some(Zoom::Percent(percent)) => format!("--least: calc({percent} / 100); --most: calc({percent} / 100)"),
        Some(Zoom::Fit) => "--least: 0".to_owned(),
        _ => String::new(),
    };
    let (width, height) = (px(width), px(height));
    html! {
        <svg {class} role="img" aria-label={label} viewBox={format!("0 0 {width} {height}")} style={format!("--w: {width}; --h: {height}; {scale}")} {onclick}>
            {content}
        </svg>
    }
}

/// A rule, which does not zoom or take clicks.
pub fn rule(scene: &Scene) -> Html {
    let size = [scene.layout.width, scene.layout.height];
    // SVG has no `translate` attribute of its own.
    html! {
        <div class="untranslated" translate="no">
            {drawing("drawing rule", scene.figure.reading(), size, None, None, rows(scene))}
        </div>
    }
}

/// What a click on a row does.
pub fn activate(pane: usize, row: &Row) -> Action {
    match row.kind {
        RowKind::Fold => Action::Unfold(pane, row.node),
        RowKind::Gap(gap) => Action::AskRound(Some((pane, gap))),
        _ => Action::Select(pane, row.node),
    }
}

pub fn tree(page: &Page, pane: usize, scene: &Scene) -> Html {
    let actions: Vec<(Action, Action)> =
        scene.figure.rows.iter().map(|row| (activate(pane, row), Action::Fold(pane, row.node))).collect();
    let dispatch = page.dispatch.clone();
    let onclick = Callback::from(move |event: MouseEvent| {
        let index =
            target_within(&event, "[data-row]").and_then(|row| row.get_attribute("data-row")?.parse::<usize>().ok());
        if let Some((click, double_click)) = index.and_then(|index| actions.get(index)) {
            let folds = event.detail() == 2 && matches!(click, Action::Select(..));
            dispatch.act(if folds { double_click } else { click }.clone());
        }
    });
    let conclusion = scene.figure.rows.first().map(|row| row.text.plain()).unwrap_or_default();
    let label = format!("Derivation of {conclusion}. The Outline tab has it as a list.");
    let size = [scene.layout.width, scene.layout.height];
    drawing(
        "drawing",
        label,
        size,
        Some(page.state.link.zoom),
        page.state.session.is_none().then_some(onclick),
        rows(scene),
    )
}
