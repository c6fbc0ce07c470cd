//! Interned, shared terms; equation sets; printing.
//!
//! [`Terms`] stores each distinct term once, so equality is a comparison of two integers and an
//! exponentially large term stays small. Nothing here recurses on the depth of a term.

mod chars;
mod equation;
pub mod operators;
mod phrase;
mod print;
mod store;
mod style;
mod subst;
mod walk;

pub use chars::{is_alphanumeric, is_graphic, quoted, starts_variable, subscript, superscript};
pub use equation::{Equation, sides, without_repeats};
pub use operators::{Fixity, Operator, Operators};
pub(crate) use phrase::phrase;
pub use phrase::{Part, Phrase};
pub use print::{Piece, Printer};
pub use store::{Kind, Name, Symbol, Term, Terms};
pub use style::Style;
pub use subst::{Brackets, PrintedBinding, Subst};
pub use walk::Substitution;
