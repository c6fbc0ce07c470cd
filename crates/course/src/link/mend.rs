//! Undoes what mail programs, forums and editors do to a link.

use percent_encoding::percent_decode_str;

/// What a sentence may leave on the end of a link.
pub const END_OF_SENTENCE: [char; 10] = ['.', ',', ';', ':', '!', '?', ')', ']', '>', '"'];

pub struct Mended {
    pub fragment: String,
    /// Whether a part of a text may have been taken for a key.
    pub is_guess: bool,
}

pub fn mended(fragment: &str) -> Mended {
    let (fragment, is_guess) = if !has_encoded_joints(fragment) {
        (fragment.to_owned(), false)
    } else if is_encoded_twice(fragment) {
        (percent_decode_str(fragment).decode_utf8_lossy().into_owned(), false)
    } else {
        (with_joints_decoded(fragment), true)
    };
    let pairs: Vec<&str> = fragment.split('&').map(without_entity).collect();
    Mended { fragment: pairs.join("&"), is_guess }
}

/// Without what is left of an `&amp;` before it. A text never holds a bare `&`, so this cannot be a part of one.
fn without_entity(mut pair: &str) -> &str {
    while let Some(rest) =
        ["amp;", "amp%3B", "#38;", "#038;", "#x26;"].iter().find_map(|entity| pair.strip_prefix(entity))
    {
        pair = rest;
    }
    pair
}

/// The key that `text` starts with, and what follows it.
fn split_key(text: &str) -> Option<(&str, &str)> {
    let length = text.find(|c: char| !c.is_ascii_lowercase() && c != '-').filter(|&length| length > 0)?;
    Some(text.split_at(length))
}

fn after_encoded_equals(text: &str) -> Option<&str> {
    text.strip_prefix("%3D").or(text.strip_prefix("%3d"))
}

fn has_encoded_joints(fragment: &str) -> bool {
    fragment.starts_with("v=1%26")
        || split_key(fragment).and_then(|(_, rest)| after_encoded_equals(rest)).is_some()
}

/// Whether the `%` of its own escapes was encoded too, so that only what we leave bare has a plain escape.
fn is_encoded_twice(fragment: &str) -> bool {
    let is_bare_in_links = |rest: &str| {
        ["25", "26", "2C", "3A", "3B", "3D"]
            .iter()
            .any(|code| rest.get(..2).is_some_and(|own| own.eq_ignore_ascii_case(code)))
    };
    fragment.contains("%25") && fragment.split('%').skip(1).all(is_bare_in_links)
}

/// Takes each `%26` for a joint if a key follows it.
fn with_joints_decoded(fragment: &str) -> String {
    let mut mended = String::new();
    for part in fragment.split("%26") {
        let pair = split_key(without_entity(part))
            .and_then(|(key, rest)| Some((key, rest.strip_prefix('=').or(after_encoded_equals(rest))?)));
        match pair {
            Some((key, value)) => mended.extend(["&", key, "=", value]),
            None => mended.extend(["%26", part]),
        }
    }
    mended
}
