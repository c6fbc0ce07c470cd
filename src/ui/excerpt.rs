//! The start of a text that may be too long to show.

/// At most so many characters of `text`, and "…" if there are more.
pub fn abridged(text: &str, length: usize) -> String {
    text.char_indices().nth(length).map_or_else(|| text.to_owned(), |(cut, _)| format!("{}…", &text[..cut]))
}
