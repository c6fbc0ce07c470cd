//! [`Playback`]: the run of a [`Deterministic`] algorithm, at one of its steps.

use occurscope_terms::Terms;

use super::{Deterministic, Given, Method};

/// The work of the steps that are played, so that a replay takes no more than a moment.
const MAX_WORK: usize = 2_000_000;

pub struct Playback {
    pub method: &'static Method,
    pub state: Box<dyn Deterministic>,
    pub step: usize,
    /// The step that it was at before.
    pub before: usize,
    /// The steps there are, as far as they are played.
    pub total: usize,
    /// The state after the last of them.
    pub end: Box<dyn Deterministic>,
}

impl Playback {
    pub fn new(method: &'static Method, terms: &mut Terms, given: Given) -> Playback {
        let mut end = (method.start)(terms, given);
        let mut total = 0;
        let mut work = 0;
        while end.ending().is_none() && work < MAX_WORK {
            work += end.advance(terms).work;
            total += 1;
        }
        Playback { method, state: (method.start)(terms, given), step: 0, before: 0, total, end }
    }

    /// Goes to `step`, or as far as it can.
    pub fn seek(&mut self, terms: &mut Terms, given: Given, step: usize) {
        let step = step.min(self.total);
        if step != self.step {
            self.before = self.step;
        }
        if step < self.step {
            self.state = (self.method.start)(terms, given);
            self.step = 0;
        }
        while self.step < step {
            self.state.advance(terms);
            self.step += 1;
        }
    }

    /// Whether it has come here by a single step forward.
    pub fn has_just_stepped(&self) -> bool {
        self.before + 1 == self.step
    }
}
