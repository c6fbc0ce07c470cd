//! [`State`], [`Action`] and the reducer. What must happen in the browser comes out as [`Effect`]s.

mod action;
mod exercise;
mod jobs;
mod player;
mod reading;
mod reduce;
mod sharing;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub use action::{Action, Claim, Dialog, Effect, Field, Setting, Why};
pub use exercise::Feedback;
pub use jobs::{Jobs, MAX_MORE, Slot, Status};
pub use player::{Counts, SPEEDS};
pub use reading::{Listing, Reading};
pub use sharing::Snippet;

use crate::runs::{Class, Run};
use crate::share::{Embedding, Link, View};
use crate::syntax::ReadError;
use crate::ui::engine::Survey;
use crate::unify::Move;
use crate::unify::cost::Family;

#[derive(Default)]
pub struct State {
    /// Everything that an address reopens. The rest follows from it, or is fleeting.
    pub link: Link,
    /// The last equations that could be read.
    pub reading: Option<Rc<Reading>>,
    pub error: Option<ReadError>,
    pub listing: Option<Listing>,
    /// Whether a long text waits for a pause in the typing.
    pub unread: bool,
    /// The runs along the link's tracks.
    pub runs: [Option<Run>; 3],
    plans: [Option<player::Plan>; 3],
    pub counts: Option<Counts>,
    pub jobs: Jobs,

    pub playing: bool,
    pub speed: usize,
    /// Where each track was before the last action, for the animation.
    pub before: [usize; 3],
    /// The track and the move that are pointed at.
    pub preview: Option<(usize, Move)>,
    pub survey: Survey,
    /// The last run that was looked up, from 1, and among which.
    pub browsed: (Option<crate::unify::Ending>, String),
    /// The nodes of the SLD-tree that were unfolded.
    pub opened: Vec<usize>,
    pub from_program: bool,
    before_tour: Option<Link>,
    pub family: Family,
    pub metric: usize,
    pub verdict_asked: bool,
    /// In an exercise, the equation that awaits its action.
    pub picked: Option<usize>,
    pub feedback: Option<Feedback>,
    pub next_class: Option<Class>,
    pub dialog: Option<Dialog>,
    /// The options of the embed that is being made.
    pub embed: Embedding,
    pub copied: Option<(Snippet, bool)>,
    pub notice: Option<String>,

    /// The kind of the last action that changed the link, if it is one that comes in streams.
    gesture: Option<std::mem::Discriminant<Action>>,
    pub effects: Vec<Effect>,
}

impl State {
    pub fn new(fragment: &str) -> State {
        let mut state = State { speed: 1, ..State::default() };
        state.apply(Action::Open(fragment.into()));
        state
    }

    pub fn offers(&self, view: View) -> bool {
        self.link.embedding.views.is_empty() || self.link.embedding.views.contains(&view)
    }

    pub fn hides_verdict(&self) -> bool {
        self.link.embedding.hide_verdict && !self.verdict_asked
    }

    /// Whether the results on view belong to an earlier text.
    pub fn is_stale(&self) -> bool {
        self.unread || (self.error.is_some() && self.link.view != View::Program)
    }
}
