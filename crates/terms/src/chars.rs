//! The character classes of Prolog, on which the reader and the printer must agree.

/// Whether `c` can continue a name or a variable. Combining accents count, so decomposed letters read whole.
pub fn is_alphanumeric(c: char) -> bool {
    c == '_' || c.is_alphanumeric() || ('\u{300}'..='\u{36f}').contains(&c)
}

/// Whether `c` belongs in names such as `=..` and `\+`.
pub fn is_graphic(c: char) -> bool {
    matches!(c, '#' | '$' | '&' | '*' | '+' | '-' | '.' | '/' | ':' | '<'..='@' | '^' | '~' | '\\')
}

/// Whether `c` belongs in such names in a program, where SWI-Prolog also takes `⊢`, `→` and the like. What a
/// word processor puts for quotes and dots does not, so that it gets a message.
pub fn is_symbol(c: char) -> bool {
    let is_other = c.is_ascii() || c.is_control() || is_alphanumeric(c) || is_space(c);
    is_graphic(c) || !(is_other || "‘’“”„…\u{fffd}".contains(c))
}

/// Whether `c` is layout. Zero-width spaces and byte-order marks count, since nobody can see them to remove
/// them.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// Whether a word that starts with `c` is a Prolog variable.
pub fn starts_variable(c: char) -> bool {
    c == '_' || c.is_uppercase()
}

/// Whether the atom `name` reads back as itself without quotes, in a program or else in an equation.
pub fn is_bare_atom(name: &str, in_program: bool) -> bool {
    let is_sign = if in_program { is_symbol } else { is_graphic };
    match name.chars().next() {
        Some(c) if c.is_alphabetic() => !starts_variable(c) && name.chars().all(is_alphanumeric),
        Some(c) if is_sign(c) => name.chars().all(is_sign) && name != "." && !name.contains("/*"),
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
