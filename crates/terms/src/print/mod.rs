//! [`Printer`] writes terms with operators and minimal brackets. Unless folded, what it writes reads back
//! as the same term, also as one side of an equation.

mod styled;
mod writer;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::chars::{is_bare_atom, quoted};
use super::{Equation, Kind, Name, Style, Symbol, Term, Terms};
use writer::{Place, Writer};

/// A stretch of printed text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub text: String,
    /// The variable that this piece is, if it is one.
    pub variable: Option<Term>,
    /// Whether the piece belongs to the value put in by [`Printer::substituting`].
    pub substituted: bool,
    /// With [`Printer::marking_arguments`], the argument of the whole term that the piece belongs to.
    pub argument: Option<usize>,
}

impl Piece {
    pub fn plain(text: impl Into<String>) -> Piece {
        Piece { text: text.into(), variable: None, substituted: false, argument: None }
    }
}

/// Printing options over a store.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    terms: &'a Terms,
    airy: bool,
    typeset: bool,
    unquoted: bool,
    marks_arguments: bool,
    limit: Option<usize>,
    binding: Option<Equation>,
}

/// The characters of a name that show in a folded term.
const FOLD_NAME: usize = 60;

impl Terms {
    /// A printer for compact, complete text.
    pub fn printer(&self) -> Printer<'_> {
        Printer {
            terms: self,
            airy: false,
            typeset: false,
            unquoted: false,
            marks_arguments: false,
            limit: None,
            binding: None,
        }
    }

    /// A printer for sentences and labels: airy, and never long.
    pub fn brief(&self) -> Printer<'_> {
        self.printer().airy().folded(24)
    }
}

impl<'a> Printer<'a> {
    /// Puts spaces after commas and around loose operators.
    pub fn airy(self) -> Self {
        Printer { airy: true, ..self }
    }

    /// Like [`Printer::airy`], and sets the operator `->` as `→`.
    pub fn typeset(self) -> Self {
        Printer { typeset: true, ..self.airy() }
    }

    /// Leaves out quotes, as `write/1` does.
    pub fn unquoted(self) -> Self {
        Printer { unquoted: true, ..self }
    }

    /// Shortens terms of more than `limit` symbols with `…`.
    pub fn folded(self, limit: usize) -> Self {
        Printer { limit: Some(limit), ..self }
    }

    /// Cuts pieces at the outermost arguments too.
    pub fn marking_arguments(self) -> Self {
        Printer { marks_arguments: true, ..self }
    }

    /// Prints `value`, which must not contain `variable`, in its place, and flags those pieces.
    pub fn substituting(self, variable: Term, value: Term) -> Self {
        Printer { binding: Some(Equation::new(variable, value)), ..self }
    }

    pub fn name(&self, name: Name) -> Cow<'a, str> {
        let text = self.terms.text(name);
        let full: Cow<str> = match (self.terms.spelling(name), self.terms.name_kind(name)) {
            (Some(spelling), _) => spelling.into(),
            _ if self.unquoted => text.into(),
            (None, Kind::Atom) if !is_bare_atom(text, self.terms.is_of_program) => quoted(text, '\'').into(),
            (None, Kind::String) => quoted(text, '"').into(),
            _ => text.into(),
        };
        match self.limit.and_then(|_| full.char_indices().nth(FOLD_NAME)) {
            Some((cut, _)) => format!("{}…", &full[..cut]).into(),
            None => full,
        }
    }

    /// `f/2`, or just `a` for a constant.
    pub fn symbol(&self, symbol: Symbol) -> String {
        match symbol.arity {
            _ if self.terms.style(symbol) == Some(Style::Tuple) => {
                format!("({})", vec!["·"; symbol.arity.min(9) as usize].join(","))
            }
            1 if self.terms.style(symbol) == Some(Style::List) => "[·]".to_owned(),
            2 if self.terms.style(symbol) == Some(Style::Cells) => "(· . ·)".to_owned(),
            0 => self.name(symbol.name).into_owned(),
            2 if symbol.name == Name::CONS => "[·|·]".to_owned(),
            2 if symbol.name == Name::ARROW && self.typeset => "→/2".to_owned(),
            arity => format!("{}/{arity}", self.name(symbol.name)),
        }
    }

    pub fn term(&self, term: Term) -> String {
        Writer::of_text(*self).with(term, Place::SIDE).text
    }

    /// A goal or a clause: like [`Printer::term`], but `X = a` and `a, b` go without brackets.
    pub fn goal(&self, term: Term) -> String {
        Writer::of_text(*self).with(term, Place::GOAL).text
    }

    pub fn equation(&self, equation: Equation) -> String {
        format!("{} = {}", self.term(equation.left), self.term(equation.right))
    }

    /// The text of [`Printer::term`], cut at its variables.
    pub fn pieces(&self, term: Term) -> Vec<Piece> {
        Writer::of_pieces(*self).with(term, Place::SIDE).pieces.unwrap_or_default()
    }

    /// The text of [`Printer::goal`], cut at its variables.
    pub fn goal_pieces(&self, term: Term) -> Vec<Piece> {
        Writer::of_pieces(*self).with(term, Place::GOAL).pieces.unwrap_or_default()
    }

    /// The right side of an answer: in Prolog itself, `X = (a -> b)` needs its brackets.
    pub fn value(&self, term: Term) -> String {
        let is_arrow = self.terms.symbol(term) == Symbol { name: Name::ARROW, arity: 2 };
        if is_arrow { format!("({})", self.goal(term)) } else { self.term(term) }
    }

    /// [`Printer::term`] for many, each followed by a line break. No term has one of its own.
    pub fn lines(&self, terms: &[Term]) -> String {
        let mut writer = Writer::of_text(*self);
        for &term in terms {
            if self.terms.is_variable(term) {
                writer.text.push_str(&self.name(self.terms.name(term)));
            } else {
                writer.whole(term, Place::SIDE);
            }
            writer.text.push('\n');
        }
        writer.text
    }
}
