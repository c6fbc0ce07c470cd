//! The operator table, shared by reading and printing.

use serde::{Deserialize, Serialize};

use super::Name;

/// Where an operator stands among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// An operator's priority, and the highest priority of the operand on each side that it has.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Operator {
    pub priority: u16,
    pub left: u16,
    pub right: u16,
}

/// What one atom is as an operator.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Uses {
    prefix: Option<Operator>,
    infix: Option<Operator>,
    postfix: Option<Operator>,
}

/// Which atoms are operators, by [`Name::index`].
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Operators(Vec<Uses>);

/// What `op/3` would say of each of some names, which are parted by spaces.
pub struct Declaration {
    pub(crate) priority: u16,
    pub(crate) specifier: &'static str,
    pub(crate) names: &'static str,
}

const fn op(priority: u16, specifier: &'static str, names: &'static str) -> Declaration {
    Declaration { priority, specifier, names }
}

/// SWI-Prolog's table, but for [`OF_PROGRAMS`].
pub const STANDARD: &[Declaration] = &[
    op(1200, "xfx", ":- --> => ==>"),
    op(1200, "fx", ":- ?-"),
    op(1105, "xfy", "|"),
    op(1100, "xfy", ";"),
    op(1050, "xfy", "-> *->"),
    op(1000, "xfy", ","),
    op(900, "fy", "\\+"),
    op(700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= := :< >:<"),
    op(600, "xfy", ":"),
    op(500, "yfx", "+ - /\\ \\/"),
    op(400, "yfx", "* / // rem mod div << >> rdiv xor"),
    op(200, "xfx", "**"),
    op(200, "xfy", "^"),
    op(200, "fy", "- + \\"),
];

/// In an equation these are plain names, so that `table` needs no brackets and `as` can be a variable.
pub const OF_PROGRAMS: &[Declaration] = &[
    op(1150, "fx", "discontiguous dynamic initialization meta_predicate module_transparent multifile"),
    op(1150, "fx", "public table thread_initialization thread_local volatile"),
    op(700, "xfx", "as"),
    op(1, "fx", "$"),
];

/// So that a program for a constraint library gets one message, and no syntax errors.
pub const OF_CONSTRAINTS: &[Declaration] = &[
    op(760, "yfx", "#<==>"),
    op(750, "xfy", "#==>"),
    op(740, "yfx", "#\\/"),
    op(720, "yfx", "#/\\"),
    op(710, "fy", "#\\"),
    op(700, "xfx", "#= #\\= #< #> #=< #>= in ins"),
    op(450, "xfx", ".."),
];

impl Operators {
    /// Does what `op/3` does; priority 0 removes. Returns false if `specifier` is none of `xfx`, `fy`, ….
    pub fn declare(&mut self, priority: u16, specifier: &str, name: Name) -> bool {
        self.0.resize(self.0.len().max(name.index() + 1), Uses::default());
        let uses = &mut self.0[name.index()];
        let slot = match specifier {
            "fx" | "fy" => &mut uses.prefix,
            "xfx" | "xfy" | "yfx" => &mut uses.infix,
            "xf" | "yf" => &mut uses.postfix,
            _ => return false,
        };
        *slot = (priority > 0).then(|| Operator {
            priority,
            left: priority - u16::from(!specifier.starts_with('y')),
            right: priority - u16::from(!specifier.ends_with('y')),
        });
        true
    }

    pub fn get(&self, name: Name, fixity: Fixity) -> Option<Operator> {
        let uses = self.0.get(name.index())?;
        match fixity {
            Fixity::Prefix => uses.prefix,
            Fixity::Infix => uses.infix,
            Fixity::Postfix => uses.postfix,
        }
    }

    /// Whether `name` is an operator of any fixity.
    pub fn contains(&self, name: Name) -> bool {
        self.0.get(name.index()).is_some_and(|uses| uses.prefix.or(uses.infix).or(uses.postfix).is_some())
    }
}
