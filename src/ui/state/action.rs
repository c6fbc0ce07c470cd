//! What can happen to the app, and what it asks of the browser.

use derive_more::From;

use super::{
    Clip, InputAction, JobAction, MethodAction, Navigation, Order, PageAction, PlayerAction, PracticeAction,
    ProgramAction, RunsAction, ShareAction, SheetAction, StepperAction,
};

#[derive(Clone, Debug, From)]
pub enum Action {
    Navigation(Navigation),
    Input(InputAction),
    Stepper(StepperAction),
    Method(MethodAction),
    Player(PlayerAction),
    Runs(RunsAction),
    Program(ProgramAction),
    Practice(PracticeAction),
    Sheet(SheetAction),
    Page(PageAction),
    Share(ShareAction),
    Job(JobAction),
}

impl Action {
    pub(super) fn role(&self) -> Role {
        match self {
            Action::Navigation(action) => action.role(),
            Action::Input(action) => action.role(),
            Action::Stepper(action) => action.role(),
            Action::Player(action) => action.role(),
            Action::Share(action) => action.role(),
            Action::Job(action) => action.role(),
            Action::Sheet(action) => action.role(),
            Action::Runs(action) => action.role(),
            Action::Method(_) | Action::Program(_) | Action::Practice(_) | Action::Page(_) => Role::Move,
        }
    }

    /// Whether it may come at any time, and so must not hold up the player's clock or the reading.
    pub fn is_in_passing(&self) -> bool {
        matches!(self.role(), Role::Aside | Role::Highlight)
    }
}

/// What an action means for the browser's history, and for the player.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    /// Back undoes it.
    Move,
    /// Back undoes the whole stream.
    Stream(Stream),
    /// The player plays on.
    Aside,
    /// It changes only what is highlighted.
    Highlight,
    /// It came from the address, which is therefore not written.
    Arrival,
    /// It came from an attribute, and corrects the address in place.
    Amendment,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stream {
    Typing,
    Scrubbing,
    Playing,
    Unfolding,
}

impl Role {
    pub fn interrupts(self) -> bool {
        !matches!(self, Role::Aside | Role::Highlight | Role::Stream(Stream::Playing))
    }

    pub fn stream(self) -> Option<Stream> {
        match self {
            Role::Stream(stream) => Some(stream),
            _ => None,
        }
    }
}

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
