//! [`SiteReport`]: what the analysis has found, in the user's terms.

use serde::{Deserialize, Serialize};

use crate::{Obstacle, Place};

/// A head or a goal that may need the check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Site {
    pub place: Place,
    pub reason: String,
    /// A goal that leads to its clause.
    pub caller: Option<Place>,
    /// Whether the analysis cannot tell what the goal does. Other places may then need the check too.
    pub is_unknown: bool,
    /// Whether that is only because it calls a predicate that is not defined.
    pub is_undefined: bool,
}

/// What is known of a goal's variables whenever it is called.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GoalFacts {
    pub place: Place,
    pub sentence: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SiteReport {
    /// Whether it has ended within its budget. If not, the rest is empty.
    pub is_finished: bool,
    /// The queries that it holds for.
    pub covers: String,
    /// In the order of the text.
    pub sites: Vec<Site>,
    /// The parts of the text that may give the program clauses which were not read.
    pub unread: Vec<Obstacle>,
    pub facts: Vec<GoalFacts>,
    /// The predicates that are called and not defined.
    pub undefined: Vec<String>,
    /// Whether a call of one of those is taken to fail, as the flag `unknown` asks.
    pub assumes_failure: bool,
    /// Whether the query calls one of those and no clause, as one for another program does.
    /// That is said only if all of the program was read, and the query has no site of its own.
    pub is_query_unrelated: bool,
}

impl SiteReport {
    /// Whether no place but its sites can need the check.
    pub fn is_complete(&self) -> bool {
        self.is_finished && self.unread.is_empty() && self.sites.iter().all(|site| !site.is_unknown)
    }

    /// Whether the program is weakly occur-check free for the queries that it covers.
    pub fn is_proof(&self) -> bool {
        self.is_complete() && self.sites.is_empty() && !self.is_query_unrelated
    }

    /// Whether its only sites are calls of predicates that are not defined.
    pub fn is_proof_but_for_undefined(&self) -> bool {
        !self.sites.is_empty() && self.unread.is_empty() && self.sites.iter().all(|site| site.is_undefined)
    }

    pub fn note(&self) -> Option<String> {
        let names = self.undefined.join(", ");
        let one = self.undefined.len() == 1;
        let (are, them) = if one { ("is", "it") } else { ("are", "them") };
        self.assumes_failure.then(|| {
            format!(
                "{names} {are} not defined here, so a call is taken to fail. If another file or a \
                 library defines {them}, what is said here does not hold."
            )
        })
    }
}

/// A place in the user's text where a run has met a unification that is not WNSTO.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hit {
    /// It is one of these. A run does not tell equal goals of one clause apart.
    pub places: Vec<Place>,
    /// For the stepper, unless it is too large.
    pub equation: Option<String>,
}

impl Hit {
    /// The positions among `sites` of those that it may lie at. Of nested ones, the innermost counts.
    pub fn sites(&self, sites: &[Site]) -> Vec<usize> {
        let innermost = |place: &Place| {
            let around = sites.iter().enumerate().filter(|(_, site)| site.place.holds(*place));
            around.min_by_key(|(_, site)| site.place.end - site.place.start).map(|(at, _)| at)
        };
        self.places.iter().filter_map(innermost).collect()
    }
}
