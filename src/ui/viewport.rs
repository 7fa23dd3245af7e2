//! A scrolling box that follows its `.current` descendant. A drawing in it also pans and zooms.

use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use super::app::{Dispatch, Message};
use super::glue;
use crate::link::Zoom;
use crate::playground::Action;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Tree,
    Diagram,
    List,
    Questions,
}

impl Content {
    fn is_drawing(self) -> bool {
        matches!(self, Content::Tree | Content::Diagram)
    }

    fn class(self) -> &'static str {
        match self {
            Content::Tree | Content::Diagram => "viewport",
            Content::List => "scroller",
            Content::Questions => "questions",
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    pub content: Content,
    /// It moves to the current node when this changes.
    pub follow: u32,
    /// Where to move instead.
    #[prop_or_default]
    pub pan: Option<[u16; 2]>,
    /// The width that the tree was set for, if this box is the one to say whether that is right.
    #[prop_or_default]
    pub room: Option<f32>,
    pub dispatch: Dispatch,
    pub children: Html,
}

#[derive(Default)]
pub struct Viewport {
    element: NodeRef,
    detach: Option<Function>,
    followed: Option<u32>,
}

/// The box has changed its size.
pub struct Resized;

impl Viewport {
    /// Has the tree set again if its room has changed.
    fn report_room(props: &Props, element: &Element) {
        let Some(assumed) = props.room.filter(|_| props.content == Content::Tree) else { return };
        let room = glue::room_of(element);
        if room > 0.0 && room != assumed {
            props.dispatch.send(Message::Room(room));
        }
    }
}

impl Component for Viewport {
    type Message = Resized;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Viewport {
        Viewport::default()
    }

    fn update(&mut self, context: &Context<Self>, _: Resized) -> bool {
        self.element.cast().iter().for_each(|element| Viewport::report_room(context.props(), element));
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { label, content, children, .. } = context.props();
        html! {
            <div class={content.class()} ref={self.element.clone()} tabindex="0" role="group" aria-label={label}
                translate={content.is_drawing().then_some("no")}>
                {children.clone()}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        let (props, Some(element)) = (context.props(), self.element.cast::<Element>()) else { return };
        if first {
            let (dispatch, link) = (props.dispatch.clone(), context.link().clone());
            let on_zoom = Closure::<dyn Fn(f32)>::new(move |scale| dispatch.act(Action::SetZoom(Zoom::scale(scale))));
            let on_zoom = if props.content.is_drawing() { on_zoom.into_js_value() } else { JsValue::UNDEFINED };
            let on_resize = Closure::<dyn Fn()>::new(move || link.send_message(Resized));
            self.detach = Some(glue::attach_viewport(&element, &on_zoom, &on_resize.into_js_value()));
        }
        let moves = self.followed.replace(props.follow) != Some(props.follow);
        if let Some([x, y]) = props.pan.filter(|_| moves) {
            element.set_scroll_left(Axis::across(&element).offset_for(x));
            element.set_scroll_top(Axis::down(&element).offset_for(y));
        }
        glue::settle(&element, moves && props.pan.is_none());
        Viewport::report_room(props, &element);
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.detach.iter().for_each(|detach| drop(detach.call0(&JsValue::NULL)));
    }
}

/// How a box is scrolled in one direction, in pixels.
struct Axis {
    offset: i32,
    seen: i32,
    whole: i32,
}

impl Axis {
    fn across(element: &Element) -> Axis {
        Axis { offset: element.scroll_left(), seen: element.client_width(), whole: element.scroll_width() }
    }

    fn down(element: &Element) -> Axis {
        Axis { offset: element.scroll_top(), seen: element.client_height(), whole: element.scroll_height() }
    }

    /// In thousandths of the whole.
    fn centre(&self) -> u16 {
        (i64::from(self.offset + self.seen / 2) * 1000 / i64::from(self.whole.max(1))) as u16
    }

    fn offset_for(&self, centre: u16) -> i32 {
        i32::from(centre).saturating_mul(self.whole) / 1000 - self.seen / 2
    }
}

/// The centre of the view in thousandths of the drawing, unless all of the drawing is in view.
pub fn pan_of(element: &Element) -> Option<[u16; 2]> {
    let axes = [Axis::across(element), Axis::down(element)];
    axes.iter().any(|axis| axis.whole > axis.seen).then(|| axes.map(|axis| axis.centre()))
}
