//! The operator table, shared by reading and printing.

use super::Name;

/// Where an operator stands among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// An operator's priority, and the highest priority of the operand on each side that it has.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub priority: u16,
    pub left: u16,
    pub right: u16,
}

/// What one atom is as an operator.
#[derive(Clone, Copy, Default)]
struct Uses {
    prefix: Option<Operator>,
    infix: Option<Operator>,
    postfix: Option<Operator>,
}

/// Which atoms are operators, by [`Name::index`].
#[derive(Clone, Default)]
pub struct Operators(Vec<Uses>);

/// SWI-Prolog's table, but for [`OF_PROGRAMS`].
const STANDARD: [(u16, &str, &str); 14] = [
    (1200, "xfx", ":- --> => ==>"),
    (1200, "fx", ":- ?-"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= := :< >:<"),
    (600, "xfy", ":"),
    (500, "yfx", "+ - /\\ \\/"),
    (400, "yfx", "* / // rem mod div << >> rdiv xor"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
];

/// In an equation these are plain names, so that `table` needs no brackets and `as` can be a variable.
pub const OF_PROGRAMS: [(u16, &str, &str); 3] = [
    (
        1150,
        "fx",
        "discontiguous dynamic initialization meta_predicate module_transparent multifile public table \
         thread_initialization thread_local volatile",
    ),
    (700, "xfx", "as"),
    (1, "fx", "$"),
];

impl Operators {
    pub fn standard(mut atom: impl FnMut(&str) -> Name) -> Operators {
        let mut table = Operators::default();
        for (priority, specifier, names) in STANDARD {
            for name in names.split(' ') {
                table.declare(priority, specifier, atom(name));
            }
        }
        table
    }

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
