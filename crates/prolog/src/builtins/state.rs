//! Global variables, flags and operators.

use occurscope_prolog_results::Check;
use occurscope_terms::Name;

use super::declaration::{Native, NativeResult, Outcome, native};
use crate::traits::Role::Opaque;
use crate::world::{Address, Assignment, Error, Global, World};

pub fn all() -> Vec<Native> {
    vec![
        native("nb_setval", Opaque, store).lasting(),
        native("b_setval", Opaque, assign),
        native("nb_getval", Opaque, fetch),
        native("b_getval", Opaque, fetch),
        native("set_prolog_flag", Opaque, set_flag).lasting(),
        native("current_prolog_flag", Opaque, flag),
        native("op", Opaque, operator).lasting(),
    ]
}

fn store(world: &mut World, [key, value]: [Address; 2]) -> NativeResult {
    let name = world.as_atom(key)?;
    let global = Global { version: world.database.new_id(), value: world.snapshot(value) };
    world.database.globals.insert(name, global);
    Ok(Outcome::Succeed)
}

fn version(world: &World, name: Name) -> usize {
    world.database.globals.get(&name).map_or(0, |global| global.version)
}

fn assign(world: &mut World, [key, value]: [Address; 2]) -> NativeResult {
    let name = world.as_atom(key)?;
    world.heap.assignments.push(Assignment { name, version: version(world, name), value });
    Ok(Outcome::Succeed)
}

fn fetch(world: &mut World, [key, result]: [Address; 2]) -> NativeResult {
    let name = world.as_atom(key)?;
    let version = version(world, name);
    if let Some(assigned) = world.heap.assignments.iter().rfind(|it| it.name == name && it.version == version)
    {
        return Ok(Outcome::Unify(result, assigned.value));
    }
    let global = world.database.globals.get(&name).cloned().ok_or(Error::Missing("variable", key))?;
    let value = world.restore(&global.value);
    world.heap.assignments.push(Assignment { name, version, value });
    Ok(Outcome::Unify(result, value))
}

const OTHER_FLAG: Error = Error::Fatal("This flag is not supported here");

fn set_flag(world: &mut World, [flag, value]: [Address; 2]) -> NativeResult {
    match world.terms.text(world.as_atom(flag)?) {
        "occurs_check" => {
            let word = world.terms.text(world.as_atom(value)?);
            let check = Check::ALL.into_iter().find(|check| check.flag() == word);
            world.database.check = Some(check.ok_or(Error::Domain("occurs_check", value))?);
        }
        "unknown" => world.database.unknown_fails = world.terms.text(world.as_atom(value)?) != "error",
        _ => return Err(OTHER_FLAG),
    }
    Ok(Outcome::Succeed)
}

fn flag(world: &mut World, [flag, value]: [Address; 2]) -> NativeResult {
    let word = match world.parts(flag) {
        ("occurs_check", []) => world.check().flag(),
        ("unknown", []) if world.database.unknown_fails => "fail",
        ("unknown", []) => "error",
        ("bounded", []) => "false",
        ("dialect", []) => "swi",
        _ => return Err(OTHER_FLAG),
    };
    Ok(Outcome::Unify(value, world.atom(word)))
}

fn operator(world: &mut World, [priority, specifier, names]: [Address; 3]) -> NativeResult {
    let level = u16::try_from(world.as_integer(priority)?).ok().filter(|&level| level <= 1200);
    let level = level.ok_or(Error::Domain("operator_priority", priority))?;
    let kind = world.terms.text(world.as_atom(specifier)?).to_owned();
    for name in world.as_list(names).unwrap_or(vec![names]) {
        let atom = world.as_atom(name)?;
        if atom == Name::COMMA {
            return Err(Error::Permission("modify", "operator", name));
        } else if !world.terms.operators.declare(level, &kind, atom) {
            return Err(Error::Domain("operator_specifier", specifier));
        }
    }
    Ok(Outcome::Succeed)
}
