//! The panels that open under buttons.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Page;
use super::controls::{Button, Field, all, div, group, optional, status, words, wrap};
use super::text::{paragraph, prose};
use crate::export::Format;
use crate::languages::{Example, LANGUAGES, Language, Role};
use crate::limits::grouped;
use crate::playground::keys::HELP;
use crate::playground::share::ShareAction;
use crate::playground::{Action, Draft, Subject, share};
use crate::syntax::quoted;
use crate::ui::address;
use crate::ui::app::Message;
use crate::ui::effects::{Delivery, Effect};

const MOST_DRAFTS: usize = 100;

fn entry(page: &Page, title: Html, detail: &str, is_chosen: bool, action: Action) -> Html {
    let content = all(vec![
        wrap("span", "", title),
        " ".into(),
        optional((!detail.is_empty()).then(|| words("small", "", detail))),
    ]);
    Button { class: "entry", content, pressed: is_chosen.then_some(true), ..page.button("", action) }.html()
}

fn section(heading: &str, entries: Vec<Html>) -> Html {
    optional(
        (!entries.is_empty()).then(|| group("section", heading, [vec![words("h2", "", heading)], entries].concat())),
    )
}

pub fn languages(page: &Page) -> Vec<Html> {
    let choice = |&language: &&'static Language| {
        entry(
            page,
            language.name.into(),
            language.summary,
            language == page.state.link.language,
            Action::SetLanguage(language),
        )
    };
    let (toys, others): (Vec<&'static Language>, Vec<_>) =
        LANGUAGES.into_iter().partition(|language| language.role == Role::Toy);
    let courses = others
        .chunk_by(|a, b| a.course == b.course)
        .map(|course| section(course[0].course, course.iter().map(choice).collect()));
    let toys = html! {
        <details open={page.state.link.language.role == Role::Toy}>
            <summary>{"Toy languages"}</summary>
            {div("columns", toys.iter().map(choice).collect())}
        </details>
    };
    vec![div("columns", courses.collect()), toys]
}

pub fn examples(page: &Page) -> Vec<Html> {
    let examples = page.state.link.language.examples();
    let those = |heading, wanted: fn(&Example) -> bool| {
        let chosen = examples.iter().enumerate().filter(|(_, example)| wanted(example));
        section(
            heading,
            chosen
                .map(|(index, example)| entry(page, example.title.into(), "", false, Action::OpenExample(index)))
                .collect(),
        )
    };
    let draft = |draft: &Draft| {
        let (preview, link) = (quoted(&draft.link.code.replace('`', "'")), &draft.link);
        let extras = [(link.rules.is_some(), ", modified rules"), (!link.work.is_empty(), ", practice")]
            .map(|(has, extra)| if has { extra } else { "" });
        let open = entry(
            page,
            prose(&preview),
            &format!("{}{}", link.language.name, extras.concat()),
            page.state.shelf.current == Some(draft.id),
            Action::OpenDraft(draft.id),
        );
        let forget = Button {
            class: "link",
            label: Some(format!("Forget {preview}")),
            ..page.button("Forget", Action::ForgetDraft(draft.id))
        };
        div("draft", vec![open, forget.html()])
    };
    vec![
        those("From the course", |example| example.from_course),
        those("To try", |example| !example.from_course && !example.changes_rules()),
        those("With changed rules", Example::changes_rules),
        section("Your programs", page.state.shelf.drafts.iter().take(MOST_DRAFTS).map(draft).collect()),
        safekeeping(page),
    ]
}

/// How long the user's programs last, and the way to keep them longer.
fn safekeeping(page: &Page) -> Html {
    let count = page.state.shelf.drafts.len();
    html! {
        if count > 0 {
            <div class="safekeeping">
                <p class="muted">
                    if count > MOST_DRAFTS {
                        {format!("These are the newest {MOST_DRAFTS} of {}. ", grouped(count))}
                    }
                    {"Only this browser has them, and it may clear them: Safari does after a week without a visit. \
                      “Open a file” brings saved ones back."}
                </p>
                <button type="button" onclick={page.dispatch.on_click_do(Effect::SavePrograms)}>{"Save all to a file"}</button>
                if page.state.receipt.is_some() {
                    {receipt(page)}
                }
            </div>
        }
    }
}

pub fn file_picker(page: &Page) -> Html {
    let dispatch = page.dispatch.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input
            .files()
            .and_then(|files| files.get(0))
            .into_iter()
            .for_each(|file| dispatch.send(Message::Do(Effect::Open(file))));
        // So that the same file can be opened again.
        input.set_value("");
    };
    html! { <label class="picker">{"Open a file"}<input type="file" {onchange} /></label> }
}

fn receipt(page: &Page) -> Html {
    status("receipt", optional(page.state.receipt.as_deref().map(prose)))
}

pub fn export(page: &Page) -> Vec<Html> {
    let subjects = Subject::ALL
        .map(|subject| page.choice(subject.title(), page.state.subject == subject, Action::SetSubject(subject)));
    let row = |format: Option<Format>| {
        let title = format.map_or("PNG", Format::title);
        let button = |text, delivery| {
            let onclick = page.dispatch.on_click_do(Effect::Export(format, delivery));
            Button { label: Some(format!("{text} {title}")), ..Button::new(text, onclick) }.html()
        };
        div(
            "format",
            vec![words("span", "", title), button("Copy", Delivery::Copy), button("Download", Delivery::Download)],
        )
    };
    let about = match page.state.subject {
        Subject::Tree => "As shown: this step, these folds, and the legend.",
        Subject::Rules => "Every rule of this language, as it runs.",
        Subject::Quiz | Subject::Key => "Numbered blanks. Set how many, and which, under Practice.",
    };
    let formats = [Some(Format::Latex), Some(Format::Typst), Some(Format::Svg), None, Some(Format::Text)].map(row);
    let print = div(
        "format",
        vec![words("span", "", "This page"), Button::new("Print", page.dispatch.on_click_do(Effect::Print)).html()],
    );
    vec![
        group("segments", "What to export", subjects.into()),
        paragraph("muted", about),
        all(formats.into()),
        optional((page.state.subject == Subject::Tree).then_some(print)),
        receipt(page),
    ]
}

fn work_choice(page: &Page) -> Html {
    let Some(shares_work) = page.state.shares_work() else { return Html::default() };
    let choice = |text: &'static str, included: bool| {
        let onclick = page.dispatch.on_click_do(Effect::Reshare(ShareAction::IncludeWork(included)));
        html! { <button type="button" aria-pressed={(included == shares_work).to_string()} {onclick}>{text}</button> }
    };
    html! {
        <div class="segments" role="group" aria-label="What to share">
            {choice("Exercise alone", false)}
            {choice("With my answers", true)}
        </div>
    }
}

pub fn share(page: &Page) -> Vec<Html> {
    let (link, here) = (&page.state.shared_link(), address::page());
    let address = share::address(&here, link);
    let row = |label: &'static str, what: &'static str, text: String| {
        let copy = Button::new("Copy", page.dispatch.on_click_do(Effect::Copy(text.clone(), what)));
        let field = Field { label: label.into(), value: Some(text), readonly: true, ..Field::default() };
        div(
            "copyable",
            vec![field.html(), Button { label: Some(format!("Copy the {}", what.to_lowercase())), ..copy }.html()],
        )
    };
    let code = match share::qr_code(&address) {
        Some((side, modules)) => html! {
            <svg class="qr" role="img" aria-label="QR code of the link" viewBox={format!("0 0 {side} {side}")}>{super::tree::path("", modules)}</svg>
        },
        None => paragraph("muted", "This link is too long for a QR code."),
    };
    vec![
        work_choice(page),
        receipt(page),
        row("Link", "Link", address),
        row("For course notes", "Snippet", share::iframe(&here, link)),
        optional(share::out_of_reach(&here).map(|warning| paragraph("note", warning))),
        code,
    ]
}

pub fn keys(_: &Page) -> Vec<Html> {
    let row = |(keys, meaning): &(&[&str], &str)| {
        all(vec![
            wrap("dt", "", keys.iter().map(|key| html! { <kbd translate="no">{*key}</kbd> }).collect()),
            words("dd", "", meaning),
        ])
    };
    vec![words("h2", "", "Keys"), wrap("dl", "", HELP.iter().map(row).collect())]
}
