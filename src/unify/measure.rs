//! Drabent's termination measure for MMA⁻.

use num_bigint::BigUint;

use super::{Action, Unification};
use crate::term::{Equation, Terms, sides};

/// (‖E‖, f45a, f5b). The derived order is the lexicographic one, in which it falls at every step.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Measure(pub [BigUint; 3]);

impl Measure {
    /// k for an input: the least integer above 1 and above every arity.
    pub fn base(terms: &Terms, input: &[Equation]) -> u32 {
        terms.subterms(sides(input)).map(|term| terms.symbol(term).arity + 1).fold(2, u32::max)
    }

    pub fn of(terms: &Terms, state: &Unification, base: u32) -> Measure {
        let weight = |e: &Equation| BigUint::from(base).pow(terms.size(e.left).max(terms.size(e.right)));
        let turnable =
            state.moves(terms).filter(|found| matches!(found.action, Action::Swap | Action::Rename));
        let bindings =
            state.equations.iter().filter(|e| terms.is_variable(e.left) && !terms.is_variable(e.right));
        Measure([state.equations.iter().map(weight).sum(), turnable.count().into(), bindings.count().into()])
    }

    /// The first component that differs from `earlier`: the one that fell.
    pub fn first_difference(&self, earlier: &Measure) -> Option<usize> {
        (0..3).find(|&component| self.0[component] != earlier.0[component])
    }
}
