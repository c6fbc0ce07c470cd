//! [`Report`]: the values that a run-time is told.

use std::fmt;

use crate::practice::Progress;
use crate::work::{Assignment, Attempt, Item, Work};

pub const SCORE: &str = "cmi.core.score.raw";
pub const STATUS: &str = "cmi.core.lesson_status";
pub const WORK: &str = "cmi.suspend_data";

/// The characters that `cmi.suspend_data` holds, less one for making it differ.
const ROOM: usize = 4095;
/// The characters of an answer that a teacher sees. A run-time takes 255 bytes, or more.
const RESPONSE: usize = 80;
/// A gradebook rounds this away.
const TRIFLE: f64 = 1e-6;

pub struct Report {
    pub fields: Vec<Field>,
}

pub struct Field {
    pub name: String,
    pub value: Value,
    /// Whether it makes the mark or holds the work. A run-time may lack the others.
    pub is_essential: bool,
}

pub enum Value {
    /// From 0 to 100.
    Score(f64),
    Status(&'static str),
    Result(&'static str),
    /// It means the same with a comma after it.
    Text(String),
    /// A name or a bound, which a resending leaves alone.
    Fixed(String),
}

impl Value {
    /// Another value, which does as little harm as can be if it is the last to arrive.
    pub fn differing(&self) -> String {
        match self {
            Value::Score(score) => {
                format!("{:.6}", if *score < 100.0 { score + TRIFLE } else { score - TRIFLE })
            }
            Value::Status("incomplete") => "browsed".to_owned(),
            Value::Status(_) => "incomplete".to_owned(),
            Value::Result(_) => "unanticipated".to_owned(),
            Value::Text(text) => format!("{text},"),
            Value::Fixed(text) => text.clone(),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Score(score) => score.fmt(f),
            Value::Status(word) | Value::Result(word) => word.fmt(f),
            Value::Text(text) | Value::Fixed(text) => text.fmt(f),
        }
    }
}

pub fn rounded(score: f64) -> f64 {
    (score * 100.0).round() / 100.0
}

pub fn score(work: &Work, assignment: &Assignment) -> f64 {
    rounded(assignment.total(work) * 100.0)
}

/// The text for `cmi.suspend_data`, and whether it holds more than the scores.
pub fn stored_work(work: &Work, assignment: &Assignment) -> (String, bool) {
    work.text_within(ROOM, assignment)
}

impl Report {
    /// Neither the score nor the status falls below the earlier one.
    pub fn of(
        work: &Work,
        assignment: &Assignment,
        earlier_score: Option<f64>,
        earlier_status: &str,
    ) -> Report {
        let mut report = Report { fields: Vec::new() };
        report.essential(WORK, Value::Text(stored_work(work, assignment).0));
        report.detail("cmi.core.exit", Value::Fixed("suspend".to_owned()));
        // Only to have looked at a sheet earns no mark of 0.
        if !work.is_blank() {
            let earlier = earlier_score.map_or(0.0, rounded);
            report.detail("cmi.core.score.min", Value::Fixed("0".to_owned()));
            report.detail("cmi.core.score.max", Value::Fixed("100".to_owned()));
            report.essential(SCORE, Value::Score(score(work, assignment).max(earlier)));
        }
        let is_finished = assignment.open(work).next().is_none();
        match earlier_status {
            "passed" => {}
            _ if is_finished || earlier_status == "completed" => {
                report.essential(STATUS, Value::Status("completed"))
            }
            // A run-time with a mastery score says so itself, on leaving.
            "failed" => {}
            _ => report.essential(STATUS, Value::Status("incomplete")),
        }
        for (number, item) in assignment.items.iter().enumerate() {
            report.add_problem(number, item, &work.attempt(item).cloned().unwrap_or_default());
        }
        report
    }

    /// As an objective and as an interaction, since run-times differ in which of them a teacher gets to see.
    fn add_problem(&mut self, number: usize, item: &Item, Attempt { progress, answer, .. }: &Attempt) {
        let (status, result) = match progress {
            Progress { revealed: true, .. } => ("failed", "wrong"),
            Progress { done: true, .. } => ("passed", "correct"),
            _ => ("incomplete", "neutral"),
        };
        let id = || Value::Fixed(format!("problem-{}", item.label));
        let response = answer.chars().map(|c| if c.is_control() { ' ' } else { c }).take(RESPONSE).collect();
        self.detail(&format!("cmi.objectives.{number}.id"), id());
        self.detail(&format!("cmi.objectives.{number}.status"), Value::Status(status));
        self.detail(&format!("cmi.objectives.{number}.score.raw"), Value::Score(progress.score().into()));
        self.detail(&format!("cmi.interactions.{number}.id"), id());
        self.detail(&format!("cmi.interactions.{number}.type"), Value::Fixed("fill-in".to_owned()));
        self.detail(&format!("cmi.interactions.{number}.result"), Value::Result(result));
        self.detail(&format!("cmi.interactions.{number}.student_response"), Value::Text(response));
    }

    fn essential(&mut self, name: &str, value: Value) {
        self.fields.push(Field { name: name.to_owned(), value, is_essential: true });
    }

    fn detail(&mut self, name: &str, value: Value) {
        self.fields.push(Field { name: name.to_owned(), value, is_essential: false });
    }
}

/// A duration as `cmi.core.session_time` takes it.
pub fn timespan(seconds: u64) -> String {
    format!("{:02}:{:02}:{:02}", (seconds / 3600).min(9999), seconds / 60 % 60, seconds % 60)
}
