//! A worksheet: its heading and its progress round a problem, and the overview of them all.

use yew::prelude::*;

use super::controls::{Button, Card, Scrolling, Segments};
use super::text::Prose;
use super::{Page, header, notice};
use crate::explain::sentence;
use crate::handout::subject;
use crate::link::{Record, Station};
use crate::playground::screen::EditorMark;
use crate::playground::worksheets::Sit;
use crate::ui::app::Message;
use crate::ui::editor::{Editor, Holds, Lexicon};
use crate::ui::effects::Effect;
use crate::worksheet::{NOT_FOR_MARKS, Problem, Worksheet};

fn sheet<'a>(page: &'a Page) -> Option<&'a Worksheet> {
    page.state.worksheet.as_ref()?.as_ref().ok()
}

/// Each with what has been done on it.
fn problems<'a>(page: &'a Page) -> Vec<(&'a Problem, Option<&'a Record>)> {
    let records = page.state.link.sitting.as_ref().map_or(&[][..], |sitting| &sitting.records);
    sheet(page)
        .iter()
        .flat_map(|sheet| &sheet.problems)
        .enumerate()
        .map(|(index, it)| (it, records.get(index)))
        .collect()
}

fn is_finished(record: Option<&Record>) -> bool {
    record.is_some_and(|record| record.is_finished)
}

fn is_returned(page: &Page) -> bool {
    page.state.link.sitting.as_ref().is_some_and(|sitting| sitting.is_returned)
}

fn count(page: &Page) -> String {
    let all = problems(page);
    let whose = if is_returned(page) { ", as handed back" } else { "" };
    format!("{} of {} finished{whose}", all.iter().filter(|(_, record)| is_finished(*record)).count(), all.len())
}

pub fn heading(page: &Page) -> Html {
    html! {
        <div class="problem">
            if let Some((index, problem)) = page.state.problem() {
                <h2>{format!("{}. {}", index + 1, problem.title)}</h2>
                <p class="muted">{format!("{}. ", subject(&problem.link.request()))}<Prose text={problem.note.clone()} /></p>
            } else {
                <h2>{sheet(page).map_or("Worksheet", |sheet| &sheet.title)}</h2>
            }
        </div>
    }
}

pub fn progress(page: &Page) -> Html {
    let (all, here) = (problems(page), page.state.problem().map_or(0, |(index, _)| index));
    let next = if here + 1 < all.len() { Station::Problem(here + 1) } else { Station::Overview };
    html! {
        <>
            <Button id="next-problem" class={classes!(page.state.is_finished().then_some("primary"))} onclick={page.sit(Sit::GoTo(next))}>
                {if next == Station::Overview { "Finish" } else { "Next problem" }}
            </Button>
            <Segments class="problems" label="Problems">
                for (index, (problem, record)) in all.iter().enumerate() {
                    <Button pressed={index == here} title={problem.title.clone()} onclick={page.sit(Sit::GoTo(Station::Problem(index)))}>
                        {index + 1}{if is_finished(*record) { " ✓" } else { "" }}
                    </Button>
                }
            </Segments>
            <Button onclick={page.sit(Sit::GoTo(Station::Overview))}>{"Overview"}</Button>
            <span role="status">{sheet(page).map(|sheet| format!("{}: {}", sheet.title, count(page)))}</span>
            <p class="muted disclaimer">{NOT_FOR_MARKS}</p>
        </>
    }
}

/// When an exercise by itself has ended.
pub fn offers(page: &Page) -> Html {
    html! {
        if page.is_full() && page.state.is_finished() && page.state.link.sitting.is_none() {
            <div class="buttons offers" role="group" aria-label="Worksheets">
                <span>{"Go on with a worksheet:"}</span>
                for it in page.state.shipped_worksheets() {
                    <Button onclick={page.sit(Sit::Open(it.text))}>{it.title}</Button>
                }
            </div>
        }
    }
}

pub fn overview(page: &Page) -> Html {
    let is_editor = page.state.station() == Some(Station::Editor);
    let text = page.state.link.sitting.as_ref().map(|sitting| sitting.text.clone()).unwrap_or_default();
    let (fault, print) = (page.easel.worksheet_fault.as_ref(), |has_key| {
        page.dispatch.callback(move |_| Message::PrintWorksheet(has_key))
    });
    html! {
        <div class="page overview">
            {header::header(page)}
            <main>
                if let Some(it) = &page.state.notice {
                    {notice(page, it)}
                }
                if is_editor {
                    <Card class="program" title="Worksheet file" tool={super::program::file_picker(page)}>
                        <Editor holds={Holds::Worksheet} text={text.clone()} lexicon={Lexicon::Plain} dispatch={page.dispatch.clone()}
                            marks={fault.iter().map(|it| EditorMark::of(&text, it, "error")).collect::<Vec<_>>()} />
                        <div class="card-foot wrong" role="status">
                            if let Some(it) = fault {
                                <Prose text={sentence(&format!("line {}: {}", it.span.line(&text), it.with_hint()))} />
                            }
                        </div>
                    </Card>
                }
                <Card class="viewer" title={if is_editor { "Problems".to_owned() } else { count(page) }}>
                    <Scrolling class="card-body" label="Problems">{table(page, is_editor)}</Scrolling>
                </Card>
            </main>
            <footer>
                if is_editor {
                    <Button class="primary" inert={sheet(page).is_none()} onclick={page.sit(Sit::GoTo(Station::Problem(0)))}>{"Start"}</Button>
                    <Button onclick={page.perform(Effect::SaveWorksheet(text))}>{"Save the file"}</Button>
                    <Button onclick={page.sit(Sit::StartAnother)}>{"Start another"}</Button>
                    <Button onclick={print(true)}>{"Print with the key"}</Button>
                } else {
                    if !is_returned(page) {
                        <Button class="primary" title="A link that shows this table, and your answers" onclick={page.perform(Effect::HandBack)}>{"Hand back"}</Button>
                    }
                    <Button onclick={page.sit(Sit::GoTo(Station::Editor))}>{"Edit a copy"}</Button>
                }
                <Button onclick={print(false)}>{"Print the sheet"}</Button>
                <p class="muted disclaimer">{NOT_FOR_MARKS}</p>
            </footer>
        </div>
    }
}

fn table(page: &Page, is_editor: bool) -> Html {
    let headings = if is_editor { &["Problem"][..] } else { &["Problem", "Finished", "Mistakes", "Hints"] };
    html! {
        <table class="record">
            <thead><tr>for heading in headings { <th scope="col">{*heading}</th> }</tr></thead>
            <tbody>
                for (index, (problem, record)) in problems(page).into_iter().enumerate() {
                    <tr>
                        <th scope="row">
                            <Button class="link" onclick={page.sit(Sit::GoTo(Station::Problem(index)))}>{format!("{}. {}", index + 1, problem.title)}</Button>
                            <p class="muted">{format!("{}. {}.", subject(&problem.link.request()), problem.task())}</p>
                        </th>
                        if !is_editor {
                            {outcome(record.filter(|&record| *record != Record::default()))}
                        }
                    </tr>
                }
            </tbody>
        </table>
    }
}

fn outcome(record: Option<&Record>) -> Html {
    let Some(Record { is_finished, hints, slips, .. }) = record else {
        return html! { <td colspan="3" class="muted">{"Not begun"}</td> };
    };
    let named: Vec<String> = slips.iter().map(|(slip, count)| format!("{} ({count})", slip.title())).collect();
    html! {
        <>
            <td class={is_finished.then_some("right")}>{if *is_finished { "✓ Yes" } else { "No" }}</td>
            <td>{if named.is_empty() { "none".to_owned() } else { named.join(", ") }}</td>
            <td>{*hints}</td>
        </>
    }
}
