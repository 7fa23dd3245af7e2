//! The bar at the bottom: step buttons, the slider, and the step's sentence.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Page;
use super::controls::Button;
use super::menus::{self, Opener, menu};
use super::text::Prose;
use crate::limits::grouped;
use crate::playground::{Action, Menu, Move};

pub fn stepper(page: &Page) -> Html {
    let state = page.state;
    let (step, last) = (state.current_step(), state.last_step());
    let (at_first, at_last) = (step == 1, step == last);
    let go = |movement| page.act(Action::Step(movement));
    let seek = page.on(|event: InputEvent| {
        Some(Action::Step(Move::To(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u32)))
    });
    let position = format!("{} / {}", grouped(step as usize), grouped(last as usize));
    let done = (u64::from(step - 1) * 100).checked_div(u64::from(last - 1)).unwrap_or(100);
    html! {
        <>
            <div class="steps" role="group" aria-label="Steps">
                <Button title="Key: Home" inert={at_first} onclick={go(Move::First)}>{"First"}</Button>
                <Button title="Key: ←" label="Back" inert={at_first} onclick={go(Move::Back)}>{"← Back"}</Button>
                <Button class="primary" title="Key: →" label="Next" inert={at_last} onclick={go(Move::Next)}>{"Next →"}</Button>
                <Button title="Key: O. Finishes the current goal in one step" inert={at_last} onclick={go(Move::Over)}>{"Over"}</Button>
                <Button title="Key: End" inert={at_last} onclick={go(Move::Last)}>{"Last"}</Button>
                <Button class="play" title="Key: P" onclick={page.act(Action::TogglePlay)}>
                    {if state.playing { "Pause" } else { "Play" }}
                </Button>
            </div>
            // The key remakes the slider when its range changes: a browser clamps a new value to the old range.
            <>
                <input type="range" key={last} aria-label="Step" aria-valuetext={position.replace('/', "of")} min="1"
                    max={last.to_string()} value={step.to_string()} style={format!("--done: {done}%")} oninput={seek} />
            </>
            <span class="position">{position}</span>
            <div class="sentence" role="status" tabindex="0"><Prose text={page.screen.sentence()} /></div>
            {menu(page, Menu::Keys, Opener { label: Some("Keys"), ..Opener::new(html! { "?" }) }, menus::keys)}
        </>
    }
}
