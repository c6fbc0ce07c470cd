//! All runs at once: their numbers, their graph, and why the verdict is what it is.

mod compare;
mod graph;
mod reasons;

use std::rc::Rc;

use num_bigint::BigUint;
use yew::prelude::*;

use super::player::player;
use super::stepper::history;
use crate::runs::Tally;
use crate::ui::state::{Action, Setting, Slot};
use crate::ui::widgets::{Ui, all, card, ending_sign, figure, say, tag, text, when};
use crate::unify::Ending;

/// A count with more digits is shown as a power of ten, and in full on demand.
const DIGITS: usize = 18;

fn numbers(ui: &Ui, tally: &Tally) -> Html {
    let bound = if tally.complete { "" } else { "at least " };
    let names = ui.state.survey.rules.endings();
    let number = |class: &'static str, sign: Html, count: &str, name: &str| {
        tag(
            "li",
            class,
            [
                sign,
                tag("span", "", [text(bound), say("b", "", figure(count, DIGITS)), text(format!(" {name}"))]),
            ],
        )
    };
    let by_ending = Ending::OF_MMA.into_iter().zip(names).map(|(ending, name)| {
        let sign = html! {
            <span class={classes!("sign", ending.key())} aria-hidden="true">{ending_sign(ending)}</span>
        };
        number(if tally.of(Some(ending)) == "0" { "none" } else { "" }, sign, tally.of(Some(ending)), name)
    });
    let plural = |count: &str, noun: &str| format!("{noun}{}", if count == "1" { "" } else { "s" });
    let sets = tally.sets.to_string();
    let totals = [(&tally.total, "run"), (&sets, "set")]
        .map(|(count, noun)| number("", Html::default(), count, &plural(count, noun)));
    let digits = names
        .iter()
        .zip(&tally.runs)
        .map(|(name, count)| say("p", "digits", format!("{name}: {bound}{count}")));
    let exact = when(tally.total.len() > DIGITS, || {
        tag("details", "", [say("summary", "", "All digits"), all(digits)])
    });
    let short = when(
        !tally.complete && ui.state.jobs.status(Slot::Runs) == Some(crate::ui::state::Status::Done),
        || match ui.state.survey.stop {
            true => tag(
                "div",
                "progress",
                [
                    say("span", "", "Counting was cancelled."),
                    ui.button("small", "Count on", Action::Resume(Slot::Runs)),
                ],
            ),
            false => say(
                "p",
                "aside",
                "Counting stopped at its budget, so these are lower bounds. The verdict \
                    does not depend on them.",
            ),
        },
    );
    all([tag("ul", "numbers", totals.into_iter().chain(by_ending)), exact, short])
}

fn browser(ui: &Ui, tally: &Tally) -> Html {
    let (filter, shown) = (ui.state.browsed.0, &ui.state.browsed.1);
    let endings = Ending::OF_MMA
        .into_iter()
        .zip(ui.state.survey.rules.endings())
        .filter(|&(ending, _)| tally.of(Some(ending)) != "0");
    let options = [(None, "any")].into_iter().chain(endings.map(|(ending, name)| (Some(ending), *name)));
    let options =
        options.map(|(ending, name)| (name, ending == filter, Action::Browse(ending, "1".to_owned())));
    let number: BigUint = shown.parse().unwrap_or_default();
    let go =
        |label: &'static str, to: BigUint| ui.button("small", label, Action::Browse(filter, to.to_string()));
    let onchange = ui.on_value(Rc::new(move |value| Action::Browse(filter, value)));
    let input = html! {
        <label class="field">
            <span>{"Run"}</span>
            <input inputmode="numeric" placeholder="no." value={shown.clone()} {onchange}/>
        </label>
    };
    let total = say(
        "span",
        "idle",
        format!("of {}{}", if tally.complete { "" } else { "at least " }, figure(tally.of(filter), 9)),
    );
    let buttons = tag(
        "div",
        "row",
        [go("Previous run", number.clone().max(1_u8.into()) - 1_u8), go("Next run", number + 1_u8)],
    );
    tag(
        "div",
        "row browser",
        [ui.select("Ending", options.collect()), tag("div", "row", [input, total]), buttons],
    )
}

pub fn view(ui: &mut Ui) -> Html {
    let (link, overview) = (&ui.state.link, ui.state.jobs.overview());
    let algorithms = ui.segments(
        "Algorithm",
        [
            ("MMA", !link.minus_graph, Setting::MinusGraph(false)),
            ("MMA⁻", link.minus_graph, Setting::MinusGraph(true)),
        ],
    );
    let compare = when(!link.minus_graph, || {
        ui.choice("small", text("Compare"), Some(link.compare), Action::Set(Setting::Compare(!link.compare)))
    });
    let counts = tag(
        "div",
        "",
        [
            all(overview.map(|overview| numbers(ui, &overview.tally))),
            ui.progress(Slot::Runs, "Counting the runs…"),
        ],
    );
    let lead = tag("div", "lead", [counts, tag("div", "row", [algorithms, compare])]);
    let comparison = all(overview
        .filter(|_| link.compare && !link.minus_graph)
        .map(|overview| compare::compare(ui, overview)));
    let graph = overview.map(|overview| {
        let picture = &overview.picture;
        let more = when(picture.nodes.iter().any(|node| node.folded) && !picture.full, || {
            ui.button("small", "Show more", Action::Unfold(None))
        });
        card(
            "",
            text("The graph of runs"),
            more,
            all([graph::graph(ui, picture), browser(ui, &overview.tally)]),
        )
    });
    let is_hidden = ui.state.hides_verdict();
    let reasons = when(!is_hidden, || tag("div", "columns even", [reasons::notions(ui), reasons::lemma(ui)]));
    all([lead, comparison, player(ui), all(graph), history(ui, link.active_track()), reasons])
}
