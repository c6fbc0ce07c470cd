//! [`Map`]: the runs from one set as a tree of choices, cut to the room that a screen has.
//!
//! It is made from the counts of a [`Census`], and takes only the steps that it shows.

use num_bigint::BigUint;
use num_traits::CheckedSub;
use occurscope_terms::Terms;
use serde::{Deserialize, Serialize};

use super::picture::{Reach, reach};
use super::{Census, Step};
use crate::{ByEnding, Ending, Selection, Unification};

/// The equations and terms that may be handled, which keeps the map of a huge input to a few choices.
const WORK: usize = 3_000_000;
/// The work for counting the runs from the focus anew, if the census did not get through them.
const RECOUNT_BUDGET: u64 = 300_000;
/// The work for the verdict on one set that is not counted.
const REACH_BUDGET: u64 = 20_000;
/// The steps of the trail that are named.
const TRAIL: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extent {
    pub rows: usize,
    pub columns: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Room {
    /// For choices that are named in full.
    pub ample: Extent,
    /// For choices that are squeezed, if every run then shows to its end.
    pub tight: Extent,
}

impl Default for Room {
    fn default() -> Room {
        Room { ample: Extent { rows: 16, columns: 4 }, tight: Extent { rows: 18, columns: 16 } }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapNode {
    /// The run from the very start.
    pub run: Vec<Selection>,
    /// `None` for the focus, and for the choices that have no room, which share their parent's run.
    pub step: Option<Step>,
    /// The runs from here. Unless `is_exact`, lower bounds.
    pub runs: ByEnding<BigUint>,
    pub is_exact: bool,
    pub reach: Reach,
    pub ending: Option<Ending>,
    pub children: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Map {
    /// The focus comes first, and a parent before its children.
    pub nodes: Vec<MapNode>,
    /// The last steps that lead to the focus.
    pub trail: Vec<Step>,
}

impl MapNode {
    /// The one ending that is left, if only one is.
    pub fn fate(&self) -> Option<Ending> {
        let mut open = Ending::OF_MMA.into_iter().filter(|&ending| self.reach[ending] != Some(false));
        open.next().filter(|_| open.next().is_none())
    }

    fn total(&self) -> BigUint {
        self.runs.values().sum()
    }
}

struct Builder<'a> {
    terms: &'a mut Terms,
    census: &'a Census,
    nodes: Vec<MapNode>,
    /// The state of each node; none for the choices that have no room.
    states: Vec<Option<Unification>>,
    leaves: usize,
    work: usize,
}

impl Builder<'_> {
    fn add(&mut self, state: Unification, run: Vec<Selection>, step: Option<Step>) -> usize {
        let ending = state.ending(self.terms);
        let (runs, is_exact) = match ending {
            Some(ending) => (ByEnding::from_fn(|other| u8::from(other == ending).into()), true),
            None => self.census.runs(&state),
        };
        let reach = reach(self.terms, &state, self.census, REACH_BUDGET);
        self.work += state.equations.len() + self.terms.len() / 8;
        self.nodes.push(MapNode { run, step, runs, is_exact, reach, ending, children: Vec::new() });
        self.states.push(Some(state));
        self.nodes.len() - 1
    }

    /// Sums up the choices of `parent` that are not among its children.
    fn add_rest(&mut self, parent: usize) -> usize {
        let MapNode { run, runs, is_exact, reach, children, .. } = self.nodes[parent].clone();
        let runs = ByEnding::from_fn(|ending| {
            let shown: BigUint = children.iter().map(|&child| &self.nodes[child].runs[ending]).sum();
            runs[ending].checked_sub(&shown).unwrap_or_default()
        });
        let reach = ByEnding::from_fn(|ending| {
            let is_counted = runs[ending] > BigUint::ZERO;
            (is_counted || is_exact || reach[ending] == Some(false)).then_some(is_counted)
        });
        self.nodes.push(MapNode {
            run,
            step: None,
            runs,
            is_exact,
            reach,
            ending: None,
            children: Vec::new(),
        });
        self.states.push(None);
        self.nodes.len() - 1
    }

    /// Gives a leaf its choices, if all of them fit into `rows`. The only leaf gets as many as do.
    fn expand(&mut self, at: usize, rows: usize) {
        let Some(state) = self.states[at].clone().filter(|_| self.work < WORK) else { return };
        let spare = (rows + 1).saturating_sub(self.leaves);
        let mut moves: Vec<_> = state.moves(self.terms).take(spare + 1).collect();
        let affordable = (WORK - self.work) / (1 + state.equations.len() + self.terms.len() / 8);
        let is_cut = moves.len() > spare.min(affordable);
        if moves.is_empty() || (is_cut && self.leaves > 1) {
            return;
        }
        if is_cut {
            moves.truncate(spare.min(affordable).saturating_sub(1).max(1));
        }
        for chosen in moves {
            let mut next = state.clone();
            let change = next.step(self.terms, chosen);
            let run = [&self.nodes[at].run[..], &[chosen.selection]].concat();
            let child = self.add(next, run, Some(Step::of(self.terms, &change)));
            self.nodes[at].children.push(child);
        }
        if is_cut {
            let rest = self.add_rest(at);
            self.nodes[at].children.push(rest);
        }
        self.leaves += self.nodes[at].children.len() - 1;
    }

    /// Expands a column at a time. Where the ending is still open, the choices matter more.
    fn grow(&mut self, extent: Extent) {
        self.nodes.truncate(1);
        self.states.truncate(1);
        self.nodes[0].children.clear();
        self.leaves = 1;
        let mut column = vec![0];
        for _ in 0..extent.columns.max(1) {
            column.sort_by_key(|&at| self.nodes[at].fate().is_some());
            for &at in &column {
                self.expand(at, extent.rows.max(2));
            }
            column = column.iter().flat_map(|&at| self.nodes[at].children.clone()).collect();
        }
    }

    fn shows_every_end(&self) -> bool {
        self.nodes.iter().all(|node| node.ending.is_some() || !node.children.is_empty())
    }
}

impl Map {
    /// What can still happen after `run`. Of a run that has ended it shows the last step too.
    pub fn of(terms: &mut Terms, start: &Unification, census: &Census, run: &[Selection], room: Room) -> Map {
        let mut focus = start.clone();
        let mut steps = Vec::new();
        for (done, &selection) in run.iter().enumerate() {
            let Some(chosen) = focus.find(terms, selection) else { break };
            let before = (done + 1 == run.len()).then(|| focus.clone());
            let change = focus.step(terms, chosen);
            match before.filter(|_| focus.ending(terms).is_some()) {
                Some(before) => focus = before,
                None => steps.push(Step::of(terms, &change)),
            }
        }
        let recount = census.endings(&focus).is_none().then(|| {
            let mut recount = Census::new(focus.rules, &focus.equations, RECOUNT_BUDGET);
            recount.advance(terms, u64::MAX);
            recount
        });
        let census = recount.as_ref().filter(|recount| recount.tally().complete).unwrap_or(census);

        let mut builder =
            Builder { terms, census, nodes: Vec::new(), states: Vec::new(), leaves: 1, work: 0 };
        builder.add(focus, run[..steps.len()].to_vec(), None);
        if builder.nodes[0].total() <= room.tight.rows.into() {
            builder.grow(room.tight);
        }
        if !builder.shows_every_end() {
            builder.grow(room.ample);
        }
        let mut nodes = builder.nodes;
        // An ending that is known to be reached has a run, even if none was counted.
        for node in &mut nodes {
            for ending in Ending::OF_MMA.into_iter().filter(|&ending| node.reach[ending] == Some(true)) {
                node.runs[ending] = node.runs[ending].clone().max(1_u8.into());
            }
        }
        Map { nodes, trail: steps.split_off(steps.len().saturating_sub(TRAIL)) }
    }

    pub fn focus(&self) -> &MapNode {
        &self.nodes[0]
    }
}
