//! [`WitnessSearch`] finds a real run of MMA that ends in a clash, or in the occur-check.

use occurscope_terms::{Equation, Terms};

use super::search::{Outcome, Search, ends_in, simplify};
use crate::{Action, Ending, Rules, Selection, Slice, Unification, action_by_shape};

/// Replaying gives up once steps times equations passes this.
const REPLAY_BUDGET: usize = 5_000_000;

pub struct WitnessSearch {
    search: Search,
    start: Unification,
    goal: Ending,
}

impl WitnessSearch {
    pub fn new(goal: Ending, equations: &[Equation], budget: u64) -> WitnessSearch {
        WitnessSearch {
            search: Search::for_run(goal, equations, budget),
            start: Unification::new(Rules::Mma, equations),
            goal,
        }
    }

    /// The run, all at once.
    pub fn find(
        terms: &mut Terms,
        goal: Ending,
        equations: &[Equation],
        budget: u64,
    ) -> Option<Vec<Selection>> {
        WitnessSearch::new(goal, equations, budget).advance(terms, u64::MAX).finished()?
    }

    /// Works on for about `work`. It finishes without a run if there is none, or none within the budget.
    pub fn advance(&mut self, terms: &mut Terms, work: u64) -> Slice<Option<Vec<Selection>>> {
        self.search.advance(terms, work);
        match &self.search.outcome {
            None => Slice::Unfinished { percent: self.search.percent() },
            Some(Outcome::Found(eliminations)) => Slice::Finished(self.replay(terms, eliminations)),
            Some(Outcome::Absent | Outcome::OutOfBudget) => Slice::Finished(None),
        }
    }

    /// The run that makes these eliminations, and then ends in the goal.
    fn replay(&self, terms: &mut Terms, eliminations: &[Equation]) -> Option<Vec<Selection>> {
        // Simplifying only what is needed gives a shorter run, but can leave an `X = Y` the other way round.
        [false, true].into_iter().find_map(|eager| {
            let mut replay = Replay { terms, state: self.start.clone(), run: Vec::new(), spent: 0 };
            for &elimination in eliminations {
                while eager && replay.simplify(&|_, _| true)? {}
                replay.select(&|_, equation| equation == elimination)?;
            }
            replay.select(&|terms, equation| ends_in(terms, equation, self.goal))?;
            Some(replay.run)
        })
    }
}

struct Replay<'a> {
    terms: &'a mut Terms,
    state: Unification,
    run: Vec<Selection>,
    spent: usize,
}

type Wanted<'a> = &'a dyn Fn(&Terms, Equation) -> bool;

impl Replay<'_> {
    fn take(&mut self, at: usize) -> Option<()> {
        self.spent += self.state.equations.len() + self.terms.len() / 16;
        let chosen = self
            .state
            .find(self.terms, Selection { at, partner: None })
            .filter(|_| self.spent < REPLAY_BUDGET)?;
        self.state.step(self.terms, chosen);
        self.run.push(chosen.selection);
        Some(())
    }

    /// Decomposes or swaps the first equation from which a wanted one comes. Returns whether there was one.
    fn simplify(&mut self, wanted: Wanted) -> Option<bool> {
        let terms = &*self.terms;
        let found = self.state.equations.iter().position(|&equation| {
            let mut parts = Vec::new();
            if matches!(action_by_shape(terms, equation), Some(Action::Decompose | Action::Swap)) {
                simplify(terms, equation, &mut Default::default(), &mut parts);
            }
            parts.into_iter().any(|part| wanted(terms, part))
        });
        found.map_or(Some(false), |at| self.take(at).map(|()| true))
    }

    /// Brings a wanted equation to light and selects it.
    fn select(&mut self, wanted: Wanted) -> Option<()> {
        loop {
            let is_ready = |&e: &Equation| {
                matches!(action_by_shape(self.terms, e), None | Some(Action::Clash)) && wanted(self.terms, e)
            };
            if let Some(at) = self.state.equations.iter().position(is_ready) {
                return self.take(at);
            }
            if !self.simplify(wanted)? {
                return None;
            }
        }
    }
}
