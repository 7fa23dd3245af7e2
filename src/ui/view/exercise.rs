//! Practice: the questions beside the tree, and the settings below it.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Field, Segments};
use super::drawing::RuleFigure;
use super::text::Prose;
use crate::explain::sentence;
use crate::playground::checking::Write;
use crate::playground::worksheets::Sit;
use crate::playground::{Action, Session, Subject, Task};
use crate::render::{Part, question_label};
use crate::teach::practice::{Blank, Blanks, Build, Exercise, Mode, NEEDS_ITSELF, NO_RULE, STAGES, Setup};
use crate::ui::app::Message;
use crate::ui::effects::Effect;
use crate::ui::viewport::{Content, Viewport};
use crate::worksheet::NOT_FOR_MARKS;

pub fn settings(page: &Page) -> Html {
    let (setup, checks) = (page.state.last_setup, page.state.link.checks);
    let practise = |setup| page.act(Action::Practise(Some(setup)));
    let has_steps = page.state.stepped_sequence().is_some();
    let title = |mode| match mode {
        Mode::Blanks if has_steps => "Next configuration",
        Mode::Build if has_steps => "Build one step",
        Mode::Blanks => "Fill the blanks",
        Mode::Guided => "Build, with help",
        Mode::Build => "Build the tree",
    };
    html! {
        <>
            <Segments label="Kind of exercise">
                for mode in Mode::ALL {
                    <Button pressed={!checks && setup.mode == mode} onclick={practise(Setup { mode, ..setup })}>{title(mode)}</Button>
                }
                <Button pressed={checks} onclick={page.write(Write::Begin)}>{"Check my own"}</Button>
            </Segments>
            if checks {
                <Button onclick={page.write(Write::StartAnother)}>{"Start another"}</Button>
            } else if setup.mode == Mode::Blanks {
                <div class="settings">
                    {number(page, "Blanks", setup.blanks, move |blanks| Setup { blanks, ..setup })}
                    {number(page, "Seed", setup.seed, move |seed| Setup { seed, ..setup })}
                    <Button onclick={practise(Setup { seed: setup.seed.wrapping_add(1), ..setup })}>{if has_steps { "Further steps" } else { "Other blanks" }}</Button>
                    <Button onclick={page.perform(Effect::Print(Subject::Quiz))}>{"Print the quiz"}</Button>
                </div>
            } else if has_steps {
                <div class="settings">
                    {number(page, "Step", setup.seed, move |seed| Setup { seed, ..setup })}
                    <Button onclick={practise(Setup { seed: setup.seed.wrapping_add(1), ..setup })}>{"Next step"}</Button>
                    <Button onclick={page.perform(Effect::Print(Subject::Quiz))}>{"Print a quiz"}</Button>
                </div>
            }
            if page.is_full() {
                <Button onclick={page.sit(Sit::Add)}>{"Add to worksheet"}</Button>
            }
            <p class="muted disclaimer">{NOT_FOR_MARKS}</p>
        </>
    }
}

/// An empty field is 0, so that a number can be typed afresh.
fn number(page: &Page, label: &'static str, value: u32, set: impl Fn(u32) -> Setup + 'static) -> Html {
    let on_input = page.on(move |text: String| {
        let value = if text.is_empty() { 0 } else { text.parse().ok()? };
        Some(Action::Practise(Some(set(value))))
    });
    let value = if value == 0 { String::new() } else { value.to_string() };
    html! { <Field class="number" numeric=true {value} {on_input}>{label}</Field> }
}

pub fn questions(page: &Page) -> Html {
    let Some(session) = &page.state.session else { return html! {} };
    let content = match session {
        Err(_) if page.state.error.is_some() => {
            html! { <p class="muted">{"The exercise starts once the error is mended."}</p> }
        }
        Err(cause) => html! { <p class="wrong"><Prose text={sentence(cause)} /></p> },
        Ok(session) => match &session.exercise {
            Exercise::Blanks(blanks) => fill(page, session, blanks),
            Exercise::Build(build) => construct(page, session, build),
        },
    };
    html! {
        <section class="card exercise">
            <h2 class="unseen">{"Exercise"}</h2>
            if session.as_ref().is_ok_and(|session| !session.exercise.is_complete()) {
                {rule_in_hand(page, "The rule appears here once you have named it.")}
            }
            <Viewport label="Exercise" content={Content::Questions} follow={page.state.follow} dispatch={page.dispatch.clone()}>
                {content}
                {super::worksheet::offers(page)}
            </Viewport>
        </section>
    }
}

pub fn rule_in_hand(page: &Page, otherwise: &'static str) -> Html {
    html! {
        <div class="rule-in-hand">
            if let Some(scene) = &page.easel.rule_in_hand {
                <RuleFigure scene={scene.clone()} />
            } else {
                <p class="muted">{otherwise}</p>
            }
        </div>
    }
}

fn work<Event>(page: &Page, task: Task) -> Callback<Event> {
    page.act(Action::Work(task))
}

fn typing(page: &Page, index: usize) -> Callback<String> {
    page.on(move |text| Some(Action::Work(Task::Type(index, text))))
}

fn hint_button(page: &Page, session: &Session, text: &str) -> Html {
    html! {
        <Button inert={session.hints.len() == STAGES || session.exercise.is_complete()} onclick={work(page, Task::Hint)}>
            {if session.hints.len() + 1 == STAGES { "Show the answer" } else { text }}
        </Button>
    }
}

fn hints(session: &Session) -> Html {
    html! {
        <div class="hints" role="status">
            for hint in &session.hints {
                <p><Prose text={hint.clone()} /></p>
            }
        </div>
    }
}

fn fill(page: &Page, session: &Session, blanks: &Blanks) -> Html {
    let right = blanks.blanks.iter().filter(|blank| blank.verdict == Some(Ok(()))).count();
    let progress = match blanks.blanks.len() {
        0 => "This tree has nothing to blank. Try building it, or a larger program.".to_owned(),
        count if count == right => "All the blanks are right.".to_owned(),
        count => format!("{right} of {count} right. Enter checks an answer."),
    };
    html! {
        <>
            <div class={classes!("progress", blanks.is_complete().then_some("right"))} role="status">{progress}</div>
            for (index, blank) in blanks.blanks.iter().enumerate() {
                {question(page, session, index, blank, blanks.asked(index))}
            }
            <div class="buttons"><Button onclick={work(page, Task::StartOver)}>{"Start over"}</Button></div>
        </>
    }
}

fn question(page: &Page, session: &Session, index: usize, blank: &Blank, asked: &str) -> Html {
    let (label, is_current) = (question_label(index + 1), index == session.index);
    let is_open = is_current && blank.verdict != Some(Ok(()));
    html! {
        <div class={classes!("question", is_current.then_some("current"))}>
            <Field class="answer" id={format!("blank-{index}")} value={session.typed.get(index).cloned()} invalid={matches!(blank.verdict, Some(Err(_)))}
                on_input={typing(page, index)} on_submit={page.dispatch.callback(move |_| Message::Submit(index))}
                onfocus={work(page, Task::Focus(index))} onblur={work(page, Task::Check(index))}>
                <span class="number">{&label}</span>{" "}{asked}
            </Field>
            // Right after its field the hint is one Tab away, and a verdict cannot push it from under the pointer.
            if is_open {
                <div class="help">{hint_button(page, session, &format!("Hint for {label}"))}</div>
            }
            {match &blank.verdict {
                Some(Ok(())) => html! { <div class="verdict right" role="status">{"✓ Right"}</div> },
                Some(Err(it)) => html! { <div class="verdict wrong" role="status"><Prose text={it.message.clone()} /></div> },
                None => html! { <div class="verdict" role="status" /> },
            }}
            if is_open {
                {hints(session)}
            }
        </div>
    }
}

fn construct(page: &Page, session: &Session, build: &Build) -> Html {
    let asked = build.asks().map(|(_, part)| part);
    html! {
        <>
            <div class="question current">
                <div class={classes!("progress", build.is_complete().then_some("right"))} role="status">
                    <Prose text={build.prompt()} />
                </div>
                <p class="muted left">
                    if let Some(left) = build.what_is_left() {
                        {left}{". "}
                    }
                    if let Some(form) = build.one_line_form() {
                        <Prose text={format!("You can give the whole premise at once, as `{form}`.")} />
                    }
                </p>
                <Field class="answer wide" value={session.typed.first().cloned()} readonly={asked.is_none()}
                    invalid={build.feedback.is_some()} on_input={typing(page, 0)} on_submit={work(page, Task::Check(0))}>
                    {"Answer"}
                </Field>
                <div class="verdict wrong" role="status">
                    if let Some(feedback) = &build.feedback {
                        <Prose text={feedback.message.clone()} />
                    }
                </div>
                <div class="buttons">
                    <Button class="primary" inert={asked.is_none()} onclick={work(page, Task::Check(0))}>{"Check"}</Button>
                    {hint_button(page, session, "Hint")}
                    <Button inert={build.work().is_empty()} onclick={work(page, Task::Undo)}>{"Undo"}</Button>
                    <Button onclick={work(page, Task::StartOver)}>{"Start over"}</Button>
                </div>
                {hints(session)}
            </div>
            if asked == Some(Part::Rule) {
                {rule_choices(page)}
            }
        </>
    }
}

fn rule_choices(page: &Page) -> Html {
    let rules = page.state.rule_sets.first().map_or_else(Vec::new, |rules| rules.shown().collect());
    let pick = |answer: &str| work(page, Task::Pick(answer.to_owned()));
    html! {
        <div class="rule-choices" role="group" aria-label="Rules">
            for (_, rule) in rules.iter().enumerate().filter(|(at, rule)| rules[..*at].iter().all(|other| other.name != rule.name)) {
                <button type="button" translate="no" onclick={pick(&rule.name)}>{&rule.name}</button>
            }
            for answer in [NO_RULE, NEEDS_ITSELF] {
                <Button onclick={pick(answer)}>{answer}</Button>
            }
        </div>
    }
}
