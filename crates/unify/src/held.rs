//! [`Held`]: the size of an algorithm's state.

use occurscope_terms::{Equation, Terms};

#[derive(Clone, Copy, Default)]
pub struct Held {
    /// Its equations, bindings and other records.
    pub records: usize,
    /// Their symbols, with terms written out.
    pub symbols: u64,
}

impl Held {
    pub fn of(terms: &Terms, equations: impl IntoIterator<Item = Equation>) -> Held {
        let mut held = Held::default();
        for equation in equations {
            held.records += 1;
            held.symbols += equation.size(terms);
        }
        held
    }
}
