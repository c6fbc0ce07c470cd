//! Writing. There is one stream, and it is shown with the answers.

use num_bigint::BigInt;

use super::declaration::{Native, NativeResult, Outcome, native};
use super::format::{Style, formatted, written};
use super::text::Form;
use crate::traits::Role::{Inert, Opaque, Test};
use crate::world::{Address, Error, World};

pub fn all() -> Vec<Native> {
    vec![
        native("nl", Inert, |world, []| put(world, "\n")).fixed(),
        native("flush_output", Inert, |_, []| Ok(Outcome::Succeed)),
        writing("write", Style::Plain, "").fixed(),
        writing("writeln", Style::Plain, "\n"),
        writing("writeq", Style::Quoted, "").fixed(),
        writing("print", Style::Quoted, ""),
        writing("write_canonical", Style::Canonical, "").fixed(),
        native("put_char", Test, put_char).fixed(),
        native("tab", Test, tab),
        native("format", Test, |world, [pattern]| {
            let none = world.heap.list(&[]);
            format(world, [pattern, none])
        }),
        native("format", Test, format),
        native("format", Opaque, format_to),
    ]
}

fn put(world: &mut World, text: &str) -> NativeResult {
    world.heap.work += text.len() as u64;
    world.output.write(text);
    Ok(Outcome::Succeed)
}

fn writing(name: &'static str, style: Style, end: &'static str) -> Native {
    native(name, Test, move |world, [term]| {
        let text = written(world, term, style)? + end;
        put(world, &text)
    })
}

fn put_char(world: &mut World, [character]: [Address; 1]) -> NativeResult {
    put(world, &world.as_character(character)?.to_string())
}

fn tab(world: &mut World, [count]: [Address; 1]) -> NativeResult {
    let value = world.evaluate(count)?;
    let count = world.number(&value);
    let spaces = if world.as_integer(count)? < BigInt::ZERO { 0 } else { world.as_count(count)? };
    put(world, &" ".repeat(spaces))
}

fn format(world: &mut World, [pattern, values]: [Address; 2]) -> NativeResult {
    let text = formatted(world, pattern, values, world.output.column)?;
    put(world, &text)
}

fn format_to(world: &mut World, [sink, pattern, values]: [Address; 3]) -> NativeResult {
    world.symbol(sink)?;
    let (form, result) = match world.parts(sink) {
        ("user_output" | "user_error", []) => return format(world, [pattern, values]),
        ("atom", &[result]) => (Form::Atom, result),
        ("string", &[result]) => (Form::String, result),
        ("codes", &[result]) => (Form::Codes, result),
        ("chars", &[result]) => (Form::Chars, result),
        _ => return Err(Error::Fatal("Streams are not supported here")),
    };
    let text = formatted(world, pattern, values, 0)?;
    Ok(Outcome::Unify(result, form.make(world, &text)?))
}
