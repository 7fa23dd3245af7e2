//! The configurations that a program can reach.

use yew::prelude::*;

use super::Page;
use super::drawing::{Area, Canvas, line, rectangle};
use crate::eval::reachable::Standing;
use crate::limits::{GRAPH_PLACES, counted};
use crate::playground::screen::steps::GraphView;
use crate::render::contour::LINE;
use crate::render::graph::{Arc, PADDING};
use crate::render::metrics::px;
use crate::ui::viewport::{Content, Viewport};

pub fn pane(page: &Page, view: &GraphView) -> Html {
    let graph = &view.graph;
    let count = |standing| graph.vertices.iter().filter(|vertex| vertex.standing == standing).count();
    let found = format!(
        "{}: {} final, {} stuck.",
        counted(graph.vertices.len(), "configuration"),
        count(Standing::Final),
        count(Standing::Stuck)
    );
    html! {
        <div class="pane">
            <p class="agreement" role="status">
                {&found}{" "}
                if view.is_partial {
                    <strong>{format!("The search is partial: it stops at {GRAPH_PLACES} configurations. ")}</strong>
                }
                <span class="muted">{"Click one to take the steps that lead there."}</span>
            </p>
            <Viewport content={Content::Tree} label="Configurations, graph" follow={page.state.follow} room={page.easel.room}
                dispatch={page.dispatch.clone()}>
                <Canvas class="graph" label={format!("{found} The Steps tab offers each choice as a button.")} width={graph.width}
                    height={graph.height} zoom={page.state.link.zoom}>
                    <marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="7" markerHeight="7" orient="auto">
                        <path class="head" d="M0 0L8 4L0 8z" />
                    </marker>
                    {for graph.arcs.iter().map(arc)}
                    {for (0..graph.vertices.len()).map(|index| vertex(page, view, index))}
                </Canvas>
            </Viewport>
        </div>
    }
}

fn arc(Arc { points, middle: [x, y], label }: &Arc) -> Html {
    let [start, first, second, end] = points.map(|[x, y]| format!("{} {}", px(x), px(y)));
    html! {
        <g class="arc">
            <path d={format!("M{start}C{first} {second} {end}")} marker-end="url(#tip)" />
            {line(label, x + 6.0, y + 4.0)}
        </g>
    }
}

fn vertex(page: &Page, view: &GraphView, index: usize) -> Html {
    let it = &view.graph.vertices[index];
    let (standing, remark) = match it.standing {
        Standing::GoesOn => ("", ""),
        Standing::Final => ("final", "final"),
        Standing::Stuck => ("stuck", "stuck"),
        Standing::Unexplored => ("unexplored", "not explored"),
    };
    let shape = classes!("box", (view.current == Some(index)).then_some("current"));
    html! {
        <g class={classes!("vertex", standing, view.is_on_path[index].then_some("on-path"))} onclick={page.take(&view.routes[index])}>
            {rectangle(shape, Area { x: it.x, y: it.y, width: it.width, height: it.height })}
            for (row, text) in it.lines.iter().enumerate() {
                {line(text, it.x + PADDING, it.y + (row + 1) as f32 * LINE - 2.0)}
            }
            <text class="label" x={px(it.x + 2.0)} y={px(it.y + it.height + 15.0)}>{remark}</text>
        </g>
    }
}
