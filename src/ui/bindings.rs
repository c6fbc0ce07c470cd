//! What JavaScript calls. Only `js/` does; the public interface is in `static/occurscope.d.ts`.
//!
//! What is marked `#[wasm_bindgen]` here is exported by both modules, with all the code that it reaches. So
//! what only one needs is left unmarked, and its file in `bin/` exports it.

use std::cell::RefCell;

use occurscope_terms::syntax::{Convention, Notation, ReadError};
use occurscope_unify::report::Analysis;
use wasm_bindgen::prelude::*;

use super::app::{App, Props};
use super::browser::{Host, to_js};
use super::code::{self, Offsets};
use super::engine::Engine;
use super::state::{JobAction, Navigation};

/// The work between two chances for the browser to act: a few milliseconds.
const SLICE: u64 = 300_000;

thread_local! {
    static ON_PANIC: RefCell<Option<js_sys::Function>> = const { RefCell::new(None) };
}

/// Runs once, when the module is instantiated.
pub fn start() {
    yew::set_custom_panic_hook(Box::new(|panic| {
        ON_PANIC.with_borrow(|handler| {
            if let Some(handler) = handler {
                _ = handler.call1(&JsValue::NULL, &panic.to_string().into());
            }
        });
    }));
}

#[wasm_bindgen]
pub fn on_panic(handler: js_sys::Function) {
    ON_PANIC.set(Some(handler));
}

/// One app in a page.
pub struct Mounted(yew::AppHandle<App>);

impl Mounted {
    pub fn new(root: web_sys::Element, host: Host, fragment: &str) -> Mounted {
        Mounted(
            yew::Renderer::<App>::with_root_and_props(
                root.clone(),
                Props { root, host, fragment: fragment.into() },
            )
            .render(),
        )
    }

    pub fn open(&self, fragment: &str) {
        self.0.send_message(Navigation::Open(fragment.into()));
    }

    pub fn amend(&self, fragment: &str) {
        self.0.send_message(Navigation::Amend(fragment.into()));
    }

    pub fn reply(&self, bytes: &[u8]) {
        if let Ok((id, reply)) = postcard::from_bytes(bytes) {
            self.0.send_message(JobAction::Reply(id, reply));
        }
    }

    pub fn load_failed(&self, cause: &str) {
        self.0.send_message(JobAction::LoadFailed(cause.into()));
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}

#[wasm_bindgen]
pub struct Worker(Engine);

impl Worker {
    pub fn for_equations() -> Worker {
        Worker(Engine::for_equations())
    }

    pub fn for_programs() -> Worker {
        Worker(Engine::for_programs())
    }
}

#[wasm_bindgen]
impl Worker {
    pub fn start(&mut self, id: u32, request: &[u8]) {
        if let Ok(request) = postcard::from_bytes(request) {
            self.0.start(id, &request);
        }
    }

    pub fn cancel(&mut self, id: u32) {
        self.0.cancel(id);
    }

    /// Works for a slice and returns the reply, or nothing if there is no job. `quietly`, a reply that only
    /// reports progress is left empty.
    pub fn work(&mut self, quietly: bool) -> Option<Vec<u8>> {
        let (id, reply) = self.0.work(SLICE)?;
        if quietly && reply.is_only_progress() {
            Some(Vec::new())
        } else {
            postcard::to_allocvec(&(id, reply)).ok()
        }
    }
}

pub fn colours(text: &str) -> JsValue {
    to_js(&Offsets::new(text).stretches(&code::colours(text)))
}

fn js_error(error: &ReadError) -> JsValue {
    let thrown = js_sys::SyntaxError::new(&error.to_string());
    for (key, value) in [("line", error.line()), ("column", error.column())] {
        _ = js_sys::Reflect::set(&thrown, &key.into(), &value.into());
    }
    thrown.into()
}

pub struct Analyzer(Analysis);

impl Analyzer {
    pub fn new(text: &str, notation: Option<String>, vars: &str, consts: &str) -> Result<Analyzer, JsValue> {
        let unknown =
            || js_sys::RangeError::new("The notation must be prolog, textbook, lowercase or types.");
        let notation = notation.map(|key| Notation::from_key(&key).ok_or_else(unknown)).transpose()?;
        let convention =
            Convention { notation, variables: Convention::names(vars), constants: Convention::names(consts) };
        Analysis::new(text, &convention).map(Analyzer).map_err(|error| js_error(&error))
    }

    /// Works for a slice, and returns the report's parts once there is one.
    pub fn work(&mut self) -> JsValue {
        self.0.advance(2 * SLICE).map_or(JsValue::UNDEFINED, |parts| to_js(&parts))
    }
}
