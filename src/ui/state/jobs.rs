//! [`Jobs`]: the long computations that the view needs. A reply counts only if its job is still wanted, so
//! a late result never replaces a newer one.

use std::rc::Rc;

use occurscope_prolog_results::{Assessment, Evidence, Repair, Settings, SiteReport, Summary, TreeNode};
use occurscope_unify::runs::{Class, Tally, Verdict};
use rustc_hash::FxHashMap;

use super::input::SHORT;
use super::{Effect, Role, State};
use crate::ui::engine::{Answer, Engine, Listing, Overview, Reply, Request};

/// The work that is tried on the spot, so that small inputs never flicker: a few milliseconds.
const AT_ONCE: u64 = 150_000;

pub struct Jobs {
    slots: FxHashMap<Slot, Job>,
    engine: Engine,
    last_id: u32,
    /// Why the engine for programs could not be loaded.
    pub load_failure: Option<Rc<str>>,
}

impl Default for Jobs {
    fn default() -> Jobs {
        Jobs { slots: FxHashMap::default(), engine: Engine::for_equations(), last_id: 0, load_failure: None }
    }
}

/// A kind of job, of which one is wanted at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Verdict,
    Witness,
    Runs,
    Read,
    Check,
    Sites,
    Repair,
    Tree,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    Running { id: u32, percent: u64 },
    Done,
    Cancelled,
}

struct Job {
    request: Request,
    status: Status,
    answer: Option<Answer>,
    is_in_worker: bool,
}

#[derive(Clone, Debug)]
pub enum JobAction {
    Reply(u32, Rc<Reply>),
    Cancel(Slot),
    Resume(Slot),
    LoadFailed(Rc<str>),
    LoadAgain,
}

impl JobAction {
    pub(super) fn role(&self) -> Role {
        match self {
            JobAction::Reply(..) | JobAction::LoadFailed(_) => Role::Aside,
            JobAction::Cancel(_) | JobAction::Resume(_) | JobAction::LoadAgain => Role::Move,
        }
    }
}

/// Whether the answer to `old` stays true, if incomplete, while `new` is worked on.
fn is_about_the_same(old: &Request, new: &Request) -> bool {
    match (old, new) {
        (Request::Runs(a, old), Request::Runs(b, new)) => a == b && old.rules == new.rules,
        (Request::Check(a, _), Request::Check(b, _)) => a == b,
        (Request::Tree(a, old, _), Request::Tree(b, new, _)) => {
            a == b && *old == Settings { steps: old.steps, ..new.clone() }
        }
        _ => false,
    }
}

/// Whether the worker answers within a frame or two. The old answer then stays until it does, since an empty
/// pane in between would flicker at each key, and lose the focus.
fn is_answered_soon(request: &Request) -> bool {
    match request {
        Request::Read(source) => source.program.len() + source.query.len() < SHORT,
        Request::Check(source, _) | Request::Sites(source) => {
            source.program.len() + source.query.len() < SHORT / 10
        }
        _ => false,
    }
}

/// Whether `request` is worth trying without the worker.
fn is_small(request: &Request) -> bool {
    match request {
        Request::Verdict(input) | Request::Witness(input, _) => input.text.len() < SHORT / 4,
        Request::Runs(input, survey) => {
            input.text.len() < SHORT / 4 && !survey.stop && survey.unfolding.more < 4
        }
        _ => false,
    }
}

impl Jobs {
    pub fn status(&self, slot: Slot) -> Option<Status> {
        self.slots.get(&slot).map(|job| job.status)
    }

    pub fn is_running(&self, slot: Slot) -> bool {
        matches!(self.status(slot), Some(Status::Running { .. }))
    }

    pub(super) fn answer(&self, slot: Slot) -> Option<&Answer> {
        self.slots.get(&slot)?.answer.as_ref()
    }

    /// The verdict, once its search has ended or was cancelled.
    pub fn verdict(&self) -> Option<(Verdict, Option<&Tally>)> {
        match (self.status(Slot::Verdict)?, self.answer(Slot::Verdict)?) {
            (Status::Running { .. }, _) => None,
            (_, Answer::Verdict(verdict, tally)) => Some((*verdict, tally.as_ref())),
            _ => None,
        }
    }

    pub fn decided(&self) -> Option<Verdict> {
        self.verdict().map(|(verdict, _)| verdict).filter(|verdict| verdict.class != Class::Undecided)
    }

    pub fn overview(&self) -> Option<&Overview> {
        if let Answer::Runs(overview) = self.answer(Slot::Runs)? { Some(overview) } else { None }
    }

    pub fn listing(&self) -> Option<&Listing> {
        if let Answer::Read(listing) = self.answer(Slot::Read)? { Some(listing) } else { None }
    }

    pub fn assessment(&self) -> Option<&Assessment> {
        if let Answer::Check(assessment) = self.answer(Slot::Check)? { Some(assessment) } else { None }
    }

    pub fn analysis(&self) -> Option<&SiteReport> {
        if let Answer::Sites(report) = self.answer(Slot::Sites)? { Some(report) } else { None }
    }

    pub fn repair(&self) -> Option<&Repair> {
        if let Answer::Repair(repair) = self.answer(Slot::Repair)? { Some(repair) } else { None }
    }

    /// `None` as long as the conditions have not answered, or have left it to an analysis that has not.
    pub fn evidence(&self) -> Option<Evidence<'_>> {
        let assessment = self.assessment()?;
        let analysis = self.analysis();
        let is_awaited = analysis.is_none() && self.status(Slot::Sites).is_some_and(|it| it != Status::Done);
        let tree = self.tree().map(|(summary, _)| summary);
        (assessment.best().is_some() || !is_awaited).then_some(Evidence { assessment, analysis, tree })
    }

    pub fn tree(&self) -> Option<(&Summary, &[TreeNode])> {
        if let Answer::Tree(summary, nodes) = self.answer(Slot::Tree)? {
            Some((summary, nodes))
        } else {
            None
        }
    }

    fn receive(&mut self, id: u32, reply: Reply) {
        let is_its =
            |job: &&mut Job| matches!(job.status, Status::Running { id: running, .. } if running == id);
        if let Some(job) = self.slots.values_mut().find(is_its) {
            job.status = reply.percent.map_or(Status::Done, |percent| Status::Running { id, percent });
            // An old analysis was kept only in the hope that the new one would end at once.
            let old = job.answer.take().filter(|old| !matches!(old, Answer::Sites(_)));
            job.answer = reply.answer.or(old);
        }
    }
}

impl State {
    pub(super) fn reduce_job(&mut self, action: JobAction) {
        match action {
            JobAction::Reply(id, reply) => self.jobs.receive(id, Rc::unwrap_or_clone(reply)),
            // What has been counted is still drawn, so the job goes on without counting.
            JobAction::Cancel(Slot::Runs) => self.runs.survey.stop = true,
            JobAction::Resume(Slot::Runs) => self.runs.survey.stop = false,
            JobAction::Cancel(slot) => self.cancel(slot),
            JobAction::Resume(slot) => self.want(slot, None),
            JobAction::LoadFailed(cause) => self.jobs.load_failure = Some(cause),
            JobAction::LoadAgain => self.jobs.load_failure = None,
        }
    }

    /// Starts the jobs that the view needs, and drops the others.
    pub(super) fn order_jobs(&mut self) {
        let reading = self.input.reading.as_ref().filter(|_| !self.in_program());
        self.want(Slot::Verdict, reading.map(|reading| Request::Verdict(reading.input.clone())));
        let runs = self.runs_request();
        self.want(Slot::Runs, runs);
        self.want(Slot::Read, self.read_request());
        self.want(Slot::Check, self.check_request());
        self.want(Slot::Sites, self.runnable_source().map(Request::Sites));
        self.want(Slot::Repair, self.repair_request());
        self.want(Slot::Tree, self.tree_request());
    }

    fn cancel(&mut self, slot: Slot) {
        if let Some(job) = self.jobs.slots.get_mut(&slot)
            && let Status::Running { id, .. } = job.status
        {
            self.effects.push(Effect::Cancel(id));
            job.status = Status::Cancelled;
        }
    }

    /// Makes `slot` work on `request`, unless it does.
    pub(super) fn want(&mut self, slot: Slot, request: Option<Request>) {
        if self.jobs.slots.get(&slot).map(|job| &job.request) == request.as_ref() {
            return;
        }
        self.cancel(slot);
        let old = self.jobs.slots.remove(&slot);
        let Some(request) = request else { return };
        let old = old.filter(|old| is_answered_soon(&request) || is_about_the_same(&old.request, &request));
        // The worker has what it has counted; here the count would start again.
        let job = if is_small(&request)
            && !old.as_ref().is_some_and(|old| old.is_in_worker)
            && let Some(answer) = self.jobs.engine.at_once(&request, AT_ONCE)
        {
            Job { request, status: Status::Done, answer: Some(answer), is_in_worker: false }
        } else {
            self.jobs.last_id += 1;
            self.effects.push(Effect::Start(self.jobs.last_id, request.clone()));
            let status = Status::Running { id: self.jobs.last_id, percent: 0 };
            Job { request, status, answer: old.and_then(|old| old.answer), is_in_worker: true }
        };
        self.jobs.slots.insert(slot, job);
    }
}
