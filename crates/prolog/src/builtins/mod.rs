//! The built-in predicates that are written in Rust, by subject. `library/` has those written in Prolog.
//!
//! Each is declared once, with its traits and its code. One whose name starts with `$` serves the library.

mod absent;
mod clauses;
mod control;
mod declaration;
mod format;
mod output;
mod questions;
mod state;
mod terms;
mod text;

use std::sync::LazyLock;

pub use declaration::{Native, Outcome};

pub static NATIVES: LazyLock<Vec<Native>> = LazyLock::new(|| {
    let subjects = [
        control::all(),
        questions::all(),
        terms::all(),
        text::all(),
        output::all(),
        clauses::all(),
        state::all(),
        absent::all(),
    ];
    subjects.into_iter().flatten().collect()
});
