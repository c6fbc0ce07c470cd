//! How a variable looks: it has one colour everywhere, and its index is set low.

use occurscope_terms::Term;

const CLASSES: [&str; 8] = ["var v0", "var v1", "var v2", "var v3", "var v4", "var v5", "var v6", "var v7"];

/// The classes that colour `variable`: by its place among the sorted `variables`, or else by its name.
pub fn colour(variables: &[Term], variable: Term, name: &str) -> &'static str {
    variables.binary_search(&variable).map_or_else(|_| colour_by_name(name), |at| CLASSES[at % CLASSES.len()])
}

pub fn colour_by_name(name: &str) -> &'static str {
    CLASSES[name.bytes().fold(0, |sum, byte| (3 * sum + usize::from(byte)) % CLASSES.len())]
}

/// `X12` as its letter and its index. A longer name, such as `Rest2`, is left whole.
pub fn indexed(name: &str) -> Option<(&str, &str)> {
    let letter = name.chars().next().filter(|first| first.is_alphabetic())?;
    let (letter, index) = name.split_at(letter.len_utf8());
    let is_index = !index.is_empty() && index.bytes().all(|byte| byte.is_ascii_digit());
    is_index.then_some((letter, index))
}
