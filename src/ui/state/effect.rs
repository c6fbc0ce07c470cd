//! [`Effect`]: what the state asks of the browser.

use super::Order;

#[derive(Debug, PartialEq)]
pub enum Effect {
    /// The link has changed; `push` if Back should return to the one before.
    Address {
        push: bool,
    },
    SaveDraft,
    /// A link was opened from outside, perhaps with an exercise.
    Opened,
    /// A sheet was opened without a student's work.
    WantWork,
    Stepped,
    Scored,
    Print,
    Order(Order),
    Copy(Clip),
    Download {
        name: String,
        text: String,
    },
    FullScreen(bool),
}

/// What can be copied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clip {
    Link,
    Frame,
    Element,
    Href,
    Mgu,
    Derivation,
}
