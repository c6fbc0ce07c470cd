//! [`Clues`]: what a text shows of its grammar before it is parsed.

use super::Grammar;
use crate::is_alphanumeric;
use crate::syntax::Notation;
use crate::syntax::notation::{is_base_type, is_greek, letter};
use crate::syntax::problem::find::greek;

const CONSTRUCTORS: [&str; 12] =
    ["Maybe", "Either", "List", "Option", "Tree", "IO", "Map", "Set", "Vec", "Array", "Pair", "Ref"];

#[derive(Default)]
pub struct Clues {
    /// `?-`
    prompt: bool,

    arrow: bool,
    tilde: bool,
    /// `'a`
    tick: bool,
    /// `?x`
    question: bool,
    /// `Vec<T>`
    angle: bool,
    /// `Tree[b]`
    square: bool,
    /// `Maybe a`, or any capitalised word before another.
    known_application: bool,
    application: bool,
    /// `(f a`
    list: bool,
    /// `Int`, and `int`.
    capital_type: bool,
    small_type: bool,
    /// `f(`, and any name with brackets.
    letter_call: bool,
    call: bool,
    /// Names without arguments: `X`, `Rest`, `a`, `x`.
    capital_letter: bool,
    capital_word: bool,
    small_letter: bool,
    late_letter: bool,
    greek: bool,
}

impl Clues {
    pub fn of(text: &str) -> Clues {
        let mut clues = Clues {
            arrow: ["->", "→", "⟶", "⇒", "=>"].iter().any(|arrow| text.contains(arrow)),
            tilde: text.contains(" ~ "),
            prompt: text.contains("?-"),
            ..Clues::default()
        };
        let mut rest = text;
        while let Some(start) = rest.find(char::is_alphabetic) {
            let before = &text[..text.len() - rest.len() + start];
            let length = rest[start..].find(|c| !is_alphanumeric(c)).unwrap_or(rest.len() - start);
            let (word, after) = rest[start..].split_at(length);
            clues.add(before, word, after.trim_start_matches('\''));
            rest = after;
        }
        clues
    }

    fn add(&mut self, before: &str, word: &str, after: &str) {
        if before.ends_with('\\') {
            self.greek |= greek(word).is_some();
            self.arrow |= ["to", "rightarrow", "longrightarrow", "rarr"].contains(&word);
            return;
        }
        let is_capital = word.starts_with(char::is_uppercase);
        let is_letter = letter(word).is_some() && !is_base_type(word);
        let has_neighbour = after
            .trim_start_matches(|c| is_alphanumeric(c) || c == '-')
            .strip_prefix(' ')
            .is_some_and(|next| next.starts_with(|c: char| is_alphanumeric(c) || "([?'".contains(c)));
        self.list |= has_neighbour
            && before
                .trim_end_matches('?')
                .strip_suffix('(')
                .is_some_and(|it| !it.ends_with(is_alphanumeric));
        if before.strip_suffix(['\'', '’', '‘']).is_some_and(|it| !it.ends_with(is_alphanumeric)) {
            self.tick = true;
        } else if before.ends_with('?') || before.ends_with("(? ") {
            self.question = true;
        } else if after.starts_with(['(', '[']) {
            self.letter_call |= is_letter;
            self.call |= after.starts_with('(');
            self.square |= after.starts_with('[') && is_capital;
        } else if after
            .strip_prefix('<')
            .is_some_and(|next| next.starts_with(|c: char| is_alphanumeric(c) || "('?[&".contains(c)))
        {
            self.angle |= !is_letter && after.bytes().take(2000).any(|byte| byte == b'>');
        } else if is_base_type(word) {
            self.capital_type |= is_capital;
            self.small_type |= !is_capital;
        } else if is_capital && !is_letter {
            self.known_application |= has_neighbour && CONSTRUCTORS.contains(&word);
            self.application |= has_neighbour;
            self.capital_word |= !has_neighbour;
        } else if is_letter {
            self.capital_letter |= is_capital;
            self.small_letter |= !is_capital;
            self.greek |= word.starts_with(is_greek);
            self.late_letter |= word.starts_with(['u', 'v', 'w', 'x', 'y', 'z']);
        } else {
            self.known_application |= ["list", "option"].contains(&word)
                && before.ends_with(' ')
                && before.trim_end().ends_with(|c| is_alphanumeric(c) || c == ')');
        }
    }

    /// Whether types are a plausible reading.
    pub fn may_be_types(&self) -> bool {
        !self.letter_call && (self.capital_type || ((self.arrow || self.small_type) && self.small_letter))
    }

    /// Whether they are the likeliest.
    pub fn are_of_types(&self) -> bool {
        let has_prolog_variable =
            (self.capital_letter && !self.greek) || (self.capital_word && !self.small_letter && !self.tick);
        let is_shaped = self.arrow
            || self.tick
            || self.small_type
            || (self.tilde && !self.call)
            || (self.square && !self.late_letter);
        let is_named = self.capital_type || self.known_application || self.angle;
        !self.prompt && !self.letter_call && (is_named || (is_shaped && !has_prolog_variable))
    }

    /// The grammars to try, the likeliest first.
    pub fn grammars(&self, chosen: Option<Notation>, is_about_types: bool) -> Vec<Grammar> {
        let is_lisp = self.list && self.question && !self.arrow;
        let prefers_types = chosen.map_or(self.are_of_types() && !is_lisp, |it| it == Notation::Types);
        // Without a clue, a forgotten comma would be read as an application.
        let may_be_types = self.are_of_types()
            || is_about_types
            || (!self.call && (self.arrow || self.tilde || self.application));
        let mut grammars = vec![Grammar::Prolog];
        if (self.list || (self.question && !self.arrow)) && !self.call {
            grammars.insert(usize::from(!is_lisp || chosen.is_some()), Grammar::Lisp);
        }
        if prefers_types {
            grammars.insert(0, Grammar::Types);
        } else if may_be_types {
            grammars.push(Grammar::Types);
        }
        grammars
    }
}
