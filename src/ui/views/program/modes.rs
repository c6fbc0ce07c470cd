//! The six conditions, and one moding held against one of them.

use yew::prelude::*;

use crate::program::{Assessment, BodyGraph, Finding, Inspection, Mode, PredicateModes, Scope};
use crate::ui::drawing::diagram::{Diagram, Edge, Node};
use crate::ui::drawing::plain;
use crate::ui::state::{Action, Field, Setting};
use crate::ui::widgets::{Ui, all, card, count, live, save_button, say, tag, text, when};

const PREDICATES: usize = 60;

fn finding(ui: &Ui, finding: &Finding, is_shown: bool) -> Html {
    let (class, sign, word) = match finding.holds {
        None => ("mark open", "?", "undecided"),
        // That says nothing about running it in Prolog.
        Some(true) if finding.scope == Some(Scope::Compatible) => ("mark open", "✓", "holds"),
        Some(true) => ("mark yes", "✓", "holds"),
        Some(false) => ("mark no", "✕", "fails"),
    };
    let rule = finding.scope.map(|scope| match scope {
        Scope::Any => "any rule",
        Scope::Compatible => "compatible rules only",
        _ => "Prolog's rule",
    });
    let modings =
        format!("{}{}", if finding.count.1 { "" } else { "≥\u{a0}" }, count(finding.count.0, "moding"));
    let detail = rule
        .map_or(if finding.holds.is_some() { "no moding" } else { "undecided" }.to_owned(), |rule| {
            format!("{rule} · {modings}")
        });
    let label = all([
        html! { <span {class} role="img" aria-label={word}>{sign}</span> },
        say("b", "", finding.condition.name()),
        say("span", "idle", detail),
    ]);
    ui.choice("condition", label, Some(is_shown), Action::Set(Setting::Condition(finding.condition)))
}

/// Each position is a button that moves on to its next mode, and fixes all the others as they are.
fn moding(ui: &Ui, inspection: &Inspection) -> Html {
    let choices = if inspection.condition.has_neutral() { 3 } else { 2 };
    let predicates = inspection.moding.iter().enumerate().take(PREDICATES).map(|(row, predicate)| {
        let buttons = predicate.modes.iter().enumerate().take(30).map(|(at, &mode)| {
            let (send, moding) = (ui.send.clone(), inspection.moding.clone());
            let onclick = move |_| {
                let mut moding: Vec<PredicateModes> = moding.to_vec();
                moding[row].modes[at] = Mode::ALL[(mode as usize + 1) % choices];
                send.emit(Action::Set(Setting::Modes(Some(
                    moding.iter().map(PredicateModes::to_string).collect::<Vec<_>>().join(", ").into(),
                ))));
            };
            let name = format!("{}, argument {}: {}", predicate.name, at + 1, mode.name());
            html! {
                <button
                    class={["mode mode-in", "mode mode-out", "mode mode-any"][mode as usize]}
                    aria-label={name}
                    {onclick}
                >
                    {mode.sign()}
                </button>
            }
        });
        tag("span", "predicate", [text(format!("{}(", predicate.name)), all(buttons), text(")")])
    });
    let rest = when(inspection.moding.len() > PREDICATES, || say("span", "idle", "…"));
    tag("div", "moding", [all(predicates), rest])
}

fn body_graph(ui: &Ui, graph: &BodyGraph) -> Html {
    let diagram = Diagram {
        nodes: graph
            .atoms
            .iter()
            .enumerate()
            .map(|(key, atom)| Node { key, pieces: vec![plain(atom)], class: "" })
            .collect(),
        edges: graph
            .edges
            .iter()
            .map(|(from, to, label, _)| Edge { from: *from, to: *to, label: label.clone(), class: "" })
            .collect(),
    };
    let on_cycle: Vec<bool> = graph.edges.iter().map(|edge| edge.3).collect();
    let remark = format!(
        "From outputs to inputs in {}{}.",
        graph.place.describe(&ui.state.text(Field::Program)),
        if on_cycle.contains(&true) { ": the thick arrows are a cycle" } else { "" }
    );
    tag(
        "figure",
        "flow",
        [
            diagram.draw(remark.clone(), &[], &on_cycle),
            tag("figcaption", "", [text(remark), save_button("data-flow")]),
        ],
    )
}

fn inspection(ui: &Ui, inspection: &Inspection, finding: &Finding) -> Html {
    let (condition, source) = (inspection.condition, ui.state.text(Field::Program));
    let [origin, rest] = match (inspection.declared, finding.holds) {
        (true, _) => ["Your ", ""],
        (_, Some(true)) => ["The best ", ""],
        _ => ["A ", " that comes close"],
    };
    let reset = when(ui.state.link.modes.is_some(), || {
        ui.button("quiet small", "Undo my changes", Action::Set(Setting::Modes(None)))
    });
    let head = tag(
        "div",
        "lead",
        [
            tag(
                "p",
                "idle",
                [
                    text(origin),
                    ui.gloss("moding", "moding"),
                    text(format!("{rest}. Click a position to change it.")),
                ],
            ),
            reset,
        ],
    );
    let second: Vec<String> =
        inspection.second.iter().take(PREDICATES).map(PredicateModes::to_string).collect();
    let second = when(!second.is_empty(), || {
        tag("p", "aside", [text("The second moding: "), say("code", "", second.join("  "))])
    });
    let breaches = inspection.breaches.iter().map(|breach| {
        say("li", "", format!("In {}: {}", breach.places[0].describe(&source), breach.message))
    });
    let outcome = match finding.scope {
        _ if !inspection.breaches.is_empty() => tag("ul", "breaches", breaches),
        Some(scope) if !inspection.declared => say(
            "p",
            "feedback right",
            format!(
                "✓ Under it the program is {}: {} under {}.",
                condition.name(),
                condition.guarantee().name(),
                scope.phrase()
            ),
        ),
        _ => say("p", "feedback right", format!("✓ Under it the program is {}.", condition.name())),
    };
    let definition =
        tag("p", "", [say("b", "capital", format!("{}: ", condition.name())), text(condition.definition())]);
    let moding = when(!inspection.moding.is_empty(), || all([head, moding(ui, inspection)]));
    all([
        definition,
        moding,
        second,
        live("", outcome),
        tag("div", "flows", inspection.graphs.iter().map(|graph| body_graph(ui, graph))),
    ])
}

pub fn conditions(ui: &Ui, assessment: &Assessment) -> Html {
    if !assessment.obstacles.is_empty() {
        return Html::default();
    }
    let shown = assessment.inspection.as_ref();
    let findings = assessment
        .findings
        .iter()
        .map(|it| finding(ui, it, shown.is_some_and(|shown| shown.condition == it.condition)));
    let detail = shown.map(|shown| inspection(ui, shown, &assessment.findings[shown.condition as usize]));
    card(
        "",
        text("Six sufficient conditions"),
        Html::default(),
        all([tag("div", "conditions", findings), all(detail)]),
    )
}
