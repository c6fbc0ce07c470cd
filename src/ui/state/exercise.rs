//! The reducer's part for exercises.

use super::{Claim, Field, State, Why};
use crate::practice::{self, Flaw, Task};
use crate::random::Random;
use crate::runs::Class;
use crate::share::{Link, View};
use crate::syntax::Problem;
use crate::unify::{Algorithm, Ending};

#[derive(Clone, Debug, PartialEq)]
pub enum Feedback {
    Right,
    Wrong(String),
    /// Costs nothing.
    Hint(String),
}

impl State {
    pub fn is_settled(&self) -> bool {
        self.link.progress.done || self.link.progress.revealed
    }

    fn mark(&mut self, result: Result<(), String>, finishes: bool) {
        self.link.progress.done = result.is_ok() && finishes;
        self.link.progress.mistakes = self.link.progress.mistakes.saturating_add(result.is_err().into());
        self.feedback = Some(result.map_or_else(Feedback::Wrong, |()| Feedback::Right));
    }

    pub(super) fn judge(&mut self, claim: Claim) {
        let (Some(task), Some(reading), Some(frame)) =
            (self.link.task, self.reading.clone(), self.frame(0).cloned())
        else {
            return;
        };
        if self.is_settled() {
            return;
        }
        let terms = reading.terms.borrow();
        let hint = |text: &str| Some(Feedback::Hint(text.to_owned()));
        let picked = self.picked.or((frame.state.equations.len() == 1).then_some(0));
        match (claim, picked, self.jobs.decided()) {
            (Claim::Action(_), None, _) => self.feedback = hint("Pick an equation first."),
            (Claim::Action(action), Some(at), _) => {
                let judged = practice::judge_action(&terms, &frame.state, at, action)
                    .map(|chosen| self.link.tracks[0].select(chosen.selection));
                self.mark(judged, action.failure().is_some());
            }
            (Claim::Over, ..) => self.mark(practice::judge_over(&terms, &frame.state), true),
            (Claim::Unifier, ..) => {
                let (equations, notation) = (reading.equations.clone(), reading.notation);
                let problem = Problem {
                    terms: terms.clone(),
                    equations,
                    variables: Vec::new(),
                    notation,
                    notes: Vec::new(),
                };
                match practice::judge_unifier(&problem, &self.text(Field::Answer)) {
                    Ok(()) => self.mark(Ok(()), true),
                    Err(Flaw::Unreadable(why)) => self.feedback = hint(&why),
                    Err(Flaw::NoUnifier(why) | Flaw::NotMostGeneral(why)) => self.mark(Err(why), true),
                }
            }
            (.., None) => {
                self.feedback = hint("The class of these equations is not decided, so that cannot be judged.")
            }
            (Claim::Class(class), _, Some(verdict)) => self.mark(practice::judge_class(class, verdict), true),
            (Claim::Impossible, _, Some(verdict)) => {
                self.mark(practice::judge_impossible(task, verdict), true)
            }
        }
    }

    /// Judges the run, if the task is to find one and it has just ended.
    pub(super) fn judge_run(&mut self) {
        let Some(task) = self.link.task.filter(|_| !self.is_settled()) else { return };
        self.replay();
        let ending = self
            .frame(0)
            .zip(self.reading.as_ref())
            .and_then(|(frame, reading)| frame.state.ending(&reading.terms.borrow()));
        self.feedback = None;
        if let Some(accepted) = ending.and_then(|ending| task.accepts(ending)) {
            let why = if task == Task::Hit {
                "This run ends without the occur-check."
            } else {
                "This run ends in the occur-check."
            };
            self.mark(
                if accepted {
                    Ok(())
                } else {
                    Err(format!("{why} Go back and choose differently, or say that no run will do."))
                },
                true,
            );
        }
    }

    pub(super) fn reveal(&mut self) {
        (self.link.progress.revealed, self.dialog, self.feedback) = (true, None, None);
        let goal = match self.link.task {
            Some(Task::Hit) => Some(Ending::Occurs),
            Some(Task::Avoid) => Some(Ending::Clash),
            _ => None,
        };
        let goal = goal
            .filter(|&goal| self.jobs.decided().is_some_and(|verdict| verdict.reaches(goal) == Some(true)));
        self.show_why(goal.map_or(Why::Run(View::Mma), Why::Witness));
    }

    pub(super) fn another(&mut self) {
        let seed = self.link.seed.wrapping_add(1);
        // Most runs to find should exist, and most unifiers too.
        let likely = match self.link.task {
            Some(Task::Avoid | Task::Hit) => [Class::ClashOrOccurs; 5],
            Some(Task::Mgu) => [Class::Unifiable; 5],
            _ => [
                Class::Cyclic,
                Class::HiddenClash,
                Class::ClashOrOccurs,
                Class::AlwaysClash,
                Class::Unifiable,
            ],
        };
        let class =
            self.next_class.unwrap_or_else(|| Random::new(seed).pick(&[likely, Class::DECIDED].concat()));
        self.load(Link {
            equations: Some(practice::generate(class, seed)[..].into()),
            task: self.link.task,
            seed,
            ..Link::default()
        });
    }

    /// What tells this exercise from others, so that saved state opens in the right one only.
    pub fn exercise(&self) -> Option<String> {
        self.link.task.map(|task| format!("{}:{}", task.key(), self.text(Field::Equations)))
    }

    pub(super) fn restore(&mut self, fragment: &str) {
        let (saved, damage) = Link::decode(fragment);
        let is_allowed = !self.link.embedding.fixed
            || (saved.equations == self.link.equations && saved.task == self.link.task);
        let reads = saved.equations.as_ref().is_some_and(|text| Problem::read(text, saved.notation).is_ok());
        if damage.is_none() && saved.task.is_some() && self.link.task.is_some() && is_allowed && reads {
            self.open(Link { embedding: self.link.embedding.clone(), ..saved });
        }
    }
}
