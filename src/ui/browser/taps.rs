//! Tells a press that was meant from the second half of a double tap.

use web_sys::MouseEvent;
use yew::prelude::*;

use super::dom::around;

/// A press of the same button within this many milliseconds may be an accident.
const SOON: f64 = 500.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Tap {
    First,
    /// On the same button, and soon. Some phones count no taps, so this is all that shows of a double tap there.
    Again,
    /// The browser has counted it as part of a double tap, whatever lies under it now.
    Second,
}

pub fn is_second_tap(event: &MouseEvent) -> bool {
    event.detail() > 1
}

/// A function that says which kind each press is. It must be shown all of them.
#[hook]
pub fn use_taps() -> Callback<MouseEvent, Tap> {
    let last = use_mut_ref(|| None);
    Callback::from(move |event: MouseEvent| {
        let button = around(&event, "button");
        let earlier = last.replace(Some((button.clone(), event.time_stamp())));
        let is_again =
            earlier.is_some_and(|(pressed, time)| pressed == button && event.time_stamp() - time < SOON);
        if is_second_tap(&event) {
            Tap::Second
        } else if is_again {
            Tap::Again
        } else {
            Tap::First
        }
    })
}
