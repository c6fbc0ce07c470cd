//! [`Lineage`]: a name for an equation that lasts while its terms are rewritten and its row changes.

use std::hash::{BuildHasher, Hash};
use std::rc::Rc;

use occurscope_unify::Action;
use occurscope_unify::runs::Frame;
use rustc_hash::FxBuildHasher;

pub struct Lineage {
    /// Which pair of arguments it was in each decomposition, the latest first; then its place in the input.
    descent: Vec<usize>,
    is_swapped: bool,
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

impl Lineage {
    /// Of the equation at `at` in the last frame of `history`.
    pub fn of(history: &[Rc<Frame>], mut at: usize) -> Lineage {
        let mut lineage = Lineage { descent: Vec::new(), is_swapped: false };
        for change in history.iter().rev().filter_map(|frame| frame.change.as_ref()) {
            let origin = change.origins[at];
            if origin == change.chosen.selection.at {
                match change.chosen.action {
                    Action::Decompose => {
                        let first_sibling = change.origins.partition_point(|&other| other < origin);
                        lineage.descent.push(at - first_sibling);
                    }
                    Action::Swap => lineage.is_swapped = !lineage.is_swapped,
                    _ => {}
                }
            }
            at = origin;
        }
        lineage.descent.push(at);
        lineage
    }

    pub fn id(&self) -> u64 {
        hash(&self.descent[..])
    }

    /// The `id` of the equation that was decomposed into this one.
    pub fn parent(&self) -> Option<u64> {
        (self.descent.len() > 1).then(|| hash(&self.descent[1..]))
    }

    /// A name for a side, which it takes along in a swap.
    pub fn left_side(&self) -> u64 {
        hash((self.id(), self.is_swapped))
    }

    pub fn right_side(&self) -> u64 {
        hash((self.id(), !self.is_swapped))
    }
}
