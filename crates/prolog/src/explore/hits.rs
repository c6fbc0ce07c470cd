//! Finds the place in the user's text where a run has met a unification that is not WNSTO.

use occurscope_prolog_results::{Hit, Place};
use occurscope_terms::syntax::SpotId;

use crate::read::Program;
use crate::run::Culprit;

pub fn hit(program: &Program, culprit: Culprit, equation: Option<String>) -> Hit {
    let (source, goal) = match culprit {
        Culprit::Head(clause) => (Some(clause), None),
        Culprit::Goal(clause, goal) => (clause, Some(goal)),
    };
    let is_in_source =
        |head: SpotId| source.is_some_and(|it| it.range().contains(&program.spots[head].span.range().start));
    let mut clauses = program.own.values().flatten().copied();
    let clause =
        if source.is_none() { program.query } else { clauses.find(|it| it.head.is_some_and(is_in_source)) };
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
