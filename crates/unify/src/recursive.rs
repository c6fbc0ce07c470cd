//! [`Recursive`]: the function `unify(s, t, θ)` of Russell and Norvig. It rewrites no term, so θ is
//! triangular.

use occurscope_terms::{Equation, Term, Terms, phrase};
use rustc_hash::FxHashMap;

use super::case::{Case, title};
use super::{
    Deterministic, Effort, Ending, Given, Held, Item, List, Method, Question, Reply, Told, why_clash,
};

pub const METHOD: Method = Method {
    key: "recursive",
    name: "Recursive",
    hint: "Each step is one call of unify. Press play, or step forward.",
    pseudocode: &[
        "unify(s, t, θ):",
        "  s and t are the same: return θ",
        "  θ binds s or t: unify again with its value",
        "  s or t is a variable X:",
        "    X occurs in the other, under θ: fail",
        "    otherwise return θ with X bound to it",
        "  same symbol: unify the arguments in turn, handing θ on",
        "  different symbols: fail",
    ],
    start: |_, given| Box::new(Recursive::new(given)),
};

const LOOK_UP: &str = "look up";

#[derive(Clone, Copy)]
pub struct Call {
    pub number: usize,
    pub depth: usize,
    pub equation: Equation,
}

/// What a call does.
#[derive(Clone, Copy, PartialEq)]
pub enum Deed {
    /// Of this binding of θ.
    LookUp(Equation),
    Other(Case),
}

#[derive(Default)]
pub struct Recursive {
    /// In the order in which they were made.
    pub done: Vec<(Call, Deed)>,
    /// The next comes last.
    waiting: Vec<Call>,
    pub theta: Vec<Equation>,
    values: FxHashMap<Term, Term>,
    /// The calls with this number or a higher one are new in the last step.
    pub first_new: usize,
    calls: usize,
}

/// What the occur-check has found in a term, with the values of θ put in.
struct Search {
    has_variable: bool,
    /// Its symbols written out, and those that were really visited.
    size: u64,
    visited: usize,
}

impl Recursive {
    fn new(Given { equations, .. }: Given) -> Recursive {
        let mut recursive = Recursive::default();
        recursive.open(0, equations.iter().copied());
        recursive
    }

    /// From the next to the last.
    pub fn waiting(&self) -> impl ExactSizeIterator<Item = Call> {
        self.waiting.iter().rev().copied()
    }

    fn open(&mut self, depth: usize, equations: impl DoubleEndedIterator<Item = Equation>) {
        for equation in equations.rev() {
            self.waiting.push(Call { number: self.calls, depth, equation });
            self.calls += 1;
        }
    }

    fn search(&self, terms: &Terms, variable: Term, root: Term) -> Search {
        let mut sizes = FxHashMap::<Term, u64>::default();
        let mut open = vec![root];
        while let Some(&term) = open.last() {
            let parts = self.values.get(&term).map_or(terms.args(term), std::slice::from_ref);
            let before = open.len();
            open.extend(parts.iter().filter(|part| !sizes.contains_key(part)));
            if open.len() == before {
                sizes.insert(term, parts.iter().map(|part| sizes[part]).fold(1, u64::saturating_add));
                open.pop();
            }
        }
        Search { has_variable: sizes.contains_key(&variable), size: sizes[&root], visited: sizes.len() }
    }

    fn deed(&self, terms: &Terms, equation: Equation) -> Deed {
        let bound = |side: Term| Some(Equation::new(side, *self.values.get(&side)?));
        match bound(equation.left).or(bound(equation.right)) {
            Some(binding) if equation.left != equation.right => Deed::LookUp(binding),
            _ => Deed::Other(Case::of(terms, equation, |variable, term| {
                self.search(terms, variable, term).has_variable
            })),
        }
    }

    fn last_case(&self) -> Option<(Equation, Case)> {
        let (call, deed) = self.done.last()?;
        Some((call.equation, deed.case()?))
    }
}

impl Deed {
    pub fn case(self) -> Option<Case> {
        if let Deed::Other(case) = self { Some(case) } else { None }
    }

    pub fn title(self) -> &'static str {
        match self {
            Deed::LookUp(_) => LOOK_UP,
            Deed::Other(case) => title(case.action()),
        }
    }
}

impl Deterministic for Recursive {
    fn advance(&mut self, terms: &mut Terms) -> Effort {
        self.first_new = self.calls;
        let Some(call @ Call { depth, equation, .. }) = self.waiting.pop() else {
            return Effort { operations: 0, work: 1 };
        };
        let deed = self.deed(terms, equation);
        self.done.push((call, deed));
        let mut effort = Effort { operations: 1, work: 10 };
        match deed {
            Deed::LookUp(Equation { left: variable, right: value }) => {
                let put_in = |side| if side == variable { value } else { side };
                self.open(
                    depth + 1,
                    [Equation::new(put_in(equation.left), put_in(equation.right))].into_iter(),
                );
            }
            Deed::Other(Case::Decompose) => {
                self.open(depth + 1, equation.of_arguments(terms));
                effort.operations += terms.args(equation.left).len() as u64;
                effort.work += terms.args(equation.left).len();
            }
            Deed::Other(case @ (Case::Bind(new) | Case::Occurs(new))) => {
                let Search { size, visited, .. } = self.search(terms, new.left, new.right);
                effort = Effort { operations: size, work: 10 + 4 * visited };
                if case.failure().is_none() {
                    self.values.insert(new.left, new.right);
                    self.theta.push(new);
                }
            }
            Deed::Other(Case::Identical) => effort.operations = equation.size(terms),
            Deed::Other(Case::Clash) => {}
        }
        effort
    }

    fn ending(&self) -> Option<Ending> {
        let failure = self.last_case().and_then(|(_, case)| case.failure());
        failure.or(self.waiting.is_empty().then_some(Ending::Solved))
    }

    fn told(&self, terms: &Terms) -> Option<Told> {
        let (Call { equation, .. }, deed) = *self.done.last()?;
        let (line, sentence) = match deed {
            Deed::Other(Case::Identical) => {
                (1, phrase!["Both terms are ", equation.left, ", so θ is returned as it is."])
            }
            Deed::LookUp(Equation { left, right }) => {
                (2, phrase!["θ binds ", left, " to ", right, ", so unify is called again with that."])
            }
            Deed::Other(Case::Occurs(Equation { left, right })) => {
                let how = if terms.occurs(left, right) { "" } else { " once θ is followed" };
                (4, phrase![left, " occurs in ", right, how, ", so there is no unifier."])
            }
            Deed::Other(Case::Bind(Equation { left, right })) => (
                5,
                phrase![left, " is unbound and does not occur in ", right, ", so θ gains a binding for it."],
            ),
            Deed::Other(Case::Decompose) => {
                let symbol = terms.symbol(equation.left);
                (6, phrase!["Both terms start with ", symbol, ", so their arguments are unified in turn."])
            }
            Deed::Other(Case::Clash) => (7, phrase![why_clash(terms, equation), ", so there is no unifier."]),
        };
        let case = self.last_case().map(|(_, case)| case);
        let action = case.map(Case::action);
        let binding = case.and_then(Case::binding);
        Some(Told { title: deed.title(), action, sentence, line, binding, fault: None })
    }

    fn lists(&self, _: &Terms, limit: usize) -> Vec<List> {
        vec![
            List::new("calls", "open calls", limit, self.waiting().map(|call| Item::Call(call.equation))),
            List::new("substitution", "θ", limit, self.theta.iter().copied().map(Item::Binding)),
        ]
    }

    fn result(&self) -> Vec<Equation> {
        let failed = self.last_case().and_then(|(equation, case)| case.failed_on(equation));
        failed.map_or_else(|| self.theta.clone(), |equation| vec![equation])
    }

    fn held(&self, terms: &Terms) -> Held {
        let all = self.waiting().map(|call| call.equation).chain(self.theta.iter().copied());
        Held::of(terms, all)
    }

    fn questions(&self, terms: &Terms) -> Vec<Question> {
        let Some(Call { equation, .. }) = self.waiting().next() else { return Vec::new() };
        let (mut replies, against_looking_up) = match self.deed(terms, equation) {
            Deed::Other(Case::Identical) => (
                Case::Identical.replies(terms, equation),
                Some(phrase!["The two terms are the same already."]),
            ),
            Deed::Other(case) => {
                (case.replies(terms, equation), Some(phrase!["Neither term is a variable that θ binds."]))
            }
            Deed::LookUp(binding) => {
                let objection = Some(phrase!["θ has a value for ", binding.left, " already."]);
                let all = Case::Identical.replies(terms, equation).into_iter();
                (all.map(|reply| Reply { objection: objection.clone(), ..reply }).collect(), None)
            }
        };
        replies.insert(1, Reply::new(Item::Words(LOOK_UP.to_owned()), against_looking_up));
        vec![Question { prompt: "What does the next call do?", replies }]
    }

    fn is_first_run(&self) -> bool {
        true
    }
}
