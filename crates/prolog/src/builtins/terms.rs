//! Unifying, evaluating, building, taking apart and sorting terms.

use std::cmp::Ordering;

use occurscope_terms::Kind;

use super::declaration::{Native, NativeResult, Outcome, native};
use crate::traits::Role::{Clauses, Grounding, Opaque};
use crate::world::{Address, Error, World};

pub fn all() -> Vec<Native> {
    vec![
        native("=", Clauses, |_, [a, b]| Ok(Outcome::Unify(a, b))).pure().fixed(),
        native("unify_with_occurs_check", Clauses, |_, [a, b]| Ok(Outcome::UnifyWithCheck(a, b)))
            .pure()
            .fixed(),
        native("is", Grounding, is).fixed(),
        native("compare", Opaque, compare).fixed(),
        native("functor", Opaque, functor).fixed(),
        native("arg", Opaque, arg).fixed(),
        native("=..", Opaque, univ).fixed(),
        native("copy_term", Opaque, copy_term).fixed(),
        native("term_variables", Opaque, term_variables),
        native("sort", Clauses, |world, [list, sorted]| sort(world, list, sorted, Order::default())),
        native("msort", Clauses, |world, [list, sorted]| {
            sort(world, list, sorted, Order { keeps_equals: true, ..Order::default() })
        }),
        native("keysort", Opaque, keysort),
        native("sort", Opaque, sort_on),
        native("$skip", Opaque, skip),
        native("$sets", Opaque, expect_sets),
    ]
}

fn is(world: &mut World, [result, expression]: [Address; 2]) -> NativeResult {
    let value = world.evaluate(expression)?;
    Ok(Outcome::Unify(result, world.number(&value)))
}

fn compare(world: &mut World, [result, a, b]: [Address; 3]) -> NativeResult {
    if !world.is_unbound(result) && !["<", "=", ">"].contains(&world.terms.text(world.as_atom(result)?)) {
        return Err(Error::Domain("order", result));
    }
    let sign = match world.heap.compare(&world.terms, a, b) {
        Ordering::Less => "<",
        Ordering::Equal => "=",
        Ordering::Greater => ">",
    };
    Ok(Outcome::Unify(result, world.atom(sign)))
}

/// The term that has the constant `name` and `args`.
fn build(world: &mut World, name: Address, args: &[Address]) -> Result<Address, Error> {
    let symbol = world.symbol(name)?;
    match world.kind(name) {
        None if args.is_empty() => Err(Error::Type("atomic", name)),
        kind if kind == Some(Kind::Atom) || args.is_empty() => Ok(world.heap.compound(symbol.name, args)),
        _ => Err(Error::Type("atom", name)),
    }
}

fn functor(world: &mut World, [term, name, arity]: [Address; 3]) -> NativeResult {
    if let Some(symbol) = world.heap.symbol(term) {
        return Ok(Outcome::Unify(world.make("/", &[name, arity]), world.indicator(symbol)));
    }
    world.symbol(name)?;
    world.kind(name).ok_or(Error::Type("atomic", name))?;
    let args: Vec<Address> = (0..world.as_count(arity)?).map(|_| world.variable()).collect();
    Ok(Outcome::Unify(term, build(world, name, &args)?))
}

fn arg(world: &mut World, [number, term, value]: [Address; 3]) -> NativeResult {
    if world.symbol(term)?.arity == 0 {
        return Err(Error::Type("compound", term));
    }
    let args = world.heap.args(term).to_vec();
    if world.is_unbound(number) {
        // SWI-Prolog binds the number last.
        let others = world.heap.list(&[term, value]);
        if world.heap.survey(others).variables.contains(&world.heap.resolve(number)) {
            world.database.depart("arg/3 with its number inside its other arguments");
        }
        let numbered = |(arg, number)| {
            let pair = [world.count(number), arg];
            world.make("-", &pair)
        };
        let pairs = args.into_iter().zip(1..).map(numbered).collect();
        return Ok(Outcome::Any(world.make("-", &[number, value]), pairs));
    }
    let at = usize::try_from(world.as_integer(number)? - 1).ok();
    Ok(at.and_then(|at| args.get(at)).map_or(Outcome::Fail, |&arg| Outcome::Unify(value, arg)))
}

fn univ(world: &mut World, [term, list]: [Address; 2]) -> NativeResult {
    if let Some(symbol) = world.heap.symbol(term) {
        let items = [&[world.heap.compound(symbol.name, &[])], world.heap.args(term)].concat();
        return Ok(Outcome::Unify(list, world.heap.list(&items)));
    }
    let items = world.as_list(list)?;
    let (&name, args) = items.split_first().ok_or(Error::Domain("non_empty_list", list))?;
    Ok(Outcome::Unify(term, build(world, name, args)?))
}

fn copy_term(world: &mut World, [term, copy]: [Address; 2]) -> NativeResult {
    let snapshot = world.snapshot(term);
    Ok(Outcome::Unify(copy, world.restore(&snapshot)))
}

fn term_variables(world: &mut World, [term, list]: [Address; 2]) -> NativeResult {
    let variables = world.heap.survey(term).variables;
    Ok(Outcome::Unify(list, world.heap.list(&variables)))
}

/// `'$skip'(List, Count-Tail)`: how many items a list has before what is no list cell.
fn skip(world: &mut World, [list, result]: [Address; 2]) -> NativeResult {
    let (items, tail) = world.heap.items(list);
    let pair = [world.count(items.len()), tail];
    Ok(Outcome::Unify(result, world.make("-", &pair)))
}

/// `'$sets'(Sets)` succeeds. What a predicate on ordered sets makes of anything else is each system's own.
fn expect_sets(world: &mut World, [sets]: [Address; 1]) -> NativeResult {
    let is_set = |world: &mut World, set| {
        let Ok(items) = world.as_list(set) else { return false };
        items.is_sorted_by(|&a, &b| world.heap.compare(&world.terms, a, b).is_lt())
    };
    if !world.as_list(sets).is_ok_and(|sets| sets.into_iter().all(|set| is_set(world, set))) {
        world.database.depart("an argument that should be an ordered set");
    }
    Ok(Outcome::Succeed)
}

#[derive(Default)]
struct Order {
    /// The argument that is compared, from 1; with 0, the whole item.
    key: usize,
    descends: bool,
    keeps_equals: bool,
}

fn keysort(world: &mut World, [list, sorted]: [Address; 2]) -> NativeResult {
    for item in world.as_list(list)? {
        world.symbol(item)?;
        if !matches!(world.parts(item), ("-", [_, _])) {
            return Err(Error::Type("pair", item));
        }
    }
    sort(world, list, sorted, Order { key: 1, descends: false, keeps_equals: true })
}

fn sort_on(world: &mut World, [key, order, list, sorted]: [Address; 4]) -> NativeResult {
    let sign = world.terms.text(world.as_atom(order)?);
    if !["@<", "@=<", "@>", "@>="].contains(&sign) {
        return Err(Error::Domain("order", order));
    }
    let order =
        Order { key: world.as_count(key)?, descends: sign.contains('>'), keeps_equals: sign.contains('=') };
    sort(world, list, sorted, order)
}

/// By insertion, since infinite terms have no total order, which the standard library's sorts insist on.
fn sort(world: &mut World, list: Address, sorted: Address, order: Order) -> NativeResult {
    let mut keys: Vec<Address> = Vec::new();
    let mut items: Vec<Address> = Vec::new();
    for item in world.as_list(list)? {
        let key = match order.key.checked_sub(1) {
            Some(_) if world.symbol(item)?.arity == 0 => return Err(Error::Type("compound", item)),
            Some(at) => *world.heap.args(item).get(at).ok_or(Error::Missing("argument", item))?,
            None => item,
        };
        let later = if order.descends { Ordering::Less } else { Ordering::Greater };
        let at = keys.partition_point(|&other| world.heap.compare(&world.terms, other, key) != later);
        if order.keeps_equals || at == 0 || !world.heap.are_identical(keys[at - 1], key) {
            world.heap.work += (keys.len() - at) as u64 / 64;
            keys.insert(at, key);
            items.insert(at, item);
        }
    }
    Ok(Outcome::Unify(sorted, world.heap.list(&items)))
}
