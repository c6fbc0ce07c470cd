//! [`Picture`]: the part of the graph of runs that is on view, ready to be laid out.

use occurscope_terms::{Equation, Piece, Terms};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::step::print;
use super::{Census, Decision, Step, Tally};
use crate::{ByEnding, Closure, Ending, Move, Rules, Selection, Unification};

/// A graph of at most this many sets opens whole.
const SMALL: usize = 24;
/// The sets that a larger one opens with.
const FOLDED: usize = 10;
/// The moves that unfolding a set adds at a time.
const FAN: usize = 6;
const MAX_NODES: usize = 900;
const LINES: usize = 6;
/// The work for the verdicts of all sets that the census did not finish.
const REACH_BUDGET: u64 = 10_000_000;

/// For each ending, whether a run from here can end so, if that is known.
pub type Reach = ByEnding<Option<bool>>;

/// The endings that `state` can reach: as counted, or else as a search within `budget` finds.
pub(super) fn reach(terms: &mut Terms, state: &Unification, census: &Census, budget: u64) -> Reach {
    match (census.endings(state), state.rules) {
        (Some(endings), _) => endings.map(|&is_reached| Some(is_reached)),
        (None, Rules::Minus) => {
            let has_clash = Closure::of(terms, &state.equations).has_clash();
            Reach { solved: Some(!has_clash), clash: Some(has_clash), occurs: Some(false) }
        }
        (None, Rules::Mma) => {
            let verdict = Decision::decide(terms, &state.equations, budget);
            Reach::from_fn(|ending| verdict.reaches(ending))
        }
    }
}

/// What the user has asked to see.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Unfolding {
    /// The current run, which is always in view.
    pub run: Vec<Selection>,
    /// The sets that were unfolded, each by a run that leads to it, as often as it was.
    pub opened: Vec<Vec<Selection>>,
    /// How often "more" was asked for; each time doubles the sets in view.
    pub more: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PictureNode {
    /// A run that leads here.
    pub run: Vec<Selection>,
    /// Its first equations; for a failure, none.
    pub lines: Vec<Vec<Piece>>,
    pub hidden_lines: usize,
    pub ending: Option<Ending>,
    pub reach: Reach,
    /// Whether it has moves that are not in view.
    pub folded: bool,
    /// The steps that lead from here to each other node.
    pub edges: Vec<(usize, Vec<Step>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub nodes: Vec<PictureNode>,
    /// The current run, and its nodes from the start.
    pub run: Vec<Selection>,
    pub lit: Vec<usize>,
    /// Whether no more nodes can be added.
    pub full: bool,
}

#[derive(Clone)]
struct Shown {
    state: Unification,
    /// How many of its moves are in view.
    moves: usize,
}

struct Builder<'a> {
    terms: &'a mut Terms,
    picture: Picture,
    /// One for each node.
    states: Vec<Shown>,
    index: FxHashMap<(Vec<Equation>, Option<Ending>), usize>,
    /// How many more equations may be handled, which keeps huge inputs to a few nodes.
    room: usize,
}

impl Picture {
    /// Whether the graph with this tally opens whole.
    pub fn is_small(tally: &Tally) -> bool {
        tally.complete && tally.sets <= SMALL
    }

    pub fn of(terms: &mut Terms, start: &Unification, census: &Census, unfolding: &Unfolding) -> Picture {
        let picture = Picture { nodes: Vec::new(), run: unfolding.run.clone(), lit: Vec::new(), full: false };
        let mut builder =
            Builder { terms, picture, states: Vec::new(), index: FxHashMap::default(), room: 3_000_000 };
        builder.node(start.clone(), Vec::new());
        let tally = census.tally();
        let wanted = FOLDED << unfolding.more.min(8);
        let whole = tally.complete && tally.sets <= SMALL.max(wanted);
        let mut at = 0;
        while at < builder.states.len() && (whole || builder.sets() < wanted) {
            builder.unfold(at, if whole { usize::MAX } else { FAN });
            at += 1;
        }
        builder.picture.lit = builder.walk(&unfolding.run);
        if let Some(&last) = builder.picture.lit.last().filter(|&&last| builder.states[last].moves == 0) {
            builder.unfold(last, FAN);
        }
        for run in &unfolding.opened {
            if let Some(last) = builder.walk(run).pop() {
                builder.unfold(last, FAN);
            }
        }
        builder.annotate(census)
    }
}

impl Builder<'_> {
    fn sets(&self) -> usize {
        self.states.iter().filter(|shown| shown.state.failure.is_none()).count()
    }

    fn node(&mut self, state: Unification, run: Vec<Selection>) -> usize {
        let ending = state.ending(self.terms);
        *self.index.entry((state.as_set(), ending)).or_insert_with(|| {
            let shown = if state.failure.is_some() { &[][..] } else { &state.equations };

            let count = if shown.len() > LINES { LINES - 1 } else { LINES };
            let lines: Vec<_> =
                shown.iter().take(count).map(|&equation| print(self.terms, equation)).collect();
            let hidden_lines = shown.len() - lines.len();
            self.picture.nodes.push(PictureNode {
                run,
                lines,
                hidden_lines,
                ending,
                reach: Reach::default(),
                folded: false,
                edges: Vec::new(),
            });
            self.states.push(Shown { state, moves: 0 });
            self.states.len() - 1
        })
    }

    /// Adds the edge for a move of `state`, which `run` leads to and which is node `from` in some order.
    fn edge(
        &mut self,
        from: usize,
        state: &mut Unification,
        run: &[Selection],
        chosen: Move,
    ) -> Option<usize> {
        self.room = self.room.saturating_sub(state.equations.len() + self.terms.len() / 8);
        self.picture.full = self.room == 0 || self.states.len() >= MAX_NODES;
        if self.picture.full {
            return None;
        }
        let change = state.step(self.terms, chosen);
        let step = Step::of(self.terms, &change);
        let to = self.node(state.clone(), [run, &[chosen.selection]].concat());
        let edges = &mut self.picture.nodes[from].edges;
        match edges.iter_mut().find(|(target, _)| *target == to) {
            Some((_, steps)) if steps.contains(&step) => {}
            Some((_, steps)) => steps.push(step),
            None => edges.push((to, vec![step])),
        }
        Some(to)
    }

    fn unfold(&mut self, at: usize, count: usize) {
        let Shown { state, moves: shown } = self.states[at].clone();
        let run = self.picture.nodes[at].run.clone();
        for chosen in state.moves(self.terms).skip(shown).take(count).collect::<Vec<_>>() {
            if self.edge(at, &mut state.clone(), &run, chosen).is_some() {
                self.states[at].moves += 1;
            }
        }
    }

    /// Brings `run` into view, and returns its nodes.
    fn walk(&mut self, run: &[Selection]) -> Vec<usize> {
        let mut state = self.states[0].state.clone();
        let mut nodes = vec![0];
        for (done, &selection) in run.iter().enumerate() {
            let chosen = state.find(self.terms, selection);
            let Some(next) =
                chosen.and_then(|chosen| self.edge(nodes[done], &mut state, &run[..done], chosen))
            else {
                break;
            };
            nodes.push(next);
        }
        nodes
    }

    fn annotate(mut self, census: &Census) -> Picture {
        let budget = REACH_BUDGET / self.states.len() as u64;
        for (Shown { state, moves: shown }, node) in self.states.iter().zip(&mut self.picture.nodes) {
            let moves = state.moves(self.terms).take(shown + 2).count();
            // A set's only move may be in view as part of a run.
            node.folded = moves > (*shown).max(node.edges.len());
            node.reach = reach(self.terms, state, census, budget);
        }
        self.picture
    }
}
