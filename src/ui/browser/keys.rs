//! The keys of the player, and those that a presenter's clicker sends.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{Element, EventTarget, KeyboardEvent};
use yew::Callback;

use super::dom::around;
use crate::ui::state::{Action, PageAction, PlayerAction, State};

/// The controls that have a use of their own for each kind of key.
const USE_PAGE_KEYS: &str = "textarea, [role=textbox]";
const USE_ARROWS: &str = "textarea, [role=textbox], select, input:not([type=checkbox])";
const USE_SPACE: &str = "textarea, [role=textbox], select, input, button, summary";

/// The page takes keys wherever the focus is, and an element only while it has the focus.
pub fn listen_to_keys(
    root: &Element,
    is_page: bool,
    state: Rc<RefCell<State>>,
    send: Callback<Action>,
) -> EventListener {
    let target: EventTarget = if is_page { window().into() } else { root.clone().into() };
    EventListener::new_with_options(
        &target,
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            // Autofill sends a `keydown` that is no key.
            let action = event.dyn_ref().and_then(|event| shortcut(event, &state.borrow(), is_page));
            if let Some(action) = action {
                event.prevent_default();
                send.emit(action);
            }
        },
    )
}

fn shortcut(event: &KeyboardEvent, state: &State, is_page: bool) -> Option<Action> {
    let is_modified = event.alt_key() || event.ctrl_key() || event.meta_key();
    if is_modified || event.default_prevented() || state.page.dialog.is_some() {
        return None;
    }
    let (action, users) = match (event.key().as_str(), event.shift_key()) {
        ("Escape", _) if state.is_presenting() => return Some(PageAction::Present(false).into()),
        ("PageUp", false) => (PlayerAction::Back, USE_PAGE_KEYS),
        ("PageDown", false) => (PlayerAction::Forward, USE_PAGE_KEYS),
        ("ArrowLeft", false) => (PlayerAction::Back, USE_ARROWS),
        ("ArrowRight", false) => (PlayerAction::Forward, USE_ARROWS),
        ("ArrowLeft", true) => (PlayerAction::ToStart, USE_ARROWS),
        ("ArrowRight", true) => (PlayerAction::ToEnd, USE_ARROWS),
        (" ", false) if state.player.is_playing => (PlayerAction::Pause, USE_SPACE),
        (" ", false) => (PlayerAction::Play, USE_SPACE),
        _ => return None,
    };
    let is_for_player = state.has_player() && !state.is_stale() && around(event, users).is_none();
    // Past either end of the run, a clicker turns the slides around an element.
    let is_past_end = match action {
        PlayerAction::Back => state.position().at == 0,
        PlayerAction::Forward => state.position().is_at_end(),
        _ => false,
    };
    (is_for_player && (is_page || !is_past_end)).then(|| action.into())
}
