//! Errors that name their cause and place.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::line_and_column;

/// A range of bytes in the text that was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The spanned part of `text`, shortened for use in a message.
    pub fn excerpt(self, text: &str) -> String {
        let part = &text[self.range()];
        part.char_indices().nth(24).map_or_else(|| part.to_owned(), |(cut, _)| format!("{}…", &part[..cut]))
    }
}

/// A fault in a text, before its line and column are worked out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fault {
    pub message: String,
    pub span: Span,
}

impl Fault {
    pub fn new(span: Span, message: impl Into<String>) -> Fault {
        Fault { message: message.into(), span }
    }

    /// The fault of a bracket that is left open, closes nothing, or closes one of another kind.
    pub fn bracket(text: &str, opener: Option<Span>, closer: Option<Span>) -> Fault {
        let open = opener.unwrap_or_default().excerpt(text);
        let wanted = match open.chars().next_back() {
            Some('[') => ']',
            Some('{') => '}',
            Some('<') => '>',
            _ => ')',
        };
        let Some(closer) = closer else {
            return Fault::new(
                opener.unwrap_or_default(),
                format!("This {open} is never closed. Add a {wanted}."),
            );
        };
        let close = closer.excerpt(text);
        match opener {
            Some(_) => Fault::new(
                closer,
                format!("This {close} does not match the open {open}. A {wanted} must come first."),
            ),
            None => {
                Fault::new(closer, format!("This {close} closes nothing. Remove it, or open it earlier."))
            }
        }
    }

    pub fn locate(mut self, text: &str) -> ReadError {
        // A sign that masking has put in may stand within a character of the text as it was typed.
        let range = self.span.range();
        self.span = Span::new(text.floor_char_boundary(range.start), text.ceil_char_boundary(range.end));
        let (line, column) = line_and_column(text, self.span.start as usize);
        ReadError { line, column, fault: self }
    }
}

/// Why a text cannot be read, and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadError {
    fault: Fault,
    line: usize,
    column: usize,
}

impl ReadError {
    /// The cause, in a sentence or two for the author of the text.
    pub fn message(&self) -> &str {
        &self.fault.message
    }

    /// The bytes of the text that are at fault.
    pub fn range(&self) -> std::ops::Range<usize> {
        self.fault.span.range()
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column of the fault in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Line {}, column {}: {}", self.line, self.column, self.message())
    }
}

impl std::error::Error for ReadError {}
