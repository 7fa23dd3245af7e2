//! What the browser prints in place of the page.

use std::rc::Rc;

use yew::prelude::*;

use super::drawing::{Canvas, TreePiece};
use super::text::Typeset;
use crate::export::Paper;
use crate::export::paper::{Dimensions, Element, PRINT_SCALE};
use crate::render::fit::SHELF_GAP;
use crate::render::metrics::px;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub paper: Paper,
    pub elements: Rc<[Element]>,
}

#[component]
pub fn Printout(Props { paper, elements }: &Props) -> Html {
    let Dimensions { width, height, margin } = paper.dimensions();
    html! {
        <div class="printout" translate="no" style={format!("--scale: {}", px(100.0 * PRINT_SCALE))}>
            <style>{format!("@page {{ size: {}mm {}mm; margin: {}mm }}", px(width), px(height), px(margin))}</style>
            {for elements.iter().map(element)}
        </div>
    }
}

fn element(element: &Element) -> Html {
    match element {
        Element::Title(text) => html! { <h1><Typeset text={text.clone()} /></h1> },
        Element::Heading(text) => html! { <h2><Typeset text={text.clone()} /></h2> },
        Element::Question(label) => html! { <p class="to-answer"><Typeset text={label.clone()} /></p> },
        Element::Prose(line) => html! { <p><Typeset text={line.clone()} /></p> },
        Element::Columns(texts, room) => html! {
            <p class="in-columns" style={format!("--room: {}", px(*room))}>
                for text in texts {
                    <Typeset text={text.clone()} />
                }
            </p>
        },
        Element::Shelf(shelf) => html! {
            <Canvas label="Part of the derivation" width={shelf.width} height={shelf.height + SHELF_GAP}>
                for piece in &shelf.pieces {
                    <TreePiece piece={Rc::new(piece.clone())} x={piece.x} y={shelf.height - piece.height} />
                }
            </Canvas>
        },
        Element::NewPage => html! { <div class="new-page" /> },
    }
}
