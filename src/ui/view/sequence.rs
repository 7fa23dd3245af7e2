//! A sequence of small steps: a configuration a line, with the rule's name on its arrow.

use yew::prelude::*;

use super::Page;
use super::controls::Button;
use super::text::{Prose, Typeset};
use crate::playground::screen::steps::{Extra, Steps};
use crate::render::{RowKind, Status, Text};
use crate::ui::viewport::{Content, Viewport};

pub fn pane(page: &Page, steps: &Steps) -> Html {
    let legend = &steps.lines.legend;
    html! {
        <div class="pane steps-pane">
            if let Some(agreement) = &steps.agreement {
                <p class="agreement" role="status"><Prose text={agreement.clone()} /></p>
            }
            <Viewport content={Content::List} label="Sequence" follow={page.state.follow} dispatch={page.dispatch.clone()}>
                <ol class="sequence">{for steps.window.clone().map(|row| item(page, steps, row))}</ol>
                for entry in &legend.entries {
                    <p class="sequence-name"><Typeset text={entry.equation()} /></p>
                }
            </Viewport>
            if steps.window.len() < steps.extras.len() {
                <p class="partial muted">{"Only the lines round the current one are drawn."}</p>
            }
        </div>
    }
}

fn item(page: &Page, steps: &Steps, index: usize) -> Html {
    let (row, Extra { on_click, is_later, is_lit, choices }) = (&steps.lines.figure.rows[index], &steps.extras[index]);
    let (is_current, is_gap) = (steps.lines.figure.current == Some(index), row.kind != RowKind::Condition);
    let class = classes!(
        "step",
        is_current.then_some("current"),
        is_later.then_some("later"),
        is_lit.then_some("lit"),
        is_gap.then_some("gap"),
        (row.status == Status::Failed).then_some("failed"),
    );
    let number = if is_gap { String::new() } else { row.node.to_string() };
    let arrow = if is_gap || row.node == 0 { "" } else { &steps.lines.arrow };
    let content =
        html! { <Line {number} arrow={arrow.to_owned()} label={row.label.clone()} text={row.text.clone()} /> };
    html! {
        <li key={format!("{is_gap}{}", row.node)} aria-current={is_current.then_some("step")}>
            if let Some(action) = on_click {
                <Button {class} onclick={page.act(action.clone())}>{content}</Button>
            } else {
                <div {class}>{content}</div>
            }
            for choice in choices {
                <Button class="step choice" title="Take this step instead" onclick={page.take(&choice.route)}>
                    <Line number="or" arrow={steps.lines.arrow.clone()} label={choice.label.clone()} text={choice.text.clone()} />
                </Button>
            }
        </li>
    }
}

#[derive(Properties, PartialEq)]
struct LineProps {
    number: AttrValue,
    arrow: AttrValue,
    label: Text,
    text: Text,
}

#[component]
fn Line(LineProps { number, arrow, label, text }: &LineProps) -> Html {
    // A line may wrap between two bindings, but not within one.
    let mut text = text.clone();
    text.runs.iter_mut().for_each(|run| run.text = run.text.replace(" ↦ ", "\u{a0}↦\u{a0}"));
    html! {
        <>
            <span class="step-number">{number}</span>
            <span class="step-arrow" translate="no"><Typeset text={label.clone()} /><span class="math">{arrow}</span></span>
            <Typeset {text} />
        </>
    }
}
