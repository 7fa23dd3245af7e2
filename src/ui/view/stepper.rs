//! The bar at the bottom: step buttons, the slider, and the step's sentence.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controls::{Button, all, group, status, words};
use super::text::prose;
use super::{Page, menus};
use crate::limits::grouped;
use crate::playground::{Action, Menu, Move};

pub fn stepper(page: &Page) -> Html {
    let state = page.state;
    let (step, last) = (state.current_step(), state.last_step());
    let button = |text, label: &str, title, movement, inert| Button {
        title: Some(title),
        label: Some(label.to_owned()),
        inert,
        ..page.button(text, Action::Step(movement))
    };
    let buttons = vec![
        button("First", "First", "Key: Home", Move::First, step == 1).html(),
        button("← Back", "Back", "Key: ←", Move::Back, step == 1).html(),
        Button { class: "primary", ..button("Next →", "Next", "Key: →", Move::Next, step == last) }.html(),
        button("Over", "Over", "Key: O. Finishes the current goal in one step", Move::Over, step == last).html(),
        button("Last", "Last", "Key: End", Move::Last, step == last).html(),
        Button {
            class: "play",
            title: Some("Key: P"),
            ..page.button(if state.playing { "Pause" } else { "Play" }, Action::TogglePlay)
        }
        .html(),
    ];
    let dispatch = page.dispatch.clone();
    let oninput = move |event: InputEvent| {
        dispatch.act(Action::Step(Move::To(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u32)))
    };
    let position = format!("{} / {}", grouped(step as usize), grouped(last as usize));
    let done = format!("--done: {}%", (u64::from(step - 1) * 100).checked_div(u64::from(last - 1)).unwrap_or(100));
    // The key remakes the slider when its range changes: a browser clamps a new value to the old range.
    let slider = html! {
        <input type="range" key={last} aria-label="Step" aria-valuetext={position.replace('/', "of")} min="1" max={last.to_string()}
            value={step.to_string()} style={done} {oninput} />
    };
    let keys = Button {
        label: Some("Keys".to_owned()),
        title: Some("Keys"),
        ..page.button("?", Action::ShowMenu(Some(Menu::Keys)))
    };
    all(vec![
        group("steps", "Steps", buttons),
        all(vec![slider]),
        words("span", "position", &position),
        status("sentence", prose(&page.screen.sentence())),
        page.menu(Menu::Keys, keys, menus::keys),
    ])
}
