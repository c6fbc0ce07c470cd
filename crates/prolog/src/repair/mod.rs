//! [`Repairer`] adds the occur-check at the sites of a program, and nowhere else.
//!
//! It works in rounds: analyse, change the parsed clauses, print them, read the result again. So a library
//! predicate needs only to be copied into the program; the next round finds the sites in the copy, and repairs
//! those. At the end the result is run beside the original, and withdrawn if it behaves otherwise.

mod copies;
mod diff;
mod printing;
mod round;
mod rules;
mod sentence;
#[cfg(test)]
mod tests;
mod texts;
mod trial;

use occurscope_prolog_results::{Check, Repair, SiteReport};
use occurscope_unify::{Slice, Sliced};

use super::SiteAnalysis;
use round::Round;
use texts::Texts;
use trial::{Trial, Verdict};

const MAX_ROUNDS: usize = 12;
/// The nodes of each run of the trial.
const TRIAL_STEPS: usize = 20_000;

enum Stage {
    Analysing(Box<SiteAnalysis>),
    Trying(Box<Trial>),
}

pub struct Repairer {
    original: Texts,
    /// The analysis of those.
    before: SiteReport,
    texts: Texts,
    round: usize,
    trial_steps: usize,
    stage: Stage,
    repair: Repair,
}

impl Repairer {
    pub fn new(program: &str, query: &str) -> Repairer {
        let texts = Texts { program: program.to_owned(), query: query.to_owned() };
        Repairer {
            stage: Stage::Analysing(Box::new(SiteAnalysis::new(texts.read()))),
            original: texts.clone(),
            before: SiteReport::default(),
            texts,
            round: 0,
            trial_steps: TRIAL_STEPS,
            repair: Repair::default(),
        }
    }

    #[cfg(test)]
    pub fn trying(self, steps: usize) -> Repairer {
        Repairer { trial_steps: steps, ..self }
    }

    fn end_round(&mut self, report: SiteReport) {
        let Stage::Analysing(analysis) = &self.stage else { return };
        if self.round == 0 {
            self.before = report.clone();
        }
        self.round += 1;
        if report.is_finished && self.round < MAX_ROUNDS {
            let (round, program) = Round::checked(analysis, &self.texts, &self.original);
            if round.texts != self.texts {
                self.texts = round.texts;
                self.stage = Stage::Analysing(Box::new(SiteAnalysis::new(program)));
                return;
            }
            self.repair.refusals = round.refusals;
        }
        let check = if report.is_proof() { Check::Off } else { Check::On };
        self.stage =
            Stage::Trying(Box::new(Trial::new(&self.original, &self.texts, check, self.trial_steps)));
        self.repair.after = report;
    }

    fn result(&self, Verdict { cost, difference }: Verdict) -> Repair {
        let sites = self.before.sites.clone();
        if let Some(difference) = difference.filter(|_| self.texts != self.original) {
            let Texts { program, query } = self.original.clone();
            let withdrawn = Some(format!(
                "A repair was tried, and is not offered: it {difference} than the original does with the check."
            ));
            return Repair {
                program,
                query,
                sites,
                after: self.before.clone(),
                withdrawn,
                ..Repair::default()
            };
        }
        let Texts { program, query } = self.texts.clone();
        Repair {
            program,
            query,
            sites,
            diff: diff::of(&self.original, &self.texts),
            cost,
            ..self.repair.clone()
        }
    }
}

impl Sliced for Repairer {
    type Output = Repair;

    fn advance(&mut self, work: u64) -> Slice<Repair> {
        match &mut self.stage {
            Stage::Analysing(analysis) => match analysis.advance(work) {
                Slice::Unfinished { percent } => Slice::Unfinished { percent },
                Slice::Finished(report) => {
                    self.end_round(report);
                    Slice::Unfinished { percent: 0 }
                }
            },
            Stage::Trying(trial) => trial.advance(work).map(|verdict| self.result(verdict)),
        }
    }
}
