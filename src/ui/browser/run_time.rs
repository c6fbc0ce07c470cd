//! [`Connection`]: the SCORM 1.2 run-time around a package.

use gloo::utils::window;
use js_sys::{Date, Object, Reflect};
use occurscope_course::gradebook::{RunTime, timespan};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    type Api;

    #[wasm_bindgen(method, catch, js_name = LMSInitialize)]
    fn initialize(this: &Api, nothing: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch, js_name = LMSGetValue)]
    fn get_value(this: &Api, name: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch, js_name = LMSSetValue)]
    fn set_value(this: &Api, name: &str, value: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch, js_name = LMSCommit)]
    fn commit(this: &Api, nothing: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch, js_name = LMSFinish)]
    fn finish(this: &Api, nothing: &str) -> Result<JsValue, JsValue>;
}

/// Run-times answer with the word, or against the specification with the Boolean.
fn worked(answer: Result<JsValue, JsValue>) -> bool {
    answer.is_ok_and(|answer| answer == "true" || answer == true)
}

/// `None` also where another origin forbids the look.
fn property(object: &JsValue, name: &str) -> Option<JsValue> {
    Reflect::get(object, &name.into()).ok().filter(JsValue::is_truthy)
}

/// `frame`, and the windows around it.
fn outwards(frame: JsValue) -> impl Iterator<Item = JsValue> {
    std::iter::successors(Some(frame), |frame| {
        property(frame, "parent").filter(|parent| !Object::is(parent, frame))
    })
}

impl Api {
    /// The specification puts it in a window around this one, or around the one that opened it.
    fn find() -> Option<Api> {
        let openers =
            outwards(window().into()).filter_map(|frame| property(&frame, "opener")).flat_map(outwards);
        outwards(window().into())
            .chain(openers)
            .find_map(|frame| property(&frame, "API"))
            .map(JsCast::unchecked_into)
    }
}

#[derive(Clone)]
pub struct Connection {
    api: Api,
    opened_at: f64,
}

impl Connection {
    pub fn open() -> Option<Connection> {
        let api = Api::find().filter(|api| worked(api.initialize("")))?;
        Some(Connection { api, opened_at: Date::now() })
    }

    fn set_session_time(&self) {
        self.set("cmi.core.session_time", &timespan(((Date::now() - self.opened_at) / 1000.0).ceil() as u64));
    }
}

impl RunTime for Connection {
    fn get(&self, name: &str) -> String {
        let value = self.api.get_value(name).unwrap_or_default();
        value.as_string().or_else(|| value.as_f64().map(|number| number.to_string())).unwrap_or_default()
    }

    fn set(&self, name: &str, value: &str) -> bool {
        worked(self.api.set_value(name, value))
    }

    fn commit(&self) -> bool {
        self.set_session_time();
        // Without a network, Moodle still reports success.
        worked(self.api.commit("")) && window().navigator().on_line()
    }

    fn finish(&self) {
        self.set_session_time();
        _ = self.api.finish("");
    }
}
