//! Check mode: the editor for a derivation, and what is said of its lines.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Card, Scrolling};
use super::program::{file_picker, lexicon};
use super::text::Prose;
use crate::check::{Finding, Verdict, Work};
use crate::explain::sentence;
use crate::playground::checking::{Desk, Write};
use crate::ranking::Ranking;
use crate::ui::editor::{Editor, Holds};
use crate::ui::glue;

const MOST_LISTED: usize = 40;

pub fn editor(page: &Page, desk: &Desk) -> Html {
    html! {
        <Card class="program written" title="Your derivation" tool={file_picker(page)}>
            // With the key, Undo cannot bring back another problem's text.
            <>
                <Editor key={page.state.problem().map_or(0, |(index, _)| index + 1)} holds={Holds::Derivation} text={desk.text.clone()}
                    marks={desk.marks()} selection={desk.selection} lexicon={lexicon(page)} dispatch={page.dispatch.clone()} />
            </>
            <div class="card-foot buttons">
                <Button onclick={page.write(Write::Premises)}>
                    {if desk.checked.is_sequence() { "Next line " } else { "Insert premises " }}<kbd>{"Ctrl ↵"}</kbd>
                </Button>
                <Button onclick={|_| glue::next_hole()}>{"Next ? "}<kbd>{"Ctrl ."}</kbd></Button>
                <span class="muted">{"Tab indents, and Esc leaves the editor."}</span>
            </div>
        </Card>
    }
}

pub fn marks(page: &Page, desk: &Desk) -> Html {
    let mut findings = desk.work().map(|work| work.findings()).unwrap_or_default();
    // What is wrong comes before what is only unfinished, and the line in hand before both.
    findings.sort_by_rank(|it| {
        if it.entry == Some(desk.entry()) { 0 } else { 1 + u32::from(it.verdict == Verdict::Unfinished) }
    });
    html! {
        <section class="card exercise marks">
            <h2 class="unseen">{"Marks"}</h2>
            <div role="status">
                <p class={classes!("progress", desk.checked.is_finished().then_some("right"))}>
                    {desk.summary()}
                    for note in desk.work().map(Work::notes).unwrap_or_default() {
                        {" "}{note}
                    }
                </p>
                if let Err(error) = &desk.checked.work {
                    <p class="muted"><Prose text={if page.state.is_running() { "Loading…".to_owned() } else { sentence(&error.with_hint()) }} /></p>
                }
                if let Some(remark) = desk.remark {
                    <p class="note"><Prose text={remark} /></p>
                }
            </div>
            <Scrolling class="card-body" label="Marks">
                <ul class="findings">
                    for it in findings.iter().take(MOST_LISTED) {
                        {finding(page, desk, it)}
                    }
                </ul>
                if page.state.link.written.is_none() {
                    <p class="muted"><Prose text="Write one judgement a line, with its premises indented under it, or paste a whole derivation. \
                        A rule's name may follow, as `[name]`. Define names of your own, such as `s1 = …`, under a last line `where`." /></p>
                }
                {super::worksheet::offers(page)}
            </Scrolling>
        </section>
    }
}

fn finding(page: &Page, desk: &Desk, Finding { mistake, verdict, entry, .. }: &Finding) -> Html {
    let has_answer = |&entry: &usize| desk.work().is_some_and(|work| work.entries[entry].mark.answer.is_some());
    let revealed = desk.revealed.as_ref().filter(|(own, _)| Some(*own) == *entry);
    html! {
        <li class={verdict.class()}>
            <Button class="link" onclick={page.write(Write::GoToLine(mistake.line))}>{format!("Line {}", mistake.line)}</Button>
            {" "}<Prose text={mistake.message.clone()} />{" "}
            if let Some(entry) = entry.filter(has_answer) {
                <Button class="link" inert={revealed.is_some()} label={format!("Show the answer for line {}", mistake.line)} onclick={page.write(Write::Reveal(entry))}>
                    {"Show the answer"}
                </Button>
            }
            <div class="hints" role="status">
                if let Some((_, answer)) = revealed {
                    <p><Prose text={answer.clone()} /></p>
                }
            </div>
        </li>
    }
}
