//! [`Visit`]: a student's visit to a SCORM 1.2 package, which never leaves the gradebook with less than it had.
//!
//! It is written for the worst habits that a run-time is known to have, which are Moodle's:
//!
//! - It fixes its values when the player loads, and overwrites what it is sent. So each tab merges its work with a
//!   copy in the browser before it sends anything.
//! - It sends only the values that have changed, and counts them as sent even if that fails. So after a failure
//!   slightly different values are committed first, and then the real ones.
//! - It may report success when nothing has arrived. So each opening reports all the work again.

mod report;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use occurscope_terms::random::fingerprint;

use crate::work::{Assignment, Work};
pub use report::timespan;
use report::{Report, SCORE, STATUS, WORK};

/// What a package calls in a run-time that it has initialised.
pub trait RunTime {
    fn get(&self, name: &str) -> String;
    /// Returns whether the value was taken.
    fn set(&self, name: &str, value: &str) -> bool;
    /// Returns false if the values may not have arrived.
    fn commit(&self) -> bool;
    fn finish(&self);
}

/// The browser's storage, which its tabs share.
pub trait Storage {
    fn read(&self, key: &str) -> Option<String>;
    /// Returns false if it is full or blocked.
    fn write(&self, key: &str, text: &str) -> bool;
}

/// How the work stands with the gradebook.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Delivery {
    Delivered,
    /// There are new moves.
    Due,
    /// Something may not have arrived.
    Doubtful,
    /// The values that differ have been committed, and the real ones must follow.
    Resending,
}

pub struct Visit<R, S> {
    run_time: R,
    storage: S,
    /// Of the local copy.
    key: String,
    assignment: Assignment,
    work: Work,
    /// In a preview nothing is recorded.
    is_credited: bool,
    is_carried_over: bool,
    /// What the gradebook had at the opening, which may be for problems that have since been replaced.
    earlier_score: Option<f64>,
    earlier_status: String,
    delivery: Delivery,
    /// What the run-time has been told, so that a long sheet is not set again at each move.
    told: BTreeMap<String, String>,
}

impl<R: RunTime, S: Storage> Visit<R, S> {
    /// `exercise` names what the package holds, and `place` tells its activity from others that hold the same.
    pub fn open(run_time: R, storage: S, exercise: &str, place: &str, assignment: Assignment) -> Self {
        let student = run_time.get("cmi.core.student_id");
        let is_credited = run_time.get("cmi.core.credit") != "no-credit"
            && !matches!(&*run_time.get("cmi.core.lesson_mode"), "browse" | "review");
        let kept = Work::read(&run_time.get(WORK), &assignment);
        let is_new_attempt = kept.is_none() && run_time.get("cmi.core.entry") == "ab-initio";
        let mut visit = Visit {
            key: format!("occurscope:scorm:{:x}", fingerprint(&format!("{student}\n{place}\n{exercise}"))),
            work: kept.unwrap_or_else(|| Work::new(fingerprint(&format!("{student}\n{exercise}")))),
            earlier_score: run_time.get(SCORE).parse().ok(),
            earlier_status: run_time.get(STATUS),
            delivery: Delivery::Due,
            told: BTreeMap::new(),
            is_carried_over: false,
            run_time,
            storage,
            assignment,
            is_credited,
        };
        if !is_credited {
            visit.open_preview();
        } else if visit.storage.read(&visit.pending_key()).is_some_and(|pending| pending == "1") {
            // If only the frame was reloaded, the run-time still believes that it has sent everything.
            visit.delivery = Delivery::Doubtful;
        }
        visit.merge_with_local_copy();
        visit.is_carried_over = is_new_attempt && !visit.work.is_blank();
        visit
    }

    fn open_preview(&mut self) {
        self.delivery = Delivery::Delivered;
        // Moodle turns "not attempted" into "completed" on leaving, in a preview too.
        if matches!(&*self.earlier_status, "" | "not attempted") {
            self.run_time.set(STATUS, "browsed");
            self.run_time.commit();
        }
    }

    /// The key that says whether the local copy has work that the gradebook may lack.
    fn pending_key(&self) -> String {
        format!("{}:pending", self.key)
    }

    /// The key whose change means that another tab has moved.
    pub fn key(&self) -> &str {
        &self.key
    }

    pub fn work(&self) -> &Work {
        &self.work
    }

    pub fn is_credited(&self) -> bool {
        self.is_credited
    }

    /// Whether the gradebook had nothing, and the work is the browser's. That may be a new attempt, but it may
    /// also be a player from the browser's cache, so only the student can say that the work should go.
    pub fn is_carried_over(&self) -> bool {
        self.is_carried_over && self.assignment.items.iter().any(|item| self.work.progress(item).is_over())
    }

    pub fn delivery(&self) -> Delivery {
        self.delivery
    }

    /// Whether the gradebook has room for more than the scores.
    pub fn fits(&self) -> bool {
        report::stored_work(&self.work, &self.assignment).1
    }

    /// The mark that the gradebook has from before, if the work does not reach it.
    pub fn higher_mark(&self) -> Option<f64> {
        self.earlier_score
            .map(report::rounded)
            .filter(|&score| score > report::score(&self.work, &self.assignment))
    }

    /// Takes in this tab's latest work. It is safe in the browser at once, and is sent by [`Visit::send`].
    pub fn record(&mut self, work: &Work) {
        self.work.merge(work);
        self.work.at = work.at;
        if self.is_credited {
            self.storage.write(&self.pending_key(), "1");
            if self.delivery == Delivery::Delivered {
                self.delivery = Delivery::Due;
            }
        }
        self.merge_with_local_copy();
    }

    /// Takes in what other tabs have done. They send it themselves.
    pub fn take_in_local_copy(&mut self) {
        if let Some(copy) = self.storage.read(&self.key).and_then(|text| Work::read(&text, &self.assignment))
        {
            self.work.merge(&copy);
        }
    }

    fn merge_with_local_copy(&mut self) {
        self.take_in_local_copy();
        if self.is_credited {
            self.storage.write(&self.key, &self.work.to_string());
        }
    }

    /// The connection was lost, so the last commits may have been too.
    pub fn doubt(&mut self) {
        if self.is_credited {
            self.delivery = Delivery::Doubtful;
            self.storage.write(&self.pending_key(), "1");
        }
    }

    /// Makes the next commit, if one is needed. After [`Delivery::Resending`] the caller should wait a moment,
    /// since Moodle may send in the background, and the real values must arrive last.
    pub fn send(&mut self) {
        let is_resending = match self.delivery {
            Delivery::Delivered => return,
            Delivery::Doubtful => true,
            Delivery::Due | Delivery::Resending => false,
        };
        let is_taken = self.set_values(is_resending);
        if !(self.run_time.commit() && is_taken) {
            self.doubt();
        } else if is_resending {
            self.delivery = Delivery::Resending;
        } else {
            self.delivery = Delivery::Delivered;
            self.storage.write(&self.pending_key(), "0");
        }
    }

    /// Sends what is left without waiting, and ends the visit.
    pub fn leave(&mut self) {
        // Finishing may work out "passed" or "failed" from the score, so that must include the other tabs' work.
        self.record(&self.work.clone());
        if self.delivery == Delivery::Doubtful {
            self.send();
        }
        if self.delivery == Delivery::Doubtful {
            // Finishing commits too, and must not commit the values that differ.
            self.set_values(false);
        } else {
            self.send();
        }
        self.run_time.finish();
    }

    /// Returns whether the run-time has taken those that make the mark.
    fn set_values(&mut self, must_differ: bool) -> bool {
        self.merge_with_local_copy();
        let report = Report::of(&self.work, &self.assignment, self.earlier_score, &self.earlier_status);
        let mut is_taken = true;
        for field in report.fields {
            let value = if must_differ { field.value.differing() } else { field.value.to_string() };
            if self.told.get(&field.name) == Some(&value) {
                continue;
            }
            // A detail that is refused would only be refused again.
            if self.run_time.set(&field.name, &value) || !field.is_essential {
                self.told.insert(field.name, value);
            } else {
                is_taken = false;
            }
        }
        is_taken
    }
}
