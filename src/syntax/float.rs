//! Floats to text and back. In the app the JavaScript engine does the rounding, which is specified to give
//! the same digits and spares the module Rust's tables.

#[cfg(all(target_arch = "wasm32", feature = "web"))]
mod exact {
    use wasm_bindgen::prelude::wasm_bindgen;

    pub use js_sys::parse_float as parse;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_namespace = ["Number", "prototype", "toExponential"], js_name = call)]
        pub fn scientific(value: f64) -> String;
    }
}

#[cfg(not(all(target_arch = "wasm32", feature = "web")))]
mod exact {
    pub fn parse(text: &str) -> f64 {
        text.parse().unwrap_or(f64::NAN)
    }

    pub fn scientific(value: f64) -> String {
        format!("{value:e}")
    }
}

/// The float nearest to a decimal number.
pub fn float_value(text: &str) -> f64 {
    exact::parse(text)
}

/// The canonical text of a finite float: the shortest that reads back, always with a fraction.
pub fn float_text(value: f64) -> String {
    let scientific = exact::scientific(value.abs());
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
