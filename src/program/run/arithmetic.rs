//! Evaluation for `is/2` and the comparisons, with integers of any size.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::FromPrimitive;

use super::heap::{Address, Heap};
use crate::syntax::{float_text, float_value};
use crate::term::{Kind, Name, Terms};

const MAX_BITS: u64 = 100_000;
const MAX_CELLS: usize = 1_000_000;

#[derive(Clone)]
pub enum Number {
    Integer(BigInt),
    Float(f64),
}

use Number::{Float, Integer};

impl Number {
    pub fn read(terms: &Terms, name: Name) -> Option<Number> {
        let text = Some(terms.text(name)).filter(|text| text.len() as u64 <= MAX_BITS / 3)?;
        match terms.name_kind(name) {
            Kind::Integer => text.parse().ok().map(Integer),
            Kind::Float => Some(Float(float_value(text))),
            _ => None,
        }
    }

    pub fn name(&self, terms: &mut Terms) -> Name {
        match self {
            Integer(value) => terms.intern(Kind::Integer, &value.to_string()),
            Float(value) => terms.intern(Kind::Float, &float_text(*value)),
        }
    }

    fn float(&self) -> f64 {
        match self {
            Integer(value) => float_value(&value.to_string()),
            Float(value) => *value,
        }
    }

    pub fn compare(&self, other: &Number) -> Ordering {
        match (self, other) {
            (Integer(a), Integer(b)) => a.cmp(b),
            _ => self.float().partial_cmp(&other.float()).unwrap_or(Ordering::Equal),
        }
    }
}

fn on_integers(name: &str, a: &BigInt, b: &BigInt) -> Option<Result<BigInt, &'static str>> {
    let modulo = || ((a % b) + b) % b;
    let exponent = || {
        u32::try_from(b)
            .ok()
            .filter(|&n| u64::from(n) * a.bits().saturating_sub(1) <= MAX_BITS)
            .ok_or("The result is too large")
    };
    Some(Ok(match name {
        "/" | "//" | "mod" | "rem" | "div" if b.sign() == Sign::NoSign => {
            return Some(Err("Division by zero"));
        }
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" if (a % b).sign() == Sign::NoSign => a / b,
        "//" => a / b,
        "rem" => a % b,
        "mod" => modulo(),
        "div" => (a - modulo()) / b,
        "gcd" => {
            let (mut a, mut b) = (a.magnitude().clone(), b.magnitude().clone());
            while b.bits() > 0 {
                (a, b) = (b.clone(), &a % &b);
            }
            a.into()
        }
        "<<" | ">>" => {
            let power = on_integers("^", &2.into(), b)?;
            return power.map_or_else(
                |fault| Some(Err(fault)),
                |power| on_integers(if name == "<<" { "*" } else { "div" }, a, &power),
            );
        }
        "^" | "**" if b.sign() != Sign::Minus => return Some(exponent().map(|n| a.pow(n))),
        _ => return None,
    }))
}

fn apply(name: &str, args: &[Number]) -> Option<Result<Number, &'static str>> {
    if let [Integer(a), Integer(b)] = args
        && let Some(result) = on_integers(name, a, b)
    {
        return Some(result.map(Integer));
    }
    let whole = |value: f64| BigInt::from_f64(value).map(Integer);
    Some(Ok(match (name, args) {
        ("pi", []) => Float(std::f64::consts::PI),
        ("+", [a]) | ("integer" | "round" | "truncate" | "floor" | "ceiling", [a @ Integer(_)]) => a.clone(),
        ("-", [Integer(a)]) => Integer(-a),
        ("-", [Float(a)]) => Float(-a),
        ("abs", [Integer(a)]) => Integer(a.magnitude().clone().into()),
        ("sign", [Integer(a)]) => Integer((a.sign() as i32 - Sign::NoSign as i32).into()),
        ("abs", [Float(a)]) => Float(a.abs()),
        ("float", [a]) => Float(a.float()),
        ("sqrt", [a]) => Float(a.float().sqrt()),
        ("integer" | "round", [Float(a)]) => whole(a.round())?,
        ("truncate", [Float(a)]) => whole(a.trunc())?,
        ("floor", [Float(a)]) => whole(a.floor())?,
        ("ceiling", [Float(a)]) => whole(a.ceil())?,
        ("min" | "max", [a, b]) => if a.compare(b).is_le() == (name == "min") { a } else { b }.clone(),
        ("+", [a, b]) => Float(a.float() + b.float()),
        ("-", [a, b]) => Float(a.float() - b.float()),
        ("*", [a, b]) => Float(a.float() * b.float()),
        ("/", [a, b]) => Float(a.float() / b.float()),
        ("**" | "^", [a, b]) => Float(a.float().powf(b.float())),
        _ => return None,
    }))
}

/// The value of an expression, or what is wrong with it, without a full stop.
pub fn evaluate(heap: &mut Heap, terms: &Terms, root: Address) -> Result<Number, String> {
    let (mut open, mut values, mut count) = (vec![(root, false)], Vec::new(), 0);
    while let Some((address, is_ready)) = open.pop() {
        let symbol = heap.symbol(address).ok_or("A variable in the expression has no value yet")?;
        count += 1;
        if count > MAX_CELLS {
            return Err("The expression is infinite or too large".to_owned());
        } else if !is_ready && symbol.arity > 0 {
            open.push((address, true));
            open.extend(heap.args(address).iter().rev().map(|&arg| (arg, false)));
            continue;
        }
        let args = values.split_off(values.len() - symbol.arity as usize);
        let value =
            Number::read(terms, symbol.name).map(Ok).or_else(|| apply(terms.text(symbol.name), &args));
        match value.ok_or_else(|| format!("{} cannot be evaluated here", terms.brief().symbol(symbol)))?? {
            Float(value) if !value.is_finite() => {
                return Err("The result is undefined or too large".to_owned());
            }
            Integer(value) if value.bits() > MAX_BITS => return Err("The result is too large".to_owned()),
            value => {
                heap.work += if let Integer(value) = &value { 2 + (value.bits() / 128).pow(2) } else { 2 };
                count += if let Integer(value) = &value { value.bits() as usize / 16 } else { 0 };
                values.push(value);
            }
        }
    }
    Ok(values.swap_remove(0))
}
