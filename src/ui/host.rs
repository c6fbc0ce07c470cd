//! [`Host`]: what the app asks of the page or element around it. `js/host.js` provides it.

use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone, PartialEq)]
    pub type Host;

    /// The address of the full page, and of `occurscope.js`.
    #[wasm_bindgen(method, getter)]
    pub fn page(this: &Host) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn script(this: &Host) -> String;

    /// Whether the app has the document to itself, and so provides its landmarks.
    #[wasm_bindgen(method, getter, js_name = isPage)]
    pub fn is_page(this: &Host) -> bool;

    #[wasm_bindgen(method)]
    pub fn address(this: &Host, fragment: &str, push: bool);
    #[wasm_bindgen(method)]
    pub fn stepped(this: &Host, detail: JsValue);
    /// `score` is from 0 to 1.
    #[wasm_bindgen(method)]
    pub fn scored(this: &Host, score: f64, fragment: &str);
    /// Names the exercise that has opened, if one has.
    #[wasm_bindgen(method)]
    pub fn opened(this: &Host, exercise: Option<String>);

    #[wasm_bindgen(method)]
    pub fn start(this: &Host, id: u32, request: Vec<u8>);
    #[wasm_bindgen(method)]
    pub fn cancel(this: &Host, id: u32);

    /// Calls `done` with whether it worked.
    #[wasm_bindgen(method)]
    pub fn copy(this: &Host, text: &str, done: JsValue);
    #[wasm_bindgen(method)]
    pub fn download(this: &Host, name: &str, text: &str);

    /// Before and while the page changes, for motion and focus. The host finishes in a microtask.
    #[wasm_bindgen(method)]
    pub fn changing(this: &Host);
    #[wasm_bindgen(method)]
    pub fn rendering(this: &Host);
}

/// With `null` for what is unknown, as in the command line's JSON.
pub fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}
