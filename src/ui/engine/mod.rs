//! [`Engine`] answers the requests that may take long, a slice at a time. It runs in a worker, or between
//! frames where there is none. Each of the two WebAssembly modules gives it a [`Solver`] of its own.

mod equations;
mod programs;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use num_bigint::BigUint;
use occurscope_prolog_results::{Assessment, Condition, Repair, Settings, SiteReport, Summary, TreeNode};
use occurscope_terms::syntax::{Convention, ReadError};
use occurscope_unify::runs::{Failures, Map, Picture, Room, Tally, Unfolding, Verdict};
use occurscope_unify::{Ending, Rules, Selection};
use serde::{Deserialize, Serialize};

use equations::Equations;
use programs::Programs;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub text: Rc<str>,
    pub convention: Convention,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Source {
    pub program: Rc<str>,
    pub query: Rc<str>,
    pub modes: Rc<str>,
}

/// What reading a program shows, short of checking it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    pub errors: Vec<ReadError>,
    pub query_error: Option<ReadError>,
    pub queries: Vec<String>,
    pub notes: Vec<String>,
    pub can_check: bool,
    pub can_run: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Survey {
    pub rules: Rules,
    pub unfolding: Unfolding,
    pub room: Room,
    /// Whether the graph is wanted even if it is large.
    pub wants_graph: bool,
    pub lookup: Option<Lookup>,
    /// Whether to make do with what has been counted.
    pub stop: bool,
}

/// A run to find among all.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Lookup {
    /// By its number from 0, among those with an ending or among all.
    Nth(Option<Ending>, BigUint),
    /// A shortest one that starts so and ends so.
    Shortest(Vec<Selection>, Ending),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    Verdict(Input),
    Witness(Input, Ending),
    Runs(Input, Survey),
    Read(Source),
    Check(Source, Option<Condition>),
    Sites(Source),
    Repair(Source),
    Tree(Source, Settings, Vec<usize>),
}

impl Request {
    /// Whether it needs the engine for programs.
    pub fn is_about_program(&self) -> bool {
        !matches!(self, Request::Verdict(_) | Request::Witness(..) | Request::Runs(..))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub tally: Tally,
    pub map: Rc<Map>,
    pub picture: Option<Rc<Picture>>,
    /// The run that was looked up.
    pub found: Option<Vec<Selection>>,
    /// A shortest run that clashes, and one that hits the occur-check.
    pub failures: Failures,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Verdict(Verdict, Option<Tally>),
    Witness(Option<Vec<Selection>>),
    Runs(Overview),
    Read(Listing),
    Check(Assessment),
    Sites(SiteReport),
    Repair(Repair),
    Tree(Summary, Vec<TreeNode>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reply {
    /// How much of the budget is used; `None` once the job is done.
    pub percent: Option<u64>,
    /// What is known so far, if that is news.
    pub answer: Option<Answer>,
}

impl Reply {
    pub fn is_only_progress(&self) -> bool {
        self.percent.is_some() && !matches!(self.answer, Some(Answer::Runs(_)))
    }
}

fn done(answer: Answer) -> Reply {
    Reply { percent: None, answer: Some(answer) }
}

fn busy(percent: u64) -> Reply {
    Reply { percent: Some(percent), answer: None }
}

/// Works on for about so much.
type Job = Box<dyn FnMut(u64) -> Reply>;

type Shared<T> = Rc<RefCell<T>>;

trait Solver {
    /// `None` if the request is for the other solver, or its text gives nothing to work on.
    fn job(&mut self, request: Request) -> Option<Job>;
}

pub struct Engine {
    solver: Box<dyn Solver>,
    jobs: VecDeque<(u32, Job)>,
}

impl Engine {
    pub fn for_equations() -> Engine {
        Engine { solver: Box::new(Equations::default()), jobs: VecDeque::new() }
    }

    pub fn for_programs() -> Engine {
        Engine { solver: Box::new(Programs::default()), jobs: VecDeque::new() }
    }

    pub fn start(&mut self, id: u32, request: &Request) {
        let job = self.job(request.clone());
        self.jobs.push_front((id, job));
    }

    pub fn cancel(&mut self, id: u32) {
        self.jobs.retain(|(other, _)| *other != id);
    }

    /// Gives the next job its turn, if there is one.
    pub fn work(&mut self, amount: u64) -> Option<(u32, Reply)> {
        let (id, mut job) = self.jobs.pop_front()?;
        let reply = job(amount);
        if reply.percent.is_some() {
            self.jobs.push_back((id, job));
        }
        Some((id, reply))
    }

    /// The answer, if it takes no more than `amount`.
    pub fn at_once(&mut self, request: &Request, amount: u64) -> Option<Answer> {
        let reply = self.job(request.clone())(amount);
        reply.answer.filter(|_| reply.percent.is_none())
    }

    fn job(&mut self, request: Request) -> Job {
        self.solver.job(request).unwrap_or_else(|| Box::new(|_| Reply { percent: None, answer: None }))
    }
}
