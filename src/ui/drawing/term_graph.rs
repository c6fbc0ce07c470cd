//! Equations as a graph in which equal subterms are one node, and a variable points at its value.

use std::collections::VecDeque;

use yew::prelude::*;

use super::diagram::{Diagram, Edge, Node};
use super::plain;
use crate::term::{Equation, Name, Term};
use crate::ui::widgets::{Ui, card, save_button, say, tag, text};

const MAX_NODES: usize = 30;
const MAX_EQUATIONS: usize = 10;
const MAX_ARGUMENTS: usize = 8;

struct Builder<'a, 'b> {
    ui: &'a Ui<'b>,
    lit: Option<Equation>,
    diagram: Diagram,
    open: VecDeque<(usize, Term)>,
    is_partial: bool,
}

impl Builder<'_, '_> {
    fn node(&mut self, term: Term) -> usize {
        let (terms, nodes) = (&*self.ui.terms, &mut self.diagram.nodes);
        nodes.iter().position(|node| node.key == term.index()).unwrap_or_else(|| {
            let name = if terms.name(term) == Name::CONS {
                "[ | ]".into()
            } else {
                terms.brief().name(terms.name(term))
            };
            let name = if name.chars().count() > 14 {
                name.chars().take(13).chain(['…']).collect()
            } else {
                name.into_owned()
            };
            let pieces =
                vec![crate::term::Piece { variable: terms.is_variable(term).then_some(term), ..plain(name) }];
            let is_lit = self.lit.is_some_and(|lit| lit.left == term || lit.right == term);
            nodes.push(Node { key: term.index(), pieces, class: if is_lit { "lit" } else { "" } });
            self.open.push_back((nodes.len() - 1, term));
            nodes.len() - 1
        })
    }

    fn edge(&mut self, from: usize, to: usize, class: &'static str) {
        self.diagram.edges.push(Edge { from, to, label: String::new(), class });
    }

    /// A node that is no term.
    fn extra(&mut self, sign: &str, class: &'static str) -> usize {
        self.diagram.nodes.push(Node {
            key: usize::MAX - self.diagram.nodes.len(),
            pieces: vec![plain(sign)],
            class,
        });
        self.diagram.nodes.len() - 1
    }

    fn equation(&mut self, equation: Equation) {
        let is_variable = |term| self.ui.terms.is_variable(term);
        let binding =
            [equation, equation.swapped()].into_iter().find(|it| is_variable(it.left) && it.left != it.right);
        match binding {
            Some(Equation { left, right }) => {
                let (from, to) = (self.node(left), self.node(right));
                self.edge(from, to, "equals");
            }
            None => {
                let sign = self.extra("≐", "bare");
                [equation.left, equation.right]
                    .map(|side| self.node(side))
                    .into_iter()
                    .for_each(|side| self.edge(sign, side, "equals"));
            }
        }
    }

    fn arguments(&mut self, from: usize, term: Term) {
        for (at, &arg) in self.ui.terms.args(term).iter().enumerate() {
            let is_new = self.diagram.nodes.iter().all(|node| node.key != arg.index());
            if at == MAX_ARGUMENTS || (is_new && self.diagram.nodes.len() >= MAX_NODES) {
                let rest = self.extra("…", "bare");
                self.is_partial = true;
                return self.edge(from, rest, "");
            }
            let to = self.node(arg);
            self.edge(from, to, "");
        }
    }
}

/// The card with the graph of `equations`; the sides of `lit` stand out.
pub fn term_graph(ui: &Ui, title: &'static str, equations: &[Equation], lit: Option<Equation>) -> Html {
    let mut builder = Builder {
        ui,
        lit,
        diagram: Diagram::default(),
        open: VecDeque::new(),
        is_partial: equations.len() > MAX_EQUATIONS,
    };
    equations.iter().take(MAX_EQUATIONS).for_each(|&equation| builder.equation(equation));
    while let Some((node, term)) = builder.open.pop_front() {
        builder.arguments(node, term);
    }
    let Builder { diagram, is_partial, .. } = builder;
    // `X ≐ Y, Y ≐ X` is a cycle of arrows, but no term contains itself unless an argument is on it.
    let mut on_cycle = diagram.on_cycle();
    let has_cycle = diagram.edges.iter().zip(&on_cycle).any(|(edge, &on)| on && edge.class.is_empty());
    on_cycle.iter_mut().for_each(|on| *on &= has_cycle);
    let remark = match () {
        () if equations.is_empty() => "No equation is left to draw.",
        () if is_partial => "Only the start is drawn: the first equations, to a limited depth.",
        () if has_cycle => "The thick arrows form a cycle: a term would have to contain itself.",
        () => "Equal subterms are drawn once. Dashed arrows are equations.",
    };
    let drawing = diagram.draw(format!("{title}. {remark}"), ui.variables, &on_cycle);
    card(
        "graph",
        text(title),
        save_button("term-graph"),
        tag("figure", "", [tag("div", "stage", [drawing]), say("figcaption", "", remark)]),
    )
}
