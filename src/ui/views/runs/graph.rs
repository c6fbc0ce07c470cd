//! The drawing of the graph of runs, and the list that says the same.

use std::rc::Rc;

use yew::prelude::*;

use crate::runs::{Picture, PictureNode};
use crate::term::Piece;
use crate::ui::drawing::{
    LINE, Layout, Link, Size, canvas, caption, ending_shape, frame, label, path, plain, pressable, spoken,
    svg, text_width, width,
};
use crate::ui::state::{Action, Reading};
use crate::ui::widgets::{Ui, all, ending_sign, say, tag, text, when};
use crate::unify::{Ending, Rules};

/// The strip at the foot of a set, for the endings that it can reach.
const FOOT: f32 = 16.0;

/// Drawn again only when the picture is another one, since it may have hundreds of nodes.
#[derive(Properties)]
struct Props {
    picture: Rc<Picture>,
    reading: Rc<Reading>,
    rules: Rules,
    send: Callback<Action>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Props) -> bool {
        Rc::ptr_eq(&self.picture, &other.picture)
    }
}

fn failure(node: &PictureNode) -> Option<Ending> {
    node.ending.filter(|&ending| ending != Ending::Solved)
}

fn lines(node: &PictureNode) -> Vec<Vec<Piece>> {
    let equations = node.lines.iter().map(|[left, right]| [left, &[plain(" ≐ ")][..], right].concat());
    let rest = (node.hidden_lines > 0)
        .then(|| format!("… {} more", node.hidden_lines))
        .or(node.lines.is_empty().then(|| "{ }".to_owned()));
    equations.chain(rest.map(|rest| vec![plain(rest)])).collect()
}

impl Props {
    fn name(&self, ending: Ending) -> &'static str {
        self.rules.endings().get(ending as usize).copied().unwrap_or_default()
    }

    fn size(&self, node: &PictureNode) -> Size {
        let lines = lines(node);
        match failure(node) {
            Some(ending) => Size(text_width(self.name(ending)) + 46.0, 32.0),
            None => {
                let least =
                    if node.ending.is_some() { text_width(self.name(Ending::Solved)) + 12.0 } else { 56.0 };
                Size(
                    lines.iter().map(|line| width(line)).fold(least, f32::max) + 22.0,
                    LINE * lines.len() as f32 + FOOT + 14.0,
                )
            }
        }
    }

    fn describe(&self, node: &PictureNode) -> String {
        if let Some(ending) = failure(node) {
            return format!("Fails: {}", self.name(ending));
        }
        let set: Vec<String> = lines(node).iter().map(|line| spoken(line)).collect();
        let reached = Ending::OF_MMA.into_iter().zip(node.reach).filter(|&(_, reach)| reach != Some(false));
        let reached: Vec<String> = reached
            .map(|(ending, reach)| {
                format!("{}{}", if reach.is_none() { "perhaps " } else { "" }, self.name(ending))
            })
            .collect();
        format!(
            "{}. {}: {}",
            set.join(", "),
            if node.ending.is_some() { "Ends" } else { "Can end" },
            reached.join(" or ")
        )
    }

    fn on(&self, action: Action) -> Callback<MouseEvent> {
        self.send.reform(move |_| action.clone())
    }

    fn node(&self, at: usize, (x, y): (f32, f32), size: Size) -> Html {
        let (node, lit) = (&self.picture.nodes[at], &self.picture.lit);
        let reached: Vec<usize> = (0..3).filter(|&ending| node.reach[ending] != Some(false)).collect();
        let (top, foot) = (y - size.1 / 2.0 + 6.0, y + size.1 / 2.0 - FOOT / 2.0 - 4.0);
        let inside = match node.ending {
            Some(ending) if ending != Ending::Solved => {
                let sign = (x - size.0 / 2.0 + 19.0, y);
                all([
                    ending_shape(ending as usize, true, sign, 9.0),
                    caption("sign-text", sign, ending_sign(ending)),
                    caption("strong", (x + 12.0, y), self.name(ending)),
                ])
            }
            _ => {
                let rows = lines(node).into_iter().enumerate().map(|(row, line)| {
                    label("", (x, top + LINE * (row as f32 + 0.5)), &self.reading.variables, &line)
                });
                let place =
                    |index: usize| (x + 16.0 * (index as f32 - (reached.len() - 1) as f32 / 2.0), foot);
                let shapes = reached.iter().enumerate().map(|(index, &ending)| {
                    ending_shape(ending, node.reach[ending].is_some(), place(index), 5.0)
                });
                all([
                    all(rows),
                    node.ending.map_or_else(
                        || all(shapes),
                        |ending| caption("small strong", (x, foot), &format!("✓ {}", self.name(ending))),
                    ),
                ])
            }
        };
        // A set is tinted once only one ending is left to it.
        let doom = if let [only] = reached[..] { Some(Ending::OF_MMA[only].key()) } else { None };
        let class = classes!(
            "box",
            doom,
            node.ending.map(|_| "end"),
            lit.contains(&at).then_some("lit"),
            (lit.last() == Some(&at)).then_some("here")
        );
        // Along the current run the positions must be that run's, since a set's order depends on the way to it.
        let run = lit
            .iter()
            .position(|&other| other == at)
            .map_or(&node.run[..], |steps| &self.picture.run[..steps]);
        let body = all([frame("", (x, y), size, if node.ending.is_some() { 16.0 } else { 7.0 }), inside]);
        let corner = (x + size.0 / 2.0, y + size.1 / 2.0);
        let unfold = when(node.folded && !self.picture.full, || {
            let plus = all([frame("", corner, Size(26.0, 26.0), 13.0), caption("strong", corner, "+")]);
            pressable(
                classes!("unfold"),
                "Unfold this set".to_owned(),
                false,
                self.on(Action::Unfold(Some(node.run.clone()))),
                plus,
            )
        });
        all([
            pressable(class, self.describe(node), at == 0, self.on(Action::Continue(run.to_vec())), body),
            unfold,
        ])
    }

    fn list(&self) -> Html {
        let items = self.picture.nodes.iter().map(|node| {
            let edges = node.edges.iter().map(|(to, actions)| {
                format!(
                    " {} leads to {}.",
                    actions.iter().map(|it| it.name()).collect::<Vec<_>>().join(" or "),
                    to + 1
                )
            });
            let button = html! {
                <button class="gloss" onclick={self.on(Action::Continue(node.run.clone()))}>
                    {self.describe(node)}
                </button>
            };
            tag(
                "li",
                "",
                [
                    button,
                    text(format!(
                        ".{}{}",
                        edges.collect::<String>(),
                        if node.folded { " More is folded." } else { "" }
                    )),
                ],
            )
        });
        tag("details", "", [say("summary", "", "The graph as a list"), tag("ol", "plain", items)])
    }
}

#[component]
fn Graph(props: &Props) -> Html {
    let Picture { nodes, lit, .. } = &*props.picture;
    let sizes: Vec<Size> = nodes.iter().map(|node| props.size(node)).collect();
    let edges: Vec<_> = nodes
        .iter()
        .enumerate()
        .flat_map(|(from, node)| node.edges.iter().map(move |(to, actions)| (from, *to, actions)))
        .collect();
    let links: Vec<Link> = edges.iter().map(|&(from, to, _)| Link { from, to, port: 0.0 }).collect();
    let layout = Layout::of(&sizes, &links, Size(26.0, 50.0), true);
    let is_lit = |from: usize, to: usize| lit.windows(2).any(|pair| pair == [from, to]);
    let lines = edges.iter().zip(&layout.routes).map(|(&(from, to, _), route)| {
        path(if is_lit(from, to) { "edge lit" } else { "edge" }, route.path.clone())
    });
    // Actions are named in full where every label has the room.
    let middles = || layout.routes.iter().map(|route| route.middle);
    let is_near = |a: (f32, f32), b: (f32, f32)| (a.0 - b.0).abs() < 96.0 && (a.1 - b.1).abs() < 22.0;
    let is_roomy = edges.len() <= 24 && middles().all(|a| middles().filter(|&b| is_near(a, b)).count() == 1);
    let badges = edges.iter().zip(&layout.routes).map(|(&(from, to, actions), route)| {
        let numbers = actions.iter().map(|action| action.number()).collect::<Vec<_>>().join(",");
        let name =
            if is_roomy && actions.len() == 1 { format!("{numbers} {}", actions[0].name()) } else { numbers };
        let size = Size((0.75 * text_width(&name) + 10.0).max(20.0), 20.0);
        all([
            frame(if is_lit(from, to) { "badge lit" } else { "badge" }, route.middle, size, 10.0),
            caption("small", route.middle, &name),
        ])
    });
    let boxes = (0..nodes.len()).map(|at| props.node(at, layout.centres[at], sizes[at]));
    let subject = format!("{:p}{}", Rc::as_ptr(&props.reading), props.rules.name());
    all([
        canvas("graph-of-runs", subject, &layout, all([all(lines), all(badges), all(boxes)])),
        legend(props.rules, &props.picture),
        props.list(),
    ])
}

fn legend(rules: Rules, picture: &Picture) -> Html {
    let shapes = rules.endings().iter().enumerate().map(|(ending, name)| {
        tag(
            "span",
            "key",
            [
                svg(
                    "img",
                    ["circle", "square", "diamond"][ending].to_owned(),
                    Size(14.0, 14.0),
                    ending_shape(ending, true, (7.0, 7.0), 5.0),
                ),
                text(*name),
            ],
        )
    });
    let actions = rules.actions().map(|action| format!("{} {}", action.number(), action.name())).join(" · ");
    let folded = match (picture.full, picture.nodes.iter().any(|node| node.folded)) {
        (true, _) => " No more can be drawn.",
        (_, true) => " Only part is drawn: + unfolds a set.",
        _ => "",
    };
    let open =
        when(picture.nodes.iter().any(|node| node.reach.contains(&None)), || text("(hollow: undecided)"));
    let keys = tag("p", "", [text("A set can still end in "), all(shapes), open]);
    tag("div", "legend", [keys, say("p", "", format!("{actions}. Click a set to go on from there.{folded}"))])
}

pub fn graph(ui: &Ui, picture: &Rc<Picture>) -> Html {
    all(ui.state.reading.clone().map(|reading| {
        html! {
            <Graph picture={picture.clone()} {reading} rules={ui.state.survey.rules} send={ui.send.clone()}/>
        }
    }))
}
