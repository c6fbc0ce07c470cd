//! [`Texts`]: a program and its query as they are written.

use occurscope_prolog_results::Check;
use occurscope_terms::is_alphanumeric;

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

    /// As a system with the check on or off would load it.
    pub fn read_with(&self, check: Check) -> Program {
        let mut program = Program::load_with(&self.program, check);
        program.ask(&self.query);
        program
    }

    pub fn has_word(&self, word: &str) -> bool {
        [&self.program, &self.query].iter().any(|text| has_word(text, word))
    }
}

pub fn has_word(text: &str, word: &str) -> bool {
    text.split(|c| !is_alphanumeric(c)).any(|other| other == word)
}
