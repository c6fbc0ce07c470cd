//! [`Transition`]: which parts of a set come from which parts of the set that was on view before.

use occurscope_course::link::TrackId;
use occurscope_terms::Terms;
use occurscope_unify::runs::Frame;
use occurscope_unify::{Action, Change};

use crate::ui::state::State;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Left,
    Right,
}

/// A part of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Whole,
    Relation,
    Side(Side),
    Argument(Side, usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub row: usize,
    pub part: Part,
}

impl Part {
    pub fn of(self, row: usize) -> Spot {
        Spot { row, part: self }
    }
}

impl Spot {
    /// Its name for [`crate::ui::browser::motion`], when so many steps are done.
    pub fn key(self, step: usize) -> String {
        format!("{step} {} {:?}", self.row, self.part)
    }
}

/// A spot before a step, and where it is afterwards.
#[derive(Debug, PartialEq)]
struct Passage {
    earlier: Spot,
    later: Spot,
}

/// One step, taken or undone.
pub struct Transition<'a> {
    pub change: &'a Change,
    pub is_forward: bool,
    /// The steps that were done before.
    pub before: usize,
    later: &'a Frame,
}

impl<'a> Transition<'a> {
    /// `None` unless the last change of `track` was a single step.
    pub fn of(state: &'a State, track: TrackId) -> Option<Transition<'a>> {
        let now = state.link.stepper.tracks[track].at;
        let before = state.stepper.before[track];
        let later = state.stepper.runs[track]
            .as_ref()?
            .frames
            .get(now.max(before))
            .filter(|_| now.abs_diff(before) == 1)?;
        Some(Transition { change: later.change.as_ref()?, is_forward: now > before, before, later })
    }

    /// The row of the selected equation, in the earlier set.
    pub fn selected(&self) -> usize {
        self.change.chosen.selection.at
    }

    /// Whether the action itself made `row` of the set on view, or has just unmade it.
    pub fn concerns(&self, row: usize) -> bool {
        self.selected() == if self.is_forward { self.change.origins[row] } else { row }
    }

    /// The first rows of the later set that come from `row` of the earlier one.
    pub fn rows_from(&self, row: usize) -> impl Iterator<Item = usize> {
        // The origins ascend.
        let origins = &self.change.origins;
        (origins.partition_point(|&it| it < row)..origins.partition_point(|&it| it <= row)).take(100)
    }

    /// What `row` of the later set is made of.
    fn passages(&self, terms: &Terms, row: usize) -> [Passage; 4] {
        use Side::{Left, Right};
        let Change { chosen, selected, origins, .. } = self.change;
        let origin = origins[row];
        let action = (origin == self.selected()).then_some(chosen.action);
        let pair = || {
            selected.of_arguments(terms).position(|pair| pair == self.later.state.equations[row]).unwrap_or(0)
        };
        let (left, right) = match (action, chosen.selection.partner) {
            (Some(Action::Decompose), _) => {
                (Part::Argument(Left, pair()).of(origin), Part::Argument(Right, pair()).of(origin))
            }
            (Some(Action::Swap), _) => (Part::Side(Right).of(origin), Part::Side(Left).of(origin)),
            (Some(Action::Compare), Some(kept)) => (Part::Side(Right).of(kept), Part::Side(Right).of(origin)),
            _ => (Part::Side(Left).of(origin), Part::Side(Right).of(origin)),
        };
        [
            Passage { earlier: Part::Whole.of(origin), later: Part::Whole.of(row) },
            Passage { earlier: Part::Relation.of(origin), later: Part::Relation.of(row) },
            Passage { earlier: left, later: Part::Side(Left).of(row) },
            Passage { earlier: right, later: Part::Side(Right).of(row) },
        ]
    }

    /// Where `spot` of the set on view was.
    pub fn origin(&self, terms: &Terms, spot: Spot) -> Option<Spot> {
        if self.is_forward {
            return self
                .passages(terms, spot.row)
                .into_iter()
                .find(|it| it.later == spot)
                .map(|it| it.earlier);
        }
        self.rows_from(spot.row)
            .flat_map(|row| self.passages(terms, row))
            .find(|it| it.earlier == spot)
            .map(|it| it.later)
    }
}
