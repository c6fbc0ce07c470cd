//! What the algorithms cost, counted on one input or along a family of inputs.

use occurscope_terms::Terms;

use super::{Given, Held, METHODS, Method, Rules, Unification, counts};

/// Counting gives up once steps times equations held passes this, to stay within a frame or two.
const BUDGET: usize = 300_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    /// The algorithm's name.
    pub name: &'static str,
    pub steps: u64,
    /// The symbols looked at or written, if terms are trees without sharing.
    pub operations: u64,
    /// The most equations and records held at one time.
    pub records: u64,
    /// The most symbols held at one time, terms written out.
    pub symbols: u64,
    /// If false, the figures are lower bounds.
    pub complete: bool,
}

/// `advance` takes a step and returns its operations, or `None` at the end. `held` says what the state holds.
fn cost<State>(
    terms: &mut Terms,
    mut state: State,
    held: fn(&State, &Terms) -> Held,
    advance: fn(&mut State, &mut Terms) -> Option<u64>,
) -> Cost {
    let mut cost = Cost::default();
    let mut spent = 0;
    while spent < BUDGET {
        let Held { records, symbols } = held(&state, terms);
        cost.records = cost.records.max(records as u64);
        cost.symbols = cost.symbols.max(symbols);
        // Beyond this, sizes saturate.
        let is_exact = cost.symbols.max(cost.operations) < u64::from(u32::MAX);
        let Some(operations) = advance(&mut state, terms) else { return Cost { complete: is_exact, ..cost } };
        cost.steps += 1;
        cost.operations = cost.operations.saturating_add(operations);
        spent += 1 + records + (symbols as usize).min(terms.len());
    }
    cost
}

/// Always taking the first move.
fn of_rules(terms: &mut Terms, rules: Rules, given: Given) -> Cost {
    let start = Unification::new(rules, given.equations);
    cost(terms, start, Unification::held, |state, terms| Some(state.advance(terms)?.operations))
}

fn of_method(terms: &mut Terms, method: &Method, given: Given) -> Cost {
    let start = (method.start)(terms, given);
    cost(
        terms,
        start,
        |state, terms| state.held(terms),
        |state, terms| state.ending().is_none().then(|| state.advance(terms).operations),
    )
}

/// One for each algorithm.
pub fn costs(terms: &mut Terms, given: Given) -> Vec<Cost> {
    let mut costs = [Rules::Mma, Rules::Minus]
        .map(|rules| Cost { name: rules.name(), ..of_rules(terms, rules, given) })
        .to_vec();
    let methods = [&counts::REPAIRED].into_iter().chain(METHODS.iter().copied());
    costs.extend(methods.map(|method| Cost { name: method.name, ..of_method(terms, method, given) }));
    costs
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
        match self {
            Family::Wide => "wide",
            Family::Chain => "chain",
            Family::Doubling => "doubling",
        }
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
