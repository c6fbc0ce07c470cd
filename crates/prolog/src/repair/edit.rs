//! [`Edit`]: a change to a part of the text. All the rest, comments and layout too, stays as it is.

use std::ops::Range;

use occurscope_terms::syntax::Lexer;
use occurscope_terms::{Terms, is_alphanumeric};

use crate::Program;

#[derive(Clone, PartialEq)]
pub struct Texts {
    pub program: String,
    pub query: String,
}

impl Texts {
    pub fn read(&self) -> Program {
        Program::read(&self.program, &self.query)
    }

    pub fn has_word(&self, word: &str) -> bool {
        [&self.program, &self.query].iter().any(|text| has_word(text, word))
    }
}

pub fn has_word(text: &str, word: &str) -> bool {
    text.split(|c| !is_alphanumeric(c)).any(|other| other == word)
}

#[derive(Clone)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl Edit {
    pub fn replace(range: Range<usize>, text: impl Into<String>) -> Edit {
        Edit { range, text: text.into() }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Edit {
        Edit::replace(at..at, text)
    }
}

/// Makes each of `changes` whole, or leaves it for later if it reaches into an earlier one.
pub fn apply(text: &str, changes: Vec<Vec<Edit>>) -> String {
    let mut edits: Vec<Edit> = Vec::new();
    for change in changes {
        let touch = |a: &Edit, b: &Edit| a.range.start <= b.range.end && b.range.start <= a.range.end;
        if !change.iter().any(|new| edits.iter().any(|old| touch(old, new))) {
            edits.extend(change);
        }
    }
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let mut result = String::new();
    let mut done = 0;
    for Edit { range, text: new } in edits {
        result += &text[done..range.start];
        result += &new;
        done = range.end;
    }
    result + &text[done..]
}

/// Where the tokens of `text` are, from the byte `start` on.
pub fn tokens(text: &str, start: usize) -> impl Iterator<Item = Range<usize>> {
    let mut lexer = Lexer::of_programs(&text[start..]);
    let mut terms = Terms::default();
    let spans = std::iter::from_fn(move || lexer.next(&mut terms).ok()?).map(|token| token.span.range());
    spans.map(move |span| start + span.start..start + span.end)
}
