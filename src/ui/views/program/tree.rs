//! The drawing of an SLD-tree. A box is a query; the chips under it are the unifications tried there.

use yew::prelude::*;

use crate::program::{Branch, Fate, Mark, Rule, TreeNode};
use crate::runs::Class;
use crate::share::View;
use crate::ui::drawing::{
    LINE, Layout, Link, Size, canvas, caption, frame, label, path, plain, pressable, spoken, text_width,
    width,
};
use crate::ui::state::{Action, Field};
use crate::ui::widgets::{Ui, all, say, tag, text, when};

const CHIP: Size = Size(42.0, 24.0);
const PITCH: f32 = 46.0;

/// Each mark with its sign and its colour.
const MARKS: [(Mark, &str, &str); 7] = [
    (Mark::Of(Class::Unifiable), "✓", "solved"),
    (Mark::Of(Class::AlwaysClash), "✕", "plain"),
    (Mark::Of(Class::ClashOrOccurs), "✕↻", "weak"),
    (Mark::Of(Class::HiddenClash), "↻✕", "occurs"),
    (Mark::Of(Class::Cyclic), "↻", "occurs"),
    (Mark::Of(Class::Undecided), "?", "weak"),
    (Mark::Infinite, "∞", "weak"),
];

fn chips(node: &TreeNode) -> impl Iterator<Item = (&Branch, Mark)> {
    node.branches.iter().filter_map(|branch| Some((branch, branch.mark?)))
}

/// Where chip number `at` is, from the middle of its node.
fn port(node: &TreeNode, at: usize) -> f32 {
    PITCH * (at as f32 - (chips(node).count() - 1) as f32 / 2.0)
}

/// The small lines under a node's goals.
fn remarks(node: &TreeNode) -> Vec<String> {
    let fails = node.fate == Fate::Query && node.branches.is_empty() && !node.unexplored;
    let said = [
        (node.label.hidden_goals > 0, "… and more"),
        (node.fate == Fate::Answer, "✓ answer"),
        (node.fate == Fate::Floundered, "flounders"),
        (node.fate == Fate::Error, "✕ error"),
        (fails, "✕ fails"),
        (node.branches.iter().any(|branch| branch.fate == Fate::RefusedBySto), "sto/1 refuses a binding"),
        (node.pruned, "the rest is cut"),
        (node.unexplored, "not fully explored"),
    ];
    node.label
        .remarks
        .iter()
        .cloned()
        .chain(said.into_iter().filter(|&(holds, _)| holds).map(|(_, words)| words.to_owned()))
        .collect()
}

/// The size of the box; its chips straddle the lower side.
fn size(node: &TreeNode) -> Size {
    let (remarks, count) = (remarks(node), chips(node).count());
    let widths = node
        .label
        .goals
        .iter()
        .map(|(_, goal)| width(goal))
        .chain(remarks.iter().map(|remark| 0.8 * text_width(remark)));
    let height = LINE * node.label.goals.len() as f32
        + 17.0 * remarks.len() as f32
        + if count > 0 { 14.0 + CHIP.1 } else { 14.0 };
    Size(widths.fold(PITCH * count as f32 + if node.folded { 20.0 } else { 0.0 }, f32::max) + 22.0, height)
}

fn chip(ui: &Ui, branch: &Branch, mark: Mark, centre: (f32, f32), is_first: bool) -> Html {
    let (_, sign, colour) = MARKS.into_iter().find(|entry| entry.0 == mark).unwrap_or(MARKS[0]);
    let clause = branch.clause.map_or(String::new(), |number| format!("{number} "));
    let body =
        all([frame("", centre, CHIP, 12.0), caption("small strong", centre, &format!("{clause}{sign}"))]);
    let class = classes!("chip", colour);
    let drawn = match branch.equation.as_ref().filter(|_| ui.state.offers(View::Mma)) {
        Some(equation) => {
            let name = format!(
                "{}{}: {}. Open in the stepper",
                if clause.is_empty() { clause } else { format!("Clause {clause}is ") },
                mark.key(),
                &equation[..equation.floor_char_boundary(200)]
            );
            pressable(class, name, is_first, ui.on(Action::Examine(equation[..].into())), body)
        }
        None => html! { <g {class}><title>{mark.key()}</title>{body}</g> },
    };
    html! { <g data-mark={mark.key()}>{drawn}</g> }
}

fn node(ui: &Ui, node: &TreeNode, (x, y): (f32, f32), Size(width, height): Size, rule: Rule) -> Html {
    let overhang = if chips(node).next().is_some() { CHIP.1 / 2.0 } else { 0.0 };
    let (top, bottom, goals) = (y - height / 2.0 + 7.0, y + height / 2.0 - overhang, &node.label.goals);
    let lines = goals.iter().enumerate().map(|(row, (at, goal))| {
        let centre = (x, top + LINE * (row as f32 + 0.5));
        let is_selected = node.label.selected == Some(*at);
        let line = all([
            frame(
                if is_selected && goals.len() > 1 { "selected" } else { "unselected" },
                centre,
                Size(width - 10.0, LINE),
                4.0,
            ),
            label("", centre, &[], goal),
        ]);
        match rule == Rule::Choice && node.label.selected.is_some() && goals.len() > 1 {
            true => pressable(
                classes!("goal"),
                format!("Select {}", spoken(goal)),
                false,
                ui.on(Action::PickGoal(node.id, *at)),
                line,
            ),
            false => line,
        }
    });
    let remarks = remarks(node).into_iter().enumerate().map(|(row, remark)| {
        label(
            "small",
            (x, top + LINE * goals.len() as f32 + 17.0 * (row as f32 + 0.5)),
            &[],
            &[plain(remark)],
        )
    });
    let class = match node.fate {
        Fate::Answer => "box solved end",
        Fate::Error | Fate::Floundered => "box clash end",
        _ => "box",
    };
    let body = all([
        frame("", (x, y - overhang / 2.0), Size(width, height - overhang), 7.0),
        all(lines),
        all(remarks),
    ]);
    let chips = chips(node).enumerate().map(|(at, (branch, mark))| {
        chip(ui, branch, mark, (x + port(node, at), bottom), node.id == 0 || mark.gravity() > 0)
    });
    let unfold = when(node.folded, || {
        let corner = (x + width / 2.0, bottom);
        pressable(
            classes!("unfold"),
            "Unfold this query".to_owned(),
            true,
            ui.on(Action::OpenNode(node.id)),
            all([frame("", corner, Size(26.0, 26.0), 13.0), caption("strong", corner, "+")]),
        )
    });
    all([html! { <g {class}>{body}</g> }, all(chips), unfold])
}

pub fn tree(ui: &Ui, nodes: &[TreeNode], rule: Rule) -> Html {
    let sizes: Vec<Size> = nodes.iter().map(size).collect();
    let mut links = Vec::new();
    for (from, node) in nodes.iter().enumerate() {
        let mut chips = 0..;
        for branch in &node.branches {
            let port = branch.mark.and_then(|_| chips.next()).map_or(0.0, |at| port(node, at));
            links.extend(branch.to.map(|to| Link { from, to, port }));
        }
    }
    let layout = Layout::of(&sizes, &links, Size(28.0, 28.0), false);
    let edges = layout.routes.iter().map(|route| path("edge", route.path.clone()));
    let boxes = nodes.iter().enumerate().map(|(at, it)| node(ui, it, layout.centres[at], sizes[at], rule));
    let used =
        MARKS.into_iter().filter(|entry| nodes.iter().flat_map(chips).any(|(_, mark)| mark == entry.0));
    let keys = used.map(|(mark, sign, colour)| {
        tag("span", "key", [html! { <b class={colour}>{sign}</b> }, text(mark.key())])
    });
    let picking = if rule == Rule::Choice { " Click a goal to select it instead." } else { "" };
    let words = format!(
        "A chip is the unification of the selected goal with that clause's head; \
            click it to open it in the stepper.{picking}"
    );
    let subject = format!("{:p}{:p}", ui.state.text(Field::Program), ui.state.text(Field::Query));
    all([
        canvas("SLD-tree", subject, &layout, all([all(edges), all(boxes)])),
        tag("div", "legend", [tag("p", "", keys), say("p", "", words)]),
    ])
}
