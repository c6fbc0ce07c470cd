//! Prolog programs: reading and running them, finding out where they need the occur-check, and adding it
//! there.

mod builtins;
mod check;
mod explore;
mod headline;
mod mode;
mod read;
mod repair;
mod run;
mod safety;
mod settings;
mod sharing;
#[cfg(test)]
mod tests;
mod traits;
mod world;

pub use check::{
    Assessment, BodyGraph, Condition, Finding, Guarantee, Inspection, Place, PredicateModes, Scope, assess,
};
pub use explore::{Branch, Exploration, Hit, Sketch, Summary, TreeNode};
pub use headline::Headline;
pub use mode::Mode;
pub use read::Program;
pub use repair::{Change, Cost, DiffLine, Repair, Repairer};
pub use run::{Answer, ClauseNumbers, Fate, Mark, Pruning};
pub use safety::{Evidence, Safety};
pub use settings::{Check, Pick, Rule, Settings};
pub use sharing::{Analysis, GoalFacts, Report, Site};
