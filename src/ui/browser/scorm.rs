//! [`Scorm`]: one visit to a SCORM 1.2 run-time, which keeps the score, the status and the student's work.

use gloo::events::EventListener;
use gloo::utils::window;
use js_sys::{Object, Reflect};
use occurscope_course::sheet::Work;
use occurscope_terms::random::fingerprint;
use wasm_bindgen::prelude::*;

use crate::ui::state::Marks;

/// The characters that `cmi.suspend_data` holds.
const ROOM: usize = 4096;
const SCORE: &str = "cmi.core.score.raw";
const STATUS: &str = "cmi.core.lesson_status";
const WORK: &str = "cmi.suspend_data";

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

    fn get(&self, name: &str) -> String {
        let value = self.get_value(name).unwrap_or_default();
        value.as_string().or_else(|| value.as_f64().map(|number| number.to_string())).unwrap_or_default()
    }

    fn set(&self, name: &str, value: &str) -> bool {
        worked(self.set_value(name, value))
    }
}

pub struct Scorm {
    api: Api,
    _leaving: EventListener,
}

impl Scorm {
    pub const ABSENT: &str =
        "No gradebook answers, so your score is not reported. Open this from your course.";

    pub fn connect() -> Option<Scorm> {
        let api = Api::find().filter(|api| worked(api.initialize("")))?;
        if matches!(&*api.get(STATUS), "" | "not attempted") {
            api.set(STATUS, "incomplete");
        }
        api.set("cmi.core.exit", "suspend");
        let leaving = EventListener::once(&window(), "pagehide", {
            let api = api.clone();
            move |_| _ = api.finish("")
        });
        Some(Scorm { api, _leaving: leaving })
    }

    /// What the student did on earlier visits, or new work with a seed that is theirs alone.
    pub fn work(&self) -> Work {
        Work::parse(&self.api.get(WORK))
            .unwrap_or_else(|| Work::new(fingerprint(&self.api.get("cmi.core.student_id"))))
    }

    /// Returns what the student should be told, if anything.
    pub fn report(&self, Marks { score, is_finished, work }: &Marks) -> Option<&'static str> {
        let whole = work.to_string();
        let fits = whole.len() <= ROOM;
        let best = self.api.get(SCORE).parse().unwrap_or(0.0_f64).max((score * 10_000.0).round() / 100.0);
        let mut values = vec![
            (WORK, if fits { whole } else { work.scores_alone().to_string() }),
            ("cmi.core.score.min", "0".to_owned()),
            ("cmi.core.score.max", "100".to_owned()),
            (SCORE, best.to_string()),
        ];
        if *is_finished && self.api.get(STATUS) != "passed" {
            values.push((STATUS, "completed".to_owned()));
        }
        let refused = values.iter().filter(|(name, value)| !self.api.set(name, value)).count();
        if !worked(self.api.commit("")) || refused > 0 {
            Some("The gradebook did not take your last move. It is sent again with the next one.")
        } else if !fits {
            Some("Your work is more than the gradebook can hold, so it keeps your scores alone.")
        } else {
            None
        }
    }
}
