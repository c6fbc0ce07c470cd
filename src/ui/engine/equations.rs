//! [`Equations`] does the jobs about a set of equations: its verdict, its witnesses and all its runs.

use std::cell::RefCell;
use std::rc::Rc;

use occurscope_terms::Terms;
use occurscope_terms::syntax::Problem;
use occurscope_unify::runs::{
    Census, Class, Decision, FULL_BUDGET, Failures, Map, Picture, Run, Strategy, WitnessSearch,
};
use occurscope_unify::{Closure, Ending, Rules, Selection, Unification};

use super::{Answer, Input, Job, Lookup, Overview, Reply, Request, Shared, Solver, Survey, busy, done};

/// The work for counting runs in passing, for the verdict's sentence.
const QUICK_COUNT: u64 = 60_000;
/// The work for a run to an ending among the sets that are not counted.
const DETOUR: u64 = 5_000_000;

struct Loaded {
    problem: Problem,
    mma: Option<Census>,
    minus: Option<Census>,
}

#[derive(Default)]
pub struct Equations {
    /// The last input, so that unfolding a drawing does not count its runs again.
    loaded: Option<(Input, Shared<Loaded>)>,
}

impl Equations {
    fn load(&mut self, input: Input) -> Option<Shared<Loaded>> {
        if self.loaded.as_ref().is_none_or(|(known, _)| *known != input) {
            self.loaded = None;
            let problem = Problem::read_by(&input.text, &input.convention).ok()?;
            self.loaded = Some((input, Rc::new(RefCell::new(Loaded { problem, mma: None, minus: None }))));
        }
        self.loaded.as_ref().map(|(_, loaded)| loaded.clone())
    }
}

impl Solver for Equations {
    fn job(&mut self, request: Request) -> Option<Job> {
        match request {
            Request::Verdict(input) => self.load(input).map(verdict),
            Request::Witness(input, goal) => self.load(input).map(|loaded| witness(loaded, goal)),
            Request::Runs(input, survey) => self.load(input).map(|loaded| runs(loaded, survey)),
            Request::Read(_)
            | Request::Check(..)
            | Request::Sites(_)
            | Request::Repair(_)
            | Request::Tree(..) => None,
        }
    }
}

fn verdict(loaded: Shared<Loaded>) -> Job {
    let mut decision = None;
    Box::new(move |work| {
        let Problem { terms, equations, .. } = &mut loaded.borrow_mut().problem;
        let decision = decision
            .get_or_insert_with(|| Decision::new(&Closure::of(terms, equations), equations, FULL_BUDGET));
        if !decision.advance(terms, work) {
            return Reply {
                answer: Some(Answer::Verdict(decision.verdict(), None)),
                ..busy(decision.work() * 100 / FULL_BUDGET)
            };
        }
        let tally = (decision.verdict().class == Class::ClashOrOccurs && terms.len() < 1000).then(|| {
            let mut census = Census::new(Rules::Mma, equations, QUICK_COUNT);
            census.advance(terms, u64::MAX);
            census.tally()
        });
        done(Answer::Verdict(decision.verdict(), tally.filter(|tally| tally.complete)))
    })
}

fn witness(loaded: Shared<Loaded>, goal: Ending) -> Job {
    let mut search = WitnessSearch::new(goal, &loaded.borrow().problem.equations, FULL_BUDGET);
    Box::new(move |work| match search.advance(&mut loaded.borrow_mut().problem.terms, work) {
        Some(run) => done(Answer::Witness(run)),
        None => busy(search.work() * 100 / FULL_BUDGET),
    })
}

/// A shortest run from `state` to `ending`; beyond what is counted, any.
fn run_to(terms: &mut Terms, census: &Census, state: &Unification, ending: Ending) -> Option<Vec<Selection>> {
    if let Some(run) = census.shortest(terms, state.clone(), ending) {
        return Some(run);
    }
    if state.rules == Rules::Mma && ending != Ending::Solved {
        return WitnessSearch::find(terms, ending, &state.equations, DETOUR);
    }
    // All runs from here end alike.
    let run = Strategy::First.continuation(terms, state, 0, 0, DETOUR as usize).steps;
    (Run::along(terms, state.clone(), &run).last().state.ending(terms) == Some(ending)).then_some(run)
}

fn overview(terms: &mut Terms, start: Unification, census: &Census, survey: &Survey) -> Overview {
    let tally = census.tally();
    let has_graph = survey.wants_graph || Picture::is_small(&tally);
    let is_comparable = start.equations.len() < 2000 && terms.len() < 2_000_000;
    Overview {
        tally,
        map: Rc::new(Map::of(terms, &start, census, &survey.unfolding.run, survey.room)),
        picture: has_graph.then(|| Rc::new(Picture::of(terms, &start, census, &survey.unfolding))),
        failures: if is_comparable { census.shortest_failures(terms) } else { Failures::default() },
        found: match &survey.lookup {
            None => None,
            Some(Lookup::Nth(ending, index)) => census.nth_run(terms, *ending, index.clone()),
            Some(Lookup::Shortest(first, ending)) => {
                let run = Run::along(terms, start, first);
                run_to(terms, census, &run.last().state, *ending).map(|rest| [first.clone(), rest].concat())
            }
        },
    }
}

fn runs(loaded: Shared<Loaded>, survey: Survey) -> Job {
    let mut turns = 0;
    Box::new(move |work| {
        let Loaded { problem: Problem { terms, equations, .. }, mma, minus } = &mut *loaded.borrow_mut();
        let census = match survey.rules {
            Rules::Mma => mma,
            Rules::Minus => minus,
        };
        let census = census.get_or_insert_with(|| Census::new(survey.rules, equations, FULL_BUDGET));
        let is_over = survey.stop || census.advance(terms, work);
        turns += 1;
        // The drawing need not wait for the count.
        let answer = (is_over || turns == 2).then(|| {
            Answer::Runs(overview(terms, Unification::new(survey.rules, equations), census, &survey))
        });
        Reply { percent: (!is_over).then(|| census.percent()), answer }
    })
}
