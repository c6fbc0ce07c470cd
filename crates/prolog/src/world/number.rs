//! [`Number`]: an integer of any size, or a float.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use occurscope_terms::syntax::{float_text, float_value};
use occurscope_terms::{Kind, Name, Terms};

pub const MAX_BITS: u64 = 100_000;

#[derive(Clone)]
pub enum Number {
    Integer(BigInt),
    Float(f64),
}

impl Number {
    pub fn read(terms: &Terms, name: Name) -> Option<Number> {
        match (terms.name_kind(name), terms.text(name)) {
            (Kind::Integer, text) if text.len() as u64 <= MAX_BITS / 3 => {
                text.parse().ok().map(Number::Integer)
            }
            (Kind::Float, "inf") => Some(Number::Float(f64::INFINITY)),
            (Kind::Float, "-inf") => Some(Number::Float(f64::NEG_INFINITY)),
            (Kind::Float, text) => Some(Number::Float(float_value(text))),
            _ => None,
        }
    }

    pub fn name(&self, terms: &mut Terms) -> Name {
        match self {
            Number::Integer(value) => terms.intern(Kind::Integer, &value.to_string()),
            Number::Float(value) if value.is_finite() => terms.intern(Kind::Float, &float_text(*value)),
            Number::Float(value) => terms.intern(Kind::Float, if *value > 0.0 { "inf" } else { "-inf" }),
        }
    }

    pub fn float(&self) -> f64 {
        match self {
            Number::Integer(value) => value.to_f64().unwrap_or(f64::INFINITY),
            Number::Float(value) => *value,
        }
    }

    pub fn is_infinite(&self) -> bool {
        matches!(self, Number::Float(value) if value.is_infinite())
    }

    /// By value alone.
    pub fn compare(&self, other: &Number) -> Ordering {
        match (self, other) {
            (Number::Integer(a), Number::Integer(b)) => a.cmp(b),
            _ => self.float().partial_cmp(&other.float()).unwrap_or(Ordering::Equal),
        }
    }

    /// In the standard order of terms, where `1.0` comes before `1`.
    pub fn order(&self, other: &Number) -> Ordering {
        let is_integer = |number: &Number| matches!(number, Number::Integer(_));
        self.compare(other).then(is_integer(self).cmp(&is_integer(other)))
    }
}
