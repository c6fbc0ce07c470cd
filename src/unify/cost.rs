//! What the three algorithms cost, counted on one input or along a family of inputs.

use super::counts::{CountLists, Variant};
use super::{Algorithm, Rules, Step, Unification};
use crate::term::{Equation, Terms};

/// The algorithms of [`costs`], in order.
pub const ALGORITHMS: [&str; 3] = ["MMA", "MMA⁻", "Count lists"];

/// Counting gives up once steps times equations held passes this, to stay within a frame or two.
const BUDGET: usize = 300_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    pub steps: u64,
    /// See [`Step::operations`].
    pub operations: u64,
    /// The most equations and records held at one time.
    pub records: u64,
    /// The most symbols held at one time, terms written out.
    pub symbols: u64,
    /// If false, the figures are lower bounds.
    pub complete: bool,
}

fn cost(mut state: impl Algorithm, terms: &mut Terms) -> Cost {
    let (mut cost, mut spent) = (Cost::default(), 0);
    while spent < BUDGET {
        let (records, symbols) = state.held(terms);
        (cost.records, cost.symbols) = (cost.records.max(records as u64), cost.symbols.max(symbols));
        // Beyond this, sizes saturate.
        let exact = cost.symbols < u64::from(u32::MAX);
        let Some(change) = state.advance(terms) else { return Cost { complete: exact, ..cost } };
        cost.steps += 1;
        cost.operations += change.operations();
        spent += 1 + records + (symbols as usize).min(terms.len());
    }
    cost
}

/// The cost of each of [`ALGORITHMS`], always taking the first move.
pub fn costs(terms: &mut Terms, equations: &[Equation]) -> [Cost; 3] {
    let [mma, minus] =
        [Rules::Mma, Rules::Minus].map(|rules| cost(Unification::new(rules, equations), terms));
    [mma, minus, cost(CountLists::new(Variant::Repaired, terms, equations), terms)]
}

/// Unifiable inputs that grow with n.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Family {
    Wide,
    Chain,
    #[default]
    Doubling,
}

impl Family {
    pub const ALL: [Family; 3] = [Family::Wide, Family::Chain, Family::Doubling];

    pub fn name(self) -> &'static str {
        ["wide", "chain", "doubling"][self as usize]
    }

    pub fn text(self, n: usize) -> String {
        let list = |item: &dyn Fn(usize) -> String| (1..=n).map(item).collect::<Vec<_>>().join(",");
        let right = list(&|i| match self {
            Family::Wide => format!("g(a{i},Y{i})"),
            Family::Chain => format!("g(X{})", i - 1),
            Family::Doubling => format!("g(X{0},X{0})", i - 1),
        });
        format!("f({}) = f({right})", list(&|i| format!("X{i}")))
    }
}
