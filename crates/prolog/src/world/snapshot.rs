//! [`Snapshot`]: a term as it is now, to be copied later, whatever backtracking does meanwhile.

use occurscope_terms::{Equation, Term, Terms};
use rustc_hash::FxHashMap;

use super::export::{Export, Naming};
use super::heap::{Address, Heap};

#[derive(Clone)]
pub struct Snapshot {
    pub term: Term,
    /// What the variables that stand for infinite terms are.
    pub cycles: Vec<Equation>,
    /// The pairs that `dif/2` keeps apart.
    apart: Vec<[Term; 2]>,
}

impl Snapshot {
    pub fn take(heap: &mut Heap, terms: &mut Terms, address: Address) -> Snapshot {
        let mut export = Export::new(Naming::Numbers);
        let term = export.term(heap, terms, address);
        let apart = heap.apart_within(&export.addresses());
        let apart = apart.into_iter().map(|pair| pair.map(|side| export.term(heap, terms, side))).collect();
        Snapshot { term, cycles: export.cycles, apart }
    }

    /// A copy with new variables.
    pub fn restore(&self, heap: &mut Heap, terms: &Terms) -> Address {
        let mut copies = FxHashMap::default();
        let mut import = |heap: &mut Heap, term| heap.import(terms, term, &mut copies, 1);
        let root = import(heap, self.term);
        for cycle in &self.cycles {
            let variable = import(heap, cycle.left);
            let value = import(heap, cycle.right);
            heap.tie(variable, value);
        }
        for pair in &self.apart {
            let pair = pair.map(|side| import(heap, side));
            heap.apart.push(pair);
        }
        root
    }
}
