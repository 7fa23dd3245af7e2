//! Practice: the questions beside the tree, and the settings below it.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Field, all, div, group, optional, scrolling, status, words};
use super::text::{paragraph, prose};
use crate::explain::sentence;
use crate::playground::{Action, Session, Task};
use crate::render::Part;
use crate::teach::practice::{Blanks, Build, Exercise, Mode, NEEDS_ITSELF, NO_RULE, STAGES, Setup, part_name};

pub fn settings(page: &Page) -> Html {
    let setup = page.state.link.practice.unwrap_or_default();
    let titles = ["Fill the blanks", "Build, with help", "Build the tree"];
    let modes = Mode::ALL
        .into_iter()
        .zip(titles)
        .map(|(mode, title)| page.choice(title, setup.mode == mode, Action::Practise(Some(Setup { mode, ..setup }))));
    let number = |label: &'static str, value: u32, set: fn(Setup, u32) -> Setup| {
        let change = move |text: String| {
            if text.is_empty() { Some(0) } else { text.parse().ok() }
                .map(|value| Action::Practise(Some(set(setup, value))))
        };
        let value = if value == 0 { String::new() } else { value.to_string() };
        Field {
            label: label.into(),
            class: "number",
            value: Some(value),
            numeric: true,
            on_input: page.on_text(change),
            ..Field::default()
        }
        .html()
    };
    let blanks = (setup.mode == Mode::Blanks).then(|| {
        let another =
            page.button("Other blanks", Action::Practise(Some(Setup { seed: setup.seed.wrapping_add(1), ..setup })));
        let count = number("Blanks", setup.blanks, |setup, blanks| Setup { blanks, ..setup });
        div("settings", vec![count, number("Seed", setup.seed, |setup, seed| Setup { seed, ..setup }), another.html()])
    });
    all(vec![
        group("segments", "Kind of exercise", modes.collect()),
        optional(blanks),
        paragraph("muted disclaimer", "For practice, not for marks: the answers are computed in your browser."),
    ])
}

pub fn questions(page: &Page) -> Html {
    let content = match &page.state.session {
        None => return Html::default(),
        Some(Err(_)) if page.state.error.is_some() => {
            vec![paragraph("muted", "The exercise starts once the error is mended.")]
        }
        Some(Err(cause)) => vec![paragraph("wrong", &sentence(cause))],
        Some(Ok(session)) => match &session.exercise {
            Exercise::Blanks(blanks) => fill(page, session, blanks),
            Exercise::Build(build) => construct(page, session, build),
        },
    };
    scrolling("exercise", "Exercise", content)
}

fn answer_field(page: &Page, session: &Session, index: usize, label: Html, invalid: bool) -> Field {
    let dispatch = page.dispatch.clone();
    Field {
        label,
        class: "answer",
        value: session.typed.get(index).cloned(),
        invalid,
        on_input: page.on_text(move |text| Some(Action::Work(Task::Type(index, text)))),
        on_submit: page.on_text(move |_| Some(Action::Work(Task::Check(index)))),
        on_focus: Some(Callback::from(move |_| dispatch.act(Action::Work(Task::Focus(index))))),
        ..Field::default()
    }
}

fn hint_button(page: &Page, session: &Session, text: &str) -> Html {
    let text = if session.hints.len() + 1 == STAGES { "Show the answer" } else { text };
    Button {
        inert: session.hints.len() == STAGES || session.exercise.is_complete(),
        ..page.button(text, Action::Work(Task::Hint))
    }
    .html()
}

fn hints(session: &Session) -> Html {
    status("hints", session.hints.iter().map(|hint| paragraph("", hint)).collect())
}

fn fill(page: &Page, session: &Session, blanks: &Blanks) -> Vec<Html> {
    let env_word = page.state.link.language.notation.env_word;
    let question = |(index, blank): (usize, &crate::teach::practice::Blank)| {
        let label = all(vec![
            words("span", "number", &(index + 1).to_string()),
            format!(" {}", part_name(blank.part, env_word)).into(),
        ]);
        let dispatch = page.dispatch.clone();
        let on_blur = Some(Callback::from(move |_| dispatch.act(Action::Work(Task::Check(index)))));
        let field =
            Field { on_blur, ..answer_field(page, session, index, label, matches!(blank.verdict, Some(Err(_)))) };
        let verdict = match &blank.verdict {
            Some(Ok(())) => status("verdict right", "✓ Right".into()),
            Some(Err(feedback)) => status("verdict wrong", prose(&feedback.message)),
            None => status("verdict", Html::default()),
        };
        // Right after its field the hint is one Tab away, and a verdict cannot push it from under the pointer.
        let is_in_hand = index == session.index && blank.verdict != Some(Ok(()));
        let help =
            is_in_hand.then(|| div("help", vec![hint_button(page, session, &format!("Hint for {}", index + 1))]));
        div("question", vec![field.html(), optional(help), verdict, optional(is_in_hand.then(|| hints(session)))])
    };
    let right = blanks.blanks.iter().filter(|blank| blank.verdict == Some(Ok(()))).count();
    let progress = match blanks.blanks.len() {
        0 => "This tree has nothing to blank. Try building it, or a larger program.".to_owned(),
        count if count == right => "All the blanks are right.".to_owned(),
        count => format!("{right} of {count} right. Enter checks an answer."),
    };

    vec![
        status(if blanks.is_complete() { "progress right" } else { "progress" }, progress.into()),
        blanks.blanks.iter().enumerate().map(question).collect(),
        div("buttons", vec![page.button("Start over", Action::Work(Task::StartOver)).html()]),
    ]
}

fn rule_choice(page: &Page, name: &str) -> Html {
    let is_name = ![NO_RULE, NEEDS_ITSELF].contains(&name);
    let onclick = page.dispatch.on_click(Action::Work(Task::Pick(name.to_owned())));
    html! { <button type="button" translate={is_name.then_some("no")} {onclick}>{name}</button> }
}

fn construct(page: &Page, session: &Session, build: &Build) -> Vec<Html> {
    let asked = build.asks().map(|(_, part)| part);
    let field = Field {
        readonly: asked.is_none(),
        ..answer_field(page, session, 0, "Answer".into(), build.feedback.is_some())
    };
    let names = page
        .state
        .rule_sets
        .iter()
        .flat_map(|rules| &rules.rules)
        .map(|rule| &*rule.name)
        .chain([NO_RULE, NEEDS_ITSELF]);
    let choices = (asked == Some(Part::Rule)).then(|| {
        html! {
            <div class="rule-choices" role="group" aria-label="Rules">
                {for names.map(|name| rule_choice(page, name))}
            </div>
        }
    });
    let buttons = vec![
        Button { class: "primary", inert: asked.is_none(), ..page.button("Check", Action::Work(Task::Check(0))) }
            .html(),
        hint_button(page, session, "Hint"),
        Button { inert: build.work().is_empty(), ..page.button("Undo", Action::Work(Task::Undo)) }.html(),
        page.button("Start over", Action::Work(Task::StartOver)).html(),
    ];
    vec![
        status(if build.is_complete() { "progress right" } else { "progress" }, prose(&build.prompt())),
        div(
            "question",
            vec![
                field.html(),
                status("verdict wrong", optional(build.feedback.as_ref().map(|feedback| prose(&feedback.message)))),
            ],
        ),
        div("buttons", buttons),
        hints(session),
        optional(choices),
    ]
}
