//! [`Stored`]: the clauses that a program may assert, and the predicates whose clauses it may look at.

use std::collections::BTreeMap;

use occurscope_terms::{Symbol, Term, Terms};
use rustc_hash::FxHashSet;

use super::domain::Knowledge;

#[derive(Default)]
pub struct Stored {
    /// Each as a term `Head :- Body` with numbered variables, and what is known of those.
    asserted: BTreeMap<Symbol, BTreeMap<Term, Knowledge>>,
    has_news: bool,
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

    /// Whether a clause was added or has changed since the last call.
    pub(super) fn take_news(&mut self) -> bool {
        std::mem::take(&mut self.has_news)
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
