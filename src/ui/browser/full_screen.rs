//! The full screen, where the browser allows it.

use gloo::events::EventListener;
use gloo::utils::document;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Element;
use yew::prelude::*;

use super::dom::matches;

// web-sys drops the promise, and a refusal would then be reported as an uncaught error.
#[wasm_bindgen]
extern "C" {
    type Expandable;

    #[wasm_bindgen(method, js_name = requestFullscreen)]
    fn request(this: &Expandable) -> js_sys::Promise;
}

pub fn set_full_screen(root: &Element, on: bool) {
    if on && document().fullscreen_enabled() {
        let request = JsFuture::from(root.unchecked_ref::<Expandable>().request());
        spawn_local(async move { _ = request.await });
    } else if !on && matches(root, ":fullscreen") {
        document().exit_fullscreen();
    }
}

/// The browser leaves the full screen by itself, on Escape.
pub fn on_leaving_full_screen(root: &Element, left: Callback<()>) -> EventListener {
    let element = root.clone();
    EventListener::new(root, "fullscreenchange", move |_| {
        if !matches(&element, ":fullscreen") {
            left.emit(());
        }
    })
}

/// Whether the page fills the screen; `None` where it may not.
#[hook]
pub fn use_full_screen() -> Option<bool> {
    let redraw = use_force_update();
    use_memo((), |()| EventListener::new(&document(), "fullscreenchange", move |_| redraw.force_update()));
    document().fullscreen_enabled().then(|| document().fullscreen_element().is_some())
}
