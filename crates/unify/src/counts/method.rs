//! The count lists as a [`Deterministic`] algorithm.

use occurscope_terms::{Equation, Term, Terms};

use super::explain::PSEUDOCODE;
use super::{CountLists, CountStep, Event, Lane, Record, Repair, Variant};
use crate::{Deterministic, Effort, Ending, Held, Item, List, Method, Told};

pub const REPAIRED: Method = Method {
    key: "counts",
    name: "Count lists",
    hint: "Each variable starts with an empty record. Press play, or step forward.",
    pseudocode: PSEUDOCODE,
    start: |terms, given| Box::new(CountLists::new(Variant::Repaired, terms, given.equations)),
};

pub const AS_POSTED: Method = Method {
    key: "counts-1989",
    start: |terms, given| Box::new(CountLists::new(Variant::AsPosted, terms, given.equations)),
    ..REPAIRED
};

impl Deterministic for CountLists {
    fn advance(&mut self, terms: &mut Terms) -> Effort {
        let CountStep { event, lacks } = self.next_change(terms);
        self.last = Some(CountStep { event, lacks });
        self.steps += 1;
        self.divergence = self.divergence.or(lacks.map(|repair| (self.steps, repair)));
        let size = |term: Option<Term>| term.map_or(0, |term| u64::from(terms.size(term)));
        let scanned = match event {
            Event::Decompose(equation) => terms.args(equation.left).len() as u64,
            Event::Join { kept, dropped, .. } => size(kept) + size(dropped),
            Event::Peel(at, _) => size(self.records[at].expression),
            _ => 0,
        };
        Effort { operations: 1 + scanned, work: 2 }
    }

    fn ending(&self) -> Option<Ending> {
        match self.last?.event {
            Event::Clash(_) => Some(Ending::Clash),
            Event::Stop { .. } => Some(Ending::Limit),
            Event::Finish(ending) => Some(ending),
            _ => None,
        }
    }

    fn told(&self, terms: &Terms) -> Option<Told> {
        let CountStep { event, lacks } = self.last?;
        Some(Told {
            title: event.title(terms),
            sentence: event.sentence(terms),
            line: event.line(terms, self.ready.is_some()),
            fault: lacks.map(Repair::rule),
            ..Told::default()
        })
    }

    fn lists(&self, terms: &Terms, limit: usize) -> Vec<List> {
        let lane = |lane| self.lane(lane).into_iter().map(|at| Item::Words(self.describe(terms, at)));
        vec![
            List::new("l", "L", limit, self.queue.iter().map(|&(_, equation)| Item::Equation(equation))),
            List::new("e0", "E0", limit, lane(Lane::E0)),
            List::new("e1", "E1", limit, lane(Lane::E1)),
        ]
    }

    fn result(&self) -> Vec<Equation> {
        match self.last.map(|last| last.event) {
            Some(Event::Clash(equation)) => vec![equation],
            _ => self.bindings(),
        }
    }

    fn held(&self, terms: &Terms) -> Held {
        let records = || self.records.iter().filter(|record| record.lane != Lane::Gone);
        let symbols =
            |r: &Record| r.variables.len() as u64 + r.expression.map_or(0, |e| u64::from(terms.size(e)));
        let queued = Held::of(terms, self.queue.iter().map(|&(_, equation)| equation));
        Held {
            records: queued.records + records().count(),
            symbols: queued.symbols + records().map(symbols).sum::<u64>(),
        }
    }
}
