//! [`Closure`]: the classes of subterms that a set of equations forces to be equal, in near-linear time.
//!
//! It carries on past clashes: a class keeps one term per symbol. So both sides of any equation that MMA
//! can ever derive lie in one class, and a run can only end in a clash or a cycle that the closure has.

use occurscope_terms::{Equation, Symbol, Term, Terms};
use rustc_hash::FxHashMap;

use crate::digraph::{Components, Digraph};

const NONE: u32 = u32::MAX;

/// How ground subterms are treated.
#[derive(Clone, Copy, PartialEq)]
pub enum Grounds {
    /// Like any other, which gives the exact answer on clashes.
    Kept,
    /// Each occurrence as an unknown of its own. No occur-check depends on them, and kept they would
    /// feign cycles, as in `X = a, X = f(a)`.
    Opaque,
}

/// A table by term that is reused, so that a closure costs its own size and not the store's.
#[derive(Default)]
pub struct Workspace {
    /// The node of each term, or `NONE`.
    slots: Vec<u32>,
}

pub struct Closure {
    /// Each subterm with its class. Opaque ground terms appear once per occurrence.
    pub members: Vec<(Term, u32)>,
    /// The class of each equation.
    pub of_equation: Vec<u32>,
    /// Leads from a class to the classes of its terms' arguments.
    pub graph: Digraph,
    pub components: Components,
    /// For each class, whether it holds two symbols.
    pub clashing: Vec<bool>,
    /// The nodes and edges that were visited.
    pub work: usize,
}

impl Closure {
    pub fn of(terms: &Terms, equations: &[Equation]) -> Closure {
        Closure::within(&mut Workspace::default(), terms, equations, Grounds::Kept)
    }

    pub fn within(
        workspace: &mut Workspace,
        terms: &Terms,
        equations: &[Equation],
        grounds: Grounds,
    ) -> Closure {
        workspace.slots.resize(terms.len(), NONE);
        let mut classes = Classes {
            terms,
            grounds,
            slots: &mut workspace.slots,
            nodes: vec![],
            args: vec![],
            heads: FxHashMap::default(),
        };
        let pairs: Vec<(u32, u32)> =
            equations.iter().map(|e| (classes.node(e.left), classes.node(e.right))).collect();
        classes.add_arguments();
        classes.unify(pairs.clone());
        classes.finish(&pairs)
    }

    pub fn has_clash(&self) -> bool {
        self.clashing.contains(&true)
    }

    pub fn has_cycle(&self) -> bool {
        self.components.has_cycle()
    }
}

#[derive(Clone, Copy)]
struct Node {
    term: Term,
    parent: u32,
    /// Where its arguments' nodes start in `Classes::args`.
    args: u32,
    /// For a root: the first of the class's terms with distinct symbols, and how many there are.
    head: u32,
    heads: u32,
    /// For such a term: the next one.
    next: u32,
}

struct Classes<'a> {
    terms: &'a Terms,
    grounds: Grounds,
    slots: &'a mut [u32],
    nodes: Vec<Node>,
    args: Vec<u32>,
    /// A class's further heads, by its first head and their symbol. Empty unless there is a clash.
    heads: FxHashMap<(u32, Symbol), u32>,
}

impl Classes<'_> {
    fn node(&mut self, term: Term) -> u32 {
        if self.slots[term.index()] != NONE {
            return self.slots[term.index()];
        }
        let node = self.nodes.len() as u32;
        let opaque = self.grounds == Grounds::Opaque && self.terms.is_ground(term);
        let heads = u32::from(!opaque && !self.terms.is_variable(term));
        self.nodes.push(Node {
            term,
            parent: node,
            args: 0,
            head: if heads > 0 { node } else { NONE },
            heads,
            next: NONE,
        });
        if !opaque {
            self.slots[term.index()] = node;
        }
        node
    }

    fn add_arguments(&mut self) {
        let mut at = 0;
        while let Some(&Node { term, heads, .. }) = self.nodes.get(at) {
            self.nodes[at].args = self.args.len() as u32;
            let args = if heads > 0 { self.terms.args(term) } else { &[] };
            for &arg in args {
                let node = self.node(arg);
                self.args.push(node);
            }
            at += 1;
        }
    }

    fn symbol(&self, node: u32) -> Symbol {
        self.terms.symbol(self.nodes[node as usize].term)
    }

    fn args_of(&self, node: u32) -> &[u32] {
        &self.args[self.nodes[node as usize].args as usize..][..self.symbol(node).arity as usize]
    }

    fn find(&mut self, mut node: u32) -> u32 {
        loop {
            let parent = self.nodes[node as usize].parent;
            if parent == node {
                return node;
            }
            let grandparent = self.nodes[parent as usize].parent;
            self.nodes[node as usize].parent = grandparent;
            node = grandparent;
        }
    }

    fn unify(&mut self, mut pending: Vec<(u32, u32)>) {
        while let Some((a, b)) = pending.pop() {
            let mut kept = self.find(a) as usize;
            let mut gone = self.find(b) as usize;
            if kept == gone {
                continue;
            }
            if self.nodes[kept].heads < self.nodes[gone].heads {
                std::mem::swap(&mut kept, &mut gone);
            }
            self.nodes[gone].parent = kept as u32;
            let first = self.nodes[kept].head;
            let mut moving = self.nodes[gone].head;
            while moving != NONE {
                let symbol = self.symbol(moving);
                let next = self.nodes[moving as usize].next;
                let twin = if self.symbol(first) == symbol {
                    first
                } else {
                    *self.heads.entry((first, symbol)).or_insert(moving)
                };
                if twin == moving {
                    self.nodes[moving as usize].next =
                        std::mem::replace(&mut self.nodes[first as usize].next, moving);
                    self.nodes[kept].heads += 1;
                } else {
                    pending
                        .extend(self.args_of(twin).iter().copied().zip(self.args_of(moving).iter().copied()));
                }
                moving = next;
            }
        }
    }

    fn finish(mut self, pairs: &[(u32, u32)]) -> Closure {
        let roots: Vec<u32> =
            (0..self.nodes.len() as u32).filter(|&node| self.nodes[node as usize].parent == node).collect();
        let mut class = vec![0; self.nodes.len()];
        for (number, &root) in roots.iter().enumerate() {
            class[root as usize] = number as u32;
        }
        for node in 0..self.nodes.len() {
            class[node] = class[self.find(node as u32) as usize];
            self.slots[self.nodes[node].term.index()] = NONE;
        }
        let mut graph = Digraph::default();
        for &root in &roots {
            let mut head = self.nodes[root as usize].head;
            while head != NONE {
                for &arg in self.args_of(head) {
                    graph.add_edge(class[arg as usize]);
                }
                head = self.nodes[head as usize].next;
            }
            graph.end_node();
        }
        Closure {
            members: self.nodes.iter().zip(&class).map(|(node, &class)| (node.term, class)).collect(),
            of_equation: pairs.iter().map(|&(left, _)| class[left as usize]).collect(),
            components: graph.components(),
            graph,
            clashing: roots.iter().map(|&root| self.nodes[root as usize].heads > 1).collect(),
            work: 2 * self.nodes.len() + self.args.len() + 50,
        }
    }
}
