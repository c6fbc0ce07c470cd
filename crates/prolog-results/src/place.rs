//! [`Place`]: a part of the program's text or of the query's.

use occurscope_terms::syntax::{Span, line_and_column};
use serde::{Deserialize, Serialize};

/// A range of bytes in the program or in the query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Place {
    pub in_query: bool,
    pub start: usize,
    pub end: usize,
}

impl Place {
    pub fn new(span: Span, in_query: bool) -> Place {
        Place { in_query, start: span.start as usize, end: span.end as usize }
    }

    pub fn holds(self, other: Place) -> bool {
        self.in_query == other.in_query && self.start <= other.start && other.end <= self.end
    }

    /// From 1. `text` is the one that it lies in.
    pub fn line(self, text: &str) -> usize {
        line_and_column(text, self.start).0
    }

    /// From 1, in characters.
    pub fn column(self, text: &str) -> usize {
        line_and_column(text, self.start).1
    }

    /// `message`, after words that say where this is.
    pub fn locating(self, program: &str, message: &str) -> String {
        format!("In {}: {message}", self.describe(program))
    }

    /// `line 3` or `the query`.
    pub fn describe(self, program: &str) -> String {
        if self.in_query { "the query".to_owned() } else { format!("line {}", self.line(program)) }
    }
}
