//! Floats to text and back.

/// The float nearest to a decimal number.
pub fn float_value(text: &str) -> f64 {
    text.parse().unwrap_or(f64::NAN)
}

/// The canonical text of a finite float: the shortest that reads back, always with a fraction.
pub fn float_text(value: f64) -> String {
    // `Debug` writes the shortest digits, and an exponent outside 10⁻⁴ to 10¹⁶.
    // Only then can the fraction be missing.
    let text = format!("{value:?}");
    if text.contains('.') { text } else { text.replace('e', ".0e") }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_float_has_one_text() {
        for text in [
            "0.0",
            "-0.0",
            "1.0",
            "-12.5",
            "100.0",
            "0.00015",
            "1.5e-5",
            "1.0e16",
            "1.7976931348623157e308",
            "5.0e-324",
        ] {
            assert_eq!(super::float_text(super::float_value(text)), text);
        }
    }
}
