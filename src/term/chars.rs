//! The character classes of Prolog, on which the reader and the printer must agree.

/// Whether `c` can continue a name or a variable. Combining accents count, so decomposed letters read whole.
pub fn is_alphanumeric(c: char) -> bool {
    c == '_' || c.is_alphanumeric() || ('\u{300}'..='\u{36f}').contains(&c)
}

/// How many bytes at the start of `text` are [`is_alphanumeric`].
pub fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = 0;
    // Most names are ASCII, which needs no decoding.
    while at < bytes.len() && matches!(bytes[at], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_') {
        at += 1;
    }
    if at == bytes.len() || bytes[at].is_ascii() {
        return at;
    }
    text.find(|c| !is_alphanumeric(c)).unwrap_or(text.len())
}

/// The character at byte `at`, if there is one.
pub fn char_at(text: &str, at: usize) -> Option<char> {
    match *text.as_bytes().get(at)? {
        byte @ ..0x80 => Some(byte.into()),
        _ => text[at..].chars().next(),
    }
}

/// Whether `c` belongs in names such as `=..` and `\+`.
pub fn is_graphic(c: char) -> bool {
    matches!(c, '#' | '$' | '&' | '*' | '+' | '-' | '.' | '/' | ':' | '<'..='@' | '^' | '~' | '\\')
}

/// Whether a word that starts with `c` is a Prolog variable.
pub fn starts_variable(c: char) -> bool {
    c == '_' || c.is_uppercase()
}

/// Whether the atom `name` reads back as itself without quotes.
pub fn is_bare_atom(name: &str) -> bool {
    match char_at(name, 0) {
        Some(c) if c.is_alphabetic() => !starts_variable(c) && word_length(name) == name.len(),
        Some(c) if is_graphic(c) => name.chars().all(is_graphic) && name != "." && !name.contains("/*"),
        _ => matches!(name, "[]" | "{}" | "!" | ";"),
    }
}

/// `text` between two `quote`s, with ISO escapes for whatever would not survive copying and reading.
pub fn quoted(text: &str, quote: char) -> String {
    let mut out = String::from(quote);
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ if c == '\\' || c == quote => out.extend(['\\', c]),
            _ if c.is_control() => out.push_str(&format!("\\x{:x}\\", c as u32)),
            _ => out.push(c),
        }
    }
    out.push(quote);
    out
}

fn in_digits(number: impl ToString, digits: [char; 10]) -> String {
    number.to_string().chars().map(|c| c.to_digit(10).map_or(c, |digit| digits[digit as usize])).collect()
}

pub fn subscript(number: impl ToString) -> String {
    in_digits(number, ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'])
}

pub fn superscript(number: impl ToString) -> String {
    in_digits(number, ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'])
}
