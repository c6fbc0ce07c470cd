//! The way from one [`Pose`] to another. Both directions follow the same rules, so a step back is the step in
//! reverse.

use rustc_hash::FxHashMap;

use super::{EdgeKey, Key, Point, Pose, PosedEdge, PosedNode, Rect, Size};

/// The share of the time in which a part fades: the start if it goes, the end if it comes.
const FADE: f32 = 0.6;

fn mix(from: f32, to: f32, share: f32) -> f32 {
    from + (to - from) * share
}

/// What is left of a part so far along the way to a pose that lacks it.
fn fading(share: f32) -> f32 {
    (1.0 - share / FADE).max(0.0)
}

/// What becomes of the parts of the pose `here` in the pose `there`.
struct Fate<'a> {
    here: &'a Pose,
    there: &'a Pose,
    /// Several nodes may become one.
    becomes: FxHashMap<Key, &'a PosedNode>,
}

impl<'a> Fate<'a> {
    /// A term that is rewritten gets a new key. It is known by its symbol, at the end of an edge that lasts.
    fn new(here: &'a Pose, there: &'a Pose) -> Fate<'a> {
        let kept = here.nodes.iter().filter_map(|it| Some((it.node.key, there.node(it.node.key)?)));
        let mut fate = Fate { here, there, becomes: kept.collect() };
        // The first edge to a node comes before the edges that leave it.
        for edge in &here.edges {
            if let Some(old) = here.node(edge.to)
                && let Some(new) = fate.edge(edge).and_then(|it| there.node(it.to))
                && old.node.pieces == new.node.pieces
            {
                fate.becomes.entry(edge.to).or_insert(new);
            }
        }
        fate
    }

    fn node(&self, key: Key) -> Option<&'a PosedNode> {
        self.becomes.get(&key).copied()
    }

    fn edge(&self, edge: &PosedEdge) -> Option<&'a PosedEdge> {
        self.there.edge(match edge.key {
            EdgeKey::Leaving { node, at } => EdgeKey::Leaving { node: self.node(node)?.node.key, at },
            named @ EdgeKey::Named(_) => named,
        })
    }

    /// The node that `posed` is there, if `back` agrees.
    fn same_node(&self, back: &Fate, posed: &PosedNode) -> Option<&'a PosedNode> {
        let is_mutual =
            |it: &&PosedNode| back.node(it.node.key).is_some_and(|it| it.node.key == posed.node.key);
        self.node(posed.node.key).filter(is_mutual)
    }

    fn same_edge(&self, back: &Fate, edge: &PosedEdge) -> Option<&'a PosedEdge> {
        self.edge(edge).filter(|other| back.edge(other).is_some_and(|it| it.key == edge.key))
    }

    /// How far a node moves: to what it becomes, or into its origin, or else just with the frame.
    fn shift(&self, key: Key) -> Point {
        let Some(posed) = self.here.node(key) else { return Point::ORIGIN };
        let centre = posed.place.centre();
        let from = self.here.size;
        let to = self.there.size;
        let with_frame = Point::new(centre.x * to.width / from.width, centre.y * to.height / from.height);
        let goal = self.node(key).or_else(|| self.there.node(posed.node.origin?));
        goal.map_or(with_frame, |goal| goal.place.centre()) - centre
    }

    /// A node that the other pose lacks, so far along the way there.
    fn lone_node(&self, posed: &PosedNode, share: f32) -> PosedNode {
        let place = Rect { corner: posed.place.corner + self.shift(posed.node.key) * share, ..posed.place };
        PosedNode { place, presence: posed.presence * fading(share), ..posed.clone() }
    }

    /// Such an edge holds on to both its nodes as it fades.
    fn lone_edge(&self, edge: &PosedEdge, share: f32) -> PosedEdge {
        let at_start = self.shift(edge.from) * share;
        let at_end = self.shift(edge.to) * share;
        PosedEdge {
            curve: edge.curve.bent(at_start, at_end),
            middle: edge.middle + at_start.towards(at_end, 0.5),
            presence: edge.presence * fading(share),
            ..edge.clone()
        }
    }

    /// An edge that goes, by the keys that its nodes have there.
    fn renamed(&self, edge: PosedEdge) -> PosedEdge {
        let rename = |key| self.node(key).map_or(key, |it| it.node.key);
        PosedEdge { from: rename(edge.from), to: rename(edge.to), ..edge }
    }
}

impl PosedNode {
    fn towards(&self, other: &PosedNode, share: f32) -> PosedNode {
        PosedNode {
            node: other.node.clone(),
            place: self.place.towards(other.place, share),
            presence: mix(self.presence, other.presence, share),
            peeled: mix(self.peeled, other.peeled, share),
        }
    }
}

impl PosedEdge {
    fn towards(&self, other: &PosedEdge, share: f32) -> PosedEdge {
        PosedEdge {
            curve: self.curve.towards(&other.curve, share),
            middle: self.middle.towards(other.middle, share),
            presence: mix(self.presence, other.presence, share),
            numbered: mix(self.numbered, other.numbered, share),
            is_on_cycle: if share < 0.5 { self.is_on_cycle } else { other.is_on_cycle },
            ..other.clone()
        }
    }
}

impl Pose {
    /// So far along the way to `next`, from 0 to 1. The result may be the start of another move.
    pub fn towards(&self, next: &Pose, share: f32) -> Pose {
        let forth = Fate::new(self, next);
        let back = Fate::new(next, self);

        let nodes = next.nodes.iter().map(|new| match back.same_node(&forth, new) {
            Some(old) => old.towards(new, share),
            None => back.lone_node(new, 1.0 - share),
        });
        let going_nodes = self.nodes.iter().filter(|old| forth.same_node(&back, old).is_none());
        let going_nodes = going_nodes.map(|old| forth.lone_node(old, share)).filter(|it| it.presence > 0.0);

        let edges = next.edges.iter().map(|new| match back.same_edge(&forth, new) {
            Some(old) => old.towards(new, share),
            None => back.lone_edge(new, 1.0 - share),
        });
        let going_edges = self.edges.iter().filter(|old| forth.same_edge(&back, old).is_none());
        let going_edges = going_edges.map(|old| forth.renamed(forth.lone_edge(old, share)));

        Pose {
            size: Size::new(
                mix(self.size.width, next.size.width, share),
                mix(self.size.height, next.size.height, share),
            ),
            nodes: nodes.chain(going_nodes).collect(),
            edges: edges.chain(going_edges.filter(|it| it.presence > 0.0)).collect(),
            trail: if next.trail.is_empty() { self.trail.clone() } else { next.trail.clone() },
            traced: mix(self.traced, next.traced, share),
        }
    }
}
