//! [`Joints`] cuts tokens at the signs and separators that stand outside all brackets.

use std::ops::Range;

use super::scan::Lexicon;
use super::words::{is_instruction, is_joiner, is_keyword, is_one_of, is_sign, spelling};
use crate::syntax::{Fault, Span, Token, TokenKind};
use crate::{Fixity, Name, Terms};

/// The tokens of sides that are all to be equal: two for an equation, more for `s = t = u`.
pub type Chain = Vec<Range<usize>>;

/// For each opening bracket, the place of its closing one; for other tokens, their own place.
pub fn partners(text: &str, tokens: &[Token]) -> Result<Vec<u32>, Fault> {
    let mut partners = vec![0; tokens.len()];
    let mut open: Vec<usize> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        partners[at] = at as u32;
        let wanted = match token.kind {
            TokenKind::Punct(b')') => b'(',
            TokenKind::Punct(b']') => b'[',
            TokenKind::Punct(b'}') => b'{',
            TokenKind::Punct(b'>') => b'<',
            TokenKind::Punct(b'(' | b'[' | b'{' | b'<') => {
                open.push(at);
                continue;
            }
            _ => continue,
        };
        match open.pop() {
            Some(opener) if tokens[opener].kind == TokenKind::Punct(wanted) => partners[opener] = at as u32,
            opener => return Err(Fault::bracket(text, opener.map(|at| tokens[at].span), Some(token.span))),
        }
    }
    open.pop().map_or(Ok(partners), |opener| Err(Fault::bracket(text, Some(tokens[opener].span), None)))
}

/// What stands between two terms.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Joint {
    Sign,
    Separator,
    /// A `;` or a line that starts with `-`: an operator, unless equations stand on both sides.
    Doubtful,
}

pub(super) struct Joints<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    pub terms: &'a Terms,
    pub lexicon: Lexicon,
    pub partners: Vec<u32>,
}

impl Joints<'_> {
    /// The unquoted name at `at`, or nothing.
    pub fn word(&self, at: usize) -> &str {
        let quoted = |token: &&Token| self.text[token.span.range()].starts_with(['\'', '‘', '’']);
        self.tokens.get(at).filter(|token| !quoted(token)).map_or("", |token| spelling(token, self.terms))
    }

    pub fn is_operator(&self, at: usize, fixity: Fixity) -> bool {
        let TokenKind::Name(name) = self.tokens[at].kind else { return false };
        self.terms.operators.get(name, fixity).is_some()
    }

    pub fn span(&self, range: &Range<usize>) -> Span {
        self.tokens[range.start].span.to(self.tokens[range.end - 1].span)
    }

    /// The joints outside all brackets of `range`, each with the tokens that it takes up.
    pub fn joints(&self, range: Range<usize>) -> Vec<(Joint, Range<usize>)> {
        let mut joints = Vec::new();
        let mut at = range.start;
        let mut after_term = false;
        while at < range.end {
            let token = self.tokens[at];
            let word = self.word(at);
            let opens_arguments =
                self.tokens.get(at + 1).is_some_and(|t| t.kind == TokenKind::Punct(b'(') && !t.after_space);
            let starts_term =
                self.is_operator(at, Fixity::Prefix) || (token.after_newline && opens_arguments);
            let joint = match token.kind {
                TokenKind::Punct(b',') | TokenKind::End => Some((Joint::Separator, 1)),
                TokenKind::Name(Name::EQUALS) if after_term && token.after_newline && opens_arguments => {
                    Some((Joint::Separator, 0))
                }
                _ if self.lexicon == Lexicon::Types && matches!(word, "==" | "=:=") => Some((Joint::Sign, 1)),
                _ if is_sign(word)
                    && (after_term
                        || !(opens_arguments || is_sign(self.word(at + 1)) || at + 1 == range.end)) =>
                {
                    Some((Joint::Sign, 1))
                }
                _ if is_one_of(word, &["and"])
                    && !after_term
                    && at > range.start
                    && self.starts_word(at + 1, &range) =>
                {
                    Some((Joint::Separator, 1))
                }
                _ if !after_term => None,
                _ if is_one_of(word, &["unifies"]) && is_one_of(self.word(at + 1), &["with"]) => {
                    Some((Joint::Sign, 2))
                }
                _ if is_keyword(word) && token.after_newline && opens_arguments => {
                    Some((Joint::Separator, 0))
                }
                _ if is_one_of(word, &["with"]) => Some((Joint::Sign, 1)),
                _ if is_one_of(word, &["and"]) && self.lexicon != Lexicon::Iso => {
                    Some((Joint::Separator, self.joining_words(at, &range)))
                }
                _ if is_one_of(word, &["and", "&", "&&"]) => Some((Joint::Separator, 1)),
                _ if self.joins(at, &range) => Some((Joint::Separator, self.joining_words(at, &range))),
                _ if word == "?" && at + 1 == range.end => Some((Joint::Separator, 1)),
                _ if word == ";" => Some((Joint::Doubtful, 1)),
                _ if token.after_newline && !self.is_operator(at, Fixity::Infix) => {
                    Some((Joint::Separator, 0))
                }
                _ if token.after_newline && starts_term => Some((Joint::Doubtful, 0)),
                _ => None,
            };
            if let Some((joint, length)) = joint {
                joints.push((joint, at..at + length));
                at += length;
                after_term = false;
                continue;
            }
            after_term = if after_term {
                !self.is_operator(at, Fixity::Infix)
            } else {
                !self.is_operator(at, Fixity::Prefix) || is_sign(self.word(at + 1))
            };
            at = self.partners[at] as usize + 1;
        }
        joints
    }

    /// Whether the word at `at`, which follows a term, joins it to the next, in whatever language.
    fn joins(&self, at: usize, range: &Range<usize>) -> bool {
        let word = self.word(at);
        // In `Either e a` a letter is an argument.
        let may_be_argument = self.lexicon == Lexicon::Types && word.len() == 1;
        let is_between = !self.tokens[at].after_newline
            || self.tokens.get(at + 1).is_some_and(|next| {
                next.after_newline || (next.after_space && self.starts_word(at + 1, range))
            });
        self.lexicon != Lexicon::Iso
            && is_joiner(word)
            && !may_be_argument
            && at + 1 < range.end
            && is_between
    }

    /// How many words from `at` on join two terms, as `and the term` or `can be unified with` do.
    fn joining_words(&self, at: usize, range: &Range<usize>) -> usize {
        let is_text = |&at: &usize| {
            let is_applied = self.tokens[at].span.end == self.tokens[at + 1].span.start;
            let word = self.word(at);
            (is_instruction(word) || (is_joiner(word) && word.len() > 1))
                && !is_applied
                && !is_sign(self.word(at + 1))
        };
        1 + (at + 1..range.end - 1).take_while(is_text).count()
    }

    /// Whether a word stands at `at`, after a space: what tells `, and Y = b` from a constant `and`.
    pub fn starts_word(&self, at: usize, range: &Range<usize>) -> bool {
        at < range.end
            && !self.tokens[at].after_newline
            && matches!(self.tokens[at].kind, TokenKind::Name(_))
            && !is_sign(self.word(at))
            && self.word(at) != "&"
            && !self.is_operator(at, Fixity::Infix)
            && !is_keyword(self.word(at))
    }

    /// The items of `range`, each cut at its signs.
    pub fn items(&self, range: Range<usize>) -> Result<Vec<Chain>, Fault> {
        let mut joints = self.joints(range.clone());
        joints.push((Joint::Separator, range.end..range.end));
        let mut items = Vec::new();
        let mut chain = Chain::new();
        let mut start = range.start;
        for stretch in joints.split_inclusive(|(joint, _)| *joint == Joint::Separator) {
            let last_sign = stretch.iter().rposition(|(joint, _)| *joint == Joint::Sign);
            let (_, separator) = &stretch[stretch.len() - 1];
            for (index, (joint, tokens)) in stretch.iter().enumerate() {
                let between_equations = last_sign.is_none_or(|last| !chain.is_empty() && index < last);
                if *joint == Joint::Doubtful && !between_equations && tokens.end != separator.start {
                    continue;
                }
                if start < tokens.start {
                    chain.push(start..tokens.start);
                } else if *joint == Joint::Sign || !chain.is_empty() {
                    let (at, side) =
                        if chain.is_empty() { (tokens.start, "before") } else { (start - 1, "after") };
                    let span = self.tokens[at].span;
                    return Err(Fault::new(
                        span,
                        format!("A term is missing {side} “{}”.", span.excerpt(self.text)),
                    ));
                }
                if *joint != Joint::Sign && !chain.is_empty() {
                    items.push(std::mem::take(&mut chain));
                }
                start = tokens.end;
            }
        }
        Ok(items)
    }
}
