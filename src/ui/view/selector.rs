//! The menu of languages.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Field};
use super::menus::{Entry, Section};
use crate::languages::{Language, Role};
use crate::playground::Action;
use crate::playground::authoring::{Author, search};
use crate::ui::app::{Dispatch, Message};

pub fn panel(page: &Page) -> Html {
    html! { <Selector current={page.state.link.language} dispatch={page.dispatch.clone()} /> }
}

#[derive(Properties, PartialEq)]
struct Props {
    current: &'static Language,
    dispatch: Dispatch,
}

#[component]
fn Selector(Props { current, dispatch }: &Props) -> Html {
    let words = use_state(String::new);
    let found = search(&words);
    let choice = |&language: &&'static Language| {
        let onclick = dispatch.callback(move |_| Message::Act(Action::SetLanguage(language)));
        html! { <Entry detail={language.summary} is_chosen={language == *current} {onclick}>{language.name}</Entry> }
    };
    let those = |wanted: fn(&Language) -> bool| -> Vec<_> { found.iter().copied().filter(|it| wanted(it)).collect() };
    let by_course = |languages: &[&'static Language]| {
        html! {
            <div class="columns">
                for course in languages.chunk_by(|a, b| a.course == b.course) {
                    <Section heading={course[0].course} entries={course.iter().map(choice).collect::<Vec<_>>()} />
                }
            </div>
        }
    };
    let on_input = {
        let words = words.clone();
        Callback::from(move |text| words.set(text))
    };
    let on_submit = {
        let (dispatch, first) = (dispatch.clone(), found.first().copied().filter(|_| !words.trim().is_empty()));
        Callback::from(move |_| first.into_iter().for_each(|language| dispatch.act(Action::SetLanguage(language))))
    };
    html! {
        <>
            <div class="finder">
                <Field value={(*words).clone()} placeholder="A course, an author, a construct" {on_input} {on_submit}>{"Search"}</Field>
                <Button onclick={dispatch.callback(|_| Message::Author(Author::New))}>{"New language"}</Button>
            </div>
            if found.is_empty() {
                <p class="muted" role="status">{"No language has all these words. You can write your own."}</p>
            } else if !words.trim().is_empty() {
                {by_course(&found)}
            } else {
                {by_course(&those(|it| it.role != Role::Toy && !it.is_file()))}
                <details open={current.is_file() && found.contains(current)}>
                    <summary>{"More courses: Cornell, Igarashi, Nielson, Pierce, Sewell"}</summary>
                    {by_course(&those(Language::is_file))}
                </details>
                <details open={current.role == Role::Toy}>
                    <summary>{"Toy languages"}</summary>
                    <div class="columns">{for those(|it| it.role == Role::Toy).iter().map(choice)}</div>
                </details>
            }
        </>
    }
}
