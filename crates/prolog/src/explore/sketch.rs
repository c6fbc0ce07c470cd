//! [`Sketch`]: the part of an SLD-tree that is on view. Its texts come from a second run of the machine, so
//! the first need not keep any.

use std::cmp::Reverse;

use occurscope_prolog_results::{Branch, Fate, Gravity, Label, Mark, TreeNode};
use occurscope_unify::Slice;
use rustc_hash::{FxHashMap, FxHashSet};

use super::exploration::Exploration;
use crate::run::{Labels, Machine, Node, Record, Step};

/// The queries that a tree opens with, and that opening one adds.
const OPENING: usize = 12;
const FAN: usize = 6;
/// The branches that a query shows, the gravest first, for each time that it is opened.
const BRANCHES: usize = 8;
/// The gravest unification and the first answer are brought into view if they are no deeper.
const REACH_OF_GRAVEST: usize = 30;
const REACH_OF_ANSWER: usize = 16;

/// A query on view.
struct Shown {
    node: usize,
    branches: Vec<usize>,
    /// Whether those are all that it has.
    is_whole: bool,
    is_dead_end: bool,
}

/// The tree as it is shown, without the inner work of built-ins.
struct Pruner<'a> {
    nodes: &'a [Node],
    /// In depth-first order, a node's descendants are the nodes from it up to its end.
    ends: Vec<usize>,
    opened: &'a [usize],
    /// The nodes on the way to what must be on view.
    spine: FxHashSet<usize>,
}

fn gravity(node: &Node) -> Gravity {
    node.mark.map_or(Gravity::Nsto, Mark::gravity)
}

impl<'a> Pruner<'a> {
    fn new(Record { nodes, gravest, .. }: &'a Record, opened: &'a [usize]) -> Pruner<'a> {
        let mut ends: Vec<usize> = (1..=nodes.len()).collect();
        for at in (1..nodes.len()).rev() {
            let parent = nodes[at].parent as usize;
            ends[parent] = ends[parent].max(ends[at]);
        }
        let way_to = |target: Option<usize>, reach: usize| {
            let ancestors =
                std::iter::successors(target, |&node| (node > 0).then(|| nodes[node].parent as usize));
            let way: Vec<usize> =
                target.into_iter().chain(ancestors.filter(|&it| nodes[it].is_shown)).collect();
            if way.len() <= reach { way } else { Vec::new() }
        };
        let ending = nodes.iter().position(|node| node.fate == Fate::Answer);
        let ending = ending.or_else(|| nodes.iter().rposition(|node| node.fate == Fate::Error));
        let ways = [way_to(gravest.map(|(node, _)| node), REACH_OF_GRAVEST), way_to(ending, REACH_OF_ANSWER)];
        Pruner { nodes, ends, opened, spine: ways.into_iter().flatten().collect() }
    }

    fn show(&self, node: usize) -> Shown {
        let mut branches = Vec::new();
        let mut at = node + 1;
        while at < self.ends[node] {
            let next = &self.nodes[at];
            if next.is_shown || next.step == Step::Shown || gravity(next) > Gravity::Nsto {
                branches.push(at);
            }
            at = if next.is_shown { self.ends[at] } else { at + 1 };
        }
        let count = branches.len();
        let times = self.opened.iter().filter(|&&open| open == node).count();
        let is_dead_end = branches.iter().all(|&it| self.nodes[it].is_aside);
        // A derivation on the side is shown on request.
        let has_aside =
            times > 0 || branches.iter().any(|it| self.nodes[*it].is_aside && self.spine.contains(it));
        branches.retain(|&it| has_aside || !self.nodes[it].is_aside || !self.nodes[it].is_shown);
        let rank =
            |at: &usize| (self.spine.contains(at), gravity(&self.nodes[*at]), self.nodes[*at].is_shown);
        branches.sort_by_key(|at| Reverse(rank(at)));
        branches.truncate(BRANCHES * (1 + times));
        branches.sort_unstable();
        Shown { node, is_whole: branches.len() == count, is_dead_end, branches }
    }

    fn queries_below(&self, node: usize) -> impl Iterator<Item = usize> {
        self.show(node).branches.into_iter().filter(|&branch| self.nodes[branch].is_shown)
    }

    /// The queries on view, depth first.
    fn on_view(&self) -> Vec<Shown> {
        let mut visible = self.spine.clone();
        let opened = self.opened.iter().filter(|&&node| node < self.nodes.len()).map(|&node| (node, FAN));
        for (root, count) in opened.chain([(0, OPENING)]) {
            let mut queue = vec![root];
            let mut at = 0;
            while at < queue.len() && queue.len() <= count {
                queue.extend(self.queries_below(queue[at]));
                at += 1;
            }
            visible.extend(queue);
        }
        let mut shown = Vec::new();
        let mut open = vec![0];
        while let Some(node) = open.pop() {
            let query = self.show(node);
            open.extend(
                query.branches.iter().rev().filter(|&&it| self.nodes[it].is_shown && visible.contains(&it)),
            );
            shown.push(query);
        }
        shown
    }
}

pub struct Sketch {
    machine: Machine,
    shown: Vec<Shown>,
    last: usize,
}

impl Sketch {
    /// `opened` lists the queries that the user has unfolded.
    pub fn new(exploration: &Exploration, opened: &[usize]) -> Sketch {
        let shown = Pruner::new(exploration.record(), opened).on_view();
        let labels = Labels::of(shown.iter().flat_map(|it| it.branches.iter().copied().chain([it.node])));
        let last = labels.wanted.keys().copied().max().unwrap_or(0);
        Sketch { machine: exploration.rerun(labels), shown, last }
    }

    /// Works on for about `work`. It finishes with the queries on view, depth first.
    pub fn advance(&mut self, exploration: &Exploration, work: u64) -> Slice<Vec<TreeNode>> {
        let until = self.machine.world.heap.work.saturating_add(work);
        while self.machine.record.nodes.len() <= self.last + 1 && !self.machine.advance(1) {
            if self.machine.world.heap.work >= until {
                return Slice::Unfinished { percent: 100 };
            }
        }
        let nodes = &exploration.record().nodes;
        let labels = &self.machine.record.labels.wanted;
        let index: FxHashMap<usize, usize> =
            self.shown.iter().enumerate().map(|(at, it)| (it.node, at)).collect();
        let branch = |&id: &usize| {
            let node = &nodes[id];
            let label = labels[&id].clone();
            Branch {
                id,
                mark: node.mark.filter(|mark| node.step == Step::Shown || !mark.is_nsto()),
                fate: node.fate,
                clause: label.clause,
                source: label.source,
                equation: label.equation,
                substitution: label.substitution,
                is_aside: node.is_aside,
                goes_on: node.is_shown,
                to: index.get(&id).copied(),
            }
        };
        let query = |shown: &Shown| {
            let Node { fate, pruned, unexplored, .. } = nodes[shown.node];
            let branches: Vec<Branch> = shown.branches.iter().map(branch).collect();
            let folded = !shown.is_whole || branches.iter().any(|it| it.goes_on && it.to.is_none());
            let label = Label { equation: None, ..labels[&shown.node].clone() };
            let is_dead_end = shown.is_dead_end && fate == Fate::Query && !unexplored;
            TreeNode { id: shown.node, label, fate, branches, folded, is_dead_end, pruned, unexplored }
        };
        Slice::Finished(self.shown.iter().map(query).collect())
    }
}
