//! Numbers as the page writes them.

use occurscope_terms::superscript;

/// A natural number with its digits in groups, or as a power of ten once it has more than `digits`.
pub fn figure(number: impl ToString, digits: usize) -> String {
    let number = number.to_string();
    if number.len() > digits.max(3) {
        return format!("{}.{}·10{}", &number[..1], &number[1..3], superscript(number.len() - 1));
    }
    let mut grouped = String::new();
    for (at, digit) in number.char_indices() {
        if at > 0 && (number.len() - at).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// `1 step`, `1,200 steps`.
pub fn count(number: impl ToString, noun: &str) -> String {
    let number = figure(number, 18);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_grouped_until_they_are_too_long() {
        assert_eq!(figure(1_234_567, 7), "1,234,567");
        assert_eq!(figure(1_234_567, 6), "1.23·10⁶");
        assert_eq!([count(1, "run"), count(3128, "run")], ["1 run", "3,128 runs"]);
    }
}
