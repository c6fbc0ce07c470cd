//! A shortest run that clashes beside a shortest that hits the occur-check.

use yew::prelude::*;

use crate::runs::Run;
use crate::ui::engine::Overview;
use crate::ui::state::Action;
use crate::ui::widgets::{Ui, all, card, count, say, subscript, tag, text, when};
use crate::unify::{Rules, Selection, Step, Unification};

const SHOWN: usize = 30;

fn column(ui: &mut Ui, class: &'static str, name: &str, line: &[Selection], fork: usize) -> Html {
    let Some(reading) = &ui.state.reading else { return Html::default() };
    let run = Run::along(ui.terms, Unification::new(Rules::Mma, &reading.equations), line);
    let first = fork.saturating_sub(SHOWN / 3);
    let steps =
        run.frames.iter().filter_map(|frame| frame.change.as_ref()).enumerate().skip(first).take(SHOWN).map(
            |(at, change)| {
                let class = if at < fork {
                    "shared"
                } else if at == fork {
                    "parting"
                } else {
                    ""
                };
                let action = say(
                    "span",
                    "idle",
                    format!("{} {}", change.chosen.action.number(), change.title(ui.terms)),
                );
                tag(
                    "li",
                    class,
                    [
                        say("span", "idle", format!("E{}", subscript(at))),
                        ui.equation(change.selected, " ≐ "),
                        action,
                        when(at == fork, || say("b", "flag", "they part here")),
                    ],
                )
            },
        );
    let steps = tag("ol", "", steps);
    let cut =
        when(line.len() > SHOWN, || say("p", "folded", "Only the steps around the parting are listed."));
    tag(
        "div",
        class,
        [
            say("h3", "", format!("{name} in {}", count(line.len(), "step"))),
            steps,
            cut,
            ui.button("small", "Open in the stepper", Action::Continue(line.to_vec())),
        ],
    )
}

pub fn compare(ui: &mut Ui, overview: &Overview) -> Html {
    let body = match &overview.failures {
        [Some(clash), Some(occurs)] => {
            let fork = clash.iter().zip(occurs).take_while(|(a, b)| a == b).count();
            let columns = [
                column(ui, "course clash", "A clash", clash, fork),
                column(ui, "course occurs", "The occur-check", occurs, fork),
            ];
            all([
                tag("div", "columns even", columns),
                when(!overview.tally.complete, || {
                    say("p", "aside", "These are the shortest among the runs counted so far.")
                }),
            ])
        }
        _ if overview.tally.complete => {
            say("p", "aside", "All runs end in the same way, so there is nothing to compare.")
        }
        _ => say("p", "aside", "The runs counted so far do not include both a clash and an occur-check."),
    };
    card("compare", text("The shortest ways to fail"), Html::default(), body)
}
