//! [`Event`]: what one step of the count lists does.

use occurscope_terms::{Equation, Term};

use crate::Ending;

/// One increment or decrement, for the `occurrence`-th variable of `expression`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tick {
    pub variable: Term,
    pub expression: Term,
    pub occurrence: usize,
    pub delta: i64,
    /// The record that holds, or held, the expression.
    pub owner: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Decompose(Equation),
    Clash(Equation),
    /// Two variables of one record, with nothing to do.
    Skip(Equation),
    /// An expression met a record, or two records merged. Of two expressions, `dropped` went.
    Join {
        equation: Equation,
        record: usize,
        absorbed: Option<usize>,
        kept: Option<Term>,
        dropped: Option<Term>,
    },
    Tick {
        tick: Tick,
        record: usize,
        count: i64,
        moved: bool,
    },
    PhaseTwo,
    Peel(usize, Term),
    Finish(Ending),
    /// Stopped: the state has come round again, or the run is far longer than a repaired one can be.
    Stop {
        repeats: bool,
    },
}

impl Event {
    /// The record that it changed.
    pub fn record(self) -> Option<usize> {
        match self {
            Event::Join { record, .. } | Event::Tick { record, .. } | Event::Peel(record, _) => Some(record),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CountStep {
    pub event: Event,
    /// The repair that would have made this step come out differently.
    pub lacks: Option<Repair>,
}

impl From<Event> for CountStep {
    fn from(event: Event) -> CountStep {
        CountStep { event, lacks: None }
    }
}

/// The four places where the post, read literally, is wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Repair {
    NoRecount,
    UncountDropped,
    SameRecord,
    KeepSmaller,
}
