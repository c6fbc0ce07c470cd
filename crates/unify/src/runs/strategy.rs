//! [`Strategy`]: how the player selects when the user does not.

use occurscope_terms::Terms;
use occurscope_terms::random::Random;

use super::{Run, WitnessSearch};
use crate::{Action, Closure, Ending, Move, Rules, Selection, Unification};

/// A strategy runs between two frames, so its search gets a small budget.
const SEARCH_BUDGET: u64 = 5_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Strategy {
    #[default]
    First,
    Last,
    Random,
    AvoidCheck,
    SeekCheck,
}

/// How a run goes on.
pub struct Continuation {
    pub steps: Vec<Selection>,
    /// Whether they reach the end of the run.
    pub ends: bool,
}

impl Strategy {
    pub const ALL: [Strategy; 5] =
        [Strategy::First, Strategy::Last, Strategy::Random, Strategy::AvoidCheck, Strategy::SeekCheck];

    pub fn key(self) -> &'static str {
        match self {
            Strategy::First => "first",
            Strategy::Last => "last",
            Strategy::Random => "random",
            Strategy::AvoidCheck => "avoid",
            Strategy::SeekCheck => "seek",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Strategy::First => "first equation",
            Strategy::Last => "last equation",
            Strategy::Random => "random",
            Strategy::AvoidCheck => "avoid the occur-check",
            Strategy::SeekCheck => "seek the occur-check",
        }
    }

    /// How the run goes on from `state`, which is `depth` steps in: to its end, or for as many steps as
    /// fit into `work`, and at least one.
    pub fn continuation(
        self,
        terms: &mut Terms,
        state: &Unification,
        depth: usize,
        seed: u64,
        work: usize,
    ) -> Continuation {
        let goal = match self {
            Strategy::AvoidCheck => Some(Ending::Clash),
            Strategy::SeekCheck => Some(Ending::Occurs),
            _ => None,
        };
        let has_choice = || {
            state.rules == Rules::Mma
                && state.failure.is_none()
                && Closure::of(terms, &state.equations).has_cycle()
        };
        let witness = goal
            .filter(|_| has_choice())
            .and_then(|goal| WitnessSearch::find(terms, goal, &state.equations, SEARCH_BUDGET));
        if let Some(steps) = witness {
            return Continuation { steps, ends: true };
        }
        let mut state = state.clone();
        let mut run = Vec::new();
        let mut spent = 0;
        while let Some(chosen) =
            self.pick(terms, &state, seed.wrapping_add((depth + run.len()) as u64 * 0x1_0000_0001))
        {
            state.step(terms, chosen);
            run.push(chosen.selection);
            spent += 10 + (state.held(terms).symbols as usize).min(terms.len() + state.equations.len());
            if spent > work {
                break;
            }
        }
        Continuation { steps: run, ends: state.ending(terms).is_some() }
    }

    /// Takes `run`, which has followed `line`, to its end or until it is full.
    pub fn finish(self, terms: &mut Terms, mut run: Run, line: &mut Vec<Selection>, seed: u64) -> Run {
        while !run.is_full() {
            let plan = self.continuation(terms, &run.last().state, line.len(), seed, 1_000_000).steps;
            if plan.is_empty() {
                break;
            }
            line.extend(plan);
            run.follow(terms, line);
        }
        run
    }

    fn pick(self, terms: &Terms, state: &Unification, seed: u64) -> Option<Move> {
        // More would only be slow to list.
        let many = || state.moves(terms).take(200);
        match self {
            Strategy::Last => {
                let offer = state.offer(terms);
                (0..state.equations.len()).rev().find_map(|at| offer.at(at).pop())
            }
            Strategy::Random => {
                let moves: Vec<Move> = many().collect();
                (!moves.is_empty()).then(|| Random::new(seed).pick(&moves))
            }
            Strategy::AvoidCheck => many().min_by_key(|found| found.action == Action::OccurCheck),
            Strategy::First | Strategy::SeekCheck => state.moves(terms).next(),
        }
    }
}
