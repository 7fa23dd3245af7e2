//! The Environments tab: boxes and arrows, or for IMP a table of states.

use yew::prelude::*;

use super::Page;
use super::controls::Button;
use super::drawing::{Area, Canvas, line, rectangle};
use super::text::Typeset;
use crate::limits::{counted, grouped};
use crate::playground::{Action, Move};
use crate::render::metrics::px;
use crate::render::{Face, Text};
use crate::teach::diagram::{BOX_HEIGHT, BOX_PADDING, Diagram, Item, Role};
use crate::teach::states::{StateRow, StateTable};

/// The length of an arrow to an environment that is not drawn.
const STUB: f32 = 26.0;

fn role_name(role: Role) -> &'static str {
    match role {
        Role::Plain => "",
        Role::Passed => "passed",
        Role::Found => "found",
        Role::Shadowed => "shadowed",
        Role::Unreachable => "unreachable",
    }
}

fn remark(item: &Item) -> &'static str {
    match item.role {
        Role::Found | Role::Shadowed | Role::Unreachable => role_name(item.role),
        _ if item.is_current => "current",
        _ => "",
    }
}

fn arrow(diagram: &Diagram, item: &Item) -> Html {
    let middle = item.y + BOX_HEIGHT / 2.0;
    let (x, y) = match item.target.map(|target| &diagram.items[target]) {
        Some(target) if target.y == item.y => (target.x + target.width + 2.0, middle),
        Some(target) => (target.x + target.width / 2.0, target.y + BOX_HEIGHT + 2.0),
        None if item.beyond.is_empty() => return html! {},
        None => (item.x - STUB, middle),
    };
    let head = if y == middle { "l8 -4.5v9z" } else { "l-4.5 8h9z" };
    let lit = item.lit.then_some("lit");
    html! {
        <>
            <path class={classes!("arrow", lit.or(item.is_closure.then_some("kept")))}
                d={format!("M{} {}H{}V{}", px(item.x), px(middle), px(x), px(y))} />
            <path class={classes!("head", lit)} d={format!("M{} {}{head}", px(x), px(y))} />
            {line(&item.beyond, x - item.beyond.width() - 4.0, y + 5.0)}
        </>
    }
}

fn item(diagram: &Diagram, item: &Item) -> Html {
    let shape = classes!("box", item.is_closure.then_some("closure").or(item.is_current.then_some("current")));
    let mut heading = item.name.clone();
    heading.push(Face::Label, &format!("  {}", remark(item)));
    let middle = item.y + BOX_HEIGHT / 2.0;
    html! {
        <g class={classes!("item", role_name(item.role))}>
            {arrow(diagram, item)}
            {rectangle(shape, Area { x: item.x, y: item.y, width: item.width, height: BOX_HEIGHT })}
            {line(&heading, item.x + 2.0, item.y - 8.0)}
            {line(&item.content, item.x + BOX_PADDING, middle + 5.0)}
            if item.role == Role::Shadowed {
                <path class="strike" d={format!("M{} {}h{}", px(item.x + 6.0), px(middle), px(item.width - 12.0))} />
            }
        </g>
    }
}

/// For a screen reader.
fn describe(diagram: &Diagram, item: &Item) -> String {
    let link = item.target.map(|target| &diagram.items[target]).map(|target| {
        let name = if target.name.is_empty() { &target.content } else { &target.name };
        format!(", {} {}", if item.is_closure { "keeps" } else { "extends" }, name.plain())
    });
    format!("{} {}{} {}", item.name.plain(), item.content.plain(), link.unwrap_or_default(), remark(item))
        .trim()
        .to_owned()
}

pub fn diagram(page: &Page, diagram: &Diagram) -> Html {
    let shown = || diagram.items.iter().filter(|item| item.shown);
    let described: Vec<String> = shown().map(|item| describe(diagram, item)).collect();
    let left_out = Text::new(Face::Label, &format!("{} not drawn", counted(diagram.left_out, "older binding")));
    html! {
        <Canvas class="diagram" label={format!("Environments: {}", described.join("; "))}
            width={diagram.width} height={diagram.height} zoom={page.state.link.zoom}>
            // A lit arrow may share its last stretch with plain ones, so it is drawn over them.
            for it in shown().filter(|item| !item.lit).chain(shown().filter(|item| item.lit)) {
                {item(diagram, it)}
            }
            if diagram.left_out > 0 {
                {line(&left_out, 28.0, diagram.height - 6.0)}
            }
        </Canvas>
    }
}

pub fn states(page: &Page, table: &StateTable) -> Html {
    html! {
        <table class="states">
            <thead>
                <tr>
                    <th>{"Step"}</th>
                    <th>{"After"}</th>
                    for variable in &table.variables {
                        <th class="code" translate="no">{variable}</th>
                    }
                    if table.partial {
                        <th>{"more…"}</th>
                    }
                </tr>
            </thead>
            <tbody>
                for (index, row) in table.rows.iter().enumerate() {
                    <tr class={classes!((index + 1 == table.rows.len()).then_some("current"))}>{state(page, row, index == 0)}</tr>
                    if index == 0 && table.skipped > 0 {
                        <tr><td class="math">{"⋮"}</td><td class="muted">{counted(table.skipped, "more state")}</td></tr>
                    }
                }
            </tbody>
        </table>
    }
}

fn state(page: &Page, row: &StateRow, is_start: bool) -> Html {
    html! {
        <>
            <td>
                <Button class="link" onclick={page.act(Action::Step(Move::To(row.step)))}>{grouped(row.step as usize)}</Button>
            </td>
            <td>
                if is_start {
                    {"the start"}
                } else {
                    <Typeset text={row.command.clone()} />
                }
            </td>
            for (column, value) in row.values.iter().enumerate() {
                <td><span class={(row.changed == Some(column)).then_some("mark changed")}><Typeset text={value.clone()} /></span></td>
            }
        </>
    }
}
