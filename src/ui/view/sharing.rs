//! The Share menu.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Field, Segments};
use super::menus::receipt;
use super::text::Prose;
use crate::playground::share::{self, ShareAction};
use crate::ui::address;
use crate::ui::effects::Effect;

pub fn panel(page: &Page) -> Html {
    let (link, here) = (page.state.shared_link(), address::page());
    let address = share::address(&here, &link);
    html! {
        <>
            if let Some(shares_work) = page.state.shares_work() {
                <Segments label="What to share">
                    for (text, included) in [(if page.state.link.sitting.is_some() { "Worksheet alone" } else { "Exercise alone" }, false), ("With my answers", true)] {
                        <Button pressed={included == shares_work} onclick={page.perform(Effect::Reshare(ShareAction::IncludeWork(included)))}>
                            {text}
                        </Button>
                    }
                </Segments>
            }
            {receipt(page)}
            {copyable(page, "Link", "Link", address.clone())}
            if link.sitting.as_ref().is_some_and(|sitting| sitting.is_returned) {
                <p>{"Send this link to your instructor, with your name. It holds your answers, mistakes and hints."}</p>
            } else {
                {copyable(page, "For course notes", "Snippet", share::iframe(&here, &link))}
            }
            if let Some(warning) = share::out_of_reach(&here) {
                <p class="note"><Prose text={warning} /></p>
            }
            if let Some((side, modules)) = share::qr_code(&address) {
                <svg class="qr" role="img" aria-label="QR code of the link" viewBox={format!("0 0 {side} {side}")}>
                    <path d={modules} />
                </svg>
            } else {
                <p class="muted">{"This link is too long for a QR code."}</p>
            }
        </>
    }
}

/// `what` is the text's name in the receipt.
fn copyable(page: &Page, label: &'static str, what: &'static str, text: String) -> Html {
    html! {
        <div class="copyable">
            <Field value={text.clone()} readonly=true>{label}</Field>
            <Button label={format!("Copy the {}", what.to_lowercase())} onclick={page.perform(Effect::Copy(text, what))}>{"Copy"}</Button>
        </div>
    }
}
