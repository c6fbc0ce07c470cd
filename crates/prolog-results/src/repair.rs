//! [`Repair`]: a program with the check added at its sites.

use serde::{Deserialize, Serialize};

use crate::{Obstacle, Site, SiteReport};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Repair {
    pub program: String,
    pub query: String,
    /// Those of the original text.
    pub sites: Vec<Site>,
    pub diff: Vec<DiffLine>,
    /// The analysis of the result. Its sites are the ones that no local change repairs.
    pub after: SiteReport,
    /// Why some of those are left, at their places in the result.
    pub refusals: Vec<Obstacle>,
    /// Why nothing is changed, if a change was made and has failed its trial.
    pub withdrawn: Option<String>,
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

    /// Why edits are not offered, a sentence or two for each.
    pub fn reasons(&self) -> Vec<String> {
        let refusals = self.refusals.iter().map(|it| it.place.locating(&self.program, &it.reason));
        self.withdrawn.iter().cloned().chain(refusals).collect()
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
