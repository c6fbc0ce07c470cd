//! Running the query: the settings, the answers and what the tree shows.

use yew::prelude::*;

use super::tree::tree;
use crate::program::{Check, Rule, Summary};
use crate::ui::state::{Action, MAX_MORE, Setting, Slot};
use crate::ui::widgets::{Ui, all, card, count, figure, say, tag, text, when};

fn answers(ui: &Ui, summary: &Summary) -> Html {
    let items = summary.answers.iter().map(|answer| {
        let written = answer.to_string();
        let cut = written.floor_char_boundary(400);
        tag(
            "li",
            "",
            [
                say("code", "", format!("{}{}", &written[..cut], if cut < written.len() { "…" } else { "" })),
                when(answer.unsound, || say("b", "flag", "only without the check")),
            ],
        )
    });
    let list = match summary.answer_count {
        0 => say(
            "p",
            "idle",
            if summary.complete { "No answer: the query fails." } else { "No answer so far." },
        ),
        _ => html! { <ol class="answer-list" tabindex="0" aria-label="Answers">{all(items)}</ol> },
    };
    let hidden = summary.answer_count - summary.answers.len();
    let output = when(!summary.output.is_empty(), || {
        html! {
            <pre class="output" tabindex="0" aria-label="Output" role="group">{&summary.output}</pre>
        }
    });
    let error = summary.error.as_ref().map(|error| say("p", "feedback wrong", format!("✕ Error: {error}")));
    let more = ui.state.link.more;
    let stopped = when(!summary.complete && summary.error.is_none(), || {
        let words = format!(
            "Stopped after {}{}",
            count(summary.nodes, "node"),
            if more < MAX_MORE { "." } else { ", the most that is explored here." }
        );
        tag(
            "div",
            "progress",
            [
                say("span", "", words),
                when(more < MAX_MORE, || {
                    ui.button("small", "Continue", Action::Set(Setting::More(more + 1)))
                }),
            ],
        )
    });
    let body = [
        list,
        when(hidden > 0, || say("p", "folded", format!("… {} more", figure(&hidden.to_string(), 9)))),
        output,
        all(error),
        stopped,
    ];
    card("", text("Answers"), say("span", "idle", count(summary.answer_count, "answer")), all(body))
}

fn findings(ui: &Ui, summary: &Summary) -> Html {
    let floundered = when(summary.floundered > 0, || {
        let moding: Vec<String> = summary.moding.iter().take(8).map(ToString::to_string).collect();
        tag(
            "p",
            "",
            [
                ui.gloss("floundering", "Floundering"),
                text(format!(
                    ": in {} no goal has ground inputs under {}.",
                    count(summary.floundered, "node"),
                    moding.join(", ")
                )),
            ],
        )
    });
    let [on, sto] = summary.checked.map(|visited| figure(&visited.to_string(), 12));
    let head =
        tag("tr", "", [say("td", "", ""), all(["off", "on", "sto/1 only"].map(|name| say("th", "", name)))]);
    let row = tag(
        "tr",
        "",
        [
            say("th", "", "nodes visited by checks"),
            all(["0".to_owned(), on, sto].map(|value| say("td", "", value))),
        ],
    );
    let remark = tag(
        "p",
        "aside",
        [
            text(
                "With the check on, every binding to a compound term scans that term. With \
                    it off, only what ",
            ),
            ui.gloss("sto/1", "sto/1"),
            text(" has marked is scanned."),
        ],
    );
    card(
        "",
        text("What the tree shows"),
        Html::default(),
        all([
            say("p", "", summary.sentence()),
            floundered,
            tag("table", "", [tag("thead", "", [head]), tag("tbody", "", [row])]),
            remark,
        ]),
    )
}

pub fn results(ui: &Ui) -> Html {
    let (link, found) = (&ui.state.link, ui.state.jobs.tree());
    let rule = match found.and_then(|(summary, _)| summary.impure.as_ref()) {
        Some(goal) => tag(
            "p",
            "idle",
            [
                text("Only Prolog's "),
                ui.gloss("selection rule", "selection rule"),
                text(format!(" applies, because of {goal}.")),
            ],
        ),
        None => ui.select(
            "Selection rule",
            Rule::ALL.map(|rule| (rule.name(), rule == link.rule, Action::Set(Setting::Rule(rule)))).into(),
        ),
    };
    let check = tag(
        "div",
        "field",
        [
            say("span", "", "Occur-check"),
            ui.segments(
                "Occur-check",
                Check::ALL.map(|check| (check.key(), check == link.check, Setting::Check(check))),
            ),
        ],
    );
    let bar = tag("div", "player", [check, rule, ui.progress(Slot::Tree, "Running the query…")]);
    let body = found.map(|(summary, nodes)| {
        let drawing = card(
            "",
            all([text("The "), ui.gloss("SLD-tree", "SLD-tree")]),
            Html::default(),
            tree(ui, nodes, summary.rule),
        );
        all([tag("div", "columns even", [answers(ui, summary), findings(ui, summary)]), drawing])
    });
    all([bar, body.unwrap_or_else(|| say("div", "placeholder", ""))])
}
