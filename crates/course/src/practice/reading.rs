//! Reading a substitution that a student typed, in any of the ways that courses write one.

use occurscope_terms::Subst;
use occurscope_terms::syntax::Problem;

/// The signs that always have the variable on their left. An arrow may also be part of a type.
const SURE_SIGNS: [&str; 5] = [":=", "=", "↦", "|->", "←"];
const ARROWS: [&str; 2] = ["->", "→"];
/// Of more bindings, none is tried the other way round.
const MAX_TURNED: usize = 100;

/// The bytes of `text` at which a character stands outside all brackets and quotes.
fn outermost(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    let mut is_quoted = false;
    text.char_indices().filter_map(move |(at, c)| {
        is_quoted ^= c == '"';
        if !is_quoted {
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        }
        (depth == 0 && !is_quoted).then_some(at)
    })
}

/// The text on both sides of each outermost sign among `signs`.
fn splits<'a>(text: &'a str, signs: &'a [&str]) -> impl Iterator<Item = (&'a str, &'a str)> {
    outermost(text)
        .filter_map(move |at| Some((&text[..at], signs.iter().find_map(|it| text[at..].strip_prefix(it))?)))
}

fn bindings(text: &str) -> Vec<&str> {
    let text = text.trim();
    let is_one_group = text.starts_with(['{', '[']) && outermost(text).next() == Some(text.len() - 1);
    let text = if is_one_group { &text[1..text.len() - 1] } else { text };
    let ends = outermost(text).filter(|&at| text[at..].starts_with([',', ';', '\n'])).chain([text.len()]);
    let mut start = 0;
    let parts = ends.map(|end| &text[std::mem::replace(&mut start, end + 1)..end]);
    parts.filter(|part| !part.trim().is_empty()).collect()
}

/// One binding as an equation: with its variable first, and the other way round. `None` where that is no
/// binding.
struct Readings {
    forward: Option<String>,
    reverse: Option<String>,
    has_slash: bool,
}

fn readings(problem: &Problem, text: &str, may_turn: bool) -> Readings {
    let signs = [&SURE_SIGNS[..], &ARROWS, &["/"]].concat();
    let first = splits(text, &signs).next().map(|(variable, value)| format!("{variable} = {value}"));
    let last_slash =
        splits(text, &["/"]).last().filter(|_| may_turn && splits(text, &SURE_SIGNS).next().is_none());
    let Some((value, variable)) = last_slash else {
        return Readings { forward: first.or(Some(text.to_owned())), reverse: None, has_slash: false };
    };
    let binds = |equation: &String| {
        problem
            .read_more(equation)
            .is_ok_and(|read| read.equations.iter().all(|it| read.terms.is_variable(it.left)))
    };
    // In `β → int/α` the slash is the sign, unless the problem's terms have slashes too.
    let has_slashes = problem.terms.all().any(|term| problem.terms.atom(term) == "/");
    let may_go_forward = has_slashes || splits(text, &signs).next().is_some_and(|(left, _)| left == value);
    let forward = first.clone().filter(|it| may_go_forward && binds(it));
    let turned = format!("{variable} = {value}");
    match (forward, binds(&turned).then_some(turned)) {
        (None, None) => Readings { forward: first, reverse: None, has_slash: false },
        (forward, reverse) => Readings { forward, reverse, has_slash: true },
    }
}

/// Rewrites `{X/a, Y ↦ b}` and the like to equations.
///
/// `a/X` can be read in one way only. `X/Y` goes as the other bindings with a slash do, or else as
/// `subst` says.
pub fn as_equations(problem: &Problem, text: &str, subst: Subst) -> String {
    let bindings = bindings(text);
    let all: Vec<Readings> =
        bindings.iter().map(|it| readings(problem, it, bindings.len() <= MAX_TURNED)).collect();
    let some_go_forward = all.iter().any(|it| it.has_slash && it.reverse.is_none());
    let some_go_back = all.iter().any(|it| it.forward.is_none());
    let is_reverse = if some_go_forward == some_go_back { subst == Subst::Reverse } else { some_go_back };
    let pick = |Readings { forward, reverse, .. }| {
        if is_reverse { reverse.or(forward) } else { forward.or(reverse) }
    };
    all.into_iter().filter_map(pick).collect::<Vec<_>>().join(", ")
}
