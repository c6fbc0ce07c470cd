//! [`Hit`]: a place in the user's text where a run has met a unification that is not WNSTO.

use serde::{Deserialize, Serialize};

use crate::program::check::Place;
use crate::program::read::Program;
use crate::program::run::Culprit;
use crate::program::sharing::Site;
use crate::syntax::SpotId;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hit {
    /// It is one of these. A run does not tell equal goals of one clause apart.
    pub places: Vec<Place>,
    /// For the stepper, unless it is too large.
    pub equation: Option<String>,
}

impl Hit {
    pub(super) fn new(program: &Program, culprit: Culprit, equation: Option<String>) -> Hit {
        let (source, goal) = match culprit {
            Culprit::Head(clause) => (Some(clause), None),
            Culprit::Goal(clause, goal) => (clause, Some(goal)),
        };
        let is_in_source = |head: SpotId| {
            source.is_some_and(|it| it.range().contains(&program.spots[head].span.range().start))
        };
        let mut clauses = program.own.values().flatten().copied();
        let clause = if source.is_none() {
            program.query
        } else {
            clauses.find(|it| it.head.is_some_and(is_in_source))
        };
        let mut open =
            Vec::from_iter(clause.and_then(|clause| if goal.is_some() { clause.body } else { clause.head }));
        let mut places = Vec::new();
        while let Some(spot) = open.pop() {
            if goal.is_none_or(|goal| goal == program.term(spot)) {
                places.push(Place::new(program.spots[spot].span, source.is_none()));
            } else {
                open.extend(program.args(spot));
            }
        }
        Hit { places, equation }
    }

    /// The positions among `sites` of those that it may lie at. Of nested ones, the innermost counts.
    pub fn sites(&self, sites: &[Site]) -> Vec<usize> {
        let innermost = |place: &Place| {
            let around = sites.iter().enumerate().filter(|(_, site)| site.place.holds(*place));
            around.min_by_key(|(_, site)| site.place.end - site.place.start).map(|(at, _)| at)
        };
        self.places.iter().filter_map(innermost).collect()
    }
}
