//! [`Address`]: the page's address and its history.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use js_sys::Date;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use yew::Callback;

use crate::worker::to_js;

/// Browsers refuse a longer address; such a state lives in the history entry alone.
const LONGEST: usize = 1_000_000;
/// Browsers drop history calls beyond about a hundred in ten seconds.
const BURST_CALLS: usize = 80;
const BURST_MILLIS: f64 = 10_000.0;
const BURST_DELAY: u32 = 600;

pub struct Address {
    writer: Rc<RefCell<Writer>>,
    _popstate: EventListener,
}

#[derive(Default)]
struct Writer {
    /// When the latest calls were made.
    calls: Vec<f64>,
    delayed: Option<Entry>,
    timer: Option<Timeout>,
}

struct Entry {
    fragment: String,
    push: bool,
}

/// What a history entry holds beside its address.
#[derive(Serialize, Deserialize)]
struct Kept {
    fragment: String,
}

/// The address without its fragment, and the fragment.
fn split_address() -> (String, String) {
    let address = window().location().href().unwrap_or_default();
    let (page, fragment) = address.split_once('#').unwrap_or((&address, ""));
    (page.to_owned(), fragment.to_owned())
}

fn current_fragment() -> Option<String> {
    let (_, fragment) = split_address();
    if !fragment.is_empty() {
        return Some(fragment);
    }
    let kept: Kept = serde_wasm_bindgen::from_value(history().state().ok()?).ok()?;
    Some(kept.fragment)
}

impl Writer {
    fn has_room(&mut self) -> bool {
        let now = Date::now();
        self.calls.retain(|&at| now - at < BURST_MILLIS);
        self.calls.len() < BURST_CALLS
    }

    fn write_delayed(&mut self) {
        if let Some(entry) = self.delayed.take() {
            self.write(entry);
        }
    }

    fn write(&mut self, Entry { fragment, push }: Entry) {
        self.calls.push(Date::now());
        let (page, _) = split_address();
        let (kept, address) = if fragment.len() > LONGEST {
            (to_js(&Kept { fragment }), page)
        } else {
            (JsValue::NULL, format!("{page}#{fragment}"))
        };
        if push {
            _ = history().push_state_with_url(&kept, "", Some(&address));
        } else {
            _ = history().replace_state_with_url(&kept, "", Some(&address));
        }
    }
}

impl Address {
    /// `open` gets the fragment after Back or Forward.
    pub fn new(open: Callback<Rc<str>>) -> Address {
        let writer = Rc::new(RefCell::new(Writer::default()));
        let popstate = EventListener::new(&window(), "popstate", {
            let writer = writer.clone();
            move |_| {
                writer.borrow_mut().delayed = None;
                open.emit(current_fragment().unwrap_or_default().into());
            }
        });
        Address { writer, _popstate: popstate }
    }

    /// The state that this history entry stands for, if it names one.
    pub fn fragment(&self) -> Option<String> {
        current_fragment()
    }

    /// Makes Back return to `fragment`, if the address names no state.
    pub fn mark_entry(&self, fragment: &str) {
        let (_, shown) = split_address();
        if shown.is_empty() {
            _ = history().replace_state(&to_js(&Kept { fragment: fragment.to_owned() }), "");
        }
    }

    pub fn write(&self, fragment: String, push: bool) {
        let mut writer = self.writer.borrow_mut();
        let has_room = writer.has_room();
        if push && has_room {
            // The entry that Back returns to must be up to date.
            writer.write_delayed();
            writer.write(Entry { fragment, push });
            return;
        }
        // In a stream of keys, the page is updated first.
        writer.delayed = Some(Entry { fragment, push });
        let later = Rc::downgrade(&self.writer);
        writer.timer = Some(Timeout::new(if has_room { 0 } else { BURST_DELAY }, move || {
            if let Some(writer) = later.upgrade() {
                writer.borrow_mut().write_delayed();
            }
        }));
    }
}
