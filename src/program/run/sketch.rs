//! [`Sketch`]: the part of an SLD-tree that is on view. Its texts come from a second run of the machine, so
//! the first need not keep any.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Exploration;
use super::machine::Machine;
use super::record::{Fate, Label, Mark, Node, Record};

/// The queries that a tree opens with, and that opening one adds.
const OPENING: usize = 16;
const FAN: usize = 6;
/// The unifications that a query shows, the gravest first, for each time that it is opened.
const BRANCHES: usize = 8;
/// The gravest unification is brought into view if it is no deeper.
const REACH: usize = 30;

/// A way on from a query.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    /// `None` if it takes no unification.
    pub mark: Option<Mark>,
    pub fate: Fate,
    pub clause: Option<usize>,
    pub equation: Option<String>,
    /// The index of the query that it leads to, if that is on view.
    pub to: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TreeNode {
    /// Its number in the whole tree.
    pub id: usize,
    pub label: Label,
    pub fate: Fate,
    pub branches: Vec<Branch>,
    /// Whether some of its branches, or the queries that they lead to, are not on view.
    pub folded: bool,
    pub pruned: bool,
    pub unexplored: bool,
}

pub struct Sketch {
    machine: Machine,
    /// The queries on view, each with the children that it shows and whether those are all.
    shown: Vec<(usize, Vec<usize>, bool)>,
    last: usize,
}

fn is_query(node: &Node) -> bool {
    !matches!(node.fate, Fate::Refused | Fate::RefusedBySto)
}

impl Sketch {
    /// `opened` lists the queries that the user has unfolded.
    pub fn new(exploration: &Exploration, opened: &[usize]) -> Sketch {
        let Record { nodes, gravest, .. } = &exploration.chosen().record;
        // In depth-first order, a node's next sibling comes right after its descendants.
        let mut ends: Vec<usize> = (1..=nodes.len()).collect();
        (1..nodes.len())
            .rev()
            .for_each(|at| ends[nodes[at].parent as usize] = ends[nodes[at].parent as usize].max(ends[at]));
        let ancestors = std::iter::successors(gravest.map(|(node, _)| node), |&node| {
            (node > 0).then(|| nodes[node].parent as usize)
        });
        let spine = Some(ancestors.take(REACH).collect::<Vec<_>>())
            .filter(|spine| spine.last() == Some(&0))
            .unwrap_or_default();
        let children = |node: usize| {
            let all = std::iter::successors(Some(node + 1), |&child| ends.get(child).copied())
                .take_while(|&child| child < ends[node]);
            let (all, room): (Vec<usize>, _) =
                (all.collect(), BRANCHES * (1 + opened.iter().filter(|&&open| open == node).count()));
            let rank = |child: usize| {
                if spine.contains(&child) {
                    9
                } else {
                    2 * nodes[child].mark.map_or(0, Mark::gravity) + u8::from(is_query(&nodes[child]))
                }
            };
            let best = (0..10)
                .rev()
                .flat_map(|level| all.iter().copied().filter(move |&child| rank(child) == level));
            let mut kept: Vec<usize> = best.take(room).collect();
            crate::sort::sort(&mut kept);
            (kept, all.len() <= room)
        };
        let mut visible: FxHashSet<usize> =
            spine.iter().copied().filter(|&node| is_query(&nodes[node])).chain([0]).collect();
        for (root, count) in [(0, OPENING)]
            .into_iter()
            .chain(opened.iter().map(|&node| (node, FAN)))
            .filter(|&(node, _)| node < nodes.len())
        {
            let (mut queue, mut at) = (vec![root], 0);
            while at < queue.len() && queue.len() <= count {
                queue.extend(children(queue[at]).0.into_iter().filter(|&child| is_query(&nodes[child])));
                at += 1;
            }
            visible.extend(queue);
        }
        let (mut shown, mut open) = (Vec::new(), vec![0]);
        while let Some(node) = open.pop() {
            let (children, all) = children(node);
            open.extend(children.iter().rev().filter(|child| visible.contains(child)));
            shown.push((node, children, all));
        }
        let wanted = shown.iter().flat_map(|(node, children, _)| children.iter().chain([node]));
        let labels: FxHashMap<usize, Label> = wanted.map(|&node| (node, Label::default())).collect();
        let last = labels.keys().copied().max().unwrap_or(0);
        Sketch { machine: exploration.rerun(labels), shown, last }
    }

    /// Works on for about `work`. When done, returns the queries on view, the root first.
    pub fn advance(&mut self, exploration: &Exploration, work: u64) -> Option<Vec<TreeNode>> {
        let until = self.machine.heap.work.saturating_add(work);
        while self.machine.record.nodes.len() <= self.last + 1 && !self.machine.advance(1) {
            (self.machine.heap.work < until).then_some(())?;
        }
        let (nodes, labels) = (&exploration.chosen().record.nodes, &self.machine.record.labels);
        let index: FxHashMap<usize, usize> =
            self.shown.iter().enumerate().map(|(at, &(node, ..))| (node, at)).collect();
        let tree = self.shown.iter().map(|(id, children, all)| {
            let branch = |child: &usize| {
                let (Node { mark, fate, .. }, label) = (nodes[*child], &labels[child]);
                Branch {
                    mark,
                    fate,
                    clause: label.clause,
                    equation: label.equation.clone(),
                    to: index.get(child).copied(),
                }
            };
            let Node { fate, pruned, unexplored, .. } = nodes[*id];
            let folded =
                !all || children.iter().any(|child| is_query(&nodes[*child]) && !index.contains_key(child));
            TreeNode {
                id: *id,
                label: Label { equation: None, ..labels[id].clone() },
                fate,
                branches: children.iter().map(branch).collect(),
                folded,
                pruned,
                unexplored,
            }
        });
        Some(tree.collect())
    }
}
