//! Typeset lines and the pieces of a tree, in SVG.

use std::rc::Rc;

use yew::prelude::*;

use super::text::{face_class, mark_class};
use crate::link::Zoom;
use crate::playground::screen::Scene;
use crate::render::fit::{Cell, Piece};
use crate::render::layout::{BAR_RISE, LABEL_DROP, LABEL_GAP, Placed};
use crate::render::metrics::{SUBSCRIPT_DROP, px};
use crate::render::{Face, RowKind, Run, Status, Text};
use crate::store::Value;

/// The room above a figure's top bar, of which a rule needs only a little.
const RULE_CROP: f32 = 6.0;

#[derive(Clone, Copy)]
pub struct Area {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

pub fn rectangle(class: impl Into<Classes>, Area { x, y, width, height }: Area) -> Html {
    html! { <rect class={class.into()} x={px(x)} y={px(y)} width={px(width)} height={px(height)} rx="5" /> }
}

/// A line of text that starts at `x`, on the baseline `y`.
pub fn line(text: &Text, x: f32, y: f32) -> Html {
    let is_boxed = |run: &Run| matches!(run.face, Face::Blank | Face::Tag);
    let across = |offset: f32, run: &Run| px(x + offset + if is_boxed(run) { run.width() / 2.0 } else { 0.0 });
    let down = |run: &Run| px(if run.face == Face::Subscript { y + SUBSCRIPT_DROP } else { y });
    html! {
        <>
            for it in text.highlights() {
                {rectangle(mark_class(it.mark), Area { x: x + it.x - 1.5, y: y - 15.0, width: it.width + 3.0, height: 21.5 })}
            }
            for (offset, run) in text.placed().filter(|(_, run)| is_boxed(run)) {
                {rectangle(face_class(run.face), Area { x: x + offset + 2.0, y: y - 14.0, width: run.width() - 4.0, height: 19.0 })}
            }
            if !text.is_empty() {
                <text>
                    for (offset, run) in text.placed() {
                        <tspan class={face_class(run.face)} x={across(offset, run)} y={down(run)}>{&*run.typeset()}</tspan>
                    }
                </text>
            }
        </>
    }
}

/// For the glue, which brings the definitions of the names in view to the top of the legend.
pub fn name_keys<'a>(names: impl IntoIterator<Item = &'a Value>) -> Option<String> {
    Some(names.into_iter().map(|name| name.bits().to_string()).collect::<Vec<_>>().join(" "))
        .filter(|keys| !keys.is_empty())
}

fn cell(cell: &Cell) -> Html {
    let Placed { x, y, bar: [bar_start, bar_end] } = cell.placed;
    let class = match (cell.kind, cell.status) {
        _ if cell.refers_to.is_some() => "reference",
        (RowKind::Judgement, Status::Derived) => "node",
        (RowKind::Judgement, Status::Open) => "node open",
        (RowKind::Judgement, Status::Failed) => "node failed",
        (RowKind::Condition, _) => "condition",
        (RowKind::Fold | RowKind::Gap(_), _) => "elision",
    };
    let frame = Area { x: x - 5.0, y: y - 18.5, width: cell.width() + 10.0, height: 28.0 + cell.depth() };
    html! {
        <g {class} data-row={cell.refers_to.is_none().then(|| cell.source.to_string())}
            data-piece={cell.refers_to.map(|number| number.to_string())}
            data-names={name_keys(cell.lines.iter().flat_map(|line| &line.names))}>
            {rectangle(if cell.is_current { "frame current" } else { "frame" }, frame)}
            if cell.kind == RowKind::Judgement {
                <path class="bar" d={format!("M{} {}H{}", px(bar_start), px(y - BAR_RISE), px(bar_end))} />
                {line(&cell.label, bar_end + LABEL_GAP, y - BAR_RISE + LABEL_DROP)}
            }
            for (text, baseline) in cell.baselines() {
                {line(text, x, baseline)}
            }
        </g>
    }
}

#[derive(Properties, PartialEq)]
pub struct PieceProps {
    pub piece: Rc<Piece>,
    #[prop_or_default]
    pub x: f32,
    #[prop_or_default]
    pub y: f32,
}

/// A step changes one or two pieces, and the others are not drawn again.
#[component]
pub fn TreePiece(PieceProps { piece, x, y }: &PieceProps) -> Html {
    let heading = piece.heading.as_ref().filter(|_| piece.cells[0].shown);
    let holds_current = piece.cells.iter().any(|cell| cell.is_current);
    html! {
        <g class={classes!("piece", holds_current.then_some("in-hand"))} transform={format!("translate({} {})", px(*x), px(*y))}>
            if let Some(it) = heading {
                <g class="heading" data-piece={piece.number.to_string()}>
                    {rectangle("frame", Area { x: it.x - 4.0, y: it.y - 17.0, width: it.text.width() + 8.0, height: 26.0 })}
                    {line(&it.text, it.x, it.y)}
                </g>
            }
            for it in piece.cells.iter().filter(|cell| cell.shown) {
                {cell(it)}
            }
        </g>
    }
}

#[derive(Properties, PartialEq)]
pub struct CanvasProps {
    pub label: AttrValue,
    pub width: f32,
    pub height: f32,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub zoom: Zoom,
    #[prop_or_default]
    pub onclick: Option<Callback<MouseEvent>>,
    pub children: Html,
}

/// The stylesheet works out the size from the natural one and the zoom.
#[component]
pub fn Canvas(props: &CanvasProps) -> Html {
    let scale = match props.zoom {
        Zoom::Percent(percent) => format!("--least: calc({percent} / 100); --most: calc({percent} / 100)"),
        Zoom::Fit => "--least: 0".to_owned(),
        Zoom::Auto => String::new(),
    };
    let (width, height) = (px(props.width), px(props.height));
    html! {
        <svg class={classes!("drawing", props.class.clone())} role="img" aria-label={&props.label}
            viewBox={format!("0 0 {width} {height}")} style={format!("--w: {width}; --h: {height}; {scale}")}
            onclick={props.onclick.clone()}>
            {props.children.clone()}
        </svg>
    }
}

#[derive(Properties, PartialEq)]
pub struct RuleProps {
    pub scene: Scene,
}

/// A rule, which does not zoom or take clicks.
#[component]
pub fn RuleFigure(RuleProps { scene }: &RuleProps) -> Html {
    // Premises have no bar above them.
    let crop = RULE_CROP + if scene.figure.rows.len() > 1 { 14.0 } else { 0.0 };
    // SVG has no `translate` attribute of its own.
    html! {
        <div class="untranslated" translate="no">
            <Canvas class="rule" label={scene.figure.reading()} width={scene.layout.width} height={scene.layout.height - crop}>
                <TreePiece piece={Rc::new(Piece::whole(&scene.figure, &scene.layout))} y={-crop} />
            </Canvas>
        </div>
    }
}
