//! [`Graph`]: what a diagram shows. Keys say which parts are the same from one step to the next.

use occurscope_terms::Piece;
use occurscope_unify::digraph::Digraph;

#[derive(Clone, Default, PartialEq)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Edges that a token runs along, one after another.
    pub trail: Vec<EdgeKey>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// A term, a record or the like, by its number.
    Item(usize),
    /// What is left out below an item.
    Rest(usize),
    /// The sign of an equation.
    Sign(u64),
}

#[derive(Clone, PartialEq)]
pub struct Node {
    pub key: Key,
    /// The node that it grows out of when it is new.
    pub origin: Option<Key>,
    pub pieces: Vec<Piece>,
    pub kind: NodeKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum NodeKind {
    Plain,
    /// It has come away with its edges, and left a faint mark.
    Peeled,
    /// A sign, without a pill.
    Bare,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeKey {
    /// By its place among the edges that leave a node.
    Leaving { node: Key, at: usize },
    /// For an edge that may change both its nodes.
    Named(u64),
}

#[derive(Clone, PartialEq)]
pub struct Edge {
    pub key: EdgeKey,
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub kind: EdgeKind,
    pub is_on_cycle: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum EdgeKind {
    Plain,
    /// Its place among its siblings matters.
    Argument,
    Equation,
}

impl Node {
    pub fn new(key: Key, pieces: Vec<Piece>) -> Node {
        Node { key, origin: None, pieces, kind: NodeKind::Plain }
    }
}

impl Graph {
    pub fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn find(&self, key: Key) -> Option<usize> {
        self.nodes.iter().position(|node| node.key == key)
    }

    pub fn leaving(&self, node: usize) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(move |edge| edge.from == node)
    }

    pub fn link(&mut self, from: usize, to: usize, kind: EdgeKind) -> &mut Edge {
        let key = EdgeKey::Leaving { node: self.nodes[from].key, at: self.leaving(from).count() };
        let at = self.edges.len();
        self.edges.push(Edge { key, from, to, label: String::new(), kind, is_on_cycle: false });
        &mut self.edges[at]
    }

    /// Marks the cycles, and returns whether there is one. A cycle of equations alone does not count, since
    /// it makes no term contain itself.
    pub fn mark_cycles(&mut self) -> bool {
        let mut digraph = Digraph::default();
        for node in 0..self.nodes.len() {
            digraph.add_node(self.leaving(node).map(|edge| edge.to as u32));
        }
        let component = digraph.components().of;
        let is_inner = |edge: &Edge| component[edge.from] == component[edge.to];
        let proper = self.edges.iter().filter(|edge| edge.kind != EdgeKind::Equation && is_inner(edge));
        let cyclic: Vec<u32> = proper.map(|edge| component[edge.from]).collect();
        for edge in &mut self.edges {
            edge.is_on_cycle = is_inner(edge) && cyclic.contains(&component[edge.from]);
        }
        !cyclic.is_empty()
    }
}
