//! The colours of the tokens and comments of a program.

use occurscope_terms::syntax::{Lexer, TokenKind};
use occurscope_terms::{Kind, Terms};

use super::TextMark;
use crate::ui::palette::colour_by_name;

/// In the order of the text. What the lexer refuses stays plain.
pub fn colours(text: &str) -> Vec<TextMark> {
    let mut lexer = Lexer::of_programs(text);
    let mut terms = Terms::default();
    let mut marks = Vec::new();
    let mut starts_clause = true;
    loop {
        // A comment that is never closed is a comment all the same.
        let before = lexer.at;
        _ = lexer.skip_layout();
        let start = lexer.at;
        if !text[before..start].trim().is_empty() {
            marks.push(TextMark { range: before..start, class: "comment" });
        }
        let Some(first) = lexer.peek() else { return marks };
        let Ok(token) = lexer.token(first, &mut terms) else { continue };
        let class = match token {
            TokenKind::Name(name) => class(terms.name_kind(name), &text[start..lexer.at], starts_clause),
            TokenKind::End => Some("keyword"),
            TokenKind::Punct(_) => None,
        };
        marks.extend(class.map(|class| TextMark { range: start..lexer.at, class }));
        starts_clause = token == TokenKind::End;
    }
}

fn class(kind: Kind, written: &str, starts_clause: bool) -> Option<&'static str> {
    match (kind, written) {
        (Kind::Variable, _) => Some(colour_by_name(written)),
        (Kind::Atom, ":-" | "-->" | "?-" | "!" | ";" | "->" | "\\+") => Some("keyword"),
        (Kind::Atom, _) => starts_clause.then_some("defined"),
        _ => Some("literal"),
    }
}
