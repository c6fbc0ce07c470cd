//! Floats to text and back.

/// The float nearest to a decimal number.
pub fn float_value(text: &str) -> f64 {
    text.parse().unwrap_or(f64::NAN)
}

/// The canonical text of a finite float: the shortest that reads back, always with a fraction.
pub fn float_text(value: f64) -> String {
    let scientific = format!("{:e}", value.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let (exponent, mut digits): (i32, _) = (exponent.parse().unwrap_or(0), mantissa.replace('.', ""));
    let is_plain = (-4..16).contains(&exponent);
    let point = if is_plain { 1 + exponent.max(0) as usize } else { 1 };
    digits.insert_str(0, &"0".repeat(if is_plain { (-exponent).max(0) as usize } else { 0 }));
    digits += &"0".repeat((point + 1).saturating_sub(digits.len()));
    digits.insert(point, '.');
    let sign = if value.is_sign_negative() { "-" } else { "" };
    if is_plain { format!("{sign}{digits}") } else { format!("{sign}{digits}e{exponent}") }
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
