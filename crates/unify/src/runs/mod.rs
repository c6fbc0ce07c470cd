//! All runs at once: their graph, their numbers, and the verdict on how they can end.

mod ambiguity;
mod census;
mod fact;
mod history;
mod lemma;
mod map;
mod picture;
mod search;
mod step;
mod strategy;
#[cfg(test)]
mod tests;
mod verdict;
mod witness;
pub mod wording;

pub use ambiguity::{Ambiguity, read_noting_ambiguity};
pub use census::{Census, Failures, Tally};
pub use fact::Fact;
pub use history::{Frame, Run, Track};
pub use lemma::{Lemma, lemma};
pub use map::{Extent, Map, MapNode, Room};
pub use picture::{Picture, PictureNode, Reach, Unfolding};
pub use step::Step;
pub use strategy::{Continuation, Strategy};
pub use verdict::{Class, DECIDED_CLASSES, Decision, Verdict};
pub use witness::WitnessSearch;

/// The work after which a search gives up: several seconds.
pub const FULL_BUDGET: u64 = 400_000_000;

/// The bytes that one search may add. Growing tables can double it, and two run together, within 256 MB.
const MEMORY_BUDGET: usize = 48 << 20;
