//! [`Robinson`]: Robinson's algorithm of 1965, which repairs the leftmost disagreement of a set of
//! expressions.

use std::collections::VecDeque;

use occurscope_terms::{Equation, Subst, Substitution, Term, Terms, phrase, sides};

use super::case::{Case, compose, title};
use super::{
    Action, Deterministic, Effort, Ending, Given, Held, Item, List, Method, Question, Reply, Told, why_clash,
};

pub const METHOD: Method = Method {
    key: "robinson",
    name: "Robinson",
    hint: "Two cursors run along the expressions, and stop where those first differ.",
    pseudocode: &[
        "σ := { }",
        "while the expressions are not all the same:",
        "  D := their subterms at the leftmost place where they differ",
        "  if D has no variable: fail",
        "  X := its first variable",
        "  if every other term of D contains X: fail",
        "  bind X to the first that does not; apply that to the expressions, and compose it into σ",
        "σ is a most general unifier",
    ],
    start: |terms, given| Box::new(Robinson::new(terms, given)),
};

/// The earlier rows that are kept for the table.
const KEPT_ROWS: usize = 40;
/// The wrong places that a question offers.
const WRONG_PLACES: usize = 4;

/// Several equations are two tuples. One term alone is a tuple of one.
type Expression = Vec<Term>;

#[derive(Clone)]
pub struct Row {
    /// With σ applied.
    pub expressions: Vec<Expression>,
    pub sigma: Vec<Equation>,
    /// `None` if the expressions are all the same.
    pub disagreement: Option<Disagreement>,
}

#[derive(Clone)]
pub struct Disagreement {
    /// The position in the tuples, and then the arguments that lead down to it.
    pub path: Vec<usize>,
    pub set: Vec<Term>,
    /// The two members that decide what follows, and what that is.
    pub pair: Equation,
    pub case: Case,
}

pub struct Robinson {
    pub row: Row,
    /// The last rows before it.
    pub earlier: VecDeque<Row>,
    /// Whether the disagreement of `row` has ended the run.
    pub has_failed: bool,
}

fn distinct(members: impl Iterator<Item = Term>) -> Vec<Term> {
    let mut seen = rustc_hash::FxHashSet::default();
    members.filter(|&member| seen.insert(member)).collect()
}

fn column(tuples: &[impl AsRef<[Term]>], at: usize) -> Vec<Term> {
    distinct(tuples.iter().map(|tuple| tuple.as_ref()[at]))
}

fn first_difference(tuples: &[impl AsRef<[Term]>]) -> Option<usize> {
    let first = tuples.first()?.as_ref();
    (0..first.len()).find(|&at| tuples.iter().any(|other| other.as_ref()[at] != first[at]))
}

fn arguments<'a>(terms: &'a Terms, set: &[Term]) -> Vec<&'a [Term]> {
    set.iter().map(|&member| terms.args(member)).collect()
}

impl Disagreement {
    fn find(terms: &Terms, expressions: &[Expression]) -> Option<Disagreement> {
        let mut path = vec![first_difference(expressions)?];
        let mut set = column(expressions, path[0]);
        while set.iter().all(|&member| terms.symbol(member) == terms.symbol(set[0])) {
            let arguments = arguments(terms, &set);
            let at = first_difference(&arguments)?;
            path.push(at);
            set = column(&arguments, at);
        }
        let first = set.iter().copied().find(|&member| terms.is_variable(member)).unwrap_or(set[0]);
        let others = || set.iter().copied().filter(|&other| terms.symbol(other) != terms.symbol(first));
        let fitting = others().find(|&other| !terms.occurs(first, other));
        let pair = Equation::new(first, fitting.or(others().next())?);
        let case = Case::of(terms, pair, |variable, term| terms.occurs(variable, term));
        Some(Disagreement { path, set, pair, case })
    }
}

impl Row {
    fn new(terms: &Terms, expressions: Vec<Expression>, sigma: Vec<Equation>) -> Row {
        Row { disagreement: Disagreement::find(terms, &expressions), expressions, sigma }
    }

    fn symbols(&self, terms: &Terms) -> u64 {
        let own: u64 = self.expressions.iter().flatten().map(|&term| u64::from(terms.size(term))).sum();
        own + Held::of(terms, self.sigma.iter().copied()).symbols
    }
}

impl Robinson {
    fn new(terms: &Terms, Given { equations, is_one_set }: Given) -> Robinson {
        let expressions = if is_one_set {
            distinct(sides(equations)).into_iter().map(|term| vec![term]).collect()
        } else {
            vec![equations.iter().map(|it| it.left).collect(), equations.iter().map(|it| it.right).collect()]
        };
        Robinson {
            row: Row::new(terms, expressions, Vec::new()),
            earlier: VecDeque::new(),
            has_failed: false,
        }
    }

    /// The one that the last step has dealt with.
    fn last_disagreement(&self) -> Option<&Disagreement> {
        let row = if self.has_failed { &self.row } else { self.earlier.back()? };
        row.disagreement.as_ref()
    }

    /// The sets at the places around the disagreement, from left to right, with what is wrong about each.
    fn places(&self, terms: &Terms, found: &Disagreement) -> Vec<Reply> {
        let mut before = Vec::new();
        let mut after = Vec::new();
        let mut tuples: Vec<&[Term]> = self.row.expressions.iter().map(Vec::as_slice).collect();
        let wrong = |set, why: &str| Reply::new(Item::Set(set), Some(why.into()));
        for (depth, &at) in found.path.iter().enumerate() {
            if at > 0 {
                before.push(wrong(column(&tuples, at - 1), "There the expressions agree."));
            }
            let later = (at + 1..tuples[0].len()).rev().map(|later| column(&tuples, later));
            after
                .extend(later.filter(|set| set.len() > 1).map(|set| wrong(set, "They differ further left.")));
            let set = column(&tuples, at);
            tuples = arguments(terms, &set);
            if depth + 1 < found.path.len() {
                before.push(wrong(set, "Those start with the same symbol, so the place lies inside them."));
            }
        }
        let before = before.into_iter().rev().take(WRONG_PLACES / 2).rev();
        let after = after.into_iter().rev().take(WRONG_PLACES / 2);
        let right = Reply::new(Item::Set(found.set.clone()), None);
        let is_other = |reply: &Reply| reply.item != Item::Set(found.set.clone());
        before.filter(is_other).chain([right]).chain(after.filter(is_other)).collect()
    }

    fn consequences(terms: &Terms, Disagreement { pair, case, .. }: &Disagreement) -> Vec<Reply> {
        let mut replies = Vec::new();
        for reply in case.replies(terms, *pair) {
            match reply.action {
                Some(Action::Eliminate) => replies.push(Reply::new(Item::Binding(*pair), reply.objection)),
                Some(Action::Clash | Action::OccurCheck) => replies.push(reply),
                _ => {}
            }
        }
        if !terms.is_variable(pair.right) {
            let objection = phrase![pair.right, " is no variable, and only a variable can be bound."];
            // The one that is written first comes first, so the order gives nothing away.
            replies.insert(
                usize::from(pair.left < pair.right),
                Reply::new(Item::Binding(pair.swapped()), Some(objection)),
            );
        }
        replies
    }
}

impl Deterministic for Robinson {
    fn advance(&mut self, terms: &mut Terms) -> Effort {
        let Some(new) = self.row.disagreement.as_ref().and_then(|found| found.case.binding()) else {
            self.has_failed = true;
            return Effort {
                operations: self.row.expressions.iter().flatten().map(|&it| u64::from(terms.size(it))).sum(),
                work: 1,
            };
        };
        let mut single = Substitution::single(terms, new.left, new.right);
        let mut expressions = self.row.expressions.clone();
        let mut sigma = self.row.sigma.clone();
        for term in expressions.iter_mut().flatten() {
            *term = single.apply(terms, *term);
        }
        compose(terms, &mut sigma, new, &mut single);
        let width: usize = expressions.iter().flatten().map(|&term| 1 + terms.args(term).len()).sum();
        let work = width + sigma.len() + Effort::REWRITING * single.work();
        let next = Row::new(terms, expressions, sigma);
        self.earlier.push_back(std::mem::replace(&mut self.row, next));
        if self.earlier.len() > KEPT_ROWS {
            self.earlier.pop_front();
        }
        Effort { operations: self.row.symbols(terms), work }
    }

    fn ending(&self) -> Option<Ending> {
        match &self.row.disagreement {
            None => Some(Ending::Solved),
            Some(found) => found.case.failure().filter(|_| self.has_failed),
        }
    }

    fn told(&self, terms: &Terms) -> Option<Told> {
        let found = self.last_disagreement()?;
        let Equation { left, right } = found.pair;
        let (line, consequence) = match found.case {
            Case::Bind(_) => (6, phrase![", so ", left, " is bound to ", right, " everywhere, in σ too."]),
            Case::Occurs(_) => {
                (5, phrase![", and ", left, " occurs in ", right, ", so there is no unifier."])
            }
            _ => (3, phrase![", where ", why_clash(terms, found.pair), ", so there is no unifier."]),
        };
        Some(Told {
            title: title(found.case.action()),
            action: Some(found.case.action()),
            sentence: phrase![
                "The disagreement set was ",
                Item::Set(found.set.clone()).phrase(terms, Subst::default()),
                consequence
            ],
            line,
            binding: found.case.binding(),
            fault: None,
        })
    }

    fn lists(&self, _: &Terms, limit: usize) -> Vec<List> {
        let Row { expressions, sigma, disagreement } = &self.row;
        let set = disagreement.iter().flat_map(|found| &found.set);
        vec![
            List::new("expressions", "expressions", limit, expressions.iter().cloned().map(Item::Terms)),
            List::new("substitution", "σ", limit, sigma.iter().copied().map(Item::Binding)),
            List::new("disagreement", "D", limit, set.map(|&member| Item::Terms(vec![member]))),
        ]
    }

    fn result(&self) -> Vec<Equation> {
        self.row.disagreement.as_ref().map_or_else(|| self.row.sigma.clone(), |found| vec![found.pair])
    }

    fn held(&self, terms: &Terms) -> Held {
        Held { records: self.row.expressions.len() + self.row.sigma.len(), symbols: self.row.symbols(terms) }
    }

    fn questions(&self, terms: &Terms) -> Vec<Question> {
        let Some(found) = &self.row.disagreement else { return Vec::new() };
        vec![
            Question { prompt: "Which is the disagreement set?", replies: self.places(terms, found) },
            Question { prompt: "What follows from it?", replies: Robinson::consequences(terms, found) },
        ]
    }

    fn is_first_run(&self) -> bool {
        self.row.expressions.len() == 2
    }
}
