//! Lines of a text, which may end in LF, CR LF or CR alone.

/// The lines of `text` without their ends. After a last line end comes an empty line.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split("\r\n").flat_map(|part| part.split(['\r', '\n']))
}

/// Where the byte `at` stands, both from 1. A column is a character.
pub fn line_and_column(text: &str, at: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(at)];
    let (index, line) = lines(before).enumerate().last().unwrap_or_default();
    (index + 1, line.chars().count() + 1)
}

#[cfg(test)]
mod tests {
    use super::line_and_column;

    #[test]
    fn each_kind_of_line_end_counts_once() {
        for end in ["\n", "\r\n", "\r"] {
            let text = ["a.", "", "é x"].join(end);
            assert_eq!(line_and_column(&text, text.len() - 1), (3, 3));
        }
    }
}
