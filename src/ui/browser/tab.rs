//! [`Tab`]: the address and the gradebook, for an app that is the whole page.

use std::rc::Rc;

use gloo::utils::document;
use occurscope_course::sheet::Work;
use yew::Callback;

use super::address::Address;
use super::scorm::Scorm;
use super::splice::Splice;
use super::{is_framed, storage};
use crate::ui::state::Marks;

pub struct Tab {
    address: Address,
    setting: Setting,
}

enum Setting {
    Alone,
    Frame(Splice),
    /// A SCORM package, which holds its fragment in the page.
    Package {
        fragment: String,
        run_time: Option<Scorm>,
    },
}

/// `js/sharing/index.js` puts it there.
fn packaged_fragment() -> Option<String> {
    document().query_selector("meta[name=occurscope-package]").ok()??.get_attribute("content")
}

impl Tab {
    /// `open` gets the fragment after Back or Forward, and `restore` the one that a course has kept.
    pub fn new(open: Callback<Rc<str>>, restore: Callback<Rc<str>>) -> Tab {
        let address = Address::new(open);
        // "Open in full" leads from a package to the same page with a fragment.
        let setting = match packaged_fragment().filter(|_| address.fragment().is_none()) {
            Some(fragment) => Setting::Package { fragment, run_time: Scorm::connect() },
            None if is_framed() => Setting::Frame(Splice::new(restore)),
            None => Setting::Alone,
        };
        Tab { address, setting }
    }

    pub fn first_fragment(&self) -> Rc<str> {
        if let Setting::Package { fragment, .. } = &self.setting {
            return fragment.as_str().into();
        }
        let fragment = self.address.fragment().or_else(storage::draft).unwrap_or_default();
        self.address.mark_entry(&fragment);
        fragment.into()
    }

    /// A frame stays out of the course's history. An exercise keeps its address, which names it to the
    /// course.
    pub fn write_address(&self, fragment: String, push: bool) {
        match &self.setting {
            Setting::Alone => self.address.write(fragment, push),
            Setting::Frame(splice) if !splice.has_exercise() => self.address.write(fragment, false),
            Setting::Frame(_) | Setting::Package { .. } => {}
        }
    }

    /// Returns what the student should be told, if anything.
    pub fn open_exercise(&self, name: Option<String>) -> Option<&'static str> {
        if let Setting::Frame(splice) = &self.setting {
            splice.open(name);
        }
        matches!(self.setting, Setting::Package { run_time: None, .. }).then_some(Scorm::ABSENT)
    }

    pub fn keeps_work(&self) -> bool {
        matches!(self.setting, Setting::Package { run_time: Some(_), .. })
    }

    /// The student's work, if a SCORM run-time keeps it.
    pub fn kept_work(&self) -> Option<Work> {
        match &self.setting {
            Setting::Package { run_time, .. } => run_time.as_ref().map(Scorm::work),
            _ => None,
        }
    }

    /// Returns what the student should be told, if anything.
    pub fn report(&self, marks: &Marks, fragment: String) -> Option<&'static str> {
        match &self.setting {
            Setting::Package { run_time: Some(scorm), .. } => return scorm.report(marks),
            Setting::Frame(splice) => splice.report(marks.score, fragment),
            Setting::Alone | Setting::Package { .. } => {}
        }
        None
    }
}
