//! [`Grammar`]: the ways in which a term can be written.

mod clues;
mod lisp;
mod types;

pub use clues::Clues;

use super::find::{Chain, Lexicon};
use crate::syntax::{Fault, Span, Token, TokenKind, parse};
use crate::{Equation, Kind, Name, Style, Term, Terms};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Grammar {
    /// Prolog to the letter.
    #[default]
    Iso,
    /// Prolog as it is pasted, also with square brackets for arguments.
    Prolog,
    Lisp,
    Types,
}

/// Why a parser gave up.
enum Stop {
    Fault(Fault),
    /// A variable is applied, so the function must be an argument too.
    /// See [`Style::Cells`] and [`Style::Applied`].
    NeedsPairs,
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Stop {
        Stop::Fault(fault)
    }
}

impl Grammar {
    pub fn lexicon(self) -> Lexicon {
        match self {
            Grammar::Iso => Lexicon::Iso,
            Grammar::Prolog => Lexicon::Lenient,
            Grammar::Lisp => Lexicon::Lisp,
            Grammar::Types => Lexicon::Types,
        }
    }

    /// The equations of `chains`, each with the part of the text from its one side to its other.
    pub fn parse(
        self,
        text: &str,
        tokens: &[Token],
        chains: &[Chain],
        terms: &mut Terms,
    ) -> Result<Vec<(Equation, Span)>, Fault> {
        let before = matches!(self, Grammar::Lisp | Grammar::Types).then(|| terms.clone());
        let mut in_pairs = terms.has_style(Style::Cells) || terms.has_style(Style::Applied);
        loop {
            match self.equations(text, tokens, chains, in_pairs, terms) {
                Ok(equations) => return Ok(equations),
                Err(Stop::Fault(fault)) => return Err(fault),
                Err(Stop::NeedsPairs) => in_pairs = true,
            }
            *terms = before.clone().unwrap_or_default();
        }
    }

    fn equations(
        self,
        text: &str,
        tokens: &[Token],
        chains: &[Chain],
        in_pairs: bool,
        terms: &mut Terms,
    ) -> Result<Vec<(Equation, Span)>, Stop> {
        let mut equations = Vec::new();
        for chain in chains {
            let mut previous = None;
            for side in chain.iter().map(|side| &tokens[side.clone()]) {
                let term = match self {
                    Grammar::Iso => parse(text, side, terms)?,
                    Grammar::Prolog => parse_with_square_brackets(text, side, terms)?,
                    Grammar::Lisp => lisp::parse(text, side, in_pairs, terms)?,
                    Grammar::Types => types::parse(text, side, in_pairs, terms)?,
                };
                let span = side[0].span.to(side[side.len() - 1].span);
                if let Some((left, start)) = previous {
                    equations.push((Equation::new(left, term), Span::to(start, span)));
                }
                previous = Some((term, span));
            }
        }
        Ok(equations)
    }
}

/// Reads `R[a, x]` as `R(a, x)`, and has it print as it was written.
fn parse_with_square_brackets(text: &str, side: &[Token], terms: &mut Terms) -> Result<Term, Fault> {
    let mut tokens = side.to_vec();
    let mut open = Vec::new();
    let mut squared = Vec::new();
    for at in 0..tokens.len() {
        match (at.checked_sub(1).map(|before| tokens[before].kind), tokens[at].kind) {
            (Some(TokenKind::Name(name)), TokenKind::Punct(b'['))
                if !tokens[at].after_space
                    && terms.name_kind(name) == Kind::Atom
                    && !terms.operators.contains(name) =>
            {
                tokens[at].kind = TokenKind::Punct(b'(');
                squared.push(name);
                open.push(true);
            }
            (_, TokenKind::Punct(b'[')) => open.push(false),
            (_, TokenKind::Punct(b']')) if open.pop() == Some(true) => {
                tokens[at].kind = TokenKind::Punct(b')')
            }
            _ => {}
        }
    }
    let term = parse(text, &tokens, terms)?;
    if !squared.is_empty() {
        squared.sort_unstable();
        let symbols: Vec<_> = terms.subterms([term].into_iter()).map(|part| terms.symbol(part)).collect();
        for symbol in symbols.into_iter().filter(|it| it.arity > 0 && squared.binary_search(&it.name).is_ok())
        {
            terms.set_style(symbol, Style::Square);
        }
    }
    Ok(term)
}

/// `name(args…)`, which prints in `style`.
fn styled(terms: &mut Terms, name: Name, args: &[Term], style: Style) -> Term {
    let term = terms.make(name, args);
    terms.set_style(terms.symbol(term), style);
    term
}
