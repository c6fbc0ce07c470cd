//! Prolog programs: reading and running them, finding out where they need the occur-check, and adding it
//! there. The results are the types of `occurscope-prolog-results`.
//!
//! - A faulty clause is reported and left out, and the rest is still read.
//! - The machine classifies every unification, so a built-in never binds anything itself.
//! - Every run and every analysis has a budget, and reaching it is a result that claims nothing.

mod builtins;
mod check;
mod explore;
mod read;
mod repair;
mod run;
mod sharing;
#[cfg(test)]
mod tests;
mod traits;
mod world;

pub use check::assess;
pub use explore::{Exploration, Sketch};
pub use read::Program;
pub use repair::Repairer;
pub use sharing::SiteAnalysis;
