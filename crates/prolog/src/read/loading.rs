//! [`Loader`] runs the goals in a program's text, which may change the program.

use std::mem::take;

use occurscope_prolog_results::{Gravity, Settings};
use occurscope_terms::syntax::SpotId;
use occurscope_terms::{Name, Term};
use rustc_hash::FxHashSet;

use super::program::{Cause, Program};
use crate::run::{Machine, Modes, Record};
use crate::world::World;

/// The nodes of all goals together, and of one that names nothing that could change the program.
const STEPS: usize = 200_000;
const STEPS_OF_HARMLESS: usize = 1000;
/// The subterms that are searched for such names. Beyond that every goal is taken to have one.
const SEARCHED: usize = 5_000_000;

#[derive(PartialEq)]
pub enum Ending {
    Succeeded,
    Failed,
    /// With a sentence that says why.
    Stopped(String),
}

pub struct Run {
    pub ending: Ending,
    pub may_change: bool,
}

#[derive(Default)]
pub struct Loader {
    steps: usize,
    searched: usize,
}

impl Loader {
    /// Runs the goal at `spot` to its first answer. If it may change the program, there is no guarantee: the
    /// conditions know only the clauses of the text, and with the check on it might have changed something
    /// else.
    pub fn run(&mut self, program: &mut Program, spot: SpotId) -> Run {
        let goal = program.term(spot);
        let names_change = self.names_change(program, goal);
        let steps =
            STEPS.saturating_sub(self.steps).min(if names_change { STEPS } else { STEPS_OF_HARMLESS });
        let world =
            World::new(take(&mut program.terms), take(&mut program.database), program.check_on_loading);
        let departure = world.database.departure;
        let mut record = Record::default();
        record.classifies = names_change;
        let settings = Settings { steps, ..Settings::default() };
        let mut machine = Machine::new(world, goal, settings, Modes::default(), record);
        while machine.record.answers.is_empty() && !machine.advance(1) {}

        let Machine { world, record, .. } = machine;
        self.steps += record.nodes.len().max(world.heap.work as usize / 400);
        program.terms = world.terms;
        program.database = world.database;
        // What is not defined here may be anything in a real system.
        let may_change = names_change || record.has_lasting_effect || record.undefined.is_some();
        let has_ended = record.complete || !record.answers.is_empty();
        if !may_change {
            program.database.departure = departure;
        } else if !has_ended || record.undefined.is_some() {
            program.database.depart("a directive that has not run to its end");
        } else if record.gravity() > Gravity::Wnsto {
            program.database.depart("a directive that may need the check");
        }
        if may_change {
            let reason = "This directive may assert clauses, or change the program otherwise.";
            program.doubt_for(Cause::Directive(spot), spot, reason);
        }
        let ending = match record.error {
            _ if !record.answers.is_empty() => Ending::Succeeded,
            _ if record.complete => Ending::Failed,
            error => Ending::Stopped(error.unwrap_or_else(|| "It takes too long.".to_owned())),
        };
        Run { ending, may_change }
    }

    /// Whether `goal`, or a clause of any predicate whose name occurs on the way, names a built-in that
    /// changes the program. Any atom may be called, so all count.
    fn names_change(&mut self, program: &Program, goal: Term) -> bool {
        let Program { terms, database, .. } = program;
        let mut seen: FxHashSet<Name> = FxHashSet::default();
        let mut roots = vec![goal];
        while !roots.is_empty() {
            let names: Vec<Name> =
                terms.subterms(roots.iter().copied()).map(|term| terms.name(term)).collect();
            self.searched += names.len();
            let new: FxHashSet<Name> = names.into_iter().filter(|&name| seen.insert(name)).collect();
            let built_ins = database.built_ins.iter().filter(|(symbol, _)| new.contains(&symbol.name));
            let mut called = built_ins.filter(|(symbol, _)| !database.own.contains_key(symbol));
            if self.searched > SEARCHED || called.any(|(_, built_in)| built_in.traits.is_lasting) {
                return true;
            }
            self.searched += database.own.len();
            let own = database.own.iter().filter(|(symbol, _)| new.contains(&symbol.name));
            let clauses = own.flat_map(|(_, procedure)| procedure.clauses.iter());
            roots = clauses.flat_map(|clause| clause.body.into_iter().chain([clause.head])).collect();
        }
        false
    }
}
