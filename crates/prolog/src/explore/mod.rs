//! What a query's SLD-tree shows: [`Exploration`] sums it up, and [`Sketch`] describes the part on view.

mod exploration;
mod hits;
mod sketch;

pub use exploration::{Exploration, Summary};
pub use hits::Hit;
pub use sketch::{Branch, Sketch, TreeNode};
