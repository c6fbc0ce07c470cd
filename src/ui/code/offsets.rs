//! [`Offsets`] turns bytes of a text into positions in a browser's text box, which counts UTF-16 units and
//! takes `\r\n` for one.

use serde::Serialize;

use super::TextMark;

pub struct Offsets {
    wide: Vec<Wide>,
}

/// A character that has more bytes than units.
struct Wide {
    /// The byte after it.
    end: usize,
    /// How many more bytes than units the text has up to there.
    surplus: usize,
}

/// A [`TextMark`] as `js/editor/` takes it.
#[derive(Serialize)]
pub struct Stretch {
    from: usize,
    to: usize,
    class: &'static str,
}

impl Offsets {
    pub fn new(text: &str) -> Offsets {
        let mut wide = Vec::new();
        let mut surplus = 0;
        for (at, c) in text.char_indices().filter(|&(_, c)| !c.is_ascii() || c == '\r') {
            surplus += c.len_utf8() - c.len_utf16() + usize::from(text[at..].starts_with("\r\n"));
            wide.push(Wide { end: at + c.len_utf8(), surplus });
        }
        Offsets { wide }
    }

    pub fn position(&self, byte: usize) -> usize {
        let passed = &self.wide[..self.wide.partition_point(|it| it.end <= byte)];
        byte - passed.last().map_or(0, |it| it.surplus)
    }

    pub fn byte(&self, position: usize) -> usize {
        let passed = &self.wide[..self.wide.partition_point(|it| it.end - it.surplus <= position)];
        position + passed.last().map_or(0, |it| it.surplus)
    }

    pub fn stretches(&self, marks: &[TextMark]) -> Vec<Stretch> {
        let stretch = |TextMark { range, class }: &TextMark| Stretch {
            from: self.position(range.start),
            to: self.position(range.end),
            class,
        };
        marks.iter().map(stretch).collect()
    }
}
