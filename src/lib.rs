//! Unification, all its runs, and when the occur-check matters.
//!
//! [`analyze`] gives the verdict on a set of equations. The app and the command line do much more, but this
//! is all of the Rust interface that is kept stable.

#![warn(missing_docs)]
// Much of the engine serves only the app or only the command line; the native build with both finds dead code.
#![cfg_attr(any(not(feature = "web"), target_arch = "wasm32"), allow(dead_code, unused_imports))]

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
mod digraph;
mod practice;
mod program;
mod random;
mod runs;
mod share;
mod sheet;

mod syntax;
mod term;
#[cfg(test)]
mod testing;
#[cfg(feature = "web")]
#[doc(hidden)]
pub mod ui;
mod unify;

pub use runs::Class;
pub use share::{Binding, Report, analyze};
pub use syntax::{Notation, ReadError};
