//! Hopkins's count lists.

mod cost;
mod lanes;

use yew::prelude::*;

use super::player::player;
use super::stepper::unifier;
use crate::ui::drawing::diagram::{Diagram, Edge, Node};
use crate::ui::drawing::plain;
use crate::ui::state::{Action, Counts, Setting};
use crate::ui::widgets::{Ui, all, card, ending_box, live, save_button, say, tag, text, when};
use crate::unify::counts::{Event, Lane, PSEUDOCODE};
use crate::unify::{Algorithm, Closure, Ending, Step};

const MAX_RECORDS: usize = 16;

fn references(ui: &Ui, Counts { lists, last, .. }: &Counts) -> Html {
    let alive: Vec<usize> = (0..lists.records.len())
        .filter(|&at| lists.records[at].lane != Lane::Gone)
        .take(MAX_RECORDS + 1)
        .collect();
    let (shown, mut diagram) = (&alive[..alive.len().min(MAX_RECORDS)], Diagram::default());
    for (from, &at) in shown.iter().enumerate() {
        let (record, variables) = (&lists.records[at], lists.records[at].variables());
        let faded = if record.lane == Lane::Peeled { "faded" } else { "" };
        let names = variables
            .iter()
            .take(3)
            .flat_map(|&variable| [vec![plain(", ")], ui.terms.brief().pieces(variable)].concat())
            .skip(1);
        let pieces = names
            .chain([plain(format!("{} : {}", if variables.len() > 3 { ", …" } else { "" }, record.count))])
            .collect();
        diagram.nodes.push(Node {
            key: at,
            pieces,
            class: if last.and_then(|last| last.event.record()) == Some(at) && faded.is_empty() {
                "lit"
            } else {
                faded
            },
        });
        let targets = record
            .expression
            .into_iter()
            .flat_map(|expression| ui.terms.occurrences(expression).take(MAX_RECORDS));
        let targets =
            targets.filter_map(|variable| shown.iter().position(|&other| other == lists.record_of(variable)));
        diagram.edges.extend(targets.map(|to| Edge { from, to, label: String::new(), class: faded }));
    }
    let on_cycle = diagram.on_cycle();
    let remark = match () {
        () if alive.is_empty() => "There are no variables, and so no records.",
        () if alive.len() > MAX_RECORDS => "Only the first records are drawn.",
        () if on_cycle.contains(&true) => "The thick arrows form a cycle, so those counts can never reach 0.",
        () => "An arrow for each occurrence. Phase two peels away what no arrow enters.",
    };
    let drawing = diagram.draw(format!("References between records. {remark}"), ui.variables, &on_cycle);
    card(
        "graph",
        text("Who refers to whom"),
        save_button("references"),
        tag("figure", "", [tag("div", "stage", [drawing]), say("figcaption", "", remark)]),
    )
}

fn pseudocode(ui: &Ui, counts: &Counts) -> Html {
    let current = counts.lists.line(ui.terms, counts.last);
    let lines = PSEUDOCODE.iter().enumerate().map(|(at, &(indent, line))| {
        html! {
            <li
                class={(at == current).then_some("lit")}
                aria-current={(at == current).then_some("step")}
                style={format!("--indent:{indent}")}
            >
                {line}
            </li>
        }
    });
    card(
        "code",
        text(if ui.state.link.posted { "The algorithm, repaired" } else { "The algorithm" }),
        Html::default(),
        tag("ol", "", lines),
    )
}

fn ending(ui: &mut Ui, Counts { lists, last, .. }: &Counts, how: Ending) -> Html {
    let Some(reading) = &ui.state.reading else { return Html::default() };
    let truth = Closure::of(ui.terms, &reading.equations);
    let is_unifiable = !truth.has_clash() && !truth.has_cycle();
    let wrong = |what: &str| {
        say(
            "p",
            "",
            format!(
                "That is wrong: these equations {what}. The algorithm as posted has lost track of its counts."
            ),
        )
    };
    match (how, last.map(|last| last.event)) {
        (Ending::Solved, _) if is_unifiable => {
            ending_box(how, how, "Unified", unifier(ui, &lists.bindings()))
        }
        (Ending::Solved, _) => ending_box(how, Ending::Clash, "A unifier is reported", wrong("have none")),
        (Ending::Cycle, _) if is_unifiable => {
            ending_box(how, Ending::Occurs, "A cycle is reported", wrong("have a unifier"))
        }
        (Ending::Cycle, _) => {
            let cycle = lists.cycle(ui.terms);
            let records = cycle.iter().take(8).map(|&at| tag("li", "", [lanes::record(ui, lists, at, None)]));
            let words = if cycle.len() == 1 {
                "This record of E1 refers to itself:"
            } else {
                "In E1, each of these records refers to the next, and the last to the first:"
            };
            let body = all([
                say("p", "", words),
                tag("ul", "cycle", records),
                when(cycle.len() > 8, || say("p", "folded", format!("… {} more", cycle.len() - 8))),
            ]);
            ending_box(how, Ending::Occurs, "Cycle: there is no unifier", when(!cycle.is_empty(), || body))
        }
        (_, Some(Event::Clash(equation))) => ending_box(
            how,
            how,
            "Clash: there is no unifier",
            tag(
                "p",
                "",
                [
                    ui.term(equation.left),
                    text(" and "),
                    ui.term(equation.right),
                    text(" would have to be equal."),
                ],
            ),
        ),
        _ => ending_box(
            how,
            how,
            "Stopped",
            say(
                "p",
                "",
                "As posted, a record may keep the larger of two expressions. Then comparing \
                    them brings back the same equation, again and again.",
            ),
        ),
    }
}

/// Where the algorithm as posted parts from the repaired one.
fn divergence(ui: &Ui, counts: &Counts) -> Html {
    let Some((step, repair)) = counts.divergence else {
        return say(
            "p",
            "note",
            "On this input the algorithm as posted takes the same steps as the repaired one.",
        );
    };
    let at = ui.state.link.step;
    let (class, words) = match at.cmp(&step) {
        std::cmp::Ordering::Less => {
            ("note", format!("Step {step} will be the first that differs from the repaired algorithm. "))
        }
        std::cmp::Ordering::Equal => {
            ("note differs", "This is the first step that differs from the repaired algorithm. ".to_owned())
        }
        std::cmp::Ordering::Greater => {
            ("note", format!("Step {step} was the first that differed from the repaired algorithm. "))
        }
    };
    tag(
        "p",
        class,
        [
            text(words),
            say("b", "", format!("The repair: {} ", repair.rule())),
            when(at != step, || ui.button("gloss", format!("Go to step {step}"), Action::Seek(step))),
        ],
    )
}

pub fn view(ui: &mut Ui) -> Html {
    let (Some(counts), posted) = (&ui.state.counts, ui.state.link.posted) else { return Html::default() };
    let words = [
        text("Hopkins's "),
        ui.gloss("count lists", "count lists"),
        text(" count references as they go, and look for a cycle only at the end."),
    ];
    let lead = tag(
        "div",
        "lead",
        [tag("p", "", words), ui.switch("As posted in 1989", posted, Setting::Posted(!posted))],
    );
    let said = counts.last.map_or_else(
        || say("span", "hint", "Each variable starts with an empty record. Press play, or step forward."),
        |last| text(last.sentence(ui.terms)),
    );
    let end = counts.lists.ending(ui.terms).map(|how| ending(ui, counts, how));
    let cut = when(end.is_none() && ui.state.link.step == counts.total, || {
        say("p", "note", "The player stops here: this run has too many steps.")
    });
    let body = all([
        lanes::lanes(ui, counts),
        live("says", said),
        when(posted, || divergence(ui, counts)),
        all(end),
        cut,
    ]);
    let export = ui.choice(
        "quiet small",
        all([say("span", "unseen", "Save the run as "), text("Text")]),
        None,
        Action::Export { latex: false },
    );
    let lists = card("set", text("The lists"), export, body);
    all([
        lead,
        player(ui),
        tag(
            "div",
            "columns wide",
            [lists, tag("div", "stack", [references(ui, counts), pseudocode(ui, counts)])],
        ),
        when(!ui.state.link.embedding.compact, || cost::cost(ui)),
    ])
}
