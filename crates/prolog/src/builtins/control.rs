//! Control constructs, and calling goals.

use super::declaration::{Native, NativeResult, Outcome, native, of_arity};
use crate::traits::Role::{Control, Inert, Opaque, Stop};
use crate::world::{Address, Error, Home, World};

const HALTED: Error = Error::Fatal("The program halted");

pub fn all() -> Vec<Native> {
    let mut all = vec![
        native("true", Inert, |_, []| Ok(Outcome::Succeed)).pure().fixed(),
        native("otherwise", Inert, |_, []| Ok(Outcome::Succeed)),
        native("fail", Stop, |_, []| Ok(Outcome::Fail)).pure().fixed(),
        native("false", Stop, |_, []| Ok(Outcome::Fail)).pure().fixed(),
        native("halt", Stop, |_, []| Err(HALTED)).fixed(),
        native("halt", Stop, |_, [_]| Err(HALTED)).fixed(),
        native("!", Inert, |_, []| Ok(Outcome::Cut)).fixed(),
        native(",", Control, |_, [first, second]| Ok(Outcome::Both(first, second))).pure().fixed(),
        native(";", Control, either).pure().fixed(),
        native("|", Control, either).pure().fixed(),
        native("->", Control, |_, parts| conditional(parts, None, false)).fixed(),
        native("*->", Control, |_, parts| conditional(parts, None, true)).fixed(),
        native("\\+", Control, |world, [goal]| Ok(Outcome::Not(world.as_body(goal)?))).fixed(),
        native(":", Opaque, qualified).fixed(),
        native("findall", Opaque, findall).fixed(),
        native("catch", Opaque, |_, [goal, catcher, recovery]| {
            Ok(Outcome::Catch { goal, catcher, recovery })
        })
        .fixed(),
        native("throw", Stop, |world, [ball]| world.symbol(ball).and(Err(Error::Thrown(ball)))).fixed(),
    ];
    all.extend((1..=8).map(|arity| of_arity("call", arity, Opaque, call).fixed()));
    all
}

fn conditional([condition, then]: [Address; 2], otherwise: Option<Address>, is_soft: bool) -> NativeResult {
    Ok(Outcome::If { condition, then, otherwise, is_soft })
}

fn either(world: &mut World, [first, second]: [Address; 2]) -> NativeResult {
    match world.parts(first) {
        (arrow @ ("->" | "*->"), &[condition, then]) if !world.heap.is_variable(first) => {
            conditional([condition, then], Some(second), arrow == "*->")
        }
        _ => Ok(Outcome::Either(first, second)),
    }
}

/// A module that is not known is taken for the program's own.
fn qualified(world: &mut World, [module, goal]: [Address; 2]) -> NativeResult {
    let name = world.as_atom(module)?;
    let module = world.terms.make(name, &[]);
    let home = world.database.home(&world.terms, module, world.callable(goal)?);
    if matches!(home, Home::LibraryWithGoals | Home::Unknown) {
        world.database.depart("a module qualifier");
    }
    let in_library = matches!(home, Home::Library | Home::LibraryWithGoals);
    Ok(Outcome::Call { goal: world.as_body(goal)?, in_library })
}

fn call(world: &mut World, args: &[Address]) -> NativeResult {
    let closure = args[0];
    let extra = &args[1..];
    let (module, closure) = match world.parts(closure) {
        (":", &[module, closure]) => (Some(module), closure),
        _ => (None, closure),
    };
    if matches!(world.parts(closure), (":", [_, _])) {
        world.database.depart("a module qualifier");
    }
    let name = world.callable(closure)?.name;
    let all = [world.heap.args(closure), extra].concat();
    let goal = if extra.is_empty() { closure } else { world.heap.compound(name, &all) };
    match module {
        Some(module) => qualified(world, [module, goal]),
        None => Ok(Outcome::Call { goal: world.as_body(goal)?, in_library: false }),
    }
}

fn findall(world: &mut World, [template, goal, list]: [Address; 3]) -> NativeResult {
    Ok(Outcome::FindAll { template, goal: world.as_body(goal)?, list })
}
