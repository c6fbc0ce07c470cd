//! [`CountLists`]: Hopkins's unification algorithm of 1989, repaired or as posted, in single steps.
//!
//! A record's count is the number of occurrences of its variables in the expressions of all records.
//! Phase one works off the queue L; phase two peels away records that nothing refers to.

mod explain;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Action, Deterministic, Effort, Ending, Item, List, Method, Told, action_by_shape};
use crate::digraph::Digraph;
use crate::term::{Equation, Term, Terms, sides};

pub const REPAIRED: Method = Method {
    key: "counts",
    name: "Count lists",
    hint: "Each variable starts with an empty record. Press play, or step forward.",
    pseudocode: explain::PSEUDOCODE,
    start: |terms, given| Box::new(CountLists::new(Variant::Repaired, terms, given.equations)),
};

pub const AS_POSTED: Method = Method {
    key: "counts-1989",
    start: |terms, given| Box::new(CountLists::new(Variant::AsPosted, terms, given.equations)),
    ..REPAIRED
};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Variant {
    #[default]
    Repaired,
    AsPosted,
}

/// The four places where the post, read literally, is wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Repair {
    NoRecount,
    UncountDropped,
    SameRecord,
    KeepSmaller,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lane {
    E0,
    E1,
    /// Taken from E0 in phase two.
    Peeled,
    /// Merged into another record.
    Gone,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    variables: Vec<Term>,
    pub expression: Option<Term>,
    /// Signed, because the algorithm as posted loses track.
    pub count: i64,
    pub lane: Lane,
    /// When it joined its lane, which orders the lane.
    since: usize,
}

impl Record {
    /// In order of first appearance.
    pub fn variables(&self) -> Vec<Term> {
        let mut variables = self.variables.clone();
        variables.sort();
        variables
    }
}

/// One increment or decrement, for the `occurrence`-th variable of `expression`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tick {
    pub variable: Term,
    pub expression: Term,
    pub occurrence: usize,
    pub delta: i64,
    /// The record that holds, or held, the expression.
    pub owner: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Decompose(Equation),
    Clash(Equation),
    /// Two variables of one record, with nothing to do.
    Skip(Equation),
    /// An expression met a record, or two records merged. Of two expressions, `dropped` went.
    Join {
        equation: Equation,
        record: usize,
        absorbed: Option<usize>,
        kept: Option<Term>,
        dropped: Option<Term>,
    },
    Tick {
        tick: Tick,
        record: usize,
        count: i64,
        moved: bool,
    },
    PhaseTwo,
    Peel(usize, Term),
    Finish(Ending),
    /// Stopped: the state has come round again, or the run is far longer than a repaired one can be.
    Stop {
        repeats: bool,
    },
}

impl Event {
    /// The record that it changed.
    pub fn record(self) -> Option<usize> {
        match self {
            Event::Join { record, .. } | Event::Tick { record, .. } | Event::Peel(record, _) => Some(record),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Change {
    pub event: Event,
    /// The repair that would have made this step come out differently.
    pub lacks: Option<Repair>,
}

#[derive(Clone, Debug)]
pub struct CountLists {
    variant: Variant,
    /// L, each equation with a number of its own.
    pub queue: VecDeque<(usize, Equation)>,
    /// The number of the equation that was last taken from L.
    pub taken: Option<usize>,
    pub records: Vec<Record>,
    record_of: FxHashMap<Term, usize>,
    pending: VecDeque<Tick>,
    /// E0 in order, during phase two.
    ready: Option<VecDeque<usize>>,
    pub last: Option<Change>,
    steps: usize,
    /// The first step so far that the repaired algorithm would have taken differently.
    pub divergence: Option<(usize, Repair)>,
    clock: usize,
    watch: Watch,
}

/// Notices a run that goes round in circles, by Brent's method: compare with a state saved ever more rarely.
#[derive(Clone, Debug, Default)]
struct Watch {
    saved: Vec<Equation>,
    taken: u64,
    limit: u64,
}

impl CountLists {
    pub fn new(variant: Variant, terms: &Terms, equations: &[Equation]) -> CountLists {
        let variables = terms.variables(sides(equations));
        let record = |(since, &variable)| Record {
            variables: vec![variable],
            expression: None,
            count: 0,
            lane: Lane::E0,
            since,
        };
        let size: u64 = equations.iter().map(|equation| equation.size(terms)).sum();
        CountLists {
            variant,
            queue: equations.iter().copied().enumerate().collect(),
            records: variables.iter().enumerate().map(record).collect(),
            record_of: variables.iter().enumerate().map(|(at, &variable)| (variable, at)).collect(),
            taken: None,
            pending: VecDeque::new(),
            ready: None,
            last: None,
            steps: 0,
            divergence: None,
            clock: variables.len().max(equations.len()),
            watch: Watch { limit: 100 + size.saturating_mul(size), ..Watch::default() },
        }
    }

    pub fn record_of(&self, variable: Term) -> usize {
        self.record_of[&variable]
    }

    /// The records of a lane, oldest first.
    pub fn lane(&self, lane: Lane) -> Vec<usize> {
        let mut found: Vec<usize> =
            (0..self.records.len()).filter(|&at| self.records[at].lane == lane).collect();
        found.sort_by_key(|&at| self.records[at].since);
        found
    }

    /// What the records say, as a semi-solved form. A record's first variable stands for the others.
    pub fn bindings(&self) -> Vec<Equation> {
        let mut bindings = Vec::new();
        for record in self.records.iter().filter(|record| record.lane != Lane::Gone) {
            let variables = record.variables();
            bindings.extend(variables[1..].iter().map(|&other| Equation::new(other, variables[0])));
            bindings.extend(record.expression.map(|expression| Equation::new(variables[0], expression)));
        }
        bindings
    }

    /// The records of one cycle of references within E1, in order.
    pub fn cycle(&self, terms: &Terms) -> Vec<usize> {
        let mut graph = Digraph::default();
        for record in &self.records {
            let occurrences = record
                .expression
                .filter(|_| record.lane == Lane::E1)
                .into_iter()
                .flat_map(|term| terms.occurrences(term));
            graph.add_node(occurrences.map(|variable| self.record_of(variable) as u32));
        }
        graph.cycle()
    }

    fn enqueue(&mut self, equation: Equation) {
        self.clock += 1;
        self.queue.push_back((self.clock, equation));
    }

    fn schedule(&mut self, terms: &Terms, owner: usize, expression: Term, delta: i64) {
        let occurrences = terms.occurrences(expression).enumerate();
        self.pending.extend(occurrences.map(|(occurrence, variable)| Tick {
            variable,
            expression,
            occurrence,
            delta,
            owner,
        }));
    }

    /// Adds to a count, and moves the record if its lane no longer fits. Returns whether it moved.
    fn add(&mut self, at: usize, amount: i64) -> bool {
        let record = &mut self.records[at];
        record.count = record.count.saturating_add(amount);
        let lane = if record.count == 0 { Lane::E0 } else { Lane::E1 };
        let moves = record.lane != lane && record.lane != Lane::Peeled;
        if moves {
            self.clock += 1;
            record.lane = lane;
            record.since = self.clock;
            if lane == Lane::E0
                && let Some(ready) = &mut self.ready
            {
                ready.push_back(at);
            }
        }
        moves
    }

    /// Makes one record of two, and returns it.
    fn merge(&mut self, a: usize, b: usize) -> usize {
        let weight = |at: usize| (self.records[at].variables.len(), std::cmp::Reverse(at));
        let (kept, gone) = if weight(a) >= weight(b) { (a, b) } else { (b, a) };
        if kept != gone {
            let variables = std::mem::take(&mut self.records[gone].variables);
            self.record_of.extend(variables.iter().map(|&variable| (variable, kept)));
            self.records[kept].variables.extend(variables);
            self.records[gone].lane = Lane::Gone;
            self.records[gone].expression = None;
            self.watch.saved.clear();
        }
        self.add(kept, self.records[gone].count);
        kept
    }

    /// Works off an equation with a variable on one side or both.
    fn join(&mut self, terms: &Terms, equation: Equation) -> (Event, Option<Repair>) {
        let posted = self.variant == Variant::AsPosted;
        let homes = [equation.left, equation.right].map(|side| self.record_of.get(&side).copied());
        let expression =
            |home: Option<usize>, side| home.map_or(Some(side), |at| self.records[at].expression);
        let expressions = [expression(homes[0], equation.left), expression(homes[1], equation.right)];
        // An expression that a record already holds has been counted.
        let counted = homes.map(|home| home.is_some());
        let same = homes[0] == homes[1];
        if same && !posted {
            return (Event::Skip(equation), None);
        }
        let before = homes.iter().flatten().next().copied().unwrap_or_default();
        let (old_count, old_expression) = (self.records[before].count, self.records[before].expression);
        let record = if let [Some(a), Some(b)] = homes { self.merge(a, b) } else { before };
        let has_variables = |term: Term| !terms.is_ground(term);

        let (kept, dropped, lacks) = match expressions {
            [Some(first), Some(second)] => {
                self.enqueue(Equation::new(first, second));
                let both = [first, second];
                let smaller =
                    usize::from((terms.size(second), !counted[1]) < (terms.size(first), !counted[0]));
                let stays = if posted { 0 } else { smaller };
                if !posted && counted[1 - stays] {
                    self.schedule(terms, record, both[1 - stays], -1);
                }
                if !posted && !counted[stays] {
                    self.schedule(terms, record, both[stays], 1);
                }
                let lacks = match smaller {
                    1 if first != second => Some(Repair::KeepSmaller),
                    _ if counted == [true; 2] => has_variables(second).then_some(Repair::UncountDropped),
                    _ if counted[0] || first == second => None,
                    _ => both.into_iter().any(has_variables).then_some(Repair::KeepSmaller),
                };
                (Some(both[stays]), Some(both[1 - stays]), lacks)
            }
            [Some(only), None] | [None, Some(only)] => {
                let is_counted = counted == [true; 2];
                if posted || !is_counted {
                    self.schedule(terms, record, only, 1);
                }
                (Some(only), None, (is_counted && has_variables(only)).then_some(Repair::NoRecount))
            }
            [None, None] => (None, None, None),
        };
        self.records[record].expression = kept;
        if kept != old_expression {
            self.watch.saved.clear();
        }
        let lacks =
            if same { (kept.is_some() || old_count != 0).then_some(Repair::SameRecord) } else { lacks };
        let absorbed = homes.into_iter().flatten().find(|&home| home != record);
        (Event::Join { equation, record, absorbed, kept, dropped }, lacks.filter(|_| posted))
    }

    /// Whether to stop a run of the algorithm as posted before it takes from L again.
    fn stop(&mut self) -> Option<Event> {
        let queue = || self.queue.iter().map(|&(_, equation)| equation);
        let repeats =
            self.watch.saved.len() == self.queue.len() && queue().eq(self.watch.saved.iter().copied());
        self.watch.taken += 1;
        if self.watch.taken.is_power_of_two() {
            self.watch.saved = queue().collect();
        }
        (repeats || self.watch.taken > self.watch.limit).then_some(Event::Stop { repeats })
    }

    fn next_event(&mut self, terms: &Terms) -> (Event, Option<Repair>) {
        if let Some(tick) = self.pending.pop_front() {
            let record = self.record_of(tick.variable);
            let moved = self.add(record, tick.delta);
            return (Event::Tick { tick, record, count: self.records[record].count, moved }, None);
        }
        if self.variant == Variant::AsPosted
            && !self.queue.is_empty()
            && let Some(stop) = self.stop()
        {
            return (stop, None);
        }
        let event = match self.queue.pop_front().inspect(|&(number, _)| self.taken = Some(number)) {
            Some((_, equation)) => match action_by_shape(terms, equation) {
                Some(Action::Clash) => Event::Clash(equation),
                Some(Action::Decompose) => {
                    for argument in equation.of_arguments(terms) {
                        self.enqueue(argument);
                    }
                    Event::Decompose(equation)
                }
                _ => return self.join(terms, equation),
            },
            None => self.peel(terms),
        };
        (event, None)
    }

    fn peel(&mut self, terms: &Terms) -> Event {
        let Some(ready) = &mut self.ready else {
            self.ready = Some(self.lane(Lane::E0).into());
            return Event::PhaseTwo;
        };
        let Some(at) = std::iter::from_fn(|| ready.pop_front()).find(|&at| self.records[at].lane == Lane::E0)
        else {
            return Event::Finish(if self.lane(Lane::E1).is_empty() {
                Ending::Solved
            } else {
                Ending::Cycle
            });
        };
        self.clock += 1;
        self.records[at].lane = Lane::Peeled;
        self.records[at].since = self.clock;
        if let Some(expression) = self.records[at].expression {
            self.schedule(terms, at, expression, -1);
        }
        Event::Peel(at, self.records[at].variables()[0])
    }
}

impl Deterministic for CountLists {
    fn advance(&mut self, terms: &mut Terms) -> Effort {
        let (event, lacks) = self.next_event(terms);
        self.last = Some(Change { event, lacks });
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
        let Change { event, lacks } = self.last?;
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

    fn held(&self, terms: &Terms) -> (usize, u64) {
        let records = || self.records.iter().filter(|record| record.lane != Lane::Gone);
        let symbols =
            |r: &Record| r.variables.len() as u64 + r.expression.map_or(0, |e| u64::from(terms.size(e)));
        let queued: u64 = self.queue.iter().map(|(_, equation)| equation.size(terms)).sum();
        (self.queue.len() + records().count(), queued + records().map(symbols).sum::<u64>())
    }
}
