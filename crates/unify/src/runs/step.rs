//! [`Step`]: a step as the drawings of runs name it.

use occurscope_terms::{Equation, Piece, Terms};
use serde::{Deserialize, Serialize};

use crate::{Action, Change};

/// The symbols of a side that are printed.
const SYMBOLS: usize = 12;

/// It is printed already, since it may come from the worker, whose terms are its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub action: Action,
    pub selected: Vec<Piece>,
}

impl Step {
    pub fn of(terms: &Terms, change: &Change) -> Step {
        Step { action: change.chosen.action, selected: print(terms, change.selected) }
    }
}

pub(super) fn print(terms: &Terms, Equation { left, right }: Equation) -> Vec<Piece> {
    let print = terms.printer().typeset().folded(SYMBOLS);
    [print.pieces(left), vec![Piece::plain(" ≐ ")], print.pieces(right)].concat()
}
