//! [`Jobs`]: the long computations that the view needs. A reply counts only if its job is still wanted, so
//! a stale result never shows.

use super::reading::SHORT;
use super::{Effect, State};
use crate::program::{Assessment, Settings, Summary, TreeNode};
use crate::runs::{Class, Tally, Verdict};
use crate::share::View;
use crate::ui::engine::{Answer, Engine, Overview, Reply, Request};
use crate::unify::Rules;

/// The work that is tried on the spot, so that small inputs never flicker: a few milliseconds.
const AT_ONCE: u64 = 150_000;
/// The nodes of an SLD-tree at first; each "continue" quadruples them.
const FIRST_STEPS: usize = 2000;
pub const MAX_MORE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Verdict,
    Witness,
    Runs,
    Check,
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
}

#[derive(Default)]
pub struct Jobs {
    slots: [Option<Job>; 5],
    engine: Engine,
    last_id: u32,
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

impl Jobs {
    pub fn status(&self, slot: Slot) -> Option<Status> {
        self.slots[slot as usize].as_ref().map(|job| job.status)
    }

    pub(super) fn answer(&self, slot: Slot) -> Option<&Answer> {
        self.slots[slot as usize].as_ref()?.answer.as_ref()
    }

    /// The verdict, once its search has ended or was cancelled.
    pub fn verdict(&self) -> Option<(Verdict, Option<&Tally>)> {
        match (self.status(Slot::Verdict)?, self.answer(Slot::Verdict)) {
            (Status::Running { .. }, _) => None,
            (_, Some(Answer::Verdict(verdict, tally))) => Some((*verdict, tally.as_ref())),
            _ => None,
        }
    }

    pub fn decided(&self) -> Option<Verdict> {
        self.verdict().map(|(verdict, _)| verdict).filter(|verdict| verdict.class != Class::Undecided)
    }

    pub fn overview(&self) -> Option<&Overview> {
        if let Answer::Runs(overview) = self.answer(Slot::Runs)? { Some(overview) } else { None }
    }

    pub fn assessment(&self) -> Option<&Assessment> {
        if let Answer::Check(assessment) = self.answer(Slot::Check)? { Some(assessment) } else { None }
    }

    pub fn tree(&self) -> Option<(&Summary, &[TreeNode])> {
        if let Answer::Tree(summary, nodes) = self.answer(Slot::Tree)? {
            Some((summary, nodes))
        } else {
            None
        }
    }

    pub(super) fn cancel(&mut self, slot: Slot, effects: &mut Vec<Effect>) {
        if let Some(job) = &mut self.slots[slot as usize]
            && let Status::Running { id, .. } = job.status
        {
            effects.push(Effect::Cancel(id));
            job.status = Status::Cancelled;
        }
    }

    /// Makes `slot` work on `request`, unless it does.
    pub(super) fn want(&mut self, slot: Slot, request: Option<Request>, effects: &mut Vec<Effect>) {
        if self.slots[slot as usize].as_ref().map(|job| &job.request) == request.as_ref() {
            return;
        }
        self.cancel(slot, effects);
        let old = self.slots[slot as usize].take();
        let Some(request) = request else { return };
        let is_small = match &request {
            Request::Verdict(input) | Request::Witness(input, _) => input.text.len() < SHORT / 4,
            Request::Runs(input, survey) => {
                input.text.len() < SHORT / 4 && !survey.stop && survey.unfolding.more < 4
            }
            Request::Check(source, _) => source.program.len() + source.query.len() < SHORT / 10,
            Request::Tree(..) => false,
        };
        self.slots[slot as usize] =
            Some(match is_small.then(|| self.engine.at_once(&request, AT_ONCE)).flatten() {
                Some(answer) => Job { request, status: Status::Done, answer: Some(answer) },
                None => {
                    self.last_id += 1;
                    effects.push(Effect::Start(self.last_id, request.clone()));
                    let answer = old
                        .filter(|old| is_about_the_same(&old.request, &request))
                        .and_then(|old| old.answer);
                    Job { request, status: Status::Running { id: self.last_id, percent: 0 }, answer }
                }
            });
    }

    pub(super) fn receive(&mut self, id: u32, reply: &Reply) {
        let is_its =
            |job: &&mut Job| matches!(job.status, Status::Running { id: running, .. } if running == id);
        if let Some(job) = self.slots.iter_mut().flatten().find(is_its) {
            job.status = reply.percent.map_or(Status::Done, |percent| Status::Running { id, percent });
            job.answer = reply.answer.clone().or(job.answer.take());
        }
    }
}

impl State {
    /// Starts the jobs that the view needs, and drops the others.
    pub(super) fn order_jobs(&mut self) {
        let (link, in_program) = (&self.link, self.link.view == View::Program);
        let input = self.reading.as_ref().filter(|_| !in_program).map(|reading| reading.input.clone());
        self.survey.unfolding.run = link.tracks[link.active_track()].done().to_vec();
        self.survey.rules = if link.minus_graph { Rules::Minus } else { Rules::Mma };
        let listing = self.listing.as_ref().filter(|listing| in_program && listing.query_error.is_none());
        let settings = Settings {
            rule: link.rule,
            check: link.check,
            picks: link.picks.clone(),
            steps: FIRST_STEPS << (2 * link.more.min(MAX_MORE)),
        };
        let wanted = [
            (Slot::Verdict, input.clone().map(Request::Verdict)),
            (
                Slot::Runs,
                input
                    .filter(|_| link.view == View::Runs)
                    .map(|input| Request::Runs(input, self.survey.clone())),
            ),
            (
                Slot::Check,
                listing
                    .filter(|it| it.has_query || !it.is_empty)
                    .map(|it| Request::Check(it.source.clone(), link.condition)),
            ),
            (
                Slot::Tree,
                listing
                    .filter(|it| it.has_query)
                    .map(|it| Request::Tree(it.source.clone(), settings, self.opened.clone())),
            ),
        ];
        wanted.into_iter().for_each(|(slot, request)| self.jobs.want(slot, request, &mut self.effects));
    }

    /// Moves the stepper to a run that was asked for, once it has been found.
    pub(super) fn collect_runs(&mut self) -> bool {
        if self.jobs.status(Slot::Witness) == Some(Status::Done) {
            match self.jobs.answer(Slot::Witness).cloned() {
                Some(Answer::Witness(Some(run))) => {
                    self.link.view = View::Mma;
                    self.link.tracks[0].go(run);
                }
                _ => {
                    self.notice = Some(
                        "There is such a run, but it is too long or too hard to find for the stepper."
                            .to_owned(),
                    )
                }
            }
            self.jobs.want(Slot::Witness, None, &mut self.effects);
            return true;
        }
        let found = self
            .jobs
            .overview()
            .filter(|_| self.jobs.status(Slot::Runs) == Some(Status::Done))
            .map(|overview| overview.nth.clone());
        let Some(run) = found.filter(|_| self.survey.nth.take().is_some()) else { return false };
        run.into_iter().for_each(|run| self.link.tracks[self.link.active_track()].go(run));
        true
    }
}
