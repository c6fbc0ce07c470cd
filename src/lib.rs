//! Unification, all its runs, and when the occur-check matters.

#![warn(missing_docs)]
// Much of the engine serves only the app; dead code is found by the build that has everything.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]

mod digraph;
mod random;
mod syntax;
mod term;
#[cfg(test)]
mod testing;

pub use syntax::{Notation, ReadError};
