//! [`Pose`]: where the parts of a graph are at one instant, at rest or in mid-flight.

use super::route::ARRIVAL_PITCH;
use super::{
    Curve, EdgeKey, EdgeKind, Graph, Key, Layout, Link, Node, NodeKind, Order, Point, Rect, Size, text_width,
    width,
};

const PILL: f32 = 30.0;
const TREE_PILL: f32 = 24.0;
const TREE_GAP: Size = Size::new(34.0, 4.0);

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Arrangement {
    /// Any graph, from top to bottom.
    #[default]
    Layers,
    /// A tree whose nodes come level by level, from left to right so that a deep one stays low.
    Tree,
}

#[derive(Clone, Default, PartialEq)]
pub struct Pose {
    pub size: Size,
    pub nodes: Vec<PosedNode>,
    pub edges: Vec<PosedEdge>,
    pub trail: Vec<EdgeKey>,
    /// How much of the trail is run. This and the other shares go from 0 to 1.
    pub traced: f32,
}

#[derive(Clone, PartialEq)]
pub struct PosedNode {
    pub node: Node,
    pub place: Rect,
    /// Less than 1 while it comes or goes.
    pub presence: f32,
    /// How far it has come away.
    pub peeled: f32,
}

#[derive(Clone, PartialEq)]
pub struct PosedEdge {
    pub key: EdgeKey,
    pub from: Key,
    pub to: Key,
    pub kind: EdgeKind,
    pub is_on_cycle: bool,
    pub label: String,
    pub curve: Curve,
    /// The place of the label.
    pub middle: Point,
    pub presence: f32,
    /// How clearly it says which argument it is.
    pub numbered: f32,
}

/// The line of an edge at rest.
struct Line {
    curve: Curve,
    middle: Point,
    is_numbered: bool,
}

fn share(holds: bool) -> f32 {
    if holds { 1.0 } else { 0.0 }
}

impl Pose {
    pub fn of(graph: &Graph, arrangement: Arrangement) -> Pose {
        match arrangement {
            Arrangement::Layers => Pose::in_layers(graph),
            Arrangement::Tree => Pose::as_tree(graph),
        }
    }

    pub fn node(&self, key: Key) -> Option<&PosedNode> {
        self.nodes.iter().find(|posed| posed.node.key == key)
    }

    pub fn edge(&self, key: EdgeKey) -> Option<&PosedEdge> {
        self.edges.iter().find(|edge| edge.key == key)
    }

    /// The share of its size at which `posed` touches no other node. Two nodes shrink to pass each other, and
    /// one that comes or goes gives way to one that stays.
    pub fn room_for(&self, posed: &PosedNode) -> f32 {
        let others = self.nodes.iter().filter(|other| other.node.key != posed.node.key);
        let room_beside = |other: &PosedNode| {
            let share =
                |distance: f32, own: f32, theirs: f32| match (posed.presence < 1.0, other.presence < 1.0) {
                    (true, false) => (2.0 * distance.abs() - theirs) / own,
                    (false, true) => 1.0,
                    _ => 2.0 * distance.abs() / (own + theirs),
                };
            let apart = other.place.centre() - posed.place.centre();
            let own = posed.place.size;
            let theirs = other.place.size;
            share(apart.x, own.width, theirs.width).max(share(apart.y, own.height, theirs.height))
        };
        others.map(room_beside).fold(1.0, f32::min).max(0.0)
    }

    /// The part of the trail that is run. It stops short at an edge that is not drawn.
    pub fn trail_so_far(&self) -> Option<Curve> {
        let curves = self.trail.iter().map_while(|&key| Some(self.edge(key)?.curve.clone()));
        curves.reduce(Curve::then).map(|whole| whole.cut(self.traced * whole.length()))
    }

    fn at_rest(graph: &Graph, size: Size, places: &[Rect], lines: impl Iterator<Item = Line>) -> Pose {
        let nodes = graph.nodes.iter().zip(places).map(|(node, &place)| PosedNode {
            node: node.clone(),
            place,
            presence: 1.0,
            peeled: share(node.kind == NodeKind::Peeled),
        });
        let edges = graph.edges.iter().zip(lines).map(|(edge, line)| PosedEdge {
            key: edge.key,
            from: graph.nodes[edge.from].key,
            to: graph.nodes[edge.to].key,
            kind: edge.kind,
            is_on_cycle: edge.is_on_cycle,
            label: edge.label.clone(),
            curve: line.curve,
            middle: line.middle,
            presence: 1.0,
            numbered: share(line.is_numbered),
        });
        let trail = graph.trail.clone();
        let traced = share(!graph.trail.is_empty());
        Pose { size, nodes: nodes.collect(), edges: edges.collect(), trail, traced }
    }

    fn in_layers(graph: &Graph) -> Pose {
        let sizes: Vec<Size> = (0..graph.nodes.len()).map(|node| pill(graph, node)).collect();
        let links = graph.edges.iter().enumerate().map(|(at, edge)| {
            let before = graph.edges[..at].iter().filter(|other| other.from == edge.from).count() as f32;
            let total = graph.leaving(edge.from).count() as f32;
            Link { from: edge.from, to: edge.to, port: ARRIVAL_PITCH * (before - (total - 1.0) / 2.0) }
        });
        let is_labelled = graph.edges.iter().any(|edge| !edge.label.is_empty());
        let gap = Size::new(18.0, if is_labelled { 42.0 } else { 34.0 });
        let Layout { size, boxes, routes } =
            Layout::of(&sizes, &links.collect::<Vec<_>>(), gap, Order::OfEdges);
        let lines = graph.edges.iter().zip(routes).map(|(edge, route)| Line {
            curve: route.curve,
            middle: route.middle,
            is_numbered: edge.kind == EdgeKind::Argument && hides_order(graph, &boxes, edge.from),
        });
        Pose::at_rest(graph, size, &boxes, lines)
    }

    /// Each level is a column around the middle line, so a new level moves none of the others.
    fn as_tree(graph: &Graph) -> Pose {
        let mut levels = vec![0; graph.nodes.len()];
        for edge in &graph.edges {
            levels[edge.to] = levels[edge.from] + 1;
        }
        let columns = || levels.chunk_by(usize::eq);
        let row = TREE_PILL + TREE_GAP.height;
        let height = row * columns().map(<[usize]>::len).max().unwrap_or(0).max(2) as f32;
        let mut places = Vec::new();
        let mut right = 0.0;
        for column in columns() {
            let members = places.len()..places.len() + column.len();
            let entering = graph.edges.iter().filter(|edge| members.contains(&edge.to));
            let gap = entering.map(|edge| TREE_GAP.width.max(text_width(&edge.label))).fold(2.0, f32::max);
            let left = right + gap;
            let top = (height - row * column.len() as f32 + TREE_GAP.height) / 2.0;
            for (at, node) in graph.nodes[members].iter().enumerate() {
                let size = Size::new(TREE_PILL.max(width(&node.pieces) + 10.0), TREE_PILL);
                places.push(Rect { corner: Point::new(left, top + row * at as f32), size });
                right = f32::max(right, left + size.width);
            }
        }
        let lines = graph.edges.iter().map(|edge| branch(places[edge.from], places[edge.to]));
        Pose::at_rest(graph, Size::new(right + 2.0, height), &places, lines)
    }
}

/// A pill has room for its text, and for its edges side by side.
fn pill(graph: &Graph, node: usize) -> Size {
    let entering = graph.edges.iter().filter(|edge| edge.to == node).count();
    let for_edges = ARRIVAL_PITCH * entering.max(graph.leaving(node).count()) as f32 + 6.0;
    Size::new(PILL.max(width(&graph.nodes[node].pieces) + 16.0).max(for_edges), PILL)
}

/// Whether the arguments of `node` fail to stand below it from left to right, each in a place of its own.
fn hides_order(graph: &Graph, places: &[Rect], node: usize) -> bool {
    let targets: Vec<Point> = graph.leaving(node).map(|edge| places[edge.to].centre()).collect();
    let is_below = |target: Point| target.y > places[node].bottom();
    targets.windows(2).any(|pair| pair[0].x + 1.0 > pair[1].x || !is_below(pair[0]) || !is_below(pair[1]))
}

fn branch(parent: Rect, child: Rect) -> Line {
    let start = Point::new(parent.right(), parent.centre().y);
    let end = Point::new(child.left(), child.centre().y);
    // It bends only beyond the parent's column, which may have wider nodes.
    let fork = end.moved(-TREE_GAP.width, start.y - end.y);
    let mut curve = Curve::starting(start);
    curve.line_to(fork);
    curve.curve_to(fork.moved(TREE_GAP.width / 2.0, 0.0), end.moved(-TREE_GAP.width / 2.0, 0.0), end);
    let middle = Point::new((start.x + end.x) / 2.0, start.y + 0.7 * (end.y - start.y));
    Line { curve, middle, is_numbered: false }
}
