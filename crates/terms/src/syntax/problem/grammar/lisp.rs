//! Parses an S-expression. `(f a b)` is the term `f(a, b)`; but if a variable can stand for f, or a list has
//! a dot, every list is read as the pairs that it is made of.

use super::{Stop, styled};
use crate::syntax::{Fault, Token, TokenKind};
use crate::{Kind, Name, Style, Term, Terms};

#[derive(Default)]
struct List {
    items: Vec<Item>,
    /// How many items stand before its dot.
    dot: Option<usize>,
}

/// A name becomes a term only where it is no function.
#[derive(Clone, Copy)]
enum Item {
    Name(Name),
    Term(Term),
}

impl Item {
    fn term(self, terms: &mut Terms) -> Term {
        match self {
            Item::Name(name) => terms.make(name, &[]),
            Item::Term(term) => term,
        }
    }
}

fn close(List { items, dot }: List, in_pairs: bool, terms: &mut Terms) -> Option<Term> {
    if let [Item::Name(head), ref args @ ..] = items[..]
        && terms.name_kind(head) == Kind::Atom
        && !(in_pairs || args.is_empty() || dot.is_some())
    {
        let args: Vec<Term> = args.iter().map(|arg| arg.term(terms)).collect();
        return Some(styled(terms, head, &args, Style::Lisp));
    }
    if !in_pairs && !items.is_empty() {
        return None;
    }
    terms.spell(Name::NIL, "()");
    let mut items: Vec<Term> = items.into_iter().map(|item| item.term(terms)).collect();
    let tail = dot.and_then(|_| items.pop()).unwrap_or_else(|| terms.make(Name::NIL, &[]));
    Some(items.into_iter().rfold(tail, |rest, item| styled(terms, Name::CONS, &[item, rest], Style::Cells)))
}

pub(super) fn parse(text: &str, tokens: &[Token], in_pairs: bool, terms: &mut Terms) -> Result<Term, Stop> {
    let mut open = Vec::new();
    let mut list = List::default();
    for token in tokens {
        let fault = |what: &str| {
            Stop::Fault(Fault::new(token.span, format!("“{}” {what}.", token.span.excerpt(text))))
        };
        if open.is_empty() && !list.items.is_empty() {
            return Err(fault("follows a whole S-expression. Put = between the two terms"));
        }
        match token.kind {
            TokenKind::Name(name) => {
                if terms.name_kind(name) == Kind::Variable {
                    // Variables are numbered as they appear.
                    terms.make(name, &[]);
                }
                list.items.push(Item::Name(name));
            }
            TokenKind::Punct(b'(') => open.push(std::mem::take(&mut list)),
            TokenKind::Punct(b')') if list.dot.is_none_or(|dot| dot + 1 == list.items.len()) => {
                let closed = std::mem::replace(&mut list, open.pop().unwrap_or_default());
                list.items.push(Item::Term(close(closed, in_pairs, terms).ok_or(Stop::NeedsPairs)?));
            }
            TokenKind::Punct(b')') => return Err(fault("must come one term after the dot")),
            TokenKind::End if list.dot.is_none() && !list.items.is_empty() => {
                list.dot = Some(list.items.len())
            }
            _ => return Err(fault("cannot stand in an S-expression, whose items are parted by spaces")),
        }
    }
    Ok(list.items[0].term(terms))
}
