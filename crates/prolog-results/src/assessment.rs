//! [`Assessment`]: which of the six conditions a program meets, and under which modings.

use serde::{Deserialize, Serialize};

use crate::{Condition, Guarantee, Inspection, Place, PredicateModes, Scope};

/// How many modings meet a condition.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Count {
    pub modings: usize,
    pub is_complete: bool,
}

/// Something that stands in the way of a guarantee.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Obstacle {
    pub place: Place,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub condition: Condition,
    /// Whether some moding meets it; `None` if the search ran out of budget.
    pub holds: Option<bool>,
    pub scope: Option<Scope>,
    pub moding: Vec<PredicateModes>,
    /// The second moding of "weakly tidy".
    pub second: Vec<PredicateModes>,
    /// Whether it holds under the modes that the user has fixed, if there are any.
    pub as_declared: Option<bool>,
    pub count: Count,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assessment {
    /// In the order of [`Condition::ALL`]. They leave out the goals that are obstacles.
    pub findings: Vec<Finding>,
    pub obstacles: Vec<Obstacle>,
    /// The first goal whose meaning depends on when it is selected.
    pub impure: Option<String>,
    pub inspection: Option<Inspection>,
    /// Without a query, a guarantee is only for those that its condition covers.
    pub has_query: bool,
}

impl Assessment {
    /// The finding with the strongest guarantee under Prolog's rule.
    pub fn best(&self) -> Option<&Finding> {
        let usable = self
            .findings
            .iter()
            .filter(|finding| self.obstacles.is_empty() && finding.scope > Some(Scope::Compatible));
        usable.rev().max_by_key(|finding| {
            (finding.condition.guarantee(), finding.as_declared == Some(true), finding.scope)
        })
    }

    pub fn guarantee(&self) -> Guarantee {
        self.best().map_or(Guarantee::None, |best| best.condition.guarantee())
    }
}
