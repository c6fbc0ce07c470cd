//! [`Offsets`] turns bytes of a text into positions in a browser's text box, which counts UTF-16 units and
//! takes `\r\n` for one.

use serde::Serialize;

use super::Mark;

/// The end of each character that has more bytes than units, and how many more the text has up to there.
pub struct Offsets(Vec<(usize, usize)>);

/// A [`Mark`] as `js/editor/` takes it.
#[derive(Serialize)]
pub struct Stretch {
    from: usize,
    to: usize,
    class: &'static str,
}

impl Offsets {
    pub fn new(text: &str) -> Offsets {
        let mut ends = Vec::new();
        let mut surplus = 0;
        for (at, c) in text.char_indices().filter(|&(_, c)| !c.is_ascii() || c == '\r') {
            surplus += c.len_utf8() - c.len_utf16() + usize::from(text[at..].starts_with("\r\n"));
            ends.push((at + c.len_utf8(), surplus));
        }
        Offsets(ends)
    }

    pub fn position(&self, byte: usize) -> usize {
        let passed = &self.0[..self.0.partition_point(|&(end, _)| end <= byte)];
        byte - passed.last().map_or(0, |&(_, surplus)| surplus)
    }

    pub fn byte(&self, position: usize) -> usize {
        let passed = &self.0[..self.0.partition_point(|&(end, surplus)| end - surplus <= position)];
        position + passed.last().map_or(0, |&(_, surplus)| surplus)
    }

    pub fn stretches(&self, marks: &[Mark]) -> Vec<Stretch> {
        let stretch = |Mark { range, class }: &Mark| Stretch {
            from: self.position(range.start),
            to: self.position(range.end),
            class,
        };
        marks.iter().map(stretch).collect()
    }
}
