//! Writing a [`Sentence`] out. What is not changed keeps its text, with its comments and layout, and a draft gets
//! the brackets and spaces that its place asks for.

use std::ops::Range;

use occurscope_terms::syntax::{Lexer, SpotId};
use occurscope_terms::{Fixity, Terms, is_alphanumeric, is_symbol};

use super::sentence::{Draft, Sentence};

const CLAUSE: u16 = 1200;
const CONJUNCTION: u16 = 1000;
const ARGUMENT: u16 = 999;
const NEGATION: u16 = 900;

/// The infix operators that drafts use, with their priorities and the space around them.
fn infix(name: &str) -> Option<(u16, &'static str)> {
    Some(match name {
        ":-" => (CLAUSE, " "),
        ";" => (1100, " "),
        "->" => (1050, " "),
        "^" | ":" => (200, ""),
        _ => return None,
    })
}

/// Appends `next`, after a space if it would otherwise join the last token, or give it arguments.
fn append(text: &mut String, next: &str) {
    if let Some((a, b)) = text.chars().next_back().zip(next.chars().next()) {
        let joins = (is_alphanumeric(a) && is_alphanumeric(b)) || (is_symbol(a) && is_symbol(b));
        if joins || (b == '(' && !a.is_whitespace() && !"([{,|".contains(a)) {
            text.push(' ');
        }
    }
    *text += next;
}

/// The comments and line breaks between the tokens of `text`.
fn layout(text: &str) -> String {
    let mut lexer = Lexer::of_programs(text);
    let mut terms = Terms::default();
    let mut layout = String::new();
    let mut done = 0;
    while let Ok(Some(token)) = lexer.next(&mut terms) {
        layout += text[done..token.span.range().start].trim_end_matches(' ');
        done = token.span.range().end;
    }
    layout += &text[done..];
    if layout.trim_matches(' ').is_empty() { String::new() } else { layout }
}

impl Sentence<'_> {
    /// Its bytes in the text.
    pub fn range(&self) -> Range<usize> {
        self.range_of(self.root)
    }

    /// The text to stand there.
    pub fn printed(&self) -> String {
        self.print(&self.current(self.root), self.root, CLAUSE)
    }

    fn range_of(&self, spot: SpotId) -> Range<usize> {
        self.program.spots[spot].bracketed.range()
    }

    /// The highest priority that a term may have at `spot` without brackets.
    fn limit(&self, spot: SpotId) -> u16 {
        let Some(parent) = self.parent(spot) else { return CLAUSE };
        let terms = &self.program.terms;
        let operator = |fixity| terms.operators.get(terms.name(self.program.term(parent)), fixity);
        let limit = match self.program.parts(parent) {
            ("{}", [_]) => Some(CLAUSE),
            _ if self.program.spots[parent].priority == 0 => Some(ARGUMENT),
            (",", _) => Some(CONJUNCTION),
            (_, &[left, _]) => {
                operator(Fixity::Infix).map(|it| if spot == left { it.left } else { it.right })
            }
            _ => operator(Fixity::Prefix).map(|it| it.right),
        };
        limit.unwrap_or(0)
    }

    /// `draft`, as a part of what stands for `place`.
    fn print(&self, draft: &Draft, place: SpotId, limit: u16) -> String {
        let (text, priority) = match draft {
            &Draft::Written(spot) => {
                let written = &self.program.spots[spot];
                (self.written(spot), if written.bracketed == written.span { written.priority } else { 0 })
            }
            Draft::Renamed(name, spot) => (self.renamed(name, *spot, place), 0),
            Draft::Variable(name) => (name.clone(), 0),
            Draft::Constant(name) => (self.program.terms.printer().name(*name).into_owned(), 0),
            Draft::Compound(name, args) => self.compound(name, args, place),
        };
        if priority > limit { format!("( {text} )") } else { text }
    }

    /// With its priority.
    fn compound(&self, name: &str, args: &[Draft], place: SpotId) -> (String, u16) {
        let print = |draft, limit| self.print(draft, place, limit);
        match (name, args, infix(name)) {
            (",", goals, _) => {
                let goals: Vec<String> = goals.iter().map(|goal| print(goal, CONJUNCTION)).collect();
                (goals.join(&self.separator(place)), CONJUNCTION)
            }
            ("\\+", [goal], _) => (format!("\\+ {}", print(goal, NEGATION)), NEGATION),
            ("{}", [goal], _) => (format!("{{ {} }}", print(goal, CLAUSE)), 0),
            (_, [left, right], Some((priority, space))) => {
                let mut text = format!("{}{space}{name}{space}", print(left, priority - 1));
                append(&mut text, &print(right, priority.min(CLAUSE - 1)));
                (text, priority)
            }
            _ => {
                let args: Vec<String> = args.iter().map(|arg| print(arg, ARGUMENT)).collect();
                (format!("{name}({})", args.join(", ")), 0)
            }
        }
    }

    /// What joins goals at `spot`: if that starts an indented line, each gets a line like it.
    fn separator(&self, spot: SpotId) -> String {
        let before = &self.text[..self.range_of(spot).start];
        let line_end = before.trim_end_matches([' ', '\t']);
        let indent = &before[line_end.len()..];
        match ["\r\n", "\n", "\r"].into_iter().find(|end| line_end.ends_with(end)) {
            Some(end) if !indent.is_empty() => format!(",{end}{indent}"),
            _ => ", ".to_owned(),
        }
    }

    /// The text at `spot`, with the drafts inside it.
    fn written(&self, spot: SpotId) -> String {
        let mut text = String::new();
        let mut done = self.range_of(spot).start;
        let mut open: Vec<SpotId> = self.program.args(spot).iter().rev().copied().collect();
        while let Some(inner) = open.pop() {
            let Some(draft) = self.draft(inner) else {
                open.extend(self.program.args(inner).iter().rev());
                continue;
            };
            append(&mut text, &self.text[done..self.range_of(inner).start]);
            append(&mut text, &self.print(draft, inner, self.limit(inner)));
            done = self.range_of(inner).end;
        }
        append(&mut text, &self.text[done..self.range_of(spot).end]);
        text
    }

    /// The arguments at `spot` after `name`, with the comments that stand between them in `place`.
    fn renamed(&self, name: &str, spot: SpotId, place: SpotId) -> String {
        let mut done = self.range_of(place).start;
        let mut args = Vec::new();
        for &arg in self.program.args(spot) {
            let before = layout(&self.text[done..self.range_of(arg).start]);
            let space = if before.is_empty() && !args.is_empty() { " " } else { "" };
            args.push(format!("{space}{before}{}", self.print(&self.current(arg), arg, ARGUMENT)));
            done = self.range_of(arg).end;
        }
        let after = layout(&self.text[done..self.range_of(place).end]);
        if args.is_empty() { format!("{name}{after}") } else { format!("{name}({}{after})", args.join(",")) }
    }
}
