//! A scrolling box that pans, zooms, and follows its `.current` descendant.

use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use super::app::Dispatch;
use super::glue;
use crate::link::Zoom;
use crate::playground::Action;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: String,
    /// It holds a drawing, not a list.
    pub zooms: bool,
    /// It moves to the current node when this changes.
    pub follow: u32,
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
        let Props { label, zooms, children, .. } = context.props();
        html! {
            <div class={if *zooms { "viewport" } else { "scroller" }} ref={self.element.clone()} tabindex="0" role="group" aria-label={label.clone()}>
                {children.clone()}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        let (props, Some(element)) = (context.props(), self.element.cast::<Element>()) else { return };
        if first && props.zooms {
            let dispatch = props.dispatch.clone();
            let on_zoom = Closure::<dyn Fn(f32)>::new(move |scale| dispatch.act(Action::SetZoom(Zoom::scale(scale))));
            self.detach = Some(glue::attach_viewport(&element, &on_zoom.into_js_value()));
        }
        glue::settle(&element, self.followed.replace(props.follow) != Some(props.follow));
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.detach.iter().for_each(|detach| drop(detach.call0(&JsValue::NULL)));
    }
}
