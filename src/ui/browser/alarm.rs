//! [`Alarm`]: decides when work is reported, so that typing does not report at each key.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use js_sys::Date;

/// The pause after which a move that was not judged is reported, in milliseconds.
pub const PAUSE: u32 = 1500;

/// It also rings when the page is hidden or left, since there may be no later chance.
pub struct Alarm {
    ring: Rc<dyn Fn()>,
    /// With the time at which it is due.
    timer: RefCell<Option<(f64, Timeout)>>,
    _listeners: [EventListener; 2],
}

impl Alarm {
    pub fn new(ring: impl Fn() + 'static) -> Alarm {
        let ring: Rc<dyn Fn()> = Rc::new(ring);
        let on_hiding = EventListener::new(&document(), "visibilitychange", {
            let ring = ring.clone();
            move |_| {
                if document().hidden() {
                    ring();
                }
            }
        });
        let on_leaving = EventListener::new(&window(), "pagehide", {
            let ring = ring.clone();
            move |_| ring()
        });
        Alarm { ring, timer: RefCell::default(), _listeners: [on_hiding, on_leaving] }
    }

    /// Takes the place of any earlier time.
    pub fn ring_in(&self, millis: u32) {
        let ring = self.ring.clone();
        self.timer.replace(Some((Date::now() + f64::from(millis), Timeout::new(millis, move || ring()))));
    }

    /// Leaves it as it is, if it is about to ring anyway.
    pub fn ring_within(&self, millis: u32) {
        let left = self.timer.borrow().as_ref().map(|(due, _)| due - Date::now());
        if !left.is_some_and(|left| (0.0..=f64::from(millis)).contains(&left)) {
            self.ring_in(millis);
        }
    }
}
