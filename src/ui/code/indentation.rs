//! How far a new line of a program is indented.

use occurscope_terms::Terms;
use occurscope_terms::syntax::{Lexer, TokenKind};

const STEP: &str = "    ";

/// The clause or a bracket in it, while it is open.
#[derive(Default)]
struct Level {
    /// The byte of the opening bracket.
    opener: Option<usize>,
    /// The byte of the token that the next line lines up with.
    anchor: Option<usize>,
}

/// What a line starts with if it is broken off after `before`.
pub fn indentation(before: &str) -> String {
    let mut lexer = Lexer::of_programs(before);
    let mut terms = Terms::default();
    let mut levels = vec![Level::default()];
    let mut is_in_body = false;
    while let Some(token) = lexer.next(&mut terms).transpose() {
        let Ok(token) = token else { continue };
        let range = token.span.range();
        let level = levels.last_mut().expect("the clause is never closed");
        // In brackets it is the first token, so that `;` may hang to the left. In a body it is the last line.
        match level.opener {
            Some(_) => level.anchor = level.anchor.or(Some(range.start)),
            None if is_in_body && token.after_newline => level.anchor = Some(range.start),
            None => {}
        }
        match token.kind {
            TokenKind::End => {
                levels = vec![Level::default()];
                is_in_body = false;
            }
            TokenKind::Punct(b'(' | b'[' | b'{') => {
                levels.push(Level { opener: Some(range.start), anchor: None })
            }
            TokenKind::Punct(b')' | b']' | b'}') if levels.len() > 1 => {
                levels.pop();
            }
            TokenKind::Punct(_) => {}
            TokenKind::Name(_) => is_in_body |= matches!(&before[range], ":-" | "-->" | "?-"),
        }
    }
    match levels.pop().unwrap_or_default() {
        Level { anchor: Some(anchor), .. } => {
            line_up_to(before, anchor).chars().map(|c| if c == '\t' { c } else { ' ' }).collect()
        }
        Level { opener: Some(opener), .. } => {
            let line = line_up_to(before, opener);
            format!("{}{STEP}", &line[..line.len() - line.trim_start().len()])
        }
        _ if is_in_body => STEP.to_owned(),
        _ => String::new(),
    }
}

fn line_up_to(text: &str, end: usize) -> &str {
    text[..end].rsplit('\n').next().unwrap_or_default()
}
