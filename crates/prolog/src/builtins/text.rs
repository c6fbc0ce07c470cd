//! Atoms, strings and numbers as text.

use occurscope_terms::syntax::{Lexer, Token, TokenKind, parse};
use occurscope_terms::{Kind, Term};
use rustc_hash::FxHashMap;

use super::declaration::{Native, NativeResult, Outcome, holds, native};
use super::format::{Style, written};
use crate::traits::Role::{Grounding, Opaque};
use crate::world::{Address, Error, MAX_MADE, World};

/// What a text is made into.
#[derive(Clone, Copy)]
pub enum Form {
    Atom,
    String,
    Codes,
    Chars,
    Number,
    /// A number if it reads as one, and otherwise an atom.
    Constant,
}

impl Form {
    pub fn make(self, world: &mut World, text: &str) -> Result<Address, Error> {
        if text.len() > MAX_MADE {
            return Err(Error::TOO_LARGE);
        }
        let items: Vec<Address> = match self {
            Form::Atom => return Ok(world.atom(text)),
            Form::String => return Ok(world.constant(Kind::String, text)),
            Form::Number => return number(world, text.trim_start()).ok_or(Error::Syntax("illegal_number")),
            Form::Constant => return Ok(number(world, text).unwrap_or_else(|| world.atom(text))),
            Form::Codes => text.chars().map(|c| world.count(c as usize)).collect(),
            Form::Chars => text.chars().map(|c| world.atom(&c.to_string())).collect(),
        };
        Ok(world.heap.list(&items))
    }
}

pub fn all() -> Vec<Native> {
    vec![
        conversion("atom_codes", Form::Atom, Form::Codes).fixed(),
        conversion("atom_chars", Form::Atom, Form::Chars).fixed(),
        conversion("atom_string", Form::Atom, Form::String),
        conversion("number_codes", Form::Number, Form::Codes),
        conversion("number_chars", Form::Number, Form::Chars),
        conversion("string_codes", Form::String, Form::Codes),
        conversion("string_chars", Form::String, Form::Chars),
        conversion("string_to_atom", Form::String, Form::Atom),
        conversion("name", Form::Constant, Form::Codes),
        mapping("upcase_atom", Form::Atom, str::to_uppercase),
        mapping("downcase_atom", Form::Atom, str::to_lowercase),
        mapping("string_upper", Form::String, str::to_uppercase),
        mapping("string_lower", Form::String, str::to_lowercase),
        native("atom_length", Grounding, length).fixed(),
        native("string_length", Grounding, length),
        native("char_code", Grounding, char_code),
        native("atom_number", Grounding, |world, args| text_number(world, args, Form::Atom)),
        native("number_string", Grounding, |world, [value, text]| {
            text_number(world, [text, value], Form::String)
        }),
        native("atom_concat", Grounding, |world, args| concat(world, args, Form::Atom)),
        native("string_concat", Grounding, |world, args| concat(world, args, Form::String)),
        native("sub_atom", Grounding, |world, args| part(world, args, Form::Atom)),
        native("sub_string", Grounding, |world, args| part(world, args, Form::String)),
        native("atomic_list_concat", Grounding, join_or_split),
        native("split_string", Grounding, split_string),
        native("term_to_atom", Opaque, term_to_atom),
        native("$letter_or_digit", Opaque, |world, [c]| holds(world.as_character(c)?.is_alphanumeric())),
    ]
}

/// Here `[]` is the text of two brackets. To SWI-Prolog it is that, no text at all or an error.
fn expect_texts(world: &mut World, texts: &[Address]) {
    if texts.iter().any(|&text| world.parts(text) == ("[]", &[])) {
        world.database.depart("the empty list taken as a text");
    }
}

/// The term that all of `text` is.
fn read(world: &mut World, text: &str) -> Option<Term> {
    let mut lexer = Lexer::of_programs(text);
    let tokens = std::iter::from_fn(|| lexer.next(&mut world.terms).transpose());
    let mut tokens: Vec<Token> = tokens.collect::<Result<_, _>>().ok()?;
    tokens.pop_if(|last| last.kind == TokenKind::End);
    if tokens.is_empty() { None } else { parse(text, &tokens, &mut world.terms).ok() }
}

fn number(world: &mut World, text: &str) -> Option<Address> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_one_token = digits.starts_with(|c: char| c.is_ascii_digit()) && {
        let mut lexer = Lexer::of_programs(digits);
        lexer.next(&mut world.terms).is_ok() && lexer.rest().is_empty()
    };
    let term = read(world, text.trim_start_matches('+')).filter(|_| is_one_token)?;
    Some(world.heap.compound(world.terms.name(term), &[]))
}

/// Makes the second argument from the first, or else the first from the second.
fn conversion(name: &'static str, first: Form, second: Form) -> Native {
    native(name, Grounding, move |world, [a, b]| {
        expect_texts(world, &[a]);
        let is_backwards = world.is_unbound(a);
        let text = if is_backwards { world.as_any_text(b)? } else { world.as_text(a)? };
        match world.as_any_text(b) {
            _ if is_backwards => Ok(Outcome::Unify(a, first.make(world, &text)?)),
            // Any kind of text will do where it is given.
            Ok(given) if matches!(first, Form::Number) => Ok(Outcome::Unify(a, first.make(world, &given)?)),
            Ok(given) if given == text => Ok(Outcome::Succeed),
            _ => Ok(Outcome::Unify(b, second.make(world, &text)?)),
        }
    })
}

fn mapping(name: &'static str, form: Form, change: fn(&str) -> String) -> Native {
    native(name, Grounding, move |world, [text, result]| {
        expect_texts(world, &[text]);
        let changed = change(&world.as_text(text)?);
        Ok(Outcome::Unify(result, or_made(world, result, form, &changed)?))
    })
}

fn length(world: &mut World, [text, length]: [Address; 2]) -> NativeResult {
    expect_texts(world, &[text]);
    let count = world.as_text(text)?.chars().count();
    given(world, length, World::as_count)?;
    Ok(Outcome::Unify(length, world.count(count)))
}

/// The value of an argument that may be unbound.
fn given<T>(
    world: &World,
    address: Address,
    value: fn(&World, Address) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    if world.is_unbound(address) { Ok(None) } else { value(world, address).map(Some) }
}

fn char_code(world: &mut World, [character, code]: [Address; 2]) -> NativeResult {
    if let Some(c) = given(world, character, World::as_character)? {
        return Ok(Outcome::Unify(code, world.count(c as usize)));
    }
    world.as_integer(code)?;
    let text = world.as_character(code)?.to_string();
    Ok(Outcome::Unify(character, world.atom(&text)))
}

fn text_number(world: &mut World, [text, value]: [Address; 2], form: Form) -> NativeResult {
    let Some(text) = given(world, text, World::as_text)? else {
        return Ok(Outcome::Unify(text, form.make(world, &world.as_text(value)?)?));
    };
    let text = if matches!(form, Form::String) { text.trim() } else { &text };
    Ok(number(world, text).map_or(Outcome::Fail, |number| Outcome::Unify(value, number)))
}

/// `argument` itself if it is given, since `1` and `'1'` are the same text.
fn or_made(world: &mut World, argument: Address, form: Form, text: &str) -> Result<Address, Error> {
    let is_given = world.as_text(argument).is_ok_and(|given| given == text);
    if is_given { Ok(argument) } else { form.make(world, text) }
}

fn concat(world: &mut World, [start, end, whole]: [Address; 3], form: Form) -> NativeResult {
    expect_texts(world, &[start, end, whole]);
    let first = given(world, start, World::as_text)?;
    let second = given(world, end, World::as_text)?;
    if let (Some(first), Some(second)) = (&first, &second) {
        return Ok(Outcome::Unify(whole, or_made(world, whole, form, &format!("{first}{second}"))?));
    }
    let text = world.as_text(whole)?;
    let mut splits = Vec::new();
    for (a, b) in (0..=text.len()).filter_map(|at| text.split_at_checked(at)) {
        if first.as_ref().is_none_or(|it| it == a) && second.as_ref().is_none_or(|it| it == b) {
            let parts = [or_made(world, start, form, a)?, or_made(world, end, form, b)?];
            splits.push(world.heap.list(&parts));
        }
        if splits.len() * text.len() > 10 * MAX_MADE {
            return Err(Error::TOO_LARGE);
        }
    }
    Ok(Outcome::Any(world.heap.list(&[start, end]), splits))
}

/// `sub_atom/5`
fn part(world: &mut World, [whole, before, length, after, part]: [Address; 5], form: Form) -> NativeResult {
    expect_texts(world, &[whole, part]);
    let chars: Vec<char> = world.as_text(whole)?.chars().collect();
    let wanted = given(world, part, World::as_text)?;
    let count = |address| {
        let value = given(world, address, World::as_integer)?;
        Ok(value.map(|value| usize::try_from(value).unwrap_or(usize::MAX)))
    };
    let first = count(before)?;
    let left = count(after)?;
    let size = count(length)?.or(wanted.as_ref().map(|text| text.chars().count()));
    let only = |value: Option<usize>, most: usize| value.map_or(0..=most, |value| value..=value.min(most));
    let mut parts = Vec::new();
    let mut made = 0;
    for start in only(first, chars.len()) {
        let rest = chars.len() - start;
        for size in only(size.or(left.map(|left| rest.saturating_sub(left))), rest) {
            let text: String = chars[start..][..size].iter().collect();
            made += size + 8;
            if made > 10 * MAX_MADE {
                return Err(Error::TOO_LARGE);
            } else if wanted.as_ref().is_none_or(|it| *it == text) && left.is_none_or(|it| it == rest - size)
            {
                let [start, size, rest] = [start, size, rest - size].map(|value| world.count(value));
                let found = [start, size, rest, or_made(world, part, form, &text)?];
                parts.push(world.heap.list(&found));
            }
        }
    }
    Ok(Outcome::Any(world.heap.list(&[before, length, after, part]), parts))
}

fn list_of(world: &mut World, form: Form, texts: Vec<&str>) -> Result<Address, Error> {
    let items: Vec<Address> =
        texts.into_iter().map(|text| form.make(world, text)).collect::<Result<_, _>>()?;
    Ok(world.heap.list(&items))
}

fn joined(world: &mut World, list: Address, between: &str) -> Result<String, Error> {
    let mut text = String::new();
    for (at, item) in world.as_list(list)?.into_iter().enumerate() {
        text += if at > 0 { between } else { "" };
        text += &world.as_text(item)?;
        if text.len() > MAX_MADE {
            return Err(Error::TOO_LARGE);
        }
    }
    Ok(text)
}

/// `atomic_list_concat/3`
fn join_or_split(world: &mut World, [list, separator, whole]: [Address; 3]) -> NativeResult {
    let between = world.as_text(separator)?;
    match joined(world, list, &between) {
        Ok(text) => Ok(Outcome::Unify(whole, Form::Atom.make(world, &text)?)),
        Err(Error::Unbound) if !between.is_empty() => {
            let text = world.as_text(whole)?;
            Ok(Outcome::Unify(list, list_of(world, Form::Atom, text.split(&between).collect())?))
        }
        Err(error) => Err(error),
    }
}

fn split_string(world: &mut World, [text, separators, pads, list]: [Address; 4]) -> NativeResult {
    let text = world.as_any_text(text)?;
    let separators = world.as_any_text(separators)?;
    let pads = world.as_any_text(pads)?;
    let is_pad = |c| pads.contains(c);
    let mut fields = Vec::new();
    let mut rest = Some(text.trim_end_matches(is_pad));
    // Padding is skipped first, so separators that are pads too make no empty fields.
    while let Some(text) = rest.map(|rest| rest.trim_start_matches(is_pad)) {
        let split = text.split_once(|c| separators.contains(c));
        fields.push(split.map_or(text, |(field, _)| field).trim_end_matches(is_pad));
        rest = split.map(|(_, rest)| rest);
    }
    Ok(Outcome::Unify(list, list_of(world, Form::String, fields)?))
}

fn term_to_atom(world: &mut World, [term, atom]: [Address; 2]) -> NativeResult {
    let Some(text) = given(world, atom, World::as_text)? else {
        let text = written(world, term, Style::Quoted)?;
        return Ok(Outcome::Unify(atom, Form::Atom.make(world, &text)?));
    };
    let found = read(world, &text).ok_or(Error::Syntax("cannot_start_term"))?;
    Ok(Outcome::Unify(term, world.heap.import(&world.terms, found, &mut FxHashMap::default(), 1)))
}
