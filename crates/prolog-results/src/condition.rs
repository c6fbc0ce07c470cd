//! The six sufficient conditions, and what each guarantees.

use serde::{Deserialize, Serialize};

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Guarantee {
    None,
    Weak,
    Full,
}

impl Guarantee {
    pub fn key(self) -> &'static str {
        match self {
            Guarantee::None => "none",
            Guarantee::Weak => "weakly-occur-check-free",
            Guarantee::Full => "occur-check-free",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Guarantee::None => "no guarantee",
            Guarantee::Weak => "weakly occur-check free",
            Guarantee::Full => "occur-check free",
        }
    }
}

/// The selection rules that a guarantee holds for, from the fewest to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Scope {
    Compatible,
    Prolog,
    PrologOrCompatible,
    Any,
}

impl Scope {
    pub fn key(self) -> &'static str {
        match self {
            Scope::Compatible => "compatible",
            Scope::Prolog => "prolog",
            Scope::PrologOrCompatible => "prolog-or-compatible",
            Scope::Any => "any",
        }
    }

    pub fn phrase(self) -> &'static str {
        match self {
            Scope::Compatible => "selection rules compatible with the moding",
            Scope::Prolog => "Prolog's selection rule",
            Scope::PrologOrCompatible => "Prolog's selection rule, or one compatible with the moding",
            Scope::Any => "any selection rule",
        }
    }
}

/// In the order of their strength.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Condition {
    Tidy,
    NicelyModed,
    WellModed,
    Well3Moded,
    WeaklyTidy,
    WeaklyLinear,
}

impl Condition {
    pub const ALL: [Condition; 6] = [
        Condition::Tidy,
        Condition::NicelyModed,
        Condition::WellModed,
        Condition::Well3Moded,
        Condition::WeaklyTidy,
        Condition::WeaklyLinear,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Condition::Tidy => "tidy",
            Condition::NicelyModed => "nicely-moded",
            Condition::WellModed => "well-moded",
            Condition::Well3Moded => "well-3-moded",
            Condition::WeaklyTidy => "weakly-tidy",
            Condition::WeaklyLinear => "weakly-linear",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Condition::Tidy => "tidy",
            Condition::NicelyModed => "nicely moded",
            Condition::WellModed => "well moded",
            Condition::Well3Moded => "well-3-moded",
            Condition::WeaklyTidy => "weakly tidy",
            Condition::WeaklyLinear => "weakly linear in its heads",
        }
    }

    pub fn guarantee(self) -> Guarantee {
        if self.has_neutral() { Guarantee::Weak } else { Guarantee::Full }
    }

    /// Whether its moding may leave a position neutral.
    pub fn has_neutral(self) -> bool {
        matches!(self, Condition::Well3Moded | Condition::WeaklyTidy | Condition::WeaklyLinear)
    }

    pub fn definition(self) -> &'static str {
        match self {
            Condition::Tidy => {
                "No variable is twice among a head's inputs or a body's outputs, none is in \
                    both, and data flows through each body without a cycle."
            }
            Condition::NicelyModed => "Tidy, and in each body data flows from left to right only.",
            Condition::WellModed => {
                "Every input of a goal and every output of a head has been given a value \
                    before, and no variable is twice among a head's outputs."
            }
            Condition::Well3Moded => {
                "Well moded if neutral positions are ignored, and a variable that is twice \
                    in a head is in one of its inputs."
            }
            Condition::WeaklyTidy => {
                "Tidy under a second moding, once the variables in each head's inputs under \
                    the first are taken as ground."
            }
            Condition::WeaklyLinear => "A variable that is twice in a head is in one of its inputs.",
        }
    }

    /// The queries that it covers, given its moding.
    pub fn queries(self) -> &'static str {
        match self {
            Condition::Tidy | Condition::NicelyModed => {
                "every one-goal query in which no variable of an output occurs a second \
                    time, and every longer query that meets the condition itself"
            }
            Condition::WellModed | Condition::Well3Moded => {
                "every query whose inputs are ground, or come from outputs of earlier goals"
            }
            Condition::WeaklyTidy => {
                "every query that has ground inputs under the first moding and is tidy under the second"
            }
            Condition::WeaklyLinear => {
                "every query, though a goal whose inputs never become ground is never selected"
            }
        }
    }
}
