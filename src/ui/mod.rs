//! The only part that knows the browser. It draws a [`Screen`](crate::playground::screen::Screen), and turns events
//! into actions.

mod address;
mod api;
mod app;
mod editor;
mod effects;
mod events;
mod glue;
mod library;
mod printing;
mod storage;
mod view;
mod viewport;

pub fn start() {
    std::panic::set_hook(Box::new(|panic| glue::crashed(&panic.to_string())));
    api::offer();
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        root.set_text_content(None);
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
