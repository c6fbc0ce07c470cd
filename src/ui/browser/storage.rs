//! What this browser keeps: the draft, and a student's work on each sheet.

use gloo::events::EventListener;
use gloo::utils::window;
use occurscope_course::gradebook;
use wasm_bindgen::JsCast;
use web_sys::{Storage, StorageEvent};

use super::is_framed;

/// Released: it holds a fragment as it is, not as JSON.
const DRAFT: &str = "occurscope:draft";

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

/// What the user last typed. A box that they emptied gets its example back. A frame has no draft.
pub fn draft() -> Option<String> {
    let draft = storage().filter(|_| !is_framed())?.get_item(DRAFT).ok()??;
    let pairs: Vec<&str> = draft.split('&').filter(|&pair| !matches!(pair, "e=" | "p=" | "sheet=")).collect();
    Some(pairs.join("&"))
}

pub fn save_draft(fragment: &str) {
    if let Some(storage) = storage()
        && !is_framed()
    {
        _ = storage.set_item(DRAFT, fragment);
    }
}

pub struct LocalStorage;

impl gradebook::Storage for LocalStorage {
    fn read(&self, key: &str) -> Option<String> {
        storage()?.get_item(key).ok()?
    }

    fn write(&self, key: &str, text: &str) -> bool {
        storage().is_some_and(|storage| storage.set_item(key, text).is_ok())
    }
}

/// Calls `act` when another tab has written under `key`.
pub fn on_change(key: String, act: impl Fn() + 'static) -> EventListener {
    EventListener::new(&window(), "storage", move |event| {
        if event.dyn_ref().and_then(StorageEvent::key).as_ref() == Some(&key) {
            act();
        }
    })
}
