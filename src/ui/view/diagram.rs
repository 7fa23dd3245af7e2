//! The Environments tab: boxes and arrows, or for IMP a table of states.

use yew::prelude::*;

use super::Page;
use super::controls::{all, optional, words, wrap};
use super::text::typeset;
use super::tree::{drawing, line, path, rectangle};
use crate::limits::counted;
use crate::playground::{Action, Move};
use crate::render::metrics::px;
use crate::render::{Face, Text};
use crate::teach::diagram::{BOX_HEIGHT, BOX_PADDING, Diagram, Item, Role};
use crate::teach::states::{StateRow, StateTable};

/// The length of an arrow to an environment that is not drawn.
const STUB: f32 = 26.0;

fn remark(item: &Item) -> &'static str {
    match item.role {
        Role::Found => "found",
        Role::Shadowed => "shadowed",
        Role::Unreachable => "unreachable",
        _ if item.is_current => "current",
        _ => "",
    }
}

fn arrow(diagram: &Diagram, item: &Item) -> Html {
    let start = [item.x, item.y + BOX_HEIGHT / 2.0];
    let end = match item.target.map(|target| &diagram.items[target]) {
        Some(target) if target.y == item.y => [target.x + target.width + 2.0, start[1]],
        Some(target) => [target.x + target.width / 2.0, target.y + BOX_HEIGHT + 2.0],
        None if item.beyond.is_empty() => return Html::default(),
        None => [item.x - STUB, start[1]],
    };
    let head = if end[1] == start[1] { "l8 -4.5v9z" } else { "l-4.5 8h9z" };
    let [x, y] = end.map(px);
    let class = match (item.lit, item.is_closure) {
        (true, _) => "arrow lit",
        (_, true) => "arrow kept",
        _ => "arrow",
    };
    let shaft = path(class, format!("M{} {}H{x}V{y}", px(start[0]), px(start[1])));
    let beyond = line(&item.beyond, end[0] - item.beyond.width() - 4.0, end[1] + 5.0);
    all(vec![shaft, path(if item.lit { "head lit" } else { "head" }, format!("M{x} {y}{head}")), beyond])
}

fn item(diagram: &Diagram, item: &Item) -> Html {
    let class = ["item", "item passed", "item found", "item shadowed", "item unreachable"][item.role as usize];
    let shape = match (item.is_closure, item.is_current) {
        (true, _) => "box closure",
        (_, true) => "box current",
        _ => "box",
    };
    let mut heading = item.name.clone();
    heading.push(Face::Label, &format!("  {}", remark(item)));
    let middle = item.y + BOX_HEIGHT / 2.0;
    let strike = (item.role == Role::Shadowed)
        .then(|| path("strike", format!("M{} {}h{}", px(item.x + 6.0), px(middle), px(item.width - 12.0))));
    let parts = vec![
        arrow(diagram, item),
        rectangle(shape, [item.x, item.y, item.width, BOX_HEIGHT]),
        line(&heading, item.x + 2.0, item.y - 8.0),
        line(&item.content, item.x + BOX_PADDING, middle + 5.0),
        optional(strike),
    ];
    wrap("g", class, all(parts))
}

pub fn diagram(page: &Page, diagram: &Diagram) -> Html {
    let shown = || diagram.items.iter().filter(|item| item.shown);
    let describe = |item: &Item| {
        let target = item
            .target
            .map(|target| &diagram.items[target])
            .map(|target| if target.name.is_empty() { &target.content } else { &target.name });
        let link = target.map_or_else(String::new, |target| {
            format!(", {} {}", if item.is_closure { "keeps" } else { "extends" }, target.plain())
        });
        format!("{} {}{link} {}", item.name.plain(), item.content.plain(), remark(item)).trim().to_owned()
    };
    let label = format!("Environments: {}", shown().map(describe).collect::<Vec<_>>().join("; "));
    let left_out = (diagram.left_out > 0).then(|| {
        line(
            &Text::new(Face::Label, &format!("{} not drawn", counted(diagram.left_out, "older binding"))),
            28.0,
            diagram.height - 6.0,
        )
    });
    // A lit arrow may share its last stretch with plain ones, so it is drawn over them.
    let items = shown().filter(|item| !item.lit).chain(shown().filter(|item| item.lit)).map(|own| item(diagram, own));
    drawing(
        "drawing diagram",
        label,
        [diagram.width, diagram.height],
        Some(page.state.link.zoom),
        None,
        items.chain(left_out).collect(),
    )
}

pub fn states(page: &Page, table: &StateTable) -> Html {
    let headings = ["Step", "After"].into_iter().map(|heading| words("th", "", heading));
    let variables = table
        .variables
        .iter()
        .map(|variable| html! { <th class="code" translate="no">{variable.to_string()}</th> })
        .chain(table.partial.then(|| words("th", "", "more…")));
    let row = |(index, row): (usize, &StateRow)| {
        let value = |(column, value)| {
            wrap("td", "", wrap("span", if row.changed == Some(column) { "mark changed" } else { "" }, typeset(value)))
        };
        let cells = vec![
            wrap(
                "td",
                "",
                page.link_button(&crate::limits::grouped(row.step as usize), Action::Step(Move::To(row.step))),
            ),
            wrap("td", "", if index == 0 { "the start".into() } else { typeset(&row.command) }),
            row.values.iter().enumerate().map(value).collect(),
        ];
        let skipped = (index == 0 && table.skipped > 0).then(|| {
            wrap(
                "tr",
                "",
                all(vec![words("td", "math", "⋮"), words("td", "muted", &counted(table.skipped, "more state"))]),
            )
        });
        all(vec![wrap("tr", if index + 1 == table.rows.len() { "current" } else { "" }, all(cells)), optional(skipped)])
    };
    let head = wrap("thead", "", wrap("tr", "", headings.chain(variables).collect()));
    wrap("table", "states", all(vec![head, wrap("tbody", "", table.rows.iter().enumerate().map(row).collect())]))
}
