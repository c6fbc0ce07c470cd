//! The texts that `write/1` and `format/2` make.

use std::iter::Peekable;
use std::str::Chars;

use num_bigint::BigInt;
use num_traits::Signed;
use occurscope_terms::{Term, Terms};
use rustc_hash::FxHashMap;

use crate::world::{Address, Error, Export, MAX_MADE, Naming, Number, World};

/// The largest column, count or number of digits.
const MAX_ARGUMENT: usize = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Plain,
    Quoted,
    /// Quoted, and without operators.
    Canonical,
}

/// The bytes of all names in `term` as it is written, where a shared subterm counts each time.
fn length(terms: &Terms, term: Term) -> usize {
    let mut subterms: Vec<Term> = terms.subterms([term].into_iter()).collect();
    subterms.sort();
    let mut lengths = FxHashMap::<Term, usize>::default();
    for subterm in subterms {
        let own = terms.text(terms.name(subterm)).len().max(1);
        let whole = terms.args(subterm).iter().map(|arg| lengths[arg]).fold(own, usize::saturating_add);
        lengths.insert(subterm, whole);
    }
    lengths[&term]
}

/// The whole text of a term. It is never shortened, since a program may compute with it.
pub fn written(world: &mut World, address: Address, style: Style) -> Result<String, Error> {
    let mut export = Export::new(Naming::Numbers);
    export.has_numbervars = style != Style::Canonical;
    let mut term = world.export(&mut export, address);
    let terms = &mut world.terms;
    if !export.cycles.is_empty() {
        // As SWI-Prolog writes an infinite term.
        let nil = terms.apply("[]", &[]);
        let cycles = export.cycles.iter().rfold(nil, |rest, cycle| {
            let equation = terms.apply("=", &[cycle.left, cycle.right]);
            terms.apply(".", &[equation, rest])
        });
        term = terms.apply("@", &[term, cycles]);
    }
    if length(terms, term) > MAX_MADE {
        return Err(Error::TOO_LARGE);
    }
    let operators = (style == Style::Canonical).then(|| std::mem::take(&mut terms.operators));
    let print = terms.printer();
    let print = if style == Style::Plain { print.unquoted() } else { print };
    let text = print.goal(term);
    if let Some(operators) = operators {
        terms.operators = operators;
    }
    Ok(text)
}

/// An integer with a point before its last `decimals` digits, and commas in the rest if it is `grouped`.
fn decimal(value: &BigInt, decimals: usize, is_grouped: bool) -> String {
    let mut digits = format!("{:0>width$}", value.abs().to_string(), width = decimals + 1);
    let point = digits.len() - decimals;
    if decimals > 0 {
        digits.insert(point, '.');
    }
    for at in (1..point).rev().filter(|at| is_grouped && (point - at).is_multiple_of(3)) {
        digits.insert(at, ',');
    }
    if value.is_negative() { format!("-{digits}") } else { digits }
}

/// As C writes it: `1.50e+03`.
fn scientific(value: f64, digits: usize) -> String {
    let text = format!("{value:.digits$e}");
    let Some((mantissa, exponent)) = text.split_once('e') else { return text };
    format!("{mantissa}e{:+03}", exponent.parse::<i32>().unwrap_or_default())
}

struct Formatter<'a> {
    world: &'a mut World,
    values: std::vec::IntoIter<Address>,
    text: String,
    /// The column at which the text starts.
    indent: usize,
    /// The column of the last stop.
    stop: usize,
    /// Where the text since then may be filled, and with what.
    fills: Vec<(usize, char)>,
}

/// What `format(Pattern, Values)` writes from the column `indent` on.
pub fn formatted(
    world: &mut World,
    pattern: Address,
    values: Address,
    indent: usize,
) -> Result<String, Error> {
    let pattern = world.as_any_text(pattern)?;
    let values = world.as_list(values).unwrap_or(vec![values]).into_iter();
    let mut formatter = Formatter { world, values, text: String::new(), indent, stop: 0, fills: Vec::new() };
    let mut chars = pattern.chars().peekable();
    while let Some(c) = chars.next() {
        if c == '~' {
            let argument = formatter.argument(&mut chars)?;
            formatter.directive(chars.next().ok_or(Error::Format("a lone ~ at its end"))?, argument)?;
        } else {
            formatter.push(&c.to_string());
        }
        if formatter.text.len() > 10 * MAX_MADE {
            return Err(Error::TOO_LARGE);
        }
    }
    if formatter.values.len() > 0 { Err(Error::Format("too many arguments")) } else { Ok(formatter.text) }
}

impl Formatter<'_> {
    fn value(&mut self) -> Result<Address, Error> {
        self.values.next().ok_or(Error::Format("too few arguments"))
    }

    fn push(&mut self, text: &str) {
        self.text += text;
        if text.contains('\n') {
            self.stop = 0;
            self.fills.clear();
        }
    }

    fn column(&self) -> usize {
        match self.text.rsplit_once('\n') {
            Some((_, line)) => line.chars().count(),
            None => self.indent + self.text.chars().count(),
        }
    }

    /// The number between a `~` and its letter.
    fn argument(&mut self, chars: &mut Peekable<Chars>) -> Result<Option<usize>, Error> {
        if chars.next_if_eq(&'`').is_some() {
            return Ok(chars.next().map(|c| c as usize));
        }
        let number = if chars.next_if_eq(&'*').is_some() {
            let value = self.value()?;
            Some(self.world.as_count(value)?)
        } else {
            std::iter::from_fn(|| chars.next_if(char::is_ascii_digit)).collect::<String>().parse().ok()
        };
        if number > Some(MAX_ARGUMENT) { Err(Error::TOO_LARGE) } else { Ok(number) }
    }

    /// Fills the text since the last stop, so that it ends at `column`.
    fn stop_at(&mut self, column: usize) {
        let mut missing = column.saturating_sub(self.column());
        if self.fills.is_empty() {
            self.fills.push((self.text.len(), ' '));
        }
        while let Some((at, fill)) = self.fills.pop() {
            let share = missing.div_ceil(self.fills.len() + 1);
            self.text.insert_str(at, &fill.to_string().repeat(share));
            missing -= share;
        }
        self.stop = self.column();
    }

    fn directive(&mut self, letter: char, argument: Option<usize>) -> Result<(), Error> {
        match letter {
            '~' => self.push("~"),
            'n' => self.push(&"\n".repeat(argument.unwrap_or(1))),
            'N' => self.push(if self.column() > 0 { "\n" } else { "" }),
            't' => {
                let fill = argument.and_then(|code| char::from_u32(code as u32));
                self.fills.push((self.text.len(), fill.unwrap_or(' ')));
            }
            '|' => self.stop_at(argument.unwrap_or(self.column())),
            '+' => self.stop_at(self.stop + argument.unwrap_or(8)),
            _ => {
                let value = self.value()?;
                let text = shown(self.world, letter, argument, value)?;
                self.push(&text);
            }
        }
        Ok(())
    }
}

/// The text of a directive that takes a value.
fn shown(world: &mut World, letter: char, argument: Option<usize>, value: Address) -> Result<String, Error> {
    let digits = argument.unwrap_or(6);
    Ok(match letter {
        'i' => String::new(),
        'w' => written(world, value, Style::Plain)?,
        'p' | 'q' => written(world, value, Style::Quoted)?,
        'k' => written(world, value, Style::Canonical)?,
        'a' => world.as_text(value)?,
        's' => world.as_any_text(value)?,
        'c' => world.as_character(value)?.to_string().repeat(argument.unwrap_or(1)),
        'd' | 'D' => decimal(&world.as_integer(value)?, argument.unwrap_or(0), letter == 'D'),
        'e' => scientific(world.evaluate(value)?.float(), digits),
        'f' => match world.evaluate(value)? {
            Number::Integer(whole) => decimal(&(whole * BigInt::from(10).pow(digits as u32)), digits, false),
            Number::Float(float) => format!("{float:.digits$}"),
        },
        'r' | 'R' => {
            let radix = argument.filter(|radix| (2..=36).contains(radix)).ok_or(Error::Format("no radix"))?;
            let text = world.as_integer(value)?.to_str_radix(radix as u32);
            if letter == 'R' { text.to_uppercase() } else { text }
        }
        'g' | 'h' | 'I' | 'W' | '@' | ':' => return Err(Error::Fatal("This format is not supported here")),
        _ => return Err(Error::Format("an unknown directive")),
    })
}
