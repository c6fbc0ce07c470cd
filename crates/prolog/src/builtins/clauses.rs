//! Changing and inspecting the program.

use occurscope_terms::{Symbol, Term, Terms};

use super::declaration::{Native, NativeResult, Outcome, holds, native};
use crate::traits::Role::Opaque;
use crate::world::{Address, Clause, Error, World};

pub fn all() -> Vec<Native> {
    vec![
        native("asserta", Opaque, |world, [clause]| assert(world, clause, true)).fixed().lasting(),
        native("assertz", Opaque, |world, [clause]| assert(world, clause, false)).fixed().lasting(),
        native("assert", Opaque, |world, [clause]| assert(world, clause, false)).lasting(),
        native("abolish", Opaque, abolish).lasting(),
        native("current_predicate", Opaque, current_predicate),
        native("$dynamic", Opaque, declare_dynamic),
        native("$changeable", Opaque, |world, [head]| {
            changeable(world, world.callable(head)?).map(|_| Outcome::Succeed)
        }),
        native("$is_defined", Opaque, |world, [head]| {
            let symbol = world.callable(head)?;
            holds(world.database.own.contains_key(&symbol) || world.database.is_fixed(symbol))
        }),
        native("$clause", Opaque, clause),
        native("$erase", Opaque, erase),
    ]
}

fn refuse_qualified(world: &World, symbol: Symbol) -> Result<(), Error> {
    let is_qualified = world.terms.text(symbol.name) == ":" && symbol.arity == 2;
    if is_qualified {
        Err(Error::Fatal("A clause with a module qualifier is not supported here"))
    } else {
        Ok(())
    }
}

/// Whether SWI-Prolog gives `body` back as it is written. It regroups conjunctions, for one.
fn is_stored_as_written(terms: &Terms, body: Term) -> bool {
    let mut goals = vec![body];
    while let Some(goal) = goals.pop() {
        match terms.parts(goal) {
            (",", &[first, _]) if terms.atom(first) == "," => return false,
            ("," | ";" | "->" | "*->" | "\\+", parts) => goals.extend(parts),
            // It has instructions of its own for these, which forget the order of the sides.
            ("=" | "==" | "\\==", &[left, right]) if !terms.is_variable(left) || left == right => {
                return false;
            }
            ("|" | ":" | "", _) => return false,
            _ => {}
        }
    }
    true
}

/// The clauses of a dynamic predicate, which is made if it is new.
fn changeable(world: &mut World, symbol: Symbol) -> Result<&mut Vec<Clause>, Error> {
    refuse_qualified(world, symbol)?;
    let is_static = world.database.own.get(&symbol).is_some_and(|procedure| !procedure.is_dynamic);
    if is_static || world.database.is_fixed(symbol) {
        return Err(Error::Permission("modify", "static_procedure", world.indicator(symbol)));
    }
    let clauses = world.database.clauses_mut(symbol);
    world.heap.work += clauses.len() as u64 / 8;
    Ok(clauses)
}

fn assert(world: &mut World, clause: Address, is_first: bool) -> NativeResult {
    let (head, body) = match world.parts(clause) {
        (":-", &[head, body]) => (head, Some(body)),
        _ => (clause, None),
    };
    let symbol = world.callable(head)?;
    if let Some(body) = body.filter(|&body| !world.is_unbound(body)) {
        world.as_body(body)?;
    }
    let snapshot = world.snapshot(clause);
    if !snapshot.cycles.is_empty() {
        return Err(Error::Fatal("A clause cannot hold an infinite term"));
    }
    let clause = match world.terms.parts(snapshot.term) {
        (":-", &[head, body]) => world.database.clause(&world.terms, head, Some(body)),
        _ => world.database.clause(&world.terms, snapshot.term, None),
    };
    let clauses = changeable(world, symbol)?;
    clauses.insert(if is_first { 0 } else { clauses.len() }, clause);
    Ok(Outcome::Succeed)
}

fn indicated(world: &World, indicator: Address) -> Result<Symbol, Error> {
    world.symbol(indicator)?;
    let ("/", &[name, arity]) = world.parts(indicator) else {
        return Err(Error::Type("predicate_indicator", indicator));
    };
    Ok(Symbol { name: world.as_atom(name)?, arity: world.as_count(arity)? as u32 })
}

fn declare_dynamic(world: &mut World, [indicator]: [Address; 1]) -> NativeResult {
    let symbol = indicated(world, indicator)?;
    if let Some(procedure) = world.database.own.get_mut(&symbol) {
        procedure.is_dynamic = true;
    }
    changeable(world, symbol).map(|_| Outcome::Succeed)
}

fn abolish(world: &mut World, [indicator]: [Address; 1]) -> NativeResult {
    let symbol = indicated(world, indicator)?;
    if world.database.is_fixed(symbol) {
        return Err(Error::Permission("modify", "static_procedure", indicator));
    }
    world.database.own.remove(&symbol);
    Ok(Outcome::Succeed)
}

fn current_predicate(world: &mut World, [indicator]: [Address; 1]) -> NativeResult {
    let mut symbols: Vec<Symbol> = world.database.own.keys().copied().collect();
    symbols.sort();
    Ok(Outcome::Any(indicator, symbols.into_iter().map(|symbol| world.indicator(symbol)).collect()))
}

/// `'$clause'(Head, Body, Id)`
fn clause(world: &mut World, [head, body, id]: [Address; 3]) -> NativeResult {
    let symbol = world.callable(head)?;
    refuse_qualified(world, symbol)?;
    if !world.database.own.contains_key(&symbol) && !world.database.is_fixed(symbol) {
        world.database.depart("clause/2 on a predicate that the program does not define");
    }
    let clauses = match world.database.own.get(&symbol) {
        Some(procedure) => procedure.clauses.clone(),
        None if world.database.built_in(symbol, false).is_some() => {
            return Err(Error::Permission("access", "private_procedure", world.indicator(symbol)));
        }
        None => return Ok(Outcome::Fail),
    };
    if !clauses.iter().filter_map(|it| it.body).all(|body| is_stored_as_written(&world.terms, body)) {
        world.database.depart("the form in which clause/2 gives a body");
    }
    let fact = world.terms.apply("true", &[]);
    let copy = |clause: &Clause| {
        let whole = world.terms.apply(":-", &[clause.head, clause.body.unwrap_or(fact)]);
        let pair =
            [world.count(clause.id), world.heap.import(&world.terms, whole, &mut Default::default(), 1)];
        world.make("-", &pair)
    };
    let copies = clauses.iter().map(copy).collect();
    let pattern = [id, world.make(":-", &[head, body])];
    Ok(Outcome::Any(world.make("-", &pattern), copies))
}

/// `'$erase'(Head, Id)`
fn erase(world: &mut World, [head, id]: [Address; 2]) -> NativeResult {
    let id = usize::try_from(world.as_integer(id)?);
    changeable(world, world.callable(head)?)?.retain(|clause| id != Ok(clause.id));
    Ok(Outcome::Succeed)
}
