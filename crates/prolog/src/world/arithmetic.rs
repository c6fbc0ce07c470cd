//! Evaluation for `is/2` and the comparisons.

use std::f64::consts;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{FromPrimitive, Signed, Zero};
use occurscope_terms::{Kind, Symbol, Terms};

use super::error::Error;
use super::heap::{Address, Heap};
use super::number::Number::{Float, Integer};
use super::number::{MAX_BITS, Number};

const MAX_CELLS: usize = 1_000_000;
const UNDEFINED: Error = Error::Evaluation("undefined");
const ZERO_DIVISOR: Error = Error::Evaluation("zero_divisor");

/// Why a function has no value.
enum Flaw {
    Unknown,
    /// The number should be of this type.
    Mistyped(&'static str, Number),
    Other(Error),
}

impl From<Error> for Flaw {
    fn from(error: Error) -> Flaw {
        Flaw::Other(error)
    }
}

fn integer(number: &Number) -> Result<&BigInt, Flaw> {
    match number {
        Integer(value) => Ok(value),
        Float(_) => Err(Flaw::Mistyped("integer", number.clone())),
    }
}

fn divisor(number: &Number) -> Result<&BigInt, Flaw> {
    let value = integer(number)?;
    if value.is_zero() { Err(ZERO_DIVISOR.into()) } else { Ok(value) }
}

fn shifted_left(value: &BigInt, by: &BigInt) -> Result<BigInt, Error> {
    let bits = u64::try_from(by.abs()).ok().filter(|&bits| bits <= MAX_BITS).ok_or(Error::TOO_LARGE)?;
    Ok(if by.is_negative() { value >> bits } else { value << bits })
}

fn power(base: &BigInt, exponent: &BigInt) -> Result<BigInt, Flaw> {
    match base.bits() {
        0 if exponent.is_negative() => Err(ZERO_DIVISOR.into()),
        0 => Ok(u8::from(exponent.is_zero()).into()),
        1 => Ok(base.pow(exponent.bit(0).into())),
        _ if exponent.is_negative() => Err(Flaw::Mistyped("float", Integer(base.clone()))),
        bits => {
            let small = u32::try_from(exponent).ok().filter(|&it| u64::from(it) * (bits - 1) <= MAX_BITS);
            Ok(base.pow(small.ok_or(Error::TOO_LARGE)?))
        }
    }
}

fn nullary(name: &str) -> Result<Number, Flaw> {
    Ok(match name {
        "pi" => Float(consts::PI),
        "e" => Float(consts::E),
        "inf" | "infinite" => Float(f64::INFINITY),
        "epsilon" => Float(f64::EPSILON),
        "max_integer" => Integer(i64::MAX.into()),
        "min_integer" => Integer(i64::MIN.into()),
        "nan" | "random" | "random_float" => return Err(absent()),
        _ => return Err(Flaw::Unknown),
    })
}

fn absent() -> Flaw {
    Error::Fatal("This arithmetic function is not supported here").into()
}

fn unary(name: &str, a: &Number) -> Result<Number, Flaw> {
    let whole = |value| BigInt::from_f64(value).map(Integer).ok_or(UNDEFINED);
    let x = a.float();
    Ok(match (name, a) {
        ("+", _) | ("integer" | "round" | "truncate" | "floor" | "ceiling", Integer(_)) => a.clone(),
        ("-", Integer(a)) => Integer(-a),
        ("abs", Integer(a)) => Integer(a.abs()),
        ("sign", Integer(a)) => Integer(a.signum()),
        ("float_integer_part", Integer(_)) => a.clone(),
        ("float_fractional_part", Integer(_)) => Integer(BigInt::ZERO),
        ("\\", _) => Integer(!(integer(a)?.clone())),
        ("succ", _) => Integer(integer(a)? + 1),
        ("msb", _) if integer(a)?.is_positive() => Integer((integer(a)?.bits() - 1).into()),
        ("msb", _) => return Err(Flaw::Mistyped("not_less_than_one", a.clone())),
        ("integer" | "round", _) => whole(x.round())?,
        ("truncate", _) => whole(x.trunc())?,
        ("floor", _) => whole(x.floor())?,
        ("ceiling", _) => whole(x.ceil())?,
        ("log" | "log2" | "log10", _) if x <= 0.0 => return Err(UNDEFINED.into()),
        _ => Float(match name {
            "-" => -x,
            "abs" => x.abs(),
            "sign" if x == 0.0 => x,
            "sign" => x.signum(),
            "float" => x,
            "float_integer_part" => x.trunc(),
            "float_fractional_part" => x.fract(),
            "sqrt" => x.sqrt(),
            "exp" => x.exp(),
            "log" => x.ln(),
            "log2" => x.log2(),
            "log10" => x.log10(),
            "sin" => x.sin(),
            "cos" => x.cos(),
            "tan" => x.tan(),
            "asin" => x.asin(),
            "acos" => x.acos(),
            "atan" => x.atan(),
            "sinh" => x.sinh(),
            "cosh" => x.cosh(),
            "tanh" => x.tanh(),
            "random" => return Err(absent()),
            _ => return Err(Flaw::Unknown),
        }),
    })
}

fn binary(name: &str, a: &Number, b: &Number) -> Result<Number, Flaw> {
    let x = a.float();
    let y = b.float();
    Ok(match (name, a, b) {
        ("+", Integer(a), Integer(b)) => Integer(a + b),
        ("-", Integer(a), Integer(b)) => Integer(a - b),
        ("*", Integer(a), Integer(b)) => Integer(a * b),
        ("/", ..) if x == 0.0 && y == 0.0 => return Err(UNDEFINED.into()),
        ("/", ..) if y == 0.0 => return Err(ZERO_DIVISOR.into()),
        ("/", Integer(a), Integer(b)) if (a % b).is_zero() => Integer(a / b),
        ("**", Integer(a), Integer(b)) if !b.is_negative() || a.bits() < 2 => Integer(power(a, b)?),
        ("^", Integer(a), Integer(b)) => Integer(power(a, b)?),
        ("**" | "^", ..) if x == 0.0 && y < 0.0 => return Err(ZERO_DIVISOR.into()),
        ("**" | "^", ..) => Float(x.powf(y)),
        ("+", ..) => Float(x + y),
        ("-", ..) => Float(x - y),
        ("*", ..) => Float(x * y),
        ("/", ..) => Float(x / y),
        ("min", ..) => std::cmp::min_by(a, b, |a, b| a.order(b)).clone(),
        ("max", ..) if a.compare(b).is_eq() => binary("min", a, b)?,
        ("max", ..) => std::cmp::max_by(a, b, |a, b| a.compare(b)).clone(),
        ("atan2" | "atan", ..) => Float(x.atan2(y)),
        ("log", ..) => binary("/", &unary("log", b)?, &unary("log", a)?)?,
        ("copysign", ..) => Float(x.copysign(y)),
        ("//", ..) => Integer(integer(a)? / divisor(b)?),
        ("rem", ..) => Integer(integer(a)? % divisor(b)?),
        ("mod", ..) => Integer(integer(a)?.mod_floor(divisor(b)?)),
        ("div", ..) => Integer(integer(a)?.div_floor(divisor(b)?)),
        ("gcd", ..) => Integer(integer(a)?.gcd(integer(b)?)),
        ("/\\", ..) => Integer(integer(a)? & integer(b)?),
        ("\\/", ..) => Integer(integer(a)? | integer(b)?),
        ("xor", ..) => Integer(integer(a)? ^ integer(b)?),
        ("<<", ..) => Integer(shifted_left(integer(a)?, integer(b)?)?),
        (">>", ..) => Integer(shifted_left(integer(a)?, &-(integer(b)?.clone()))?),
        ("rdiv", ..) => return Err(absent()),
        _ => return Err(Flaw::Unknown),
    })
}

fn apply(name: &str, args: &[Number]) -> Result<Number, Flaw> {
    let value = match args {
        [] => return nullary(name),
        [a] => unary(name, a)?,
        [a, b] => binary(name, a, b)?,
        _ => return Err(Flaw::Unknown),
    };
    match &value {
        Float(float) if float.is_nan() => Err(UNDEFINED.into()),
        Integer(integer) if integer.bits() > MAX_BITS => Err(Error::TOO_LARGE.into()),
        _ if value.is_infinite() && !args.iter().any(Number::is_infinite) => {
            Err(Error::Evaluation("float_overflow").into())
        }
        _ => Ok(value),
    }
}

/// The value of a symbol whose arguments are evaluated.
fn value(heap: &mut Heap, terms: &mut Terms, symbol: Symbol, args: &[Number]) -> Result<Number, Error> {
    let text = terms.text(symbol.name);
    let result = match terms.name_kind(symbol.name) {
        // A run must go the same way each time, so the clock moves on by a millisecond at each reading.
        Kind::Atom if args.is_empty() && matches!(text, "cputime" | "realtime") => {
            heap.time_readings += 1;
            let milliseconds = heap.time_readings;
            Ok(if text == "cputime" {
                Float(f64::from(milliseconds) / 1000.0)
            } else {
                Integer((milliseconds / 1000).into())
            })
        }
        Kind::Atom => apply(text, args),
        Kind::String => text.parse::<char>().map(|c| Integer(u32::from(c).into())).map_err(|_| Flaw::Unknown),
        _ => Number::read(terms, symbol.name).ok_or(Error::TOO_LARGE.into()),
    };
    result.map_err(|flaw| match flaw {
        Flaw::Other(error) => error,
        Flaw::Mistyped(kind, number) => Error::Type(kind, heap.compound(number.name(terms), &[])),
        Flaw::Unknown => {
            let arity = terms.intern(Kind::Integer, &symbol.arity.to_string());
            let parts = [symbol.name, arity].map(|name| heap.compound(name, &[]));
            Error::Type("evaluable", heap.compound(terms.intern(Kind::Atom, "/"), &parts))
        }
    })
}

pub fn evaluate(heap: &mut Heap, terms: &mut Terms, root: Address) -> Result<Number, Error> {
    let mut open = vec![(root, false)];
    let mut values = Vec::new();
    let mut cells = 0;
    while let Some((address, is_ready)) = open.pop() {
        let symbol = heap.symbol(address).ok_or(Error::Unbound)?;
        cells += 1;
        if cells > MAX_CELLS {
            return Err(Error::Fatal("The expression is infinite or too large"));
        } else if let Some(&[item]) = heap.as_proper_list(address).as_deref() {
            open.push((item, false));
        } else if !is_ready && symbol.arity > 0 {
            open.push((address, true));
            open.extend(heap.args(address).iter().rev().map(|&arg| (arg, false)));
        } else {
            let args = values.split_off(values.len() - symbol.arity as usize);
            let value = value(heap, terms, symbol, &args)?;
            let bits = if let Integer(value) = &value { value.bits() } else { 0 };
            heap.work += 2 + (bits / 128).pow(2);
            cells += bits as usize / 16;
            values.push(value);
        }
    }
    Ok(values.swap_remove(0))
}
