//! What this browser keeps: the draft, and a student's work on each sheet.

use gloo::utils::window;
use js_sys::Math;
use occurscope_course::sheet::Work;
use web_sys::Storage;

use super::is_framed;

/// Released: it holds a fragment as it is, not as JSON.
const DRAFT: &str = "occurscope:draft";

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

/// What the user last typed, unless that was to empty the box. A frame has no draft.
pub fn draft() -> Option<String> {
    let draft = storage().filter(|_| !is_framed())?.get_item(DRAFT).ok()??;
    let is_emptied = draft.split('&').any(|pair| matches!(pair, "e=" | "p=" | "sheet="));
    (!is_emptied).then_some(draft)
}

pub fn save_draft(fragment: &str) {
    if let Some(storage) = storage()
        && !is_framed()
    {
        _ = storage.set_item(DRAFT, fragment);
    }
}

fn key(sheet: &str) -> String {
    format!("occurscope:{sheet}")
}

/// The work on the sheet of this name. New work is saved at once, so that its seed stays.
pub fn work(sheet: &str) -> Work {
    let kept = storage().and_then(|storage| Work::parse(&storage.get_item(&key(sheet)).ok()??));
    let work = kept.unwrap_or_else(|| Work::new((Math::random() * 1e9) as u64));
    save_work(sheet, &work);
    work
}

pub fn save_work(sheet: &str, work: &Work) {
    if let Some(storage) = storage() {
        _ = storage.set_item(&key(sheet), &work.to_string());
    }
}
