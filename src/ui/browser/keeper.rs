//! [`Keeper`]: takes a student's work to all who keep it: this browser, a course around the frame, a gradebook.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use js_sys::Math;
use occurscope_course::gradebook::Storage;
use occurscope_course::work::Work;
use yew::Callback;

use super::run_time::Connection;
use super::scorm::Scorm;
use super::splice::Splice;
use super::storage::{self, LocalStorage};
use super::tab::{Setting, Tab};
use crate::ui::state::{Caveat, Marks, State, WorkAction};

pub struct Keeper {
    state: Rc<RefCell<State>>,
    send: Callback<WorkAction>,
    course: Course,
    /// Listens for the moves of other tabs on the sheet on view.
    other_tabs: Option<EventListener>,
}

/// Who keeps the work, beside the browser.
enum Course {
    Nobody,
    Frame(Splice),
    /// A package that has found its run-time. The visit starts once the exercise is read.
    Connected(Connection),
    Gradebook(Rc<Scorm>),
    /// A package that has not.
    Missing,
}

/// The key under which the browser keeps the work on the sheet on view. One exercise is kept by its address.
fn key(state: &State) -> Option<String> {
    state.exercise_name().filter(|_| state.in_sheet()).map(|name| format!("occurscope:{name}"))
}

fn stored(state: &State) -> Option<Work> {
    Work::read(&LocalStorage.read(&key(state)?)?, &state.workbook.assignment)
}

impl Keeper {
    /// An element has no `tab`.
    pub fn new(tab: Option<&Tab>, state: Rc<RefCell<State>>, send: Callback<WorkAction>) -> Keeper {
        let course = match tab.map(|tab| &tab.setting) {
            None | Some(Setting::Alone) => Course::Nobody,
            Some(Setting::Frame) => Course::Frame(Splice::new(send.reform(WorkAction::Restore))),
            Some(Setting::Package { .. }) => Connection::open().map_or(Course::Missing, Course::Connected),
        };
        Keeper { state, send, course, other_tabs: None }
    }

    /// Whether a course knows the exercise by the frame's address, which must then stay as it is.
    pub fn holds_address(&self) -> bool {
        matches!(&self.course, Course::Frame(splice) if splice.has_exercise())
    }

    /// A link has been opened from outside.
    pub fn ask_course(&self) {
        if let Course::Frame(splice) = &self.course {
            splice.open(self.state.borrow().exercise_name());
        }
    }

    /// Sends the page the work that is kept for the exercise on view.
    pub fn fetch(&mut self) {
        let state = self.state.borrow();
        match &self.course {
            Course::Connected(connection) => {
                let name = state.exercise_name().unwrap_or_default();
                let assignment = (*state.workbook.assignment).clone();
                self.course =
                    Course::Gradebook(Scorm::open(connection.clone(), &name, assignment, self.send.clone()));
                return;
            }
            Course::Gradebook(_) => return,
            Course::Missing => self.send.emit(WorkAction::SetCaveat(Some(Caveat::NoGradebook))),
            Course::Nobody | Course::Frame(_) => {}
        }
        self.other_tabs = None;
        let Some(key) = key(&state) else { return };
        let work = stored(&state).unwrap_or_else(|| Work::new((Math::random() * 1e9) as u64));
        // At once, so that the seed stays, and so that work which names no problems is tied to these.
        let mut both = work.clone();
        both.merge(&state.workbook.work);
        LocalStorage.write(&key, &both.to_string());
        self.send.emit(WorkAction::Resume(work));
        let (state, send) = (self.state.clone(), self.send.clone());
        self.other_tabs = Some(storage::on_change(key, move || {
            let other = stored(&state.borrow());
            if let Some(other) = other {
                send.emit(WorkAction::Merge(other));
            }
        }));
    }

    /// Merges the work with the browser's copy, and saves it there. Returns it if that copy had more.
    pub fn save(&self) -> Option<Work> {
        let state = self.state.borrow();
        let key = key(&state).filter(|_| !matches!(self.course, Course::Gradebook(_)))?;
        let mut work = state.workbook.work.clone();
        work.merge(&stored(&state).unwrap_or_default());
        self.write(&key, &work);
        (work != state.workbook.work).then_some(work)
    }

    fn write(&self, key: &str, work: &Work) {
        let is_kept_by_course = matches!(&self.course, Course::Frame(splice) if splice.has_answered());
        let caveat = match self.course {
            _ if !LocalStorage.write(key, &work.to_string()) && !is_kept_by_course => Some(Caveat::NotKept),
            Course::Missing => Some(Caveat::NoGradebook),
            _ => None,
        };
        self.send.emit(WorkAction::SetCaveat(caveat));
    }

    pub fn report(&self, marks: Marks, is_judged: bool) {
        let state = self.state.borrow();
        match &self.course {
            Course::Frame(splice) => splice.report(marks, is_judged),
            Course::Gradebook(scorm) => scorm.record(&state.workbook.work, is_judged),
            Course::Nobody | Course::Connected(_) | Course::Missing => {}
        }
    }

    /// The course has said whose work this is, so the browser's copy gives way to it.
    pub fn adopt_restored(&self) {
        let state = self.state.borrow();
        if let Some(key) = key(&state) {
            self.write(&key, &state.workbook.work);
        }
        if state.workbook.has_moved() {
            self.report(state.marks(), true);
        }
    }
}
