//! [`Solution`]: an answer as terms, read off the heap at a success.

use occurscope_prolog_results::{Answer, AnswerBinding};
use occurscope_terms::{Equation, Term};

use crate::world::{Address, Export, Naming, World};

/// The symbols of an answer's term, or of a unification, that are written out.
pub const MAX_SYMBOLS: usize = 20_000;

/// An answer before it is printed.
pub struct Solution {
    pub bindings: Vec<Equation>,
    pub marked: Vec<Term>,
    pub constraints: Vec<Term>,
    is_cyclic: bool,
}

impl Solution {
    pub fn of(world: &mut World, variables: &[(Term, Address)]) -> Solution {
        let mut named = variables.to_vec();
        named.retain(|&(name, _)| !world.terms.text(world.terms.name(name)).starts_with('_'));
        let is_named = |term| named.iter().any(|&(name, _)| name == term);
        let mut export = Export::new(Naming::Letters);
        export.taken = variables.iter().map(|&(name, _)| name).collect();
        export.names =
            named.iter().rev().map(|&(name, address)| (world.heap.resolve(address), name)).collect();
        let values: Vec<Equation> = named
            .iter()
            .map(|&(name, address)| Equation::new(name, world.export(&mut export, address)))
            .collect();
        let apart = world.heap.apart_within(&export.addresses());
        let constraint = |pair: [Address; 2]| {
            let sides = pair.map(|side| world.export(&mut export, side));
            world.terms.apply("dif", &sides)
        };
        let constraints = apart.into_iter().map(constraint).collect();

        let definition = |name: Term| export.cycles.iter().find(|cycle| cycle.left == name).copied();
        let bindings = values.iter().filter_map(|&binding| match definition(binding.right) {
            cycle if binding.left == binding.right => cycle,
            None if is_named(binding.right) => Some(binding.swapped()),
            _ => Some(binding),
        });
        let invented = export.cycles.iter().filter(|cycle| !is_named(cycle.left));
        let bindings = bindings.chain(invented.copied()).collect();
        Solution { bindings, constraints, is_cyclic: !export.cycles.is_empty(), marked: export.marked }
    }

    pub fn answer(&self, world: &World, unsound: bool) -> Answer {
        // Folding would also shorten the long names in a small term.
        let print = |term| {
            let is_large = world.terms.size(term) as usize > MAX_SYMBOLS;
            let print = world.terms.printer().airy();
            let print = if is_large { print.folded(MAX_SYMBOLS) } else { print };
            print.value(term)
        };
        Answer {
            bindings: self
                .bindings
                .iter()
                .map(|it| AnswerBinding { variable: print(it.left), term: print(it.right) })
                .collect(),
            marked: self.marked.iter().copied().map(print).collect(),
            constraints: self.constraints.iter().copied().map(print).collect(),
            cyclic: self.is_cyclic,
            unsound,
        }
    }
}
