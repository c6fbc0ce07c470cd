//! Oriented equations. A set of them is a slice without repeats, in the order shown on screen.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{Term, Terms};

/// `left = right`, which differs from `right = left`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Equation {
    pub left: Term,
    pub right: Term,
}

impl Equation {
    pub fn new(left: Term, right: Term) -> Equation {
        Equation { left, right }
    }

    /// The equations between the corresponding arguments of the two sides.
    pub fn of_arguments(self, terms: &Terms) -> impl DoubleEndedIterator<Item = Equation> {
        terms
            .args(self.left)
            .iter()
            .zip(terms.args(self.right))
            .map(|(&left, &right)| Equation::new(left, right))
    }

    /// The symbols and variables of both sides written out.
    pub fn size(self, terms: &Terms) -> u64 {
        u64::from(terms.size(self.left)) + u64::from(terms.size(self.right))
    }

    pub fn swapped(self) -> Equation {
        Equation::new(self.right, self.left)
    }
}

/// Both sides of every equation, in reading order.
pub fn sides(equations: &[Equation]) -> impl DoubleEndedIterator<Item = Term> + '_ {
    equations.iter().flat_map(|equation| [equation.left, equation.right])
}

/// Makes a set of a list: of two equal equations the first stays.
pub fn without_repeats(mut equations: Vec<Equation>) -> Vec<Equation> {
    let mut seen = FxHashSet::default();
    equations.retain(|&equation| seen.insert(equation));
    equations
}
