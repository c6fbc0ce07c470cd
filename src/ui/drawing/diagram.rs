//! [`Diagram`]: a small graph of labelled pills, with its cycles marked.

use yew::prelude::*;

use super::{Layout, Link, Size, caption, frame, label, path, px, svg, width};
use crate::digraph::Digraph;
use crate::term::{Piece, Term};
use crate::ui::widgets::{all, colour, when};

const HEIGHT: f32 = 30.0;

pub struct Node {
    /// A node that keeps its key glides to its new place.
    pub key: usize,
    pub pieces: Vec<Piece>,
    pub class: &'static str,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub class: &'static str,
}

#[derive(Default)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

impl Diagram {
    /// For each edge, whether it lies on a cycle. Faded edges are gone, so they do not count.
    pub fn on_cycle(&self) -> Vec<bool> {
        let mut graph = Digraph::default();
        let counts = |edge: &Edge| edge.class != "faded";
        (0..self.nodes.len()).for_each(|node| {
            graph.add_node(
                self.edges.iter().filter(|edge| edge.from == node && counts(edge)).map(|edge| edge.to as u32),
            )
        });
        let components = graph.components().of;
        self.edges.iter().map(|edge| counts(edge) && components[edge.from] == components[edge.to]).collect()
    }

    pub fn draw(&self, name: String, variables: &[Term], on_cycle: &[bool]) -> Html {
        let sizes: Vec<Size> =
            self.nodes.iter().map(|node| Size(HEIGHT.max(width(&node.pieces) + 16.0), HEIGHT)).collect();
        let links = self.edges.iter().enumerate().map(|(at, edge)| {
            let siblings =
                |edges: &[Edge]| edges.iter().filter(|other| other.from == edge.from).count() as f32;
            let (before, total) = (siblings(&self.edges[..at]), siblings(&self.edges));
            Link {
                from: edge.from,
                to: edge.to,
                port: (before - (total - 1.0) / 2.0) * (sizes[edge.from].0 * 0.6 / total).min(14.0),
            }
        });
        let is_labelled = self.edges.iter().any(|edge| !edge.label.is_empty());
        let layout = Layout::of(
            &sizes,
            &links.collect::<Vec<_>>(),
            Size(20.0, if is_labelled { 42.0 } else { 30.0 }),
            false,
        );
        let edges = self.edges.iter().zip(&layout.routes).zip(on_cycle).map(|((edge, route), &on_cycle)| {
            let class = classes!("edge", edge.class, on_cycle.then_some("on-cycle"));
            // The head is a path of its own, so that it is never dashed.
            let (shaft, head) = route.path.split_at(route.path.rfind('M').unwrap_or(0));
            let line =
                all([path(class.clone(), shaft.to_owned()), path(classes!(class, "head"), head.to_owned())]);
            html! {
                <g key={format!("{}{}", route.path, edge.class)}>
                    {line}
                    {when(!edge.label.is_empty(), || caption("edge-label", route.middle, &edge.label))}
                </g>
            }
        });
        let nodes = self.nodes.iter().zip(&layout.centres).zip(&sizes).map(|((node, &(x, y)), &size)| {
            let own = if let [only] = &node.pieces[..] {
                colour(variables, only).map(|class| (class, only.text.clone()))
            } else {
                None
            };
            let (tint, variable) = own.unzip();
            let body = all([
                frame("pill", (0.0, 0.0), size, HEIGHT / 2.0),
                label("", (0.0, 0.0), variables, &node.pieces),
            ]);
            let style = format!("transform:translate({}px,{}px)", px(x), px(y));
            html! {
                <g key={node.key} class={classes!("node", node.class, tint)} data-var={variable} {style}>
                    {body}
                </g>
            }
        });
        let drawing = svg("img", name, layout.size, html! { <><g>{all(edges)}</g><g>{all(nodes)}</g></> });
        // A large one scrolls, instead of shrinking until it cannot be read.
        let is_large = layout.size.0.max(layout.size.1) > 400.0;
        html! {
            <div class={classes!("holder", is_large.then_some("scrolls"))} tabindex={is_large.then_some("0")}>
                {drawing}
            </div>
        }
    }
}
