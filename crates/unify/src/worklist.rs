//! [`Worklist`]: the algorithm that works off a list of equations, as in Pierce, or Sterling and Shapiro.

use occurscope_terms::{Equation, Substitution, Terms, phrase};

use super::case::{Case, compose, title};
use super::{Deterministic, Effort, Ending, Given, Held, Item, List, Method, Question, Told, why_clash};

pub const METHOD: Method = Method {
    key: "worklist",
    name: "Worklist",
    hint: "The first equation is always the next. Press play, or step forward.",
    pseudocode: &[
        "σ := { }",
        "while there is an equation, take the first, s ≐ t:",
        "  s and t are the same: drop it",
        "  a side is a variable X (the left, if both are):",
        "    X occurs in the other side: fail",
        "    otherwise bind X, in the rest and in σ",
        "  same symbol: put the equations of the arguments in front",
        "  different symbols: fail",
        "σ is a most general unifier",
    ],
    start: |_, given| Box::new(Worklist::new(given)),
};

/// An equation that keeps its number when it is rewritten.
#[derive(Clone, Copy)]
pub struct Card {
    pub number: usize,
    pub equation: Equation,
    /// As it was before the last binding.
    pub before: Equation,
}

#[derive(Default)]
pub struct Worklist {
    /// In reverse order, so that the first equation can be popped.
    pending: Vec<Card>,
    pub sigma: Vec<Equation>,
    pub sigma_before: Vec<Equation>,
    /// What the last step has taken. An equation that fails stays in the list.
    pub taken: Option<(Card, Case)>,
    /// The cards with this number or a higher one are new in the last step.
    pub first_new: usize,
    cards: usize,
}

impl Worklist {
    fn new(Given { equations, .. }: Given) -> Worklist {
        let mut worklist = Worklist::default();
        worklist.put_in_front(equations.iter().copied());
        worklist
    }

    /// From the first to the last.
    pub fn pending(&self) -> impl ExactSizeIterator<Item = Card> {
        self.pending.iter().rev().copied()
    }

    fn put_in_front(&mut self, equations: impl DoubleEndedIterator<Item = Equation>) {
        for equation in equations.rev() {
            self.pending.push(Card { number: self.cards, equation, before: equation });
            self.cards += 1;
        }
    }

    fn next(&self, terms: &Terms) -> Option<(Card, Case)> {
        let card = self.pending().next()?;
        Some((card, Case::of(terms, card.equation, |variable, term| terms.occurs(variable, term))))
    }

    fn bind(&mut self, terms: &mut Terms, new: Equation) -> Effort {
        let mut single = Substitution::single(terms, new.left, new.right);
        for card in &mut self.pending {
            card.before = card.equation;
            card.equation = single.apply_to(terms, card.equation);
        }
        self.sigma_before.clone_from(&self.sigma);
        compose(terms, &mut self.sigma, new, &mut single);
        let Held { records, symbols } = self.held(terms);
        // The occur-check has visited the value, and each shared subterm of it only once.
        let checked = terms.len().min(terms.size(new.right) as usize);
        Effort { operations: symbols, work: records + checked + Effort::REWRITING * single.work() }
    }
}

impl Deterministic for Worklist {
    fn advance(&mut self, terms: &mut Terms) -> Effort {
        self.taken = self.next(terms);
        self.first_new = self.cards;
        let Some((Card { equation, .. }, case)) = self.taken else {
            return Effort { operations: 0, work: 1 };
        };
        if case.failure().is_none() {
            self.pending.pop();
        }
        let arity = terms.args(equation.left).len();
        match case {
            Case::Bind(new) => self.bind(terms, new),
            Case::Decompose => {
                self.put_in_front(equation.of_arguments(terms));
                Effort { operations: 1 + arity as u64, work: 1 + arity }
            }
            Case::Identical | Case::Occurs(_) => Effort { operations: equation.size(terms), work: 1 },
            Case::Clash => Effort { operations: 1, work: 1 },
        }
    }

    fn ending(&self) -> Option<Ending> {
        if self.pending.is_empty() {
            Some(Ending::Solved)
        } else {
            self.taken.and_then(|(_, case)| case.failure())
        }
    }

    fn told(&self, terms: &Terms) -> Option<Told> {
        let (Card { equation, .. }, case) = self.taken?;
        let (line, sentence) = match case {
            Case::Identical => {
                (2, phrase!["Both sides are ", equation.left, ", so the equation is dropped."])
            }
            Case::Occurs(Equation { left, right }) => {
                (4, phrase![left, " occurs in ", right, ", so there is no unifier."])
            }
            Case::Bind(Equation { left, right }) => (
                5,
                phrase![
                    left,
                    " is bound to ",
                    right,
                    ", which takes its place in the other equations and in σ."
                ],
            ),
            Case::Decompose => {
                let symbol = terms.symbol(equation.left);
                (
                    6,
                    phrase![
                        "Both sides start with ",
                        symbol,
                        ", so the equations of their arguments go in front."
                    ],
                )
            }
            Case::Clash => (7, phrase![why_clash(terms, equation), ", so there is no unifier."]),
        };
        let action = case.action();
        Some(Told {
            title: title(action),
            action: Some(action),
            sentence,
            line,
            binding: case.binding(),
            fault: None,
        })
    }

    fn lists(&self, _: &Terms, limit: usize) -> Vec<List> {
        vec![
            List::new(
                "equations",
                "equations",
                limit,
                self.pending().map(|card| Item::Equation(card.equation)),
            ),
            List::new("substitution", "σ", limit, self.sigma.iter().copied().map(Item::Binding)),
        ]
    }

    fn result(&self) -> Vec<Equation> {
        let failed = self.taken.and_then(|(card, case)| case.failed_on(card.equation));
        failed.map_or_else(|| self.sigma.clone(), |equation| vec![equation])
    }

    fn held(&self, terms: &Terms) -> Held {
        let all = self.pending().map(|card| card.equation).chain(self.sigma.iter().copied());
        Held::of(terms, all)
    }

    fn questions(&self, terms: &Terms) -> Vec<Question> {
        let question = |(card, case): (Card, Case)| Question {
            prompt: "What happens to the first equation?",
            replies: case.replies(terms, card.equation),
        };
        Vec::from_iter(self.next(terms).map(question))
    }

    fn is_first_run(&self) -> bool {
        true
    }
}
