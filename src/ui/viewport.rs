//! A scrolling box that pans, zooms, and follows its `.current` descendant.

use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use super::app::Dispatch;
use super::glue;
use crate::link::Zoom;
use crate::playground::Action;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// The only kind that zooms.
    Drawing,
    List,
    Legend,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: String,
    pub content: Content,
    /// It moves to the current node when this changes.
    pub follow: u32,
    /// Where to move instead.
    pub pan: Option<[u16; 2]>,
    pub dispatch: Dispatch,
    pub children: Html,
}

#[derive(Default)]
pub struct Viewport {
    element: NodeRef,
    detach: Option<Function>,
    followed: Option<u32>,
}

impl Component for Viewport {
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Self>) -> Viewport {
        Viewport::default()
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { label, content, children, .. } = context.props();
        html! {
            <div class={["viewport", "scroller", "card-body"][*content as usize]} ref={self.element.clone()} tabindex="0" role="group" aria-label={label.clone()}
                translate={(*content == Content::Drawing).then_some("no")}>
                {children.clone()}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        let (props, Some(element)) = (context.props(), self.element.cast::<Element>()) else { return };
        if first && props.content == Content::Drawing {
            let dispatch = props.dispatch.clone();
            let on_zoom = Closure::<dyn Fn(f32)>::new(move |scale| dispatch.act(Action::SetZoom(Zoom::scale(scale))));
            self.detach = Some(glue::attach_viewport(&element, &on_zoom.into_js_value()));
        }
        let moves = self.followed.replace(props.follow) != Some(props.follow);
        if let Some([x, y]) = props.pan.filter(|_| moves) {
            element.set_scroll_left(
                i32::from(x).saturating_mul(element.scroll_width()) / 1000 - element.client_width() / 2,
            );
            element.set_scroll_top(
                i32::from(y).saturating_mul(element.scroll_height()) / 1000 - element.client_height() / 2,
            );
        }
        glue::settle(&element, moves && props.pan.is_none());
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.detach.iter().for_each(|detach| drop(detach.call0(&JsValue::NULL)));
    }
}

/// The centre of the view in thousandths of the drawing, unless all of the drawing is in view.
pub fn pan_of(element: &Element) -> Option<[u16; 2]> {
    let axes = [
        (element.scroll_left(), element.client_width(), element.scroll_width()),
        (element.scroll_top(), element.client_height(), element.scroll_height()),
    ];
    let centre =
        |(offset, seen, whole): (i32, i32, i32)| (i64::from(offset + seen / 2) * 1000 / i64::from(whole.max(1))) as u16;
    axes.iter().any(|(_, seen, whole)| whole > seen).then(|| axes.map(centre))
}
