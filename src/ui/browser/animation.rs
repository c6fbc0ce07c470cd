//! The Web Animations API, which web-sys has only behind a compiler flag.

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::Element;

use super::dom::media_matches;
use crate::ui::drawing::Point;
use crate::worker::to_js;

/// How long a move takes, in milliseconds.
pub const GLIDE: u32 = 640;

#[wasm_bindgen]
extern "C" {
    type Animated;
    pub type Animation;

    #[wasm_bindgen(method)]
    fn animate(this: &Animated, frames: JsValue, timing: JsValue) -> Animation;
    #[wasm_bindgen(method, js_name = getAnimations)]
    fn animations(this: &Animated, scope: JsValue) -> Vec<Animation>;

    #[wasm_bindgen(method)]
    fn finish(this: &Animation);
    #[wasm_bindgen(method, getter, js_name = currentTime)]
    fn current_time(this: &Animation) -> Option<f64>;
    #[wasm_bindgen(method, setter)]
    fn set_onfinish(this: &Animation, listener: JsValue);
}

#[derive(Serialize)]
struct Timing {
    delay: u32,
    duration: u32,
    fill: &'static str,
}

#[derive(Serialize)]
struct Scope {
    subtree: bool,
}

#[derive(Serialize)]
pub struct Keyframe {
    transform: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    opacity: Option<f32>,
    /// When it is reached, from 0 to 1. By default the frames are evenly spaced.
    #[serde(skip_serializing_if = "Option::is_none")]
    offset: Option<f32>,
    easing: &'static str,
}

impl Keyframe {
    pub fn at(shift: Point) -> Keyframe {
        Keyframe::scaled(shift, 1.0)
    }

    pub fn scaled(shift: Point, scale: f32) -> Keyframe {
        let transform = format!("translate({}px, {}px) scale({scale})", shift.x.round(), shift.y.round());
        Keyframe { transform, opacity: None, offset: None, easing: "ease-in-out" }
    }

    pub fn unseen(self) -> Keyframe {
        Keyframe { opacity: Some(0.0), ..self }
    }

    /// Reached at `offset`, and left at an even pace.
    pub fn passed_at(self, offset: f32) -> Keyframe {
        Keyframe { offset: Some(offset), easing: "linear", ..self }
    }
}

pub fn animate(element: &Element, frames: &[Keyframe], delay: u32, duration: u32) -> Animation {
    let timing = Timing { delay, duration, fill: "backwards" };
    element.unchecked_ref::<Animated>().animate(to_js(&frames), to_js(&timing))
}

/// Plays `frames`, and then removes `element`.
pub fn see_off(element: Element, frames: &[Keyframe], delay: u32, duration: u32) {
    let timing = Timing { delay, duration, fill: "both" };
    let animation = element.unchecked_ref::<Animated>().animate(to_js(&frames), to_js(&timing));
    animation.set_onfinish(Closure::once_into_js(move || element.remove()));
}

pub fn finish_all_within(root: &Element) {
    for animation in root.unchecked_ref::<Animated>().animations(to_js(&Scope { subtree: true })) {
        animation.finish();
    }
}

pub fn is_motion_welcome() -> bool {
    !media_matches("(prefers-reduced-motion: reduce)")
}

/// Times a move that a component draws itself. It is an animation of nothing, so that the browser's tools can
/// pause it with all the others.
pub struct Clock(Animation);

impl Clock {
    /// `None` if the user wants no motion.
    pub fn start(element: &Element) -> Option<Clock> {
        is_motion_welcome().then(|| Clock(animate(element, &[], 0, GLIDE)))
    }

    /// From 0 to 1, slow at both ends; `None` once it is over.
    pub fn progress(&self) -> Option<f32> {
        let share = self.0.current_time()? as f32 / GLIDE as f32;
        (share < 1.0).then_some(share * share * (3.0 - 2.0 * share))
    }
}
