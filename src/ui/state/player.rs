//! One player for every algorithm: where it is, how far it can go, and moving there.

use std::rc::Rc;

use super::State;
use crate::runs::{Frame, Run, Strategy, Track};
use crate::share::View;
use crate::term::{Equation, Terms};
use crate::unify::counts::{Change, CountLists, Repair, Variant};
use crate::unify::{Algorithm, Ending, Rules, Selection, Step, Unification};

/// Each speed's name, and its milliseconds for a step.
pub const SPEEDS: [(&str, u32); 4] = [("½×", 2600), ("1×", 1300), ("2×", 650), ("4×", 300)];

/// The work for looking ahead to the end of a run.
const LOOKAHEAD: usize = 60_000;
/// The work for one jump ahead, so that it never holds up the page for long.
const JUMP: usize = 2_000_000;
/// The steps of the count lists that are played.
const MAX_STEPS: usize = 1_000_000;

/// How a strategy would go on from the end of a line.
pub struct Plan {
    from: Rc<Frame>,
    by: (Strategy, u64),
    steps: Vec<Selection>,
    ends: bool,
}

/// The count lists at one step. They offer no choice, so going back is a replay.
pub struct Counts {
    variant: Variant,
    pub total: usize,
    /// The first step that the repaired algorithm would take differently.
    pub divergence: Option<(usize, Repair)>,
    step: usize,
    pub lists: CountLists,
    pub last: Option<Change>,
}

impl Counts {
    pub fn start(&self, terms: &Terms, equations: &[Equation]) -> CountLists {
        CountLists::new(self.variant, terms, equations)
    }
}

impl State {
    /// The tracks that the player moves.
    fn driven(&self) -> Vec<usize> {
        match self.link.view {
            View::Counts | View::Program => Vec::new(),
            View::Minus if self.link.beside && !self.link.checking => vec![1, 0],
            _ => vec![self.link.active_track()],
        }
    }

    /// The state that a track has reached.
    pub fn frame(&self, track: usize) -> Option<&Rc<Frame>> {
        self.runs[track].as_ref()?.frames.get(self.link.tracks[track].at)
    }

    /// The steps done, and the steps there are as far as the player has looked.
    pub fn position(&self) -> (usize, usize) {
        let planned = |track: usize| self.plans[track].as_ref().map_or(0, |plan| plan.steps.len());
        let each = self
            .driven()
            .into_iter()
            .map(|track| (self.link.tracks[track].at, self.link.tracks[track].line.len() + planned(track)));
        let counted = self
            .counts
            .as_ref()
            .filter(|_| self.link.view == View::Counts)
            .map(|counts| (counts.step, counts.total));
        each.fold(counted.unwrap_or_default(), |(at, total), (other_at, other_total)| {
            (at.max(other_at), total.max(other_total))
        })
    }

    /// Whether the run goes on beyond the steps that [`State::position`] counts.
    pub fn goes_further(&self) -> bool {
        self.driven().into_iter().any(|track| self.plans[track].as_ref().is_some_and(|plan| !plan.ends))
    }

    /// The sentence for the step on view, and the ending if it is the last.
    pub fn last_step(&self) -> Option<(Option<String>, Option<Ending>)> {
        let terms = &*self.reading.as_ref()?.terms.borrow();
        if self.link.view == View::Counts {
            return self
                .counts
                .as_ref()
                .map(|counts| (counts.last.map(|last| last.sentence(terms)), counts.lists.ending(terms)));
        }
        let frame = self.frame(self.link.active_track())?;
        Some((frame.change.as_ref().map(|change| change.sentence(terms)), frame.state.ending(terms)))
    }

    /// Moves each driven track to the step that `target` gives for its present one.
    pub(super) fn seek(&mut self, target: &dyn Fn(usize) -> usize) {
        if self.link.view == View::Counts {
            self.link.step = target(self.link.step);
        }
        self.replay();
        for index in self.driven() {
            let (wanted, mut spent) = (target(self.link.tracks[index].at), 0);
            while let (Some(plan), Some(run), Some(reading)) =
                (&mut self.plans[index], &mut self.runs[index], &self.reading)
            {
                let line = &mut self.link.tracks[index].line;
                let count = wanted.saturating_sub(line.len()).min(plan.steps.len());
                if count == 0 || spent > JUMP {
                    break;
                }
                spent += LOOKAHEAD.max(reading.terms.borrow().len());
                line.extend(plan.steps.drain(..count));
                run.follow(&mut reading.terms.borrow_mut(), line);
                plan.from = run.frames[run.frames.len() - 1].clone();
                line.truncate(run.frames.len() - 1);
                self.replay();
            }
            self.link.tracks[index].at = wanted.min(self.link.tracks[index].line.len());
        }
    }

    /// Brings the runs, the plans and the count lists into line with the link.
    pub(super) fn replay(&mut self) {
        let Some(reading) = self.reading.clone().filter(|_| self.link.view != View::Program) else { return };
        let terms = &mut *reading.terms.borrow_mut();
        for (index, rules) in [Rules::Mma, Rules::Minus].into_iter().enumerate() {
            self.runs[index].get_or_insert_with(|| Run::new(Unification::new(rules, &reading.equations)));
            self.follow(terms, index);
        }
        let form = self
            .frame(1)
            .filter(|frame| self.link.checking && frame.state.ending(terms) == Some(Ending::Solved));
        match form.map(|frame| Unification::new(Rules::Mma, &frame.state.equations)) {
            Some(start) if self.runs[2].as_ref().is_some_and(|run| run.frames[0].state == start) => {}
            Some(start) => self.runs[2] = Some(Run::new(start)),
            None => (self.link.checking, self.link.tracks[2], self.runs[2]) = (false, Track::default(), None),
        }
        self.follow(terms, 2);
        self.driven().into_iter().for_each(|index| self.plan(terms, index));
        if self.link.view == View::Counts {
            self.count(terms, &reading.equations);
        }
    }

    fn follow(&mut self, terms: &mut Terms, index: usize) {
        let (Some(run), track) = (&mut self.runs[index], &mut self.link.tracks[index]) else { return };
        run.follow(terms, &track.line);
        let steps = run.frames.len() - 1;
        if let Some(wrong) = track.line.get(steps).filter(|_| !run.is_full()) {
            self.notice = Some(format!(
                "The link's run does not fit these equations: at step {}, no action fits position {wrong}.",
                steps + 1
            ));
        }
        track.line.truncate(steps);
        track.at = track.at.min(steps);
    }

    fn plan(&mut self, terms: &mut Terms, index: usize) {
        let Some(run) = &self.runs[index] else { return };
        let (from, by) = (run.frames[run.frames.len() - 1].clone(), (self.link.strategy, self.link.seed));
        let is_current =
            |plan: &Plan| Rc::ptr_eq(&plan.from, &from) && plan.by == by && !plan.steps.is_empty();
        if run.is_full() {
            self.plans[index] = None;
        } else if !self.plans[index].as_ref().is_some_and(is_current) {
            let (steps, ends) = by.0.continuation(terms, &from.state, run.frames.len() - 1, by.1, LOOKAHEAD);
            self.plans[index] = Some(Plan { from, by, steps, ends });
        }
    }

    fn count(&mut self, terms: &mut Terms, equations: &[Equation]) {
        let variant = if self.link.posted { Variant::AsPosted } else { Variant::Repaired };
        let mut counts = self.counts.take().filter(|counts| counts.variant == variant).unwrap_or_else(|| {
            let lists = CountLists::new(variant, terms, equations);
            let (mut ahead, mut total, mut divergence) = (lists.clone(), 0, None);
            while total < MAX_STEPS
                && let Some(change) = ahead.advance(terms)
            {
                total += 1;
                divergence = divergence.or(change.lacks.map(|repair| (total, repair)));
            }
            Counts { variant, total, divergence, step: 0, lists, last: None }
        });
        self.link.step = self.link.step.min(counts.total);
        if self.link.step < counts.step {
            (counts.step, counts.lists, counts.last) = (0, counts.start(terms, equations), None);
        }
        (counts.step..self.link.step).for_each(|_| counts.last = counts.lists.advance(terms));
        self.counts = Some(Counts { step: self.link.step, ..counts });
    }
}
