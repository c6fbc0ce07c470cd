//! [`Census`] counts runs by ending over the graph of equation sets, without listing them.

use num_bigint::BigUint;
use occurscope_terms::{Equation, Terms};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::MEMORY_BUDGET;
use crate::{ByEnding, Ending, Move, Rules, Selection, Slice, Unification};

const UNREACHED: u32 = u32::MAX;

/// The numbers of runs in decimal. If not `complete`, all are lower bounds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub runs: ByEnding<String>,
    pub total: String,
    pub sets: usize,
    pub complete: bool,
}

impl Tally {
    /// The number of runs with `ending`, or of all.
    pub fn of(&self, ending: Option<Ending>) -> &str {
        ending.map_or(&self.total, |ending| &self.runs[ending])
    }
}

/// A run that clashes and one that hits the occur-check, where there is one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Failures {
    pub clash: Option<Vec<Selection>>,
    pub occurs: Option<Vec<Selection>>,
}

/// The runs from one set, by ending: how many, and the length of the shortest.
#[derive(Clone)]
struct Node {
    runs: ByEnding<BigUint>,
    shortest: ByEnding<u32>,
    complete: bool,
}

impl Node {
    fn unexplored() -> Node {
        Node { runs: ByEnding::default(), shortest: ByEnding::from_fn(|_| UNREACHED), complete: false }
    }

    /// The one run that has already ended.
    fn ended(ending: Ending) -> Node {
        let mut node = Node { complete: true, ..Node::unexplored() };
        node.runs[ending] = 1_u8.into();
        node.shortest[ending] = 0;
        node
    }

    fn add(&mut self, next: &Node) {
        for ending in Ending::OF_MMA {
            self.runs[ending] += &next.runs[ending];
            self.shortest[ending] = self.shortest[ending].min(next.shortest[ending].saturating_add(1));
        }
    }
}

struct Frame {
    state: Unification,
    /// The moves not yet tried that select the equation before `next`.
    moves: Vec<Move>,
    next: usize,
    node: Node,
}

/// A depth-first walk that remembers each set. Stopped early, it has exact counts below the sets it
/// finished, which makes good lower bounds.
pub struct Census {
    start: Unification,
    nodes: FxHashMap<Box<[Equation]>, Node>,
    stack: Vec<Frame>,
    pub work: u64,
    budget: u64,
    bytes: usize,
}

impl Census {
    pub fn new(rules: Rules, equations: &[Equation], budget: u64) -> Census {
        let start = Unification::new(rules, equations);
        let stack =
            vec![Frame { state: start.clone(), moves: Vec::new(), next: 0, node: Node::unexplored() }];
        Census { start, nodes: FxHashMap::default(), stack, work: 0, budget, bytes: 0 }
    }

    /// How much of its budget of work or memory is used, from 0 to 100.
    fn percent(&self) -> u64 {
        (self.work * 100 / self.budget).max(self.bytes as u64 * 50 / MEMORY_BUDGET as u64).min(100)
    }

    /// Works on for about `work`. Its [`tally`](Census::tally) can be asked for at any time.
    pub fn advance(&mut self, terms: &mut Terms, work: u64) -> Slice<()> {
        let until = self.work.saturating_add(work);
        while !self.stack.is_empty() && self.work < until {
            let before = terms.bytes();
            match self.next_move(terms) {
                Some(_) if self.percent() == 100 => {
                    while !self.stack.is_empty() {
                        self.close(false);
                    }
                }
                Some(chosen) => self.follow(terms, chosen),
                None => self.close(true),
            }
            self.bytes += terms.bytes() - before;
        }
        if self.stack.is_empty() {
            Slice::Finished(())
        } else {
            Slice::Unfinished { percent: self.percent() }
        }
    }

    /// Lists moves a batch at a time, since MMA⁻ can have quadratically many.
    fn next_move(&mut self, terms: &Terms) -> Option<Move> {
        let Frame { state, moves, next, .. } = self.stack.last_mut()?;
        if moves.is_empty() && *next < state.equations.len() {
            let offer = state.offer(terms);
            while moves.len() < 64 && *next < state.equations.len() {
                moves.extend(offer.at(*next));
                *next += 1;
            }
            moves.reverse();
            self.work += 2 * state.held(terms).symbols.min((terms.len() + state.equations.len()) as u64);
        }
        moves.pop()
    }

    fn follow(&mut self, terms: &mut Terms, chosen: Move) {
        let Some(frame) = self.stack.last_mut() else { return };
        if let Some(ending) = chosen.action.failure() {
            return frame.node.add(&Node::ended(ending));
        }
        let mut state = frame.state.clone();
        let change = state.step(terms, chosen);
        self.work += 60 + 6 * state.equations.len() as u64 + 4 * change.operations.min(terms.len() as u64);
        match self.nodes.get(state.as_set().as_slice()) {
            Some(known) => frame.node.add(known),
            None => {
                self.bytes += 280 + 8 * state.equations.len();
                self.stack.push(Frame { state, moves: Vec::new(), next: 0, node: Node::unexplored() });
            }
        }
    }

    fn close(&mut self, complete: bool) {
        let Some(Frame { state, mut node, .. }) = self.stack.pop() else { return };
        if complete && node.shortest.values().all(|&length| length == UNREACHED) {
            node = Node::ended(Ending::Solved);
        }
        node.complete = complete;
        if let Some(parent) = self.stack.last_mut() {
            parent.node.add(&node);
        }
        self.nodes.insert(state.as_set().into(), node);
    }

    /// The runs from the start, with those of the sets that are still being counted.
    fn sum(&self) -> Node {
        let mut sum = self.node(&self.start);
        for frame in &self.stack {
            sum.add(&frame.node);
        }
        sum
    }

    /// The counts so far.
    pub fn tally(&self) -> Tally {
        let sum = self.sum();
        Tally {
            runs: sum.runs.map(BigUint::to_string),
            total: sum.runs.values().sum::<BigUint>().to_string(),
            sets: self.nodes.len() + self.stack.len(),
            complete: sum.complete,
        }
    }

    fn node(&self, state: &Unification) -> Node {
        match state.failure.and_then(|failure| failure.action.failure()) {
            Some(ending) => Node::ended(ending),
            None => self.nodes.get(state.as_set().as_slice()).cloned().unwrap_or_else(Node::unexplored),
        }
    }

    /// The runs that were counted from `state`, and whether they are all.
    pub fn runs(&self, state: &Unification) -> (ByEnding<BigUint>, bool) {
        let node = if *state == self.start { self.sum() } else { self.node(state) };
        (node.runs, node.complete)
    }

    /// A shortest counted run from `state` to `ending`.
    pub fn shortest(
        &self,
        terms: &mut Terms,
        mut state: Unification,
        ending: Ending,
    ) -> Option<Vec<Selection>> {
        let mut run = Vec::new();
        self.descend(terms, &mut state, &mut run, &mut |here, next| {
            next.shortest[ending] < here.shortest[ending]
        });
        (state.ending(terms) == Some(ending)).then_some(run)
    }

    /// Which endings `state` can reach, if all runs from it were counted.
    pub fn endings(&self, state: &Unification) -> Option<ByEnding<bool>> {
        let node = self.node(state);
        node.complete.then(|| node.shortest.map(|&length| length != UNREACHED))
    }

    /// Extends `run`, which led to `state`, by the first move that `accept`s its node, while there is one.
    fn descend(
        &self,
        terms: &mut Terms,
        state: &mut Unification,
        run: &mut Vec<Selection>,
        accept: &mut dyn FnMut(&Node, &Node) -> bool,
    ) {
        loop {
            let here = self.node(state);
            let moves = state.moves(terms).take(2000).collect::<Vec<_>>();
            let mut successors = moves.into_iter().map(|chosen| {
                let mut next = state.clone();
                next.step(terms, chosen);
                (chosen.selection, next)
            });
            let Some((selection, next)) = successors.find(|(_, next)| accept(&here, &self.node(next))) else {
                return;
            };
            run.push(selection);
            *state = next;
        }
    }

    /// The counted run number `index`, from 0, among those with `ending`, or among all.
    pub fn nth_run(
        &self,
        terms: &mut Terms,
        ending: Option<Ending>,
        mut index: BigUint,
    ) -> Option<Vec<Selection>> {
        let mut state = self.start.clone();
        let mut run = Vec::new();
        self.descend(terms, &mut state, &mut run, &mut |_, next| {
            let count = ending.map_or_else(|| next.runs.values().sum(), |ending| next.runs[ending].clone());
            let is_inside = index < count;
            if !is_inside {
                index -= count;
            }
            is_inside
        });
        let reached = state.ending(terms)?;
        (index == BigUint::ZERO && ending.is_none_or(|ending| ending == reached)).then_some(run)
    }

    /// A shortest counted run that clashes and one that hits the occur-check, which share a start if they
    /// can.
    pub fn shortest_failures(&self, terms: &mut Terms) -> Failures {
        let nears = |ending: Ending, here: &Node, next: &Node| next.shortest[ending] < here.shortest[ending];
        let mut fork = self.start.clone();
        let mut common = Vec::new();
        self.descend(terms, &mut fork, &mut common, &mut |here, next| {
            nears(Ending::Clash, here, next) && nears(Ending::Occurs, here, next)
        });
        let mut shortest =
            |ending| Some([common.clone(), self.shortest(terms, fork.clone(), ending)?].concat());
        Failures { clash: shortest(Ending::Clash), occurs: shortest(Ending::Occurs) }
    }
}
