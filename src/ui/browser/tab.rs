//! [`Tab`]: the address, for an app that is the whole page.

use std::rc::Rc;

use gloo::utils::document;
use yew::Callback;

use super::address::Address;
use super::{is_framed, storage};

pub struct Tab {
    address: Address,
    pub(super) setting: Setting,
}

pub(super) enum Setting {
    Alone,
    Frame,
    /// A SCORM package, which holds its fragment in the page.
    Package {
        fragment: String,
    },
}

/// `js/sharing/index.js` puts it there.
fn packaged_fragment() -> Option<String> {
    document().query_selector("meta[name=occurscope-package]").ok()??.get_attribute("content")
}

impl Tab {
    /// `open` gets the fragment after Back or Forward.
    pub fn new(open: Callback<Rc<str>>) -> Tab {
        let address = Address::new(open);
        // With a fragment, the page of a package is the full app.
        let setting = match packaged_fragment().filter(|_| address.fragment().is_none()) {
            Some(fragment) => Setting::Package { fragment },
            None if is_framed() => Setting::Frame,
            None => Setting::Alone,
        };
        Tab { address, setting }
    }

    pub fn is_package(&self) -> bool {
        matches!(self.setting, Setting::Package { .. })
    }

    pub fn first_fragment(&self) -> Rc<str> {
        if let Setting::Package { fragment } = &self.setting {
            return fragment.as_str().into();
        }
        let fragment = self.address.fragment().or_else(storage::draft).unwrap_or_default();
        self.address.mark_entry(&fragment);
        fragment.into()
    }

    /// A frame stays out of the course's history.
    pub fn write_address(&self, fragment: String, push: bool) {
        match self.setting {
            Setting::Alone => self.address.write(fragment, push),
            Setting::Frame => self.address.write(fragment, false),
            Setting::Package { .. } => {}
        }
    }
}
