//! Parses a type, as Haskell, ML, Rust, Scala and textbooks write them. Its stack is on the heap.
//!
//! From loosest to tightest: `->` to the right, `+`, `*`, and application, before or after the arguments.

use super::{Stop, styled};
use crate::syntax::notation::{is_base_type, is_greek};
use crate::syntax::{Fault, Span, Token, TokenKind};
use crate::{Kind, Name, Style, Term, Terms, is_graphic};

/// What stands side by side in an application.
enum Atom {
    Name(Name),
    Type(Term),
    /// `(a, b)`: a tuple, or the arguments of the name after it.
    Several(Vec<Term>),
}

/// What is read so far within one pair of brackets. Each list waits for the next one's last item.
#[derive(Default)]
struct Level {
    /// The name that these are the arguments of.
    head: Option<Name>,
    items: Vec<Term>,
    arrows: Vec<Term>,
    sums: Vec<Term>,
    factors: Vec<Term>,
    atoms: Vec<Atom>,
}

struct Parser<'a> {
    text: &'a str,
    terms: &'a mut Terms,
    in_pairs: bool,
    has_thin_arrow: bool,
    level: Level,
    /// The token at hand.
    span: Span,
}

impl Parser<'_> {
    fn fault(&self, before: &str, after: &str) -> Stop {
        Fault::new(self.span, format!("{before}“{}”{after}.", self.span.excerpt(self.text))).into()
    }

    fn named(&mut self, name: &str, args: &[Term], style: Style) -> Term {
        let name = self.terms.intern(Kind::Atom, name);
        styled(self.terms, name, args, style)
    }

    fn term(&mut self, atom: Atom) -> Term {
        match atom {
            Atom::Name(name) => self.terms.make(name, &[]),
            Atom::Type(term) => term,
            Atom::Several(items) => styled(self.terms, Name::COMMA, &items, Style::Tuple),
        }
    }

    /// The word of an atom that can take arguments.
    fn constructor(&self, atom: &Atom) -> Option<&str> {
        let Atom::Name(name) = *atom else { return None };
        let word = self.terms.text(name);
        let is_word = self.terms.name_kind(name) == Kind::Atom && word.starts_with(char::is_alphabetic);
        (is_word && !is_base_type(word)).then_some(word)
    }

    /// Whether it is like `'a list`, and not like `Maybe a`, `list nat` or `m Tree`.
    fn is_postfix(&self, atoms: &[Atom]) -> bool {
        let Some(words) = atoms[1..].iter().map(|atom| self.constructor(atom)).collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        match (&atoms[0], self.constructor(&atoms[0])) {
            (_, Some(first)) => first.starts_with(char::is_lowercase),
            (&Atom::Name(name), None) if self.terms.name_kind(name) == Kind::Variable => {
                self.terms.text(name).starts_with(|c| c == '\'' || is_greek(c))
                    || words[0].starts_with(char::is_lowercase)
            }
            _ => true,
        }
    }

    fn apply(&mut self, name: Name, args: &[Term], style: Option<Style>) -> Result<Term, Stop> {
        if self.in_pairs && style == Some(Style::Prefix) {
            let head = self.terms.make(name, &[]);
            return Ok(self.apply_in_pairs(head, args));
        }
        match (self.terms.name_kind(name), style) {
            (Kind::Variable, Some(Style::Prefix)) => Err(Stop::NeedsPairs),
            (Kind::Atom, Some(style)) => Ok(styled(self.terms, name, args, style)),
            (Kind::Atom, None) => Ok(self.terms.make(name, args)),
            _ => Err(self.fault("What stands before ", " cannot have arguments")),
        }
    }

    fn apply_in_pairs(&mut self, head: Term, args: &[Term]) -> Term {
        args.iter().fold(head, |applied, &arg| self.named("apply", &[applied, arg], Style::Applied))
    }

    fn application(&mut self) -> Result<Term, Stop> {
        let atoms = std::mem::take(&mut self.level.atoms);
        let is_postfix = atoms.len() > 1 && self.is_postfix(&atoms);
        let mut atoms = atoms.into_iter();
        let first = atoms.next().ok_or_else(|| self.fault("A type is missing beside ", ""))?;
        if atoms.len() == 0 {
            return Ok(self.term(first));
        }
        if is_postfix {
            let mut args = if let Atom::Several(items) = first { items } else { vec![self.term(first)] };
            for atom in atoms {
                let Atom::Name(name) = atom else { continue };
                args = vec![self.apply(name, &args, Some(Style::Postfix))?];
            }
            return Ok(args[0]);
        }
        let args: Vec<Term> = atoms.map(|atom| self.term(atom)).collect();
        match first {
            Atom::Name(name) if !is_base_type(self.terms.text(name)) => {
                self.apply(name, &args, Some(Style::Prefix))
            }
            Atom::Type(head) if self.in_pairs => Ok(self.apply_in_pairs(head, &args)),
            Atom::Type(head) if self.terms.style(self.terms.symbol(head)) == Some(Style::Prefix) => {
                Err(Stop::NeedsPairs)
            }
            _ => Err(self.fault("Two types stand side by side before ", ". A comma or an arrow is missing")),
        }
    }

    /// `parts` and `last`, joined by the operator `name`.
    fn joined(&mut self, mut parts: Vec<Term>, last: Term, name: &str, style: Style) -> Term {
        parts.push(last);
        if parts.len() == 1 { last } else { self.named(name, &parts, style) }
    }

    fn product(&mut self) -> Result<Term, Stop> {
        let last = self.application()?;
        let factors = std::mem::take(&mut self.level.factors);
        Ok(self.joined(factors, last, "*", Style::Product))
    }

    fn sum(&mut self) -> Result<Term, Stop> {
        let last = self.product()?;
        let sums = std::mem::take(&mut self.level.sums);
        Ok(self.joined(sums, last, "+", Style::Sum))
    }

    fn function(&mut self) -> Result<Term, Stop> {
        let result = self.sum()?;
        let arrows = std::mem::take(&mut self.level.arrows);
        Ok(arrows
            .into_iter()
            .rfold(result, |to, from| styled(self.terms, Name::ARROW, &[from, to], Style::Arrow)))
    }

    /// What the brackets that `closer` ends stand for.
    fn close(&mut self, closer: u8, is_empty: bool) -> Result<Atom, Stop> {
        if is_empty && self.level.head.is_none() && closer == b']' {
            return Ok(Atom::Name(Name::NIL));
        }
        if is_empty && self.level.head.is_none() && closer == b')' {
            let unit = self.terms.intern(Kind::Atom, "()");
            self.terms.spell(unit, "()");
            return Ok(Atom::Type(self.terms.make(unit, &[])));
        }
        let last = self.function()?;
        let mut items = std::mem::take(&mut self.level.items);
        items.push(last);
        Ok(match (self.level.head, closer, items.len()) {
            (Some(name), b')', _) => Atom::Type(self.apply(name, &items, None)?),
            (Some(name), b']', _) => Atom::Type(self.apply(name, &items, Some(Style::Square))?),
            (Some(name), b'>', _) => Atom::Type(self.apply(name, &items, Some(Style::Angle))?),
            (None, b')', 1) => Atom::Type(last),
            (None, b')', _) => Atom::Several(items),
            (None, b']', 1) if self.in_pairs => {
                Atom::Type(self.apply(Name::NIL, &items, Some(Style::Prefix))?)
            }
            (None, b']', 1) => Atom::Type(styled(self.terms, Name::NIL, &items, Style::List)),
            _ => return Err(self.fault("The brackets that end at ", " hold no type")),
        })
    }

    fn name(&mut self, name: Name) -> Result<(), Stop> {
        let word = if self.terms.name_kind(name) == Kind::Atom { self.terms.text(name) } else { "" };
        match word {
            // Beside ->, a => ends Haskell's constraints, which are no part of the type.
            "=>" if self.has_thin_arrow => return Err(self.fault("Leave out the constraints before ", "")),
            "->" | "=>" => {
                self.terms.spell(
                    Name::ARROW,
                    if self.text[self.span.range()].starts_with(['-', '=']) {
                        &self.text[self.span.range()]
                    } else {
                        "→"
                    },
                );
                let from = self.sum()?;
                self.level.arrows.push(from);
            }
            "+" => {
                let summand = self.product()?;
                self.level.sums.push(summand);
            }
            "*" => {
                let factor = self.application()?;
                self.level.factors.push(factor);
            }
            _ if word.starts_with(is_graphic) && !word.ends_with(char::is_alphanumeric) => {
                return Err(self.fault("", " cannot stand in a type"));
            }
            _ => {
                if self.terms.name_kind(name) == Kind::Variable {
                    // Variables are numbered as they appear.
                    self.terms.make(name, &[]);
                }
                self.level.atoms.push(Atom::Name(name));
            }
        }
        Ok(())
    }
}

pub(super) fn parse(text: &str, tokens: &[Token], in_pairs: bool, terms: &mut Terms) -> Result<Term, Stop> {
    let has_thin_arrow = tokens.iter().any(|token| token.kind == TokenKind::Name(Name::ARROW));
    let mut parser =
        Parser { text, terms, in_pairs, has_thin_arrow, level: Level::default(), span: Span::default() };
    let mut outer: Vec<Level> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let previous = at.checked_sub(1).map(|before| tokens[before].kind);
        parser.span = token.span;
        match token.kind {
            TokenKind::Name(name) => parser.name(name)?,
            TokenKind::Punct(b'(' | b'[' | b'<') => {
                let is_head = |atom: &mut Atom| match atom {
                    Atom::Name(name) => previous == Some(TokenKind::Name(*name)) && !token.after_space,
                    _ => false,
                };
                let head = parser.level.atoms.pop_if(is_head);
                let head = if let Some(Atom::Name(name)) = head { Some(name) } else { None };
                outer.push(std::mem::replace(&mut parser.level, Level { head, ..Level::default() }));
            }
            TokenKind::Punct(closer @ (b')' | b']' | b'>')) => {
                let atom = parser.close(closer, matches!(previous, Some(TokenKind::Punct(b'(' | b'['))))?;
                parser.level = outer.pop().unwrap_or_default();
                parser.level.atoms.push(atom);
            }
            TokenKind::Punct(b',') if !outer.is_empty() => {
                let item = parser.function()?;
                parser.level.items.push(item);
            }
            _ => return Err(parser.fault("", " cannot stand in a type")),
        }
    }
    parser.function()
}
