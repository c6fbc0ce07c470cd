//! [`Output`]: what a run has written.

use occurscope_prolog_results::MAX_OUTPUT;

#[derive(Default)]
pub struct Output {
    /// Its first [`MAX_OUTPUT`] characters.
    pub text: String,
    /// The characters of all of it.
    length: usize,
    /// Those of its last line.
    pub column: usize,
}

impl Output {
    pub fn write(&mut self, text: &str) {
        for c in text.chars() {
            self.length = self.length.saturating_add(1);
            self.column = if c == '\n' { 0 } else { self.column + 1 };
            if !self.is_cut() {
                self.text.push(c);
            }
        }
    }

    pub fn is_cut(&self) -> bool {
        self.length > MAX_OUTPUT
    }
}
