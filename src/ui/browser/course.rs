//! The course page around a frame.

use gloo::utils::window;
use js_sys::Object;
use serde::Serialize;
use web_sys::Window;

use crate::worker::to_js;

#[derive(Serialize)]
struct Resize {
    subject: &'static str,
    height: u32,
}

pub(super) fn course() -> Option<Window> {
    window().parent().ok()?.filter(|parent| !Object::is(parent, &window()))
}

pub fn is_framed() -> bool {
    course().is_some()
}

pub(super) fn post(message: &impl Serialize) {
    if let Some(course) = course() {
        _ = course.post_message(&to_js(message), "*");
    }
}

pub fn report_height(height: u32) {
    post(&Resize { subject: "lti.frameResize", height });
}
