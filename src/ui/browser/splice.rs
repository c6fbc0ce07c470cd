//! [`Splice`]: scores and saved work, exchanged with the course around a frame by the SPLICE protocol.
//!
//! A course keeps only the last report. So that a score never falls, reports wait until the course has said
//! what it has, and are made again if that turns out to be more.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use js_sys::{Math, Object, Reflect};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;
use web_sys::MessageEvent;
use yew::Callback;

use super::course::{course, post};

/// After this many milliseconds without a reply, the course may be one that only listens.
const PATIENCE: u32 = 10_000;

#[derive(Serialize)]
#[serde(tag = "subject")]
enum Message {
    #[serde(rename = "SPLICE.getState")]
    GetState { message_id: String },
    #[serde(rename = "SPLICE.reportScoreAndState")]
    Report { message_id: String, score: f64, state: Saved },
}

#[derive(Deserialize)]
struct Envelope {
    subject: String,
    message_id: String,
}

/// What the course keeps for us. Released, so every later version must still read it.
#[derive(Serialize, Deserialize)]
struct Saved {
    version: u32,
    /// The exercise that the frame opens on.
    exercise: String,
    /// The student's work, as a fragment.
    link: String,
    /// The best score, so that trying another problem loses nothing.
    best: Option<f64>,
}

/// What the course has said about its record.
#[derive(Clone, Copy, Default, PartialEq)]
enum Heard {
    #[default]
    NotYet,
    Silence,
    Error,
    Answer,
}

#[derive(Default)]
struct Record {
    exercise: Option<String>,
    /// The id of our question. A course may answer it more than once.
    asked: String,
    heard: Heard,
    best: f64,
    /// The student's work since the exercise opened, if there is any.
    link: Option<String>,
    _patience: Option<Timeout>,
}

fn new_id() -> String {
    format!("occurscope-{}", (Math::random() * 1e15) as u64)
}

impl Record {
    fn ask(&self) {
        post(&Message::GetState { message_id: self.asked.clone() });
    }

    fn report(&self) {
        let is_safe = match self.heard {
            Heard::Answer => true,
            Heard::Silence => self.best > 0.0,
            Heard::NotYet | Heard::Error => self.best >= 1.0,
        };
        if is_safe && let Some((exercise, link)) = self.exercise.clone().zip(self.link.clone()) {
            let state = Saved { version: 1, exercise, link, best: Some(self.best) };
            post(&Message::Report { message_id: new_id(), score: self.best, state });
        }
    }

    /// Takes in the course's reply, and returns the work to restore.
    fn receive(&mut self, event: &MessageEvent) -> Option<String> {
        let source = event.source()?;
        let course = course()?;
        let data = event.data();
        let Envelope { subject, message_id } = serde_wasm_bindgen::from_value(data.clone()).ok()?;
        if !Object::is(&source, &course) || subject != "SPLICE.getState.response" || message_id != self.asked
        {
            return None;
        }
        let field = |name: &str| Reflect::get(&data, &name.into()).unwrap_or_default();
        let saved = serde_wasm_bindgen::from_value(field("state"))
            .ok()
            .filter(|saved: &Saved| saved.version == 1 && Some(&saved.exercise) == self.exercise.as_ref());
        self.heard = if saved.is_none() && field("error").is_truthy() { Heard::Error } else { Heard::Answer };
        let kept = saved.as_ref().and_then(|saved| saved.best).filter(|&best| best <= 1.0);
        self.best = self.best.max(kept.unwrap_or_default());
        self.report();
        // A late reply must not undo what the student has done meanwhile.
        saved.filter(|_| self.link.is_none()).map(|saved| saved.link)
    }
}

pub struct Splice {
    record: Rc<RefCell<Record>>,
    _messages: EventListener,
}

impl Splice {
    pub fn new(restore: Callback<Rc<str>>) -> Splice {
        let record = Rc::new(RefCell::new(Record::default()));
        let messages = EventListener::new(&window(), "message", {
            let record = record.clone();
            move |event| {
                let work = record.borrow_mut().receive(event.unchecked_ref());
                if let Some(work) = work {
                    restore.emit(work.into());
                }
            }
        });
        Splice { record, _messages: messages }
    }

    pub fn has_exercise(&self) -> bool {
        self.record.borrow().exercise.is_some()
    }

    pub fn open(&self, exercise: Option<String>) {
        let later = Rc::downgrade(&self.record);
        let patience = Timeout::new(PATIENCE, move || {
            let Some(record) = later.upgrade() else { return };
            let mut record = record.borrow_mut();
            if record.heard == Heard::NotYet {
                record.heard = Heard::Silence;
                record.report();
            }
        });
        let record = Record { exercise, asked: new_id(), _patience: Some(patience), ..Record::default() };
        if record.exercise.is_some() {
            record.ask();
        }
        self.record.replace(record);
    }

    pub fn report(&self, score: f64, link: String) {
        let mut record = self.record.borrow_mut();
        record.link = Some(link);
        record.best = record.best.max(score);
        record.report();
        if record.heard == Heard::Error {
            record.ask();
        }
    }
}
