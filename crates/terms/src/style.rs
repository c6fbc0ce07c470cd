//! [`Style`]: how a symbol is written with its arguments, where that is not Prolog's way.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Style {
    /// `f[a, b]`
    Square,
    /// `Vec<T>`
    Angle,
    /// `(f a b)`
    Lisp,
    /// `(a b . c)`, as the pairs that it is made of.
    Cells,
    /// `Either a b`
    Prefix,
    /// `m a`, where the type that is applied is the first argument.
    Applied,
    /// `('k, 'v) map`
    Postfix,
    /// `[a]`
    List,
    /// `(a, b)`
    Tuple,
    /// `a * b * c`
    Product,
    /// `a + b + c`
    Sum,
    /// `a -> b`
    Arrow,
}
