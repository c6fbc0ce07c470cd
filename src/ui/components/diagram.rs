//! A small graph of labelled pills, with its cycles marked. When the graph changes, the drawing moves.

use std::rc::Rc;

use occurscope_terms::{Piece, Term};
use yew::prelude::*;

use crate::ui::browser::use_tween;
use crate::ui::drawing::{
    Arrangement, EdgeKey, EdgeKind, Graph, Key, NodeKind, Point, Pose, PosedEdge, PosedNode, Rect, Shape,
    caption, frame, label, path, svg,
};
use crate::ui::palette::colour;
use crate::ui::store::use_reading;

/// Where a peeled node flies to, and by how many degrees it turns on the way.
const PEEL_FLIGHT: Point = Point::new(36.0, -48.0);
const PEEL_TURN: f32 = -14.0;
/// How far along its edge the number of an argument stands.
const NUMBER_AT: f32 = 9.0;

fn opacity(share: f32) -> Option<String> {
    (share < 1.0).then(|| format!("{share:.2}"))
}

struct Painter<'a> {
    pose: &'a Pose,
    variables: &'a [Term],
    lit: &'a [Key],
    has_heads: bool,
}

impl Painter<'_> {
    fn edge(&self, edge: &PosedEdge, is_faded: bool) -> Html {
        let is_equation = edge.kind == EdgeKind::Equation;
        let class = classes!("edge", is_equation.then_some("equals"), edge.is_on_cycle.then_some("on-cycle"));
        html! {
            <g class={classes!(is_faded.then_some("faded"))} opacity={opacity(edge.presence)}>
                {path(class.clone(), edge.curve.to_string())}
                if self.has_heads {
                    {path(classes!(class, "head"), edge.curve.head())}
                }
            </g>
        }
    }

    fn edge_label(edge: &PosedEdge) -> Option<Html> {
        let (text, presence) = match edge.key {
            EdgeKey::Leaving { at, .. } if edge.numbered > 0.0 => {
                let place = edge.curve.cut(NUMBER_AT).end();
                (caption("edge-label argument", place, &(at + 1).to_string()), edge.presence * edge.numbered)
            }
            _ if edge.label.is_empty() => return None,
            _ => (caption("edge-label", edge.middle, &edge.label), edge.presence),
        };
        Some(html! { <g opacity={opacity(presence)}>{text}</g> })
    }

    fn node(&self, posed: &PosedNode, is_faded: bool) -> Html {
        let PosedNode { node, place, presence, .. } = posed;
        let (tint, variable) = match &node.pieces[..] {
            [Piece { text, variable: Some(variable), .. }] => {
                (Some(colour(self.variables, *variable, text)), Some(text.clone()))
            }
            _ => (None, None),
        };
        let class = classes!(
            "node",
            tint,
            (node.kind == NodeKind::Bare).then_some("bare"),
            is_faded.then_some("faded"),
            (!is_faded && self.lit.contains(&node.key)).then_some("lit"),
        );
        let transform = format!("translate({}) scale({:.2})", place.centre(), self.pose.room_for(posed));
        html! {
            <g {class} data-var={variable} {transform} opacity={opacity(*presence)}>
                {frame("pill", Rect::around(Point::ORIGIN, place.size), place.size.height / 2.0)}
                {label("", Point::ORIGIN, self.variables, &node.pieces)}
            </g>
        }
    }

    /// A node in the act of coming away, with the edges that leave it.
    fn peeling(&self, posed: &PosedNode) -> Html {
        let share = posed.peeled;
        let centre = posed.place.centre();
        let transform =
            format!("translate({}) rotate({:.1} {centre})", PEEL_FLIGHT * share, PEEL_TURN * share);
        let edges = self.pose.edges.iter().filter(|edge| edge.from == posed.node.key);
        html! {
            <g class="peeling" {transform} opacity={opacity(1.0 - share.powi(3))}>
                {for edges.map(|edge| self.edge(edge, false))}
                {self.node(posed, false)}
            </g>
        }
    }

    fn paint(&self) -> Html {
        let Pose { nodes, edges, traced, .. } = self.pose;
        let is_peeled = |key| self.pose.node(key).is_some_and(|posed| posed.peeled > 0.0);
        let peeling = nodes.iter().filter(|posed| posed.peeled > 0.0 && posed.peeled < 1.0);
        let trail = self.pose.trail_so_far().filter(|_| *traced > 0.0);
        let tip = trail.as_ref().filter(|_| *traced < 1.0).map(|trail| trail.end());
        html! {
            <>
                <g>{for trail.map(|trail| path("trail", trail.to_string()))}</g>
                <g>{for edges.iter().map(|edge| self.edge(edge, is_peeled(edge.from)))}</g>
                <g>{for edges.iter().filter_map(Painter::edge_label)}</g>
                <g>{for nodes.iter().map(|posed| self.node(posed, posed.peeled > 0.0))}</g>
                <g>{for peeling.map(|posed| self.peeling(posed))}</g>
                <g>{for tip.map(|tip| Shape::Circle.draw(classes!("trail-tip"), tip, 6.0))}</g>
            </>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    /// What it shows, for screen readers.
    pub name: String,
    pub graph: Graph,
    /// The nodes that stand out. They are no part of the graph, so that pointing starts no move.
    #[prop_or_default]
    pub lit: Vec<Key>,
    #[prop_or_default]
    pub arrangement: Arrangement,
}

#[component]
pub fn Diagram(&Props { ref name, ref graph, ref lit, arrangement }: &Props) -> Html {
    let reading = use_reading();
    let root = use_node_ref();
    let goal = use_memo(graph.clone(), |graph| Pose::of(graph, arrangement));
    let shown = use_mut_ref(|| goal.clone());
    // A move starts from what is on the screen, so a step that interrupts another makes nothing jump.
    let start = use_memo(graph.clone(), |_| shown.borrow().clone());
    let pose = match use_tween(&root, &goal) {
        // The step itself then leaves the drawing alone, and is on the screen sooner.
        Some(tween) if tween.progress == 0.0 => (*start).clone(),
        Some(tween) => Rc::new(start.towards(&goal, tween.progress)),
        None => goal,
    };
    shown.replace(pose.clone());
    let has_heads = arrangement == Arrangement::Layers;
    let body = Painter { pose: &pose, variables: &reading.variables, lit, has_heads }.paint();
    svg("img", name.clone(), pose.size, html! { <g ref={root} class="diagram">{body}</g> })
}
