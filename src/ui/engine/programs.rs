//! [`Programs`] does the jobs about a program: reading, checking and running it.
//!
//! Nothing else in `ui/` may call that code, or the linker puts it into the app's module too.

use std::cell::RefCell;
use std::rc::Rc;

use occurscope_prolog::{Exploration, Program, Repairer, SiteAnalysis, Sketch, assess};
use occurscope_prolog_results::Settings;

use super::{Answer, Job, Listing, Request, Shared, Solver, Source, busy, done};

const SHOWN_ANSWERS: usize = 50;

#[derive(Default)]
pub struct Programs {
    /// The last run, so that unfolding its tree does not run it again.
    explored: Option<Explored>,
}

struct Explored {
    source: Source,
    settings: Settings,
    exploration: Shared<Exploration>,
}

impl Programs {
    fn explore(&mut self, source: Source, settings: Settings) -> Option<Shared<Exploration>> {
        if self.explored.as_ref().is_none_or(|known| known.source != source || known.settings != settings) {
            self.explored = None;
            let exploration = Exploration::new(read_runnable(&source)?, settings.clone());
            self.explored =
                Some(Explored { source, settings, exploration: Rc::new(RefCell::new(exploration)) });
        }
        self.explored.as_ref().map(|known| known.exploration.clone())
    }
}

impl Solver for Programs {
    fn job(&mut self, request: Request) -> Option<Job> {
        match request {
            Request::Read(source) => Some(Box::new(move |_| done(Answer::Read(listing(&read(&source)))))),
            Request::Check(source, condition) => {
                let mut program = read(&source);
                if !listing(&program).can_check {
                    return None;
                }
                Some(Box::new(move |_| done(Answer::Check(assess(&mut program, condition)))))
            }
            Request::Sites(source) => {
                let mut analysis = SiteAnalysis::new(read_runnable(&source)?);
                Some(Box::new(move |work| {
                    if analysis.advance(work) {
                        done(Answer::Sites(analysis.report()))
                    } else {
                        busy(analysis.percent())
                    }
                }))
            }
            Request::Repair(source) => {
                let mut repairer = Repairer::new(&source.program, &source.query);
                Some(Box::new(move |work| match repairer.advance(work) {
                    Some(repair) => done(Answer::Repair(repair)),
                    None => busy(repairer.percent()),
                }))
            }
            Request::Tree(source, settings, opened) => Some(tree(self.explore(source, settings)?, opened)),
            Request::Verdict(_) | Request::Witness(..) | Request::Runs(..) => None,
        }
    }
}

fn read(source: &Source) -> Program {
    let mut program = Program::read(&source.program, &source.query);
    if !program.set_modes(&source.modes) {
        program.notes.push("The modes in the link cannot be read, so they are left out.".to_owned());
    }
    program
}

fn read_runnable(source: &Source) -> Option<Program> {
    let program = read(source);
    listing(&program).can_run.then_some(program)
}

fn listing(program: &Program) -> Listing {
    let is_query_read = program.query_error.is_none();
    Listing {
        errors: program.errors.clone(),
        query_error: program.query_error.clone(),
        queries: program.queries.clone(),
        notes: program.notes.clone(),
        can_check: is_query_read && (program.has_query() || !program.is_empty()),
        can_run: is_query_read && program.has_query(),
    }
}

fn tree(exploration: Shared<Exploration>, opened: Vec<usize>) -> Job {
    let mut sketch = None;
    Box::new(move |work| {
        // A unit of this work takes several of the searches'.
        let exploration = &mut *exploration.borrow_mut();
        let work = work / 8;
        if !exploration.advance(work) {
            return busy(exploration.percent());
        }
        let nodes =
            sketch.get_or_insert_with(|| Sketch::new(exploration, &opened)).advance(exploration, work);
        nodes.map_or(busy(100), |nodes| done(Answer::Tree(exploration.summary(SHOWN_ANSWERS), nodes)))
    })
}
