//! [`Solution`]: the answer to a task, and the runs that show it.

use occurscope_terms::syntax::Problem;
use occurscope_unify::runs::{Class, Decision, Run, Strategy, WitnessSearch, wording};
use occurscope_unify::{Algorithm, Deterministic, Dialect, Ending, Given, Rules, Selection, Unification};

use crate::export::{Trace, derivation, latex};
use crate::practice::Task;

/// For each problem, so that a full sheet is solved in seconds.
const BUDGET: u64 = 1_000_000;

pub struct Solution {
    problem: Problem,
    answer: String,
    workings: Vec<Working>,
}

enum Working {
    Run(Run),
    /// The start of a deterministic algorithm.
    Method(Box<dyn Deterministic>),
}

/// The run of MMA that follows `line`, and then always selects the first equation.
fn run(Problem { terms, equations, .. }: &mut Problem, mut line: Vec<Selection>) -> Run {
    let start = Run::along(terms, Unification::new(Rules::Mma, equations), &line);
    Strategy::First.finish(terms, start, &mut line, 0)
}

fn witness(problem: &mut Problem, goal: Ending) -> Option<Working> {
    let line = WitnessSearch::find(&mut problem.terms, goal, &problem.equations, BUDGET)?;
    Some(Working::Run(run(problem, line)))
}

impl Solution {
    pub fn new(mut problem: Problem, task: Task, algorithm: Algorithm) -> Solution {
        let (answer, workings) = match (task, algorithm.method()) {
            (Task::Steps | Task::Mgu, Some(method)) => {
                let given = Given { equations: &problem.equations, is_one_set: problem.account.is_one_set };
                (String::new(), vec![Working::Method((method.start)(&mut problem.terms, given))])
            }
            (Task::Steps | Task::Mgu, None) => {
                (String::new(), vec![Working::Run(run(&mut problem, Vec::new()))])
            }
            (Task::Class, _) => classify(&mut problem),
            (Task::Avoid | Task::Hit, _) => find_run(&mut problem, task),
        };
        Solution { problem, answer, workings }
    }

    pub fn text(self, dialect: &Dialect) -> String {
        let Solution { problem: Problem { mut terms, .. }, answer, workings } = self;
        let written = workings.into_iter().map(|working| match working {
            Working::Run(run) => derivation(&mut terms, &run, dialect),
            Working::Method(start) => Trace::of_method(&mut terms, start, dialect).to_string(),
        });
        std::iter::once(answer).chain(written).collect::<Vec<_>>().join("\n").trim().to_owned()
    }

    pub fn latex(self, dialect: &Dialect) -> String {
        let Solution { problem: Problem { mut terms, .. }, answer, workings } = self;
        let written = workings.into_iter().map(|working| match working {
            Working::Run(run) => latex::of_run(&mut terms, &run, dialect),
            Working::Method(start) => latex::of_method(&mut terms, start, dialect),
        });
        format!(
            "\\noindent\\textit{{Solution.}} {}\\par\n{}",
            latex::prose(&answer),
            written.collect::<String>()
        )
    }
}

fn classify(problem: &mut Problem) -> (String, Vec<Working>) {
    let class = Decision::decide(&mut problem.terms, &problem.equations, BUDGET).class;
    let workings = match class {
        Class::ClashOrOccurs => {
            [Ending::Clash, Ending::Occurs].into_iter().filter_map(|goal| witness(problem, goal)).collect()
        }
        _ => vec![Working::Run(run(problem, Vec::new()))],
    };
    (format!("Class: {}. {}", class.key(), wording::sentence(class)), workings)
}

fn find_run(problem: &mut Problem, task: Task) -> (String, Vec<Working>) {
    let first = run(problem, Vec::new());
    let will_do =
        first.last().state.ending(&problem.terms).and_then(|ending| task.accepts(ending)) == Some(true);
    let goal = if task == Task::Hit { Ending::Occurs } else { Ending::Clash };
    let found = if will_do { Some(Working::Run(first)) } else { witness(problem, goal) };
    if let Some(found) = found {
        return ("This run will do.".to_owned(), vec![found]);
    }
    let verdict = Decision::decide(&mut problem.terms, &problem.equations, BUDGET);
    let exists = if task == Task::Hit { verdict.nsto.map(|nsto| !nsto) } else { verdict.wnsto };
    let answer = match exists {
        Some(false) => format!("There is no such run. {}", wording::sentence(verdict.class)),
        Some(true) => "There is such a run, but it is too long to show.".to_owned(),
        None => "Undecided: the search has given up.".to_owned(),
    };
    (answer, Vec::new())
}
