//! The steps of the count lists, and where the algorithm as posted takes them differently.

use occurscope_terms::{Equation, Term, Terms};

use super::{CountLists, CountStep, Event, Lane, Record, Repair, Tick, Variant};
use crate::{Action, Ending, action_by_shape};

/// An expression that a side of an equation brings to a record.
#[derive(Clone, Copy)]
struct Offer {
    term: Term,
    /// Whether a record holds it already, so that its variables have been counted.
    is_counted: bool,
}

/// What a record makes of the expressions that it is offered.
#[derive(Default)]
struct Choice {
    kept: Option<Term>,
    dropped: Option<Term>,
    /// The repair that bears on it.
    repair: Option<Repair>,
}

impl CountLists {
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

    fn is_as_posted(&self) -> bool {
        self.variant == Variant::AsPosted
    }

    /// A variable offers the expression of its record, and any other term itself.
    fn offer(&self, side: Term) -> Option<Offer> {
        match self.record_of.get(&side) {
            Some(&at) => Some(Offer { term: self.records[at].expression?, is_counted: true }),
            None => Some(Offer { term: side, is_counted: false }),
        }
    }

    fn keep_only(&mut self, terms: &Terms, record: usize, Offer { term, is_counted }: Offer) -> Choice {
        if self.is_as_posted() || !is_counted {
            self.schedule(terms, record, term, 1);
        }
        let repair = (is_counted && !terms.is_ground(term)).then_some(Repair::NoRecount);
        Choice { kept: Some(term), dropped: None, repair }
    }

    fn keep_one_of(&mut self, terms: &Terms, record: usize, first: Offer, second: Offer) -> Choice {
        self.enqueue(Equation::new(first.term, second.term));
        let rank = |offer: Offer| (terms.size(offer.term), !offer.is_counted);
        let is_second_better = rank(second) < rank(first);
        let (kept, dropped) =
            if is_second_better && !self.is_as_posted() { (second, first) } else { (first, second) };
        if !self.is_as_posted() {
            if dropped.is_counted {
                self.schedule(terms, record, dropped.term, -1);
            }
            if !kept.is_counted {
                self.schedule(terms, record, kept.term, 1);
            }
        }

        let has_variables = |offer: Offer| !terms.is_ground(offer.term);
        let repair = if is_second_better && first.term != second.term {
            Some(Repair::KeepSmaller)
        } else if first.is_counted && second.is_counted {
            has_variables(second).then_some(Repair::UncountDropped)
        } else if first.is_counted || first.term == second.term {
            None
        } else {
            (has_variables(first) || has_variables(second)).then_some(Repair::KeepSmaller)
        };
        Choice { kept: Some(kept.term), dropped: Some(dropped.term), repair }
    }

    /// Works off an equation with a variable on one side or both.
    fn join(&mut self, terms: &Terms, equation: Equation) -> CountStep {
        let left = self.record_of.get(&equation.left).copied();
        let right = self.record_of.get(&equation.right).copied();
        if left == right && !self.is_as_posted() {
            return Event::Skip(equation).into();
        }
        let offers = (self.offer(equation.left), self.offer(equation.right));
        let first = left.or(right).expect("a side is a variable");
        let Record { count: old_count, expression: old_expression, .. } = self.records[first];
        let record = left.zip(right).map_or(first, |(left, right)| self.merge(left, right));

        let Choice { kept, dropped, mut repair } = match offers {
            (Some(first), Some(second)) => self.keep_one_of(terms, record, first, second),
            (Some(only), None) | (None, Some(only)) => self.keep_only(terms, record, only),
            (None, None) => Choice::default(),
        };
        self.records[record].expression = kept;
        if kept != old_expression {
            self.watch.saved.clear();
        }
        if left == right {
            repair = (kept.is_some() || old_count != 0).then_some(Repair::SameRecord);
        }
        let absorbed = left.into_iter().chain(right).find(|&other| other != record);
        let event = Event::Join { equation, record, absorbed, kept, dropped };
        CountStep { event, lacks: repair.filter(|_| self.is_as_posted()) }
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

    pub(super) fn next_change(&mut self, terms: &Terms) -> CountStep {
        if let Some(tick) = self.pending.pop_front() {
            let record = self.record_of(tick.variable);
            let moved = self.add(record, tick.delta);
            return Event::Tick { tick, record, count: self.records[record].count, moved }.into();
        }
        if self.is_as_posted()
            && !self.queue.is_empty()
            && let Some(stop) = self.stop()
        {
            return stop.into();
        }
        let Some((number, equation)) = self.queue.pop_front() else { return self.peel(terms).into() };
        self.taken = Some(number);
        match action_by_shape(terms, equation) {
            Some(Action::Clash) => Event::Clash(equation).into(),
            Some(Action::Decompose) => {
                for argument in equation.of_arguments(terms) {
                    self.enqueue(argument);
                }
                Event::Decompose(equation).into()
            }
            _ => self.join(terms, equation),
        }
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
