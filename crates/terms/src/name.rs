//! [`Name`]: what a term is called, as a handle into its store.

use serde::{Deserialize, Serialize};

/// An interned text with its [`Kind`], so that `2`, `'2'` and `"2"` are three names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Name(pub(crate) u32);

impl Name {
    // The atoms that every store starts with.
    pub const NIL: Name = Name(0);
    pub const CONS: Name = Name(1);
    pub const CURLY: Name = Name(2);
    pub const COMMA: Name = Name(3);
    pub const BAR: Name = Name(4);
    pub const MINUS: Name = Name(5);
    pub const EQUALS: Name = Name(6);
    pub const ARROW: Name = Name(7);
    pub(crate) const BUILT_IN: [&str; 8] = ["[]", ".", "{}", ",", "|", "-", "=", "->"];

    /// A dense number, for tables indexed by name.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a [`Name`] names. The text of a number is canonical: `0x10` is stored as `16`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Kind {
    Variable,
    Atom,
    Integer,
    Float,
    String,
}

/// A name with an arity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Symbol {
    pub name: Name,
    pub arity: u32,
}
