//! [`Repair`]: a program with the check added at its sites.

use serde::{Deserialize, Serialize};

use crate::{Site, SiteReport};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Repair {
    pub program: String,
    pub query: String,
    /// Those of the original text.
    pub sites: Vec<Site>,
    pub diff: Vec<DiffLine>,
    /// The analysis of the result. Its sites are the ones that no local change repairs.
    pub after: SiteReport,
    pub cost: CheckCost,
}

/// The nodes of terms that checks visit while the query runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CheckCost {
    pub repaired: u64,
    pub everywhere: u64,
    /// Whether both runs came to their ends. If not, the numbers are for different parts of the search.
    pub is_whole: bool,
}

impl Repair {
    pub fn is_change(&self) -> bool {
        !self.diff.is_empty()
    }

    /// What is left to do if the result has no guarantee.
    pub fn warning(&self) -> Option<String> {
        let lack = match self.after.sites.len() {
            _ if self.after.is_proof() => return None,
            0 => "The result has no guarantee.".to_owned(),
            1 => "No small change repairs 1 site, so the result has no guarantee.".to_owned(),
            left => format!("No small change repairs {left} sites, so the result has no guarantee."),
        };
        Some(
            lack + " To be safe, switch the check on everywhere with :- set_prolog_flag(occurs_check, true).",
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum LineEdit {
    Kept,
    Removed,
    Added,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DiffLine {
    pub edit: LineEdit,
    /// In the original program, from 1. A new line has none, nor has the query.
    pub number: Option<usize>,
    pub text: String,
}
