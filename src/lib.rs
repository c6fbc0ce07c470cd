//! Unification, all its runs, and when the occur-check matters.
//!
//! [`analyze`] gives the verdict on a set of equations. The app and the command line do much more, but this
//! is all of the Rust interface that is kept stable.

#![warn(missing_docs)]

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "web")]
#[doc(hidden)]
pub mod ui;

mod digraph;
mod report;
#[cfg(test)]
mod testing;

// Only the app uses these, and the tests a part of them.
#[cfg(any(feature = "web", test))]
#[cfg_attr(not(feature = "web"), allow(dead_code))]
mod lessons;
#[cfg(any(feature = "web", test))]
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod link;

// These have parts that only the app uses. Clippy builds with the app, and so finds what is really dead.
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod export;
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod practice;
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod program;
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod random;
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod runs;
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod sheet;
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod syntax;
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod term;
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod unify;

pub use report::{Binding, Report, analyze};
pub use runs::Class;
pub use syntax::{Notation, ReadError};
