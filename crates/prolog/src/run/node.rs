//! [`Node`]: the few bytes that are kept of every step of a run.

use serde::{Deserialize, Serialize};

use crate::runs::Class;

/// The class of an available unification.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Mark {
    Of(Class),
    /// A term is infinite already, so MMA does not apply.
    Infinite,
}

impl Mark {
    pub fn key(self) -> &'static str {
        if let Mark::Of(class) = self { class.key() } else { "infinite" }
    }

    pub fn gravity(self) -> Gravity {
        match self {
            Mark::Of(Class::Unifiable | Class::AlwaysClash) => Gravity::Nsto,
            Mark::Of(Class::ClashOrOccurs) => Gravity::Wnsto,
            Mark::Of(Class::Undecided) | Mark::Infinite => Gravity::Unknown,
            Mark::Of(Class::HiddenClash) => Gravity::HiddenClash,
            Mark::Of(Class::Cyclic) => Gravity::Cycle,
        }
    }

    pub fn is_nsto(self) -> bool {
        self.gravity() == Gravity::Nsto
    }
}

/// How much a unification says about the need for the check, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gravity {
    Nsto,
    Wnsto,
    Unknown,
    HiddenClash,
    Cycle,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Fate {
    /// A query that goes on in its children, or fails if it has none.
    #[default]
    Query,
    /// The unification that would lead here failed.
    Refused,
    RefusedBySto,
    RefusedByDif,
    Answer,
    /// The goal under a `\+` or a `findall/3` has succeeded.
    Success,
    Floundered,
    Error,
}

/// What led to a node.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Step {
    /// A clause or a built-in for a goal that the tree shows.
    #[default]
    Shown,
    /// The inner work of a built-in.
    Inner,
}

/// The alternatives that a cut has removed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pruning {
    /// The first node after the cut.
    pub before: u32,
    /// If they are clauses.
    pub clauses: Option<ClauseNumbers>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClauseNumbers {
    pub first: u32,
    pub last: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Node {
    pub parent: u32,
    pub step: Step,
    pub mark: Option<Mark>,
    pub fate: Fate,
    /// Whether it is a query that the tree shows.
    pub is_shown: bool,
    /// Whether the last query that the tree shows has started a derivation on the side, in which it lies.
    pub is_aside: bool,
    pub pruned: Option<Pruning>,
    /// Whether the run ended with alternatives left here.
    pub unexplored: bool,
}
