//! The count lists at the link's step, and the choices of the cost chart.

use super::State;
use crate::share::View;
use crate::term::{Equation, Terms};
use crate::unify::Algorithm;
use crate::unify::cost::{Cost, Family};
use crate::unify::counts::{Change, CountLists, Repair, Variant};

/// The steps that are played.
const MAX_STEPS: usize = 1_000_000;

#[derive(Default)]
pub struct Counts {
    pub playback: Option<Playback>,
    pub family: Family,
    pub metric: Metric,
}

/// The count lists at one step. They offer no choice, so going back is a replay.
pub struct Playback {
    variant: Variant,
    pub step: usize,
    pub total: usize,
    /// The first step that the repaired algorithm would take differently.
    pub divergence: Option<(usize, Repair)>,
    pub lists: CountLists,
    pub last: Option<Change>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Metric {
    #[default]
    Operations,
    Records,
    Symbols,
}

#[derive(Clone, Debug)]
pub enum CountsAction {
    AsPosted(bool),
    PlotFamily(Family),
    PlotMetric(Metric),
}

impl Metric {
    pub const ALL: [Metric; 3] = [Metric::Operations, Metric::Records, Metric::Symbols];

    pub fn name(self) -> &'static str {
        match self {
            Metric::Operations => "operations",
            Metric::Records => "records",
            Metric::Symbols => "symbols",
        }
    }

    pub fn of(self, cost: Cost) -> u64 {
        match self {
            Metric::Operations => cost.operations,
            Metric::Records => cost.records,
            Metric::Symbols => cost.symbols,
        }
    }
}

impl Playback {
    fn new(variant: Variant, terms: &mut Terms, equations: &[Equation]) -> Playback {
        let lists = CountLists::new(variant, terms, equations);
        let mut ahead = lists.clone();
        let mut playback = Playback { variant, step: 0, total: 0, divergence: None, lists, last: None };
        while playback.total < MAX_STEPS
            && let Some(change) = ahead.advance(terms)
        {
            playback.total += 1;
            if playback.divergence.is_none() {
                playback.divergence = change.lacks.map(|repair| (playback.total, repair));
            }
        }
        playback
    }

    pub(super) fn start(&self, terms: &Terms, equations: &[Equation]) -> CountLists {
        CountLists::new(self.variant, terms, equations)
    }

    fn seek(&mut self, terms: &mut Terms, equations: &[Equation], step: usize) {
        if step < self.step {
            self.step = 0;
            self.lists = self.start(terms, equations);
            self.last = None;
        }
        while self.step < step.min(self.total) {
            self.last = self.lists.advance(terms);
            self.step += 1;
        }
    }
}

impl State {
    pub(super) fn reduce_counts(&mut self, action: CountsAction) {
        match action {
            CountsAction::AsPosted(on) => self.link.counts.posted = on,
            CountsAction::PlotFamily(family) => self.counts.family = family,
            CountsAction::PlotMetric(metric) => self.counts.metric = metric,
        }
    }

    /// The count lists, if they are on view.
    pub fn playback(&self) -> Option<&Playback> {
        self.counts.playback.as_ref().filter(|_| self.link.view == View::Counts)
    }

    pub(super) fn replay_counts(&mut self) {
        let Some(reading) = self.input.reading.as_ref().filter(|_| self.link.view == View::Counts) else {
            return;
        };
        let terms = &mut *reading.terms_mut();
        let variant = if self.link.counts.posted { Variant::AsPosted } else { Variant::Repaired };
        self.counts.playback.take_if(|playback| playback.variant != variant);
        let playback =
            self.counts.playback.get_or_insert_with(|| Playback::new(variant, terms, &reading.equations));
        playback.seek(terms, &reading.equations, self.link.counts.step);
        self.link.counts.step = playback.step;
    }
}
