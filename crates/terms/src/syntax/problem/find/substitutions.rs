//! Tells substitutions, such as `{X/f(Y)} and {Y/a}`, from terms that are to be unified.

use std::ops::Range;

use super::joints::Joints;
use super::scan::Lexicon;
use super::words::{is_joiner, is_sign};
use crate::syntax::{Fault, TokenKind};

/// The places in `range` that lie outside all brackets.
fn outermost<'a>(cut: &'a Joints, range: Range<usize>) -> impl Iterator<Item = usize> + 'a {
    let next = |&at: &usize| cut.partners.get(at).map(|&partner| partner as usize + 1);
    std::iter::successors(Some(range.start), next).take_while(move |&at| at < range.end)
}

/// Whether the brackets at `opener` hold bindings such as `X/t`, `t/X` or `X ↦ t`, and nothing else.
fn is_substitution(cut: &Joints, opener: usize) -> bool {
    let inside: Vec<usize> = outermost(cut, opener + 1..cut.partners[opener] as usize).collect();
    let is_curly = cut.tokens[opener].kind == TokenKind::Punct(b'{');
    let is_binding = |parts: &[usize]| {
        let binds =
            |at: usize| matches!(cut.word(at), "|->" | "<-" | ":=") || (is_curly && cut.word(at) == "/");
        let has_sign = parts.iter().any(|&at| is_sign(cut.word(at)));
        parts.len() >= 3 && !has_sign && (binds(parts[1]) || binds(parts[parts.len() - 2]))
    };
    inside.split(|&at| cut.tokens[at].kind == TokenKind::Punct(b',')).all(is_binding)
}

pub fn refuse_substitutions(cut: &Joints) -> Result<(), Fault> {
    let mut sets = Vec::new();
    for at in outermost(cut, 0..cut.tokens.len()) {
        let is_named = |at: usize| {
            cut.lexicon != Lexicon::Iso && cut.word(at + 1) == "=" && cut.partners[at] as usize == at
        };
        let follows_name =
            at > 0 && is_named(at - 1) && matches!(cut.tokens[at - 1].kind, TokenKind::Name(_));
        match cut.tokens[at].kind {
            TokenKind::Punct(b'{' | b'[') if is_substitution(cut, at) => sets.push(at),
            TokenKind::Punct(b',') | TokenKind::End => {}
            TokenKind::Name(_) if is_joiner(cut.word(at)) || matches!(cut.word(at), "∘" | ";" | "o") => {}
            TokenKind::Name(_) if is_named(at) || follows_name => {}
            _ => return Ok(()),
        }
    }
    let message = match sets.len() {
        0 => return Ok(()),
        1 => {
            "This is a substitution, not a problem to unify. To solve its bindings, write them as \
             equations: X = a."
        }
        _ => {
            "These are substitutions, not terms to unify, and composing them is another task. To see whether one \
              substitution satisfies them all, write their bindings as equations: X = f(Y), Y = a."
        }
    };
    Err(Fault::new(cut.span(&(sets[0]..cut.partners[sets[0]] as usize + 1)), message))
}
