//! Drabent's termination measure for MMA⁻.

use num_bigint::BigUint;
use occurscope_terms::{Equation, Terms, sides};

use super::{Action, Unification};

/// The derived order is the lexicographic one, in which it falls at every step.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Measure {
    weight: BigUint,
    turnable: BigUint,
    bindings: BigUint,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Component {
    Weight,
    Turnable,
    Bindings,
}

impl Component {
    /// From the most significant.
    pub const ALL: [Component; 3] = [Component::Weight, Component::Turnable, Component::Bindings];

    /// As in the paper.
    pub fn name(self) -> &'static str {
        match self {
            Component::Weight => "‖E‖",
            Component::Turnable => "f45a",
            Component::Bindings => "f5b",
        }
    }

    /// What it means if this is the first to fall.
    pub fn fall(self) -> &'static str {
        match self {
            Component::Weight => "the terms are smaller",
            Component::Turnable => "fewer equations fit 4 or 5a, and ‖E‖ is the same",
            Component::Bindings => "fewer equations give a variable a term, and the others are the same",
        }
    }
}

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
        Measure {
            weight: state.equations.iter().map(weight).sum(),
            turnable: turnable.count().into(),
            bindings: bindings.count().into(),
        }
    }

    pub fn value(&self, component: Component) -> &BigUint {
        match component {
            Component::Weight => &self.weight,
            Component::Turnable => &self.turnable,
            Component::Bindings => &self.bindings,
        }
    }

    /// The first component that differs from `earlier`: the one that fell.
    pub fn first_difference(&self, earlier: &Measure) -> Option<Component> {
        Component::ALL.into_iter().find(|&component| self.value(component) != earlier.value(component))
    }
}
