//! The edge between the cards and the tree, which is dragged or closed.

use web_sys::Element;
use yew::prelude::*;

use super::controls::Button;
use crate::playground::workspace::{Arrange, CARD_HEIGHTS, Workspace};

/// In pixels.
const KEY_STEP: f64 = 24.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub workspace: Workspace,
    pub on_arrange: Callback<Arrange>,
}

/// Of the program's card, which the others match.
fn cards_height() -> f64 {
    let card = gloo::utils::document().query_selector(".card.program").ok().flatten();
    card.map_or(0.0, |card| card.get_bounding_client_rect().height())
}

#[component]
pub fn Splitter(Props { workspace, on_arrange }: &Props) -> Html {
    // During a drag: the cards' height less the pointer's.
    let grip = use_mut_ref(|| None);
    let resize = on_arrange.reform(|height: f64| Arrange::Resize(Some(height as u16)));
    let onpointerdown = {
        let grip = grip.clone();
        move |event: PointerEvent| {
            let _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
            *grip.borrow_mut() = Some(cards_height() - f64::from(event.client_y()));
        }
    };
    let onpointermove = {
        let (grip, resize) = (grip.clone(), resize.clone());
        move |event: PointerEvent| {
            let offset = *grip.borrow();
            offset.into_iter().for_each(|offset| resize.emit(offset + f64::from(event.client_y())));
        }
    };
    let onlostpointercapture = move |_| *grip.borrow_mut() = None;
    let onkeydown = {
        let on_arrange = on_arrange.clone();
        move |key: KeyboardEvent| {
            match &*key.key() {
                "ArrowUp" => resize.emit(cards_height() - KEY_STEP),
                "ArrowDown" => resize.emit(cards_height() + KEY_STEP),
                "Enter" => on_arrange.emit(Arrange::Resize(None)),
                _ => return,
            }
            key.prevent_default();
        }
    };
    let (height, is_collapsed) = (workspace.card_height, workspace.is_collapsed);
    let toggle = if is_collapsed { "Show the cards" } else { "Hide the cards" };
    html! {
        <div class="splitter">
            <div role="separator" tabindex="0" aria-label="Height of the cards"
                title="Drag to resize. Double-click to fit the content"
                aria-valuemin={CARD_HEIGHTS.start().to_string()} aria-valuemax={CARD_HEIGHTS.end().to_string()}
                aria-valuenow={height.unwrap_or(*CARD_HEIGHTS.start()).to_string()}
                aria-valuetext={height.is_none().then_some("As tall as their content")}
                ondblclick={on_arrange.reform(|_| Arrange::Resize(None))}
                {onpointerdown} {onpointermove} {onlostpointercapture} {onkeydown} />
            <Button class="twisty" label={toggle} title={toggle} expanded={!is_collapsed}
                onclick={on_arrange.reform(move |_| Arrange::Collapse(!is_collapsed))} />
        </div>
    }
}
