//! [`Repairer`] adds the occur-check at the sites of a program, and nowhere else.
//!
//! It works in rounds: analyse, edit the text at each site, read the result again. So a library predicate
//! needs only to be copied into the program; the next round finds the sites in the copy, and repairs those.

mod copies;
mod diff;
mod edit;
mod rules;
#[cfg(test)]
mod tests;

use occurscope_prolog_results::{Check, CheckCost, Repair, Settings, SiteReport};
use occurscope_unify::{Slice, Sliced};

use super::{Exploration, Program, SiteAnalysis};
use edit::Texts;
use rules::Round;

const MAX_ROUNDS: usize = 12;
/// The nodes of each run that measures the cost.
const MEASURED_STEPS: usize = 20_000;

enum Stage {
    Analysing(Box<SiteAnalysis>),
    Measuring { original: Box<Exploration>, repaired: Box<Exploration> },
}

pub struct Repairer {
    original: Texts,
    texts: Texts,
    round: usize,
    measured_steps: usize,
    stage: Stage,
    repair: Repair,
}

impl Repairer {
    pub fn new(program: &str, query: &str) -> Repairer {
        let texts = Texts { program: program.to_owned(), query: query.to_owned() };
        let stage = Stage::Analysing(Box::new(SiteAnalysis::new(texts.read())));
        Repairer {
            original: texts.clone(),
            texts,
            round: 0,
            measured_steps: MEASURED_STEPS,
            stage,
            repair: Repair::default(),
        }
    }

    #[cfg(test)]
    pub fn measuring(self, steps: usize) -> Repairer {
        Repairer { measured_steps: steps, ..self }
    }

    fn result(&self, cost: CheckCost) -> Repair {
        let Texts { program, query } = self.texts.clone();
        Repair { program, query, diff: diff::of(&self.original, &self.texts), cost, ..self.repair.clone() }
    }

    fn end_round(&mut self, report: SiteReport) {
        let Stage::Analysing(analysis) = &mut self.stage else { return };
        self.repair.after = report;
        if self.round == 0 {
            self.repair.sites = self.repair.after.sites.clone();
        }
        self.round += 1;
        let goes_on = self.repair.after.is_finished && self.round < MAX_ROUNDS;
        let edited = goes_on.then(|| Round::new(analysis, &self.texts, &self.original).edited());
        let edited = edited.filter(|edited| *edited != self.texts).map(|edited| (edited.read(), edited));
        // An edit that the program's own operators make unreadable is not kept.
        let reads_as_well = |(program, _): &(Program, Texts)| {
            program.query_error.is_none() && program.errors.len() <= analysis.program.errors.len()
        };
        self.stage = match edited.filter(reads_as_well) {
            Some((program, texts)) => {
                self.texts = texts;
                Stage::Analysing(Box::new(SiteAnalysis::new(program)))
            }
            None => {
                let settings = Settings { steps: self.measured_steps, ..Settings::default() };
                let explore = |texts: &Texts| Box::new(Exploration::new(texts.read(), settings.clone()));
                Stage::Measuring { original: explore(&self.original), repaired: explore(&self.texts) }
            }
        };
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
            Stage::Measuring { original, repaired } => {
                for run in [&mut *original, &mut *repaired] {
                    if let Slice::Unfinished { percent } = run.advance(work) {
                        return Slice::Unfinished { percent };
                    }
                }
                let cost = CheckCost {
                    repaired: repaired.checked(Check::Off),
                    everywhere: original.checked(Check::On),
                    is_whole: original.has_ended(Check::On) && repaired.has_ended(Check::Off),
                };
                Slice::Finished(self.result(cost))
            }
        }
    }
}
