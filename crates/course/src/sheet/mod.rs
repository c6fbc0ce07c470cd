//! [`Sheet`]: a lecturer's numbered list of problems.
//!
//! `docs/sheets.md` gives the format.

mod latex;
mod read;
mod solution;
#[cfg(test)]
mod tests;

use std::ops::Range;

use occurscope_terms::random::{Random, fingerprint};
use occurscope_terms::syntax::{Convention, Notation, Problem, ReadError};
use occurscope_unify::Algorithm;
use occurscope_unify::runs::Class;

use crate::work::{Assignment, Fingerprint, Item};

pub use latex::Edition;
pub use read::is_numbered_list;
pub use solution::Solution;

use crate::practice::{self, Task};

#[derive(Debug, Default, PartialEq)]
pub struct Sheet {
    pub title: String,
    pub instructions: String,
    pub entries: Vec<Entry>,
    /// What is wrong outside any problem.
    pub faults: Vec<ReadError>,
}

/// One numbered item of a sheet.
#[derive(Debug, PartialEq)]
pub struct Entry {
    /// Its number or letter, without the full stop or brackets.
    pub label: String,
    pub task: Task,
    /// The bytes of the sheet that name the task; empty where the name would go, if there is none.
    task_place: Range<usize>,
    pub statement: Result<Statement, ReadError>,
    pub remark: String,
}

#[derive(Debug, PartialEq)]
pub enum Statement {
    Written {
        text: String,
        /// Of its equations as they were read.
        fingerprint: u64,
    },
    /// Of this class, or of any.
    Random(Option<Class>),
}

/// A problem as one student gets it.
#[derive(Clone, PartialEq)]
pub struct Posed {
    pub text: String,
    pub convention: Convention,
}

impl Posed {
    pub fn read(&self) -> Option<Problem> {
        Problem::read_by(&self.text, &self.convention).ok()
    }
}

impl Sheet {
    /// The title, or a word in its place.
    pub fn heading(&self) -> &str {
        if self.title.is_empty() { "Exercises" } else { &self.title }
    }

    /// The problem at `at`, unless it is faulty. `seed` decides it if it is random.
    pub fn pose(&self, at: usize, convention: &Convention, seed: u64) -> Option<Posed> {
        let entry = self.entries.get(at)?;
        Some(match entry.statement.as_ref().ok()? {
            Statement::Written { text, .. } => Posed { text: text.clone(), convention: convention.clone() },
            Statement::Random(class) => {
                let class =
                    class.unwrap_or_else(|| practice::likely_class(Some(entry.task), &mut Random::new(seed)));
                let convention = Convention { notation: Some(Notation::Prolog), ..Convention::default() };
                Posed { text: practice::generate(class, seed), convention }
            }
        })
    }

    /// The problems that can be worked on, which alone count.
    pub fn assignment(&self, algorithm: Algorithm) -> Assignment {
        Assignment::new(self.entries.iter().enumerate().filter_map(|(position, entry)| {
            let (problem, is_random) = match *entry.statement.as_ref().ok()? {
                Statement::Written { fingerprint, .. } => (fingerprint, false),
                Statement::Random(class) => (fingerprint(class.map_or("any", Class::key)), true),
            };
            let fingerprint = Fingerprint::of(problem, entry.task, algorithm);
            Some(Item { position, label: entry.label.clone(), fingerprint, is_random })
        }))
    }

    /// Every fault, in the order of the text.
    pub fn all_faults(&self) -> Vec<&ReadError> {
        let in_entries = self.entries.iter().filter_map(|entry| entry.statement.as_ref().err());
        let mut faults: Vec<&ReadError> = self.faults.iter().chain(in_entries).collect();
        faults.sort_by_key(|fault| fault.range().start);
        faults
    }
}

impl Entry {
    /// The `text` that this entry was read from, with `task` in place of its own.
    pub fn with_task(&self, text: &str, task: Task) -> String {
        let Range { start, end } = self.task_place;
        let gap = if start == end { " " } else { "" };
        format!("{}[{}]{gap}{}", &text[..start], task.key(), &text[end..])
    }
}
