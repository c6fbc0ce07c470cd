//! [`Scorm`]: gives a [`Visit`] to a gradebook its clock and its ears. What is sent is decided there.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use occurscope_course::gradebook::{Delivery, Visit};
use occurscope_course::work::{Assignment, Work};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::RequestInit;
use yew::Callback;

use super::alarm::{Alarm, PAUSE};
use super::run_time::Connection;
use super::storage::{self, LocalStorage};
use crate::ui::state::{Caveat, WorkAction};

/// In milliseconds: from a failure to the next try, from a press to it, and between the two commits of a resending.
const RETRY: u32 = 5000;
const AFTER_PRESS: u32 = 300;
const BETWEEN: u32 = 500;

pub struct Scorm {
    visit: RefCell<Visit<Connection, LocalStorage>>,
    send: Callback<WorkAction>,
    alarm: Alarm,
    /// Whether the server has answered a question of ours, so that its silence means something.
    can_reach_server: Cell<bool>,
    has_left: Cell<bool>,
    _listeners: Vec<EventListener>,
}

/// A listener that calls `act`, as long as the visit lasts.
fn calling(scorm: &Weak<Scorm>, act: fn(&Rc<Scorm>)) -> impl Fn() + use<> {
    let scorm = scorm.clone();
    move || {
        if let Some(scorm) = scorm.upgrade() {
            act(&scorm);
        }
    }
}

fn listen(event: &'static str, act: impl Fn() + 'static) -> EventListener {
    EventListener::new_with_options(
        &window(),
        event,
        EventListenerOptions::run_in_capture_phase(),
        move |_| act(),
    )
}

/// What tells this activity from others. Moodle's address goes on with a number that changes with its settings.
fn place() -> String {
    let path = window().location().pathname().unwrap_or_default();
    path.split("/mod_scorm/").next().unwrap_or_default().to_owned()
}

impl Scorm {
    pub fn open(
        connection: Connection,
        exercise: &str,
        assignment: Assignment,
        send: Callback<WorkAction>,
    ) -> Rc<Scorm> {
        let visit = Visit::open(connection, LocalStorage, exercise, &place(), assignment);
        send.emit(WorkAction::Resume(visit.work().clone()));
        let scorm = Rc::new_cyclic(|scorm| Scorm {
            alarm: Alarm::new(calling(scorm, Scorm::deliver)),
            _listeners: vec![
                listen("pointerdown", calling(scorm, Scorm::try_again_soon)),
                listen("click", calling(scorm, Scorm::try_again_soon)),
                listen("keydown", calling(scorm, Scorm::try_again_soon)),
                listen("online", calling(scorm, Scorm::try_again_soon)),
                listen("offline", calling(scorm, Scorm::doubt)),
                listen("pagehide", calling(scorm, Scorm::leave)),
                listen("pageshow", calling(scorm, Scorm::come_back)),
                storage::on_change(visit.key().to_owned(), calling(scorm, Scorm::hear_other_tab)),
            ],
            visit: RefCell::new(visit),
            send,
            can_reach_server: Cell::new(false),
            has_left: Cell::new(false),
        });
        scorm.deliver();
        scorm
    }

    pub fn record(self: &Rc<Self>, work: &Work, is_judged: bool) {
        self.visit.borrow_mut().record(work);
        let delivery = self.visit.borrow().delivery();
        match delivery {
            Delivery::Due | Delivery::Doubtful if is_judged => return self.deliver(),
            Delivery::Due => self.alarm.ring_in(PAUSE),
            Delivery::Doubtful => self.alarm.ring_within(PAUSE),
            Delivery::Resending | Delivery::Delivered => {}
        }
        self.tell_page();
    }

    fn deliver(self: &Rc<Self>) {
        if self.has_left.get() {
            return;
        }
        let was_delivered = self.visit.borrow().delivery() == Delivery::Delivered;
        self.visit.borrow_mut().send();
        match self.visit.borrow().delivery() {
            Delivery::Doubtful => self.alarm.ring_in(RETRY),
            Delivery::Resending => self.alarm.ring_in(BETWEEN),
            Delivery::Delivered if !was_delivered => self.check_server(),
            Delivery::Delivered | Delivery::Due => {}
        }
        self.tell_page();
    }

    /// Moodle reports success whenever its request finds no server, and on bad wifi the browser still says that it is
    /// online. So ask the server for this very page.
    fn check_server(self: &Rc<Self>) {
        let options = RequestInit::new();
        options.set_method("HEAD");
        options.set_cache(web_sys::RequestCache::NoStore);
        let answer = JsFuture::from(window().fetch_with_str_and_init("", &options));
        let scorm = self.clone();
        spawn_local(async move {
            if answer.await.is_ok() {
                scorm.can_reach_server.set(true);
            } else if scorm.can_reach_server.get() && !scorm.has_left.get() {
                scorm.doubt();
            }
        });
    }

    fn doubt(self: &Rc<Self>) {
        self.visit.borrow_mut().doubt();
        self.alarm.ring_in(RETRY);
        self.tell_page();
    }

    fn try_again_soon(self: &Rc<Self>) {
        if self.visit.borrow().delivery() == Delivery::Doubtful {
            self.alarm.ring_within(AFTER_PRESS);
        }
    }

    fn hear_other_tab(self: &Rc<Self>) {
        self.visit.borrow_mut().take_in_local_copy();
        self.tell_page();
    }

    fn leave(self: &Rc<Self>) {
        if !self.has_left.replace(true) {
            self.visit.borrow_mut().leave();
        }
    }

    /// A run-time takes nothing more after the visit's end, so a page that the browser has preserved starts anew.
    fn come_back(self: &Rc<Self>) {
        if self.has_left.get() {
            _ = window().location().reload();
        }
    }

    fn tell_page(&self) {
        let visit = self.visit.borrow();
        let caveat = match visit.delivery() {
            _ if !visit.is_credited() => Some(Caveat::Preview),
            Delivery::Doubtful | Delivery::Resending => Some(Caveat::NotDelivered),
            _ if !visit.fits() => Some(Caveat::ScoresAlone),
            _ if visit.is_carried_over() => Some(Caveat::CarriedOver),
            _ => visit.higher_mark().map(Caveat::HigherMark),
        };
        let work = visit.work().clone();
        // The page may act at once, and come back here.
        drop(visit);
        self.send.emit(WorkAction::Merge(work));
        self.send.emit(WorkAction::SetCaveat(caveat));
    }
}
