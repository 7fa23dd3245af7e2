//! The Export menu.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Segments};
use super::menus::receipt;
use crate::export::{Format, Paper};
use crate::playground::workspace::Arrange;
use crate::playground::{Action, Subject};
use crate::ui::effects::{Delivery, Effect};

/// `None` is PNG.
const FORMATS: [Option<Format>; 5] =
    [Some(Format::Latex), Some(Format::Typst), Some(Format::Svg), None, Some(Format::Text)];

fn size_title(paper: Option<Paper>) -> &'static str {
    match paper {
        None => "One tree",
        Some(Paper::A4) => "A4",
        Some(Paper::Letter) => "Letter",
        Some(Paper::Slide) => "Slide",
    }
}

pub fn panel(page: &Page) -> Html {
    let (subject, paper) = (page.state.subject, page.state.paper());
    let about = match subject {
        Subject::Tree => "As shown: this step, these folds, and the legend.",
        Subject::Rules => "Every rule of this language, as it runs.",
        Subject::Quiz | Subject::Key => "Numbered blanks. Set how many, and which, under Practice.",
    };
    html! {
        <>
            <Segments label="What to export">
                for it in Subject::ALL {
                    <Button pressed={subject == it} onclick={page.act(Action::SetSubject(it))}>{it.title()}</Button>
                }
            </Segments>
            <p class="muted">{about}</p>
            <Segments label="Size">
                for it in (!page.state.shows_sequence()).then_some(None).into_iter().chain(Paper::ALL.iter().copied().map(Some)) {
                    <Button pressed={paper == it} onclick={page.arrange(Arrange::SetPaper(it))}>{size_title(it)}</Button>
                }
            </Segments>
            for format in FORMATS {
                {format_row(page, format)}
            }
            <div class="format">
                <span>{"On paper"}</span>
                <Button onclick={page.perform(Effect::Print(subject))}>{"Print"}</Button>
            </div>
            {receipt(page)}
        </>
    }
}

fn format_row(page: &Page, format: Option<Format>) -> Html {
    let title = format.map_or("PNG", Format::title);
    html! {
        <div class="format">
            <span>{title}</span>
            for (text, delivery) in [("Copy", Delivery::Copy), ("Download", Delivery::Download)] {
                <Button label={format!("{text} {title}")} onclick={page.perform(Effect::Export(format, delivery))}>{text}</Button>
            }
        </div>
    }
}
