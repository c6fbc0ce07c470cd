//! [`Stored`]: the clauses that a program may assert, and the predicates whose clauses it may look at.

use std::collections::{BTreeMap, BTreeSet};

use occurscope_terms::{Symbol, Term, Terms};
use rustc_hash::FxHashSet;

use super::domain::Knowledge;

#[derive(Default)]
pub struct Stored {
    /// Each as a term `Head :- Body` with numbered variables, and what is known of those.
    asserted: BTreeMap<Symbol, BTreeMap<Term, Knowledge>>,
    has_news: bool,
    /// The predicates that a goal has looked for, and that the text does not define.
    missed: BTreeSet<Symbol>,
    /// Those of them that nothing has turned out to assert either.
    undefined: BTreeSet<Symbol>,
    /// `None` among them stands for any predicate.
    inspected: FxHashSet<Option<Symbol>>,
}

impl Stored {
    pub(super) fn assert(&mut self, symbol: Symbol, clause: Term, mut knowledge: Knowledge) {
        let clauses = self.asserted.entry(symbol).or_default();
        if let Some(known) = clauses.get(&clause) {
            knowledge.join(known);
        }
        self.has_news |= clauses.insert(clause, knowledge.clone()) != Some(knowledge);
    }

    /// Notes that it is dynamic, with or without a clause.
    pub(super) fn declare(&mut self, symbol: Symbol) {
        self.asserted.entry(symbol).or_default();
    }

    /// Whether a predicate that the text lacks is known by now not to be the program's at all.
    pub(super) fn is_undefined(&mut self, symbol: Symbol) -> bool {
        self.missed.insert(symbol);
        self.undefined.contains(&symbol)
    }

    /// Whether a clause was added or has changed since the last call. Once none has, it is clear what is
    /// undefined, and that is news too.
    pub(super) fn take_news(&mut self) -> bool {
        if std::mem::take(&mut self.has_news) {
            return true;
        }
        let known = self.undefined.len();
        self.undefined.extend(self.missed.iter().filter(|symbol| !self.asserted.contains_key(symbol)));
        self.undefined.len() > known
    }

    /// Those of one predicate, or of all.
    pub(super) fn asserted(&self, wanted: Option<Symbol>) -> Vec<(Term, Knowledge)> {
        let predicates = self.asserted.iter().filter(|(symbol, _)| wanted.is_none_or(|it| it == **symbol));
        predicates.flat_map(|(_, clauses)| clauses.clone()).collect()
    }

    pub(super) fn inspect(&mut self, symbol: Option<Symbol>) {
        self.inspected.insert(symbol);
    }

    pub fn is_asserted(&self, symbol: Symbol) -> bool {
        self.asserted.contains_key(&symbol)
    }

    pub fn are_facts(&self, terms: &Terms, symbol: Symbol) -> bool {
        self.asserted(Some(symbol)).iter().all(|(clause, _)| terms.atom(terms.args(*clause)[1]) == "true")
    }

    pub fn is_inspected(&self, symbol: Symbol) -> bool {
        self.inspected.contains(&Some(symbol)) || self.inspects_all()
    }

    pub(super) fn inspects_all(&self) -> bool {
        self.inspected.contains(&None)
    }
}
