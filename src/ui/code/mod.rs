//! What the editor knows of Prolog text. It all comes from the lexer, so it agrees with the reader, and it
//! needs no engine, so it is there at each key.

mod colours;
mod indentation;
mod offsets;
#[cfg(test)]
mod tests;

use std::ops::Range;

use occurscope_terms::syntax::ReadError;

pub use colours::colours;
pub use indentation::indentation;
pub use offsets::Offsets;

/// Bytes of a text, and the class to draw them with.
#[derive(Clone, PartialEq)]
pub struct TextMark {
    pub range: Range<usize>,
    pub class: &'static str,
}

impl TextMark {
    pub fn of_error(error: &ReadError) -> TextMark {
        TextMark { range: error.range(), class: "fault" }
    }
}
