//! [`Splice`]: scores and saved work, exchanged with the course around a frame by the SPLICE protocol.
//!
//! A course keeps only the last report. So that a score never falls, reports wait until the course has said
//! what it has, and are made again once that is merged with the student's moves.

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

use super::alarm::{Alarm, PAUSE};
use super::course::{course, post};
use crate::ui::state::Marks;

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

struct Answer {
    /// `None` if the course has nothing for this student.
    link: Option<Rc<str>>,
}

#[derive(Default)]
struct Record {
    exercise: Option<String>,
    /// The id of our question. A course may answer it more than once.
    asked: String,
    heard: Heard,
    /// The best score that is surely this student's.
    best: f64,
    /// The latest marks, until they are reported.
    unreported: Option<Marks>,
    _patience: Option<Timeout>,
}

fn new_id() -> String {
    format!("occurscope-{}", (Math::random() * 1e15) as u64)
}

impl Record {
    fn ask(&self) {
        post(&Message::GetState { message_id: self.asked.clone() });
    }

    fn report(&mut self) {
        let Some(marks) = &self.unreported else { return };
        let (score, is_safe) = match self.heard {
            Heard::Answer => (marks.score, true),
            // A course that only listens knows no more than the browser does.
            Heard::Silence => (marks.score, marks.score.max(self.best) > 0.0),
            Heard::NotYet | Heard::Error => (marks.own_score, marks.own_score.max(self.best) >= 1.0),
        };
        if is_safe && let Some((exercise, marks)) = self.exercise.clone().zip(self.unreported.take()) {
            let score = score.max(self.best);
            let state = Saved { version: 1, exercise, link: marks.fragment, best: Some(score) };
            post(&Message::Report { message_id: new_id(), score, state });
        }
    }

    /// Takes in a message. Returns it if it is the course's answer to our question.
    fn receive(&mut self, event: &MessageEvent) -> Option<Answer> {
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
        if saved.is_none() && field("error").is_truthy() {
            self.heard = Heard::Error;
            return None;
        }
        self.heard = Heard::Answer;
        // They do not include what the course has, and the page makes them again.
        self.unreported = None;
        let kept = saved.as_ref().and_then(|saved| saved.best).filter(|&best| best <= 1.0);
        self.best = self.best.max(kept.unwrap_or_default());
        Some(Answer { link: saved.map(|saved| saved.link.into()) })
    }
}

pub struct Splice {
    record: Rc<RefCell<Record>>,
    alarm: Alarm,
    _messages: EventListener,
}

impl Splice {
    /// `restore` gets each answer of the course.
    pub fn new(restore: Callback<Option<Rc<str>>>) -> Splice {
        let record = Rc::new(RefCell::new(Record::default()));
        let messages = EventListener::new(&window(), "message", {
            let record = record.clone();
            move |event| {
                let answer = record.borrow_mut().receive(event.unchecked_ref());
                if let Some(answer) = answer {
                    restore.emit(answer.link);
                }
            }
        });
        let alarm = Alarm::new({
            let record = record.clone();
            move || record.borrow_mut().report()
        });
        Splice { record, alarm, _messages: messages }
    }

    pub fn has_exercise(&self) -> bool {
        self.record.borrow().exercise.is_some()
    }

    pub fn has_answered(&self) -> bool {
        self.record.borrow().heard == Heard::Answer
    }

    pub fn open(&self, exercise: Option<String>) {
        self.record.borrow_mut().report();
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

    pub fn report(&self, marks: Marks, is_judged: bool) {
        let mut record = self.record.borrow_mut();
        record.best = record.best.max(marks.own_score);
        record.unreported = Some(marks);
        if !is_judged {
            return self.alarm.ring_in(PAUSE);
        }
        record.report();
        if record.heard == Heard::Error {
            record.ask();
        }
    }
}
