//! Writes S-expressions as equations, so that the same forms are found among them as among other terms.

use super::joints::partners;
use super::words::{is_one_of, is_sign, spelling};
use crate::syntax::{Fault, Token, TokenKind};
use crate::{Name, Terms};

/// Turns `(unify s t)` into `s = t`, and puts a comma between lists that stand side by side.
pub fn with_signs(text: &str, tokens: &[Token], terms: &Terms) -> Result<Vec<Token>, Fault> {
    let partners = partners(text, tokens)?;
    let after = |at: usize| partners[at] as usize + 1;
    let mut out = Vec::<Token>::new();
    let mut at = 0;
    while let Some(&token) = tokens.get(at) {
        if token.kind != TokenKind::Punct(b'(') {
            out.push(token);
            at += 1;
            continue;
        }
        if out.last().is_some_and(|last| last.kind == TokenKind::Punct(b')')) {
            out.push(Token { kind: TokenKind::Punct(b','), ..token });
        }
        let head = spelling(&tokens[at + 1], terms);
        let close = after(at) - 1;
        let is_call =
            is_sign(head) || head == "==" || is_one_of(head, &["unify", "unifier", "mgu", "unify-match"]);
        let items: Vec<usize> =
            std::iter::successors(Some(at + 1), |&item| (item < close).then(|| after(item)))
                .take(4)
                .collect();
        match items[..] {
            // A third argument holds the bindings so far, and must be empty.
            [_, first, second, end] if is_call && close - end <= 2 => {
                out.extend(&tokens[first..second]);
                out.push(Token {
                    kind: TokenKind::Name(Name::EQUALS),
                    after_newline: false,
                    ..tokens[at + 1]
                });
                out.extend(&tokens[second..end]);
                out.push(Token { kind: TokenKind::Punct(b','), ..tokens[close] });
            }
            _ => out.extend(&tokens[at..=close]),
        }
        at = close + 1;
    }
    Ok(out)
}
