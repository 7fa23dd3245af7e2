//! Buttons with a panel that opens under them, and the panels that are lists.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Scrolling};
use super::text::Prose;
use crate::languages::{Example, FILE};
use crate::limits::grouped;
use crate::link::Station;
use crate::playground::authoring::Author;
use crate::playground::keys::HELP;
use crate::playground::worksheets::Sit;
use crate::playground::{Action, Draft, Menu};
use crate::syntax::quoted;
use crate::ui::effects::Effect;

const MOST_DRAFTS: usize = 100;

/// The button of a menu.
pub struct Opener {
    pub content: Html,
    pub class: &'static str,
    pub label: Option<&'static str>,
    /// Where opening does more than show the panel.
    pub onclick: Option<Callback<MouseEvent>>,
}

impl Opener {
    pub fn new(content: Html) -> Opener {
        Opener { content, class: "", label: None, onclick: None }
    }
}

pub fn menu(page: &Page, menu: Menu, opener: Opener, panel: fn(&Page) -> Html) -> Html {
    let is_open = page.state.menu == Some(menu);
    let toggle = page.act(Action::ShowMenu(Some(menu).filter(|_| !is_open)));
    let class = match menu {
        Menu::Language => "menu languages",
        Menu::Examples => "menu examples",
        Menu::Export => "menu export",
        Menu::Share => "menu share",
        Menu::Keys => "menu keys",
    };
    html! {
        <div {class}>
            <Button id={format!("menu-{menu:?}")} class={opener.class} label={opener.label} title={opener.label}
                expanded={is_open} onclick={opener.onclick.filter(|_| !is_open).unwrap_or(toggle)}>
                {opener.content}
            </Button>
            if is_open {
                <Scrolling class="panel" label={format!("{menu:?}")}>{panel(page)}</Scrolling>
            }
        </div>
    }
}

pub fn dropdown(page: &Page, which: Menu, text: &str, panel: fn(&Page) -> Html) -> Html {
    // A phone has room for "Three", but not for "Language Three".
    let (generic, name) = text.split_at(text.len() - text.trim_start_matches("Language ").len());
    let content = html! { <span><span class="generic">{generic}</span>{name}</span> };
    menu(page, which, Opener { class: "dropdown", ..Opener::new(content) }, panel)
}

/// What the open menu last did.
pub fn receipt(page: &Page) -> Html {
    html! { <div class="receipt" role="status"><Prose text={page.state.receipt.clone().unwrap_or_default()} /></div> }
}

#[derive(Properties, PartialEq)]
pub struct EntryProps {
    pub children: Html,
    #[prop_or_default]
    pub detail: Option<AttrValue>,
    #[prop_or_default]
    pub is_chosen: bool,
    pub onclick: Callback<MouseEvent>,
}

#[component]
pub fn Entry(props: &EntryProps) -> Html {
    html! {
        <Button class="entry" pressed={props.is_chosen.then_some(true)} onclick={&props.onclick}>
            <span>{props.children.clone()}</span>{" "}
            if let Some(detail) = &props.detail {
                <small>{detail}</small>
            }
        </Button>
    }
}

#[derive(Properties, PartialEq)]
pub struct SectionProps {
    pub heading: AttrValue,
    pub entries: Vec<Html>,
}

#[component]
pub fn Section(SectionProps { heading, entries }: &SectionProps) -> Html {
    html! {
        if !entries.is_empty() {
            <div class="section" role="group" aria-label={heading}>
                <h2>{heading}</h2>
                {for entries.iter().cloned()}
            </div>
        }
    }
}

pub fn examples(page: &Page) -> Html {
    let (examples, drafts) = (page.state.link.language.all_examples(), &page.state.shelf.drafts);
    let own = page.state.sample_titles().into_iter().enumerate().map(|(index, title)| {
        html! { <Entry onclick={page.author(Author::OpenSample(index))}>{title}</Entry> }
    });
    // The template's example may mean nothing in the language that it has become.
    let is_outgrown = page.state.link.language == &FILE && page.state.link.rules.is_some();
    let those = |wanted: fn(&Example) -> bool| -> Vec<Html> {
        let chosen = examples.iter().enumerate().filter(|(_, example)| wanted(example) && !is_outgrown);
        chosen
            .map(|(index, it)| html! { <Entry onclick={page.act(Action::OpenExample(index))}>{it.title}</Entry> })
            .collect()
    };
    html! {
        <>
            <Section heading="From your file" entries={own.collect::<Vec<_>>()} />
            <Section heading="From the course" entries={those(|example| example.from_course)} />
            <Section heading="To try" entries={those(|example| !example.from_course && !example.changes_rules())} />
            <Section heading="With changed rules" entries={those(Example::changes_rules)} />
            <Section heading="Worksheets" entries={worksheets(page)} />
            <Section heading="Your programs" entries={drafts.iter().take(MOST_DRAFTS).map(|it| draft(page, it)).collect::<Vec<_>>()} />
            if !drafts.is_empty() {
                {safekeeping(page)}
            }
        </>
    }
}

fn worksheets(page: &Page) -> Vec<Html> {
    let entry = |title: String, action| html! { <Entry onclick={page.sit(action)}>{title}</Entry> };
    let shipped = page
        .state
        .shipped_worksheets()
        .into_iter()
        .map(|it| entry(format!("Worksheet: {}", it.title), Sit::Open(it.text)));
    shipped.chain([entry("Write a worksheet".to_owned(), Sit::StartAnother)]).filter(|_| page.is_full()).collect()
}

fn draft(page: &Page, Draft { id, link, .. }: &Draft) -> Html {
    let sheet = link.sitting.as_ref().map(|it| (it, crate::worksheet::title_of(&it.text)));
    let preview = sheet.map_or_else(
        || quoted(&link.written.as_ref().unwrap_or(&link.code).replace('`', "'")),
        |(_, title)| title.to_owned(),
    );
    let finished =
        sheet.map(|(it, _)| it.records.iter().filter(|record| record.is_finished).count()).filter(|&count| count > 0);
    let finished = finished.map(|count| format!("{count} finished"));
    let details = [
        Some(match sheet {
            Some((sitting, _)) if sitting.station == Station::Editor => "your worksheet",
            Some(_) => "work on a worksheet",
            None => crate::files::name_of(link.language, link.rules.as_deref()),
        }),
        finished.as_deref(),
        link.written.as_ref().map(|_| "your derivation"),
        link.rules.as_ref().map(|_| if link.language == &FILE { "your language" } else { "modified rules" }),
        link.work.first().map(|_| "practice"),
    ];
    html! {
        <div class="draft">
            <Entry detail={details.into_iter().flatten().collect::<Vec<_>>().join(", ")}
                is_chosen={page.state.shelf.current == Some(*id)} onclick={page.act(Action::OpenDraft(*id))}>
                <Prose text={preview.clone()} />
            </Entry>
            <Button class="link" label={format!("Forget {preview}")} onclick={page.act(Action::ForgetDraft(*id))}>{"Forget"}</Button>
        </div>
    }
}

/// How long the user's programs last, and the way to keep them longer.
fn safekeeping(page: &Page) -> Html {
    let count = page.state.shelf.drafts.len();
    html! {
        <div class="safekeeping">
            <p class="muted">
                if count > MOST_DRAFTS {
                    {format!("These are the newest {MOST_DRAFTS} of {}. ", grouped(count))}
                }
                {"Only this browser has them, and it may clear them: Safari does after a week without a visit. \
                  “Open a file” brings saved ones back."}
            </p>
            <Button onclick={page.perform(Effect::SavePrograms)}>{"Save all to a file"}</Button>
            if page.state.receipt.is_some() {
                {receipt(page)}
            }
        </div>
    }
}

pub fn keys(_: &Page) -> Html {
    html! {
        <>
            <h2>{"Keys"}</h2>
            <dl>
                for (keys, meaning) in HELP {
                    <dt>for key in keys { <kbd translate="no">{*key}</kbd> }</dt>
                    <dd>{meaning}</dd>
                }
            </dl>
        </>
    }
}
