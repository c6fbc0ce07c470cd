//! Built-ins that only ask: the type of a term, or how two compare.

use std::cmp::Ordering;

use occurscope_terms::Kind::{Atom, Float, Integer, String, Variable};
use occurscope_terms::{Kind, Name};

use super::declaration::{Native, NativeResult, holds, native};
use crate::traits::Role::{Inert, Test};
use crate::world::{Address, World};

pub fn all() -> Vec<Native> {
    vec![
        of_kinds("var", &[Variable]).fixed(),
        native("atom", Test, |world, [term]| holds(world.as_atom(term).is_ok_and(|name| name != Name::NIL)))
            .fixed(),
        of_kinds("integer", &[Integer]).fixed(),
        of_kinds("float", &[Float]).fixed(),
        of_kinds("number", &[Integer, Float]).fixed(),
        of_kinds("string", &[String]),
        of_kinds("atomic", &[Atom, Integer, Float, String]).fixed(),
        of_kinds("constant", &[Atom, Integer, Float, String]),
        native("nonvar", Test, |world, [term]| holds(!world.is_unbound(term))).fixed(),
        native("compound", Test, |world, [term]| holds(world.kind(term).is_none())).fixed(),
        native("callable", Test, |world, [term]| holds(world.callable(term).is_ok())).fixed(),
        native("ground", Test, |world, [term]| holds(world.heap.survey(term).variables.is_empty())).fixed(),
        native("is_list", Test, |world, [term]| holds(world.as_list(term).is_ok())),
        native("cyclic_term", Test, |world, [term]| holds(world.heap.survey(term).is_cyclic)),
        native("acyclic_term", Test, |world, [term]| holds(!world.heap.survey(term).is_cyclic)),
        native("sto", Inert, |world, [term]| holds(world.heap.keep_finite(term).is_ok())),
        native("dif", Test, dif).pure(),
        native("subsumes_term", Test, |world, [general, special]| holds(subsumes(world, general, special))),
        native("=@=", Test, |world, pair| holds(are_variants(world, pair))),
        native("\\=@=", Test, |world, pair| holds(!are_variants(world, pair))),
        native("==", Test, |world, [a, b]| holds(world.heap.are_identical(a, b))).fixed(),
        native("\\==", Test, |world, [a, b]| holds(!world.heap.are_identical(a, b))).fixed(),
        of_order("@<", Ordering::is_lt),
        of_order("@>", Ordering::is_gt),
        of_order("@=<", Ordering::is_le),
        of_order("@>=", Ordering::is_ge),
        of_values("=:=", Ordering::is_eq),
        of_values("=\\=", Ordering::is_ne),
        of_values("<", Ordering::is_lt),
        of_values(">", Ordering::is_gt),
        of_values("=<", Ordering::is_le),
        of_values(">=", Ordering::is_ge),
    ]
}

fn of_kinds(name: &'static str, kinds: &'static [Kind]) -> Native {
    native(name, Test, |world, [term]| holds(world.kind(term).is_some_and(|kind| kinds.contains(&kind))))
}

fn of_order(name: &'static str, accepts: fn(Ordering) -> bool) -> Native {
    native(name, Test, move |world, [a, b]| holds(accepts(world.heap.compare(&world.terms, a, b)))).fixed()
}

fn of_values(name: &'static str, accepts: fn(Ordering) -> bool) -> Native {
    native(name, Test, move |world, [a, b]| holds(accepts(world.evaluate(a)?.compare(&world.evaluate(b)?))))
        .fixed()
}

fn dif(world: &mut World, [a, b]: [Address; 2]) -> NativeResult {
    if world.heap.are_identical(a, b) {
        return holds(false);
    }
    if world.heap.may_unify(a, b) {
        world.heap.apart.push([a, b]);
    }
    holds(true)
}

/// Whether unifying them would leave the variables of `special` unbound and distinct.
fn subsumes(world: &mut World, general: Address, special: Address) -> bool {
    let before = world.heap.checkpoint();
    let variables = world.heap.survey(special).variables;
    let list = world.heap.list(&variables);
    let is_kept = world.heap.unify(general, special, false).is_ok()
        && variables.iter().all(|&variable| world.is_unbound(variable))
        && world.heap.survey(list).variables.len() == variables.len();
    world.heap.rollback_to(before);
    is_kept
}

fn are_variants(world: &mut World, pair: [Address; 2]) -> bool {
    let [a, b] = pair.map(|term| {
        let snapshot = world.snapshot(term);
        world.restore(&snapshot)
    });
    subsumes(world, a, b) && subsumes(world, b, a)
}
