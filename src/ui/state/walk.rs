//! The part of an SLD-tree that is on view, as the moments of Prolog's search through it.

use occurscope_prolog_results::{Branch, TreeNode};

/// The numbers are indices into the nodes on view, and into a node's branches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moment {
    Start,
    Try {
        node: usize,
        branch: usize,
    },
    /// From the end of one branch up to a node that has another.
    Back {
        from: usize,
        node: usize,
    },
}

pub struct Walk<'a> {
    pub nodes: &'a [TreeNode],
    pub moments: Vec<Moment>,
}

impl<'a> Walk<'a> {
    pub fn of(nodes: &'a [TreeNode]) -> Walk<'a> {
        let mut moments = vec![Moment::Start];
        let mut open = vec![(0, 0)];
        let mut here = 0;
        while let Some((node, branch)) = open.pop() {
            let Some(way) = nodes[node].branches.get(branch) else { continue };
            if here != node {
                moments.push(Moment::Back { from: here, node });
            }
            moments.push(Moment::Try { node, branch });
            here = way.to.unwrap_or(node);
            open.push((node, branch + 1));
            open.extend(way.to.map(|child| (child, 0)));
        }
        Walk { nodes, moments }
    }

    pub fn branch(&self, moment: Moment) -> Option<&'a Branch> {
        let Moment::Try { node, branch } = moment else { return None };
        Some(&self.nodes[node].branches[branch])
    }

    /// The node that the search is at.
    pub fn node(&self, moment: Moment) -> usize {
        match moment {
            Moment::Start => 0,
            Moment::Try { node, branch } => self.nodes[node].branches[branch].to.unwrap_or(node),
            Moment::Back { node, .. } => node,
        }
    }

    /// The last number in the whole tree that the search has reached after `steps`.
    pub fn reach(&self, steps: usize) -> usize {
        let mut past = self.moments.iter().take(steps + 1).rev();
        past.find_map(|&moment| self.branch(moment)).map_or(0, |branch| branch.id)
    }
}
