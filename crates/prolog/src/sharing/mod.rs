//! [`SiteAnalysis`] finds the *sites* of a program: the unifications that may need the occur-check, for one query
//! under Prolog's rule. It is an abstract interpretation, after Søndergaard.
//!
//! | in | is |
//! |---|---|
//! | `domain/` | what is known of variables, and how a binding changes that |
//! | `table.rs` | the calls that are met, and their fixed point |
//! | `walk.rs` | the way through a clause and its control constructs |
//! | `built_ins.rs`, `summaries.pl` | what the built-ins do; some have `calling.rs`, `solutions.rs` or `database.rs` |
//! | `findings.rs` | the result, in the user's terms |
//!
//! It assumes that the check is made at each site, so all terms are finite. A cut is ignored, which only adds
//! runs.

mod built_ins;
mod calling;
mod closures;
mod database;
mod domain;
mod findings;
mod shape;
mod solutions;
mod stored;
mod table;
#[cfg(test)]
mod tests;
mod unification;
mod walk;
mod wording;

use occurscope_prolog_results::SiteReport;
use occurscope_terms::Name;
use occurscope_unify::{Slice, Sliced};
use rustc_hash::FxHashSet;

pub use closures::Closures;
pub use findings::Suspect;
pub use stored::Stored;

use super::Program;
use table::Table;
use walk::Walk;

/// The work after which nothing is claimed. A unit is about one variable of one group, looked at once.
const BUDGET: u64 = 60_000_000;

#[derive(Default)]
struct Budget {
    spent: u64,
}

impl Budget {
    /// `None` once it is used up.
    fn spend(&mut self, work: usize) -> Option<()> {
        self.spent += work as u64;
        (!self.is_used_up()).then_some(())
    }

    fn use_up(&mut self) {
        self.spent = BUDGET;
    }

    fn is_used_up(&self) -> bool {
        self.spent >= BUDGET
    }
}

pub struct SiteAnalysis {
    pub(super) program: Program,
    pub(super) closures: Closures,
    pub(super) stored: Stored,
    table: Table,
    /// The names of all goals that are reached.
    reached: FxHashSet<Name>,
    budget: Budget,
}

impl SiteAnalysis {
    pub fn new(mut program: Program) -> SiteAnalysis {
        SiteAnalysis {
            closures: Closures::of(&mut program),
            stored: Stored::default(),
            table: Table::new(program.terms.apply("true", &[])),
            reached: FxHashSet::default(),
            budget: Budget::default(),
            program,
        }
    }
}

impl Sliced for SiteAnalysis {
    type Output = SiteReport;

    /// It finishes at the fixed point, or when the budget is used up.
    fn advance(&mut self, work: u64) -> Slice<SiteReport> {
        let until = self.budget.spent.saturating_add(work);
        while !self.budget.is_used_up() {
            if self.budget.spent >= until {
                return Slice::Unfinished { percent: 100 * self.budget.spent / BUDGET };
            }
            match self.table.next() {
                Some(entry) => Walk::evaluate(self, entry),
                // Any call may now meet a clause that it has not met before.
                None if self.stored.take_news() => self.table.reopen_all(),
                None => break,
            }
        }
        Slice::Finished(self.report())
    }
}
