//! The verdict: one sentence and four facts.

use yew::prelude::*;

use crate::runs::{Class, Verdict};
use crate::share::View;
use crate::ui::state::{Action, Slot, Why};
use crate::ui::widgets::{Ui, all, figure, say, tag, when};
use crate::unify::Ending;

/// What shows that fact number `fact` is as the verdict says.
fn why(verdict: Verdict, fact: usize) -> Why {
    let failure = if verdict.wnsto == Some(true) { Ending::Clash } else { Ending::Occurs };
    match fact {
        0 | 2 if verdict.unifiable() => Why::Run(View::Mma),
        0 if verdict.class == Class::Undecided => Why::Run(View::Mma),
        0 => Why::Witness(failure),
        1 if verdict.nsto == Some(false) => Why::Witness(Ending::Occurs),
        2 if verdict.wnsto == Some(true) => Why::Witness(Ending::Clash),
        3 => Why::Run(View::Minus),
        _ => Why::AllRuns,
    }
}

fn facts(ui: &Ui, verdict: Verdict) -> Html {
    let facts = [
        ("unifier", "Unifiable", Some(verdict.unifiable())),
        ("NSTO", "NSTO", verdict.nsto),
        ("WNSTO", "WNSTO", verdict.wnsto),
        ("safe without the check", "Safe without check", Some(verdict.safe_without_check())),
    ];
    let items = facts.into_iter().enumerate().map(|(at, (entry, name, holds))| {
        let (class, sign, word) = holds.map_or(("open", "?", "undecided"), |holds| {
            if holds { ("yes", "✓", "yes") } else { ("no", "✕", "no") }
        });
        let why = why(verdict, at);
        let view = match why {
            Why::Run(view) => view,
            Why::Witness(_) => View::Mma,
            Why::AllRuns => View::Runs,
        };
        let offered = holds.is_some() && ui.state.offers(view) && ui.state.link.task.is_none();
        let button = when(offered, || {
            html! {
                <button
                    class="why"
                    aria-label={format!("Show why: {name}")}
                    onclick={ui.on(Action::ShowWhy(why))}
                >
                    {say("span", "", "show ")}
                    {"why"}
                </button>
            }
        });
        html! {
            <li {class}>
                <span class="mark" role="img" aria-label={word}>{sign}</span>
                {ui.gloss(entry, name)}
                {button}
            </li>
        }
    });
    tag("ul", "facts", items)
}

/// What stands in the place of a hidden verdict.
pub fn on_request(ui: &Ui) -> Html {
    tag("section", "verdict waiting", [ui.button("", "Show the verdict", Action::AskVerdict)])
}

pub fn verdict(ui: &Ui) -> Html {
    let state = ui.state;
    if state.hides_verdict() && state.link.task.is_none() {
        return on_request(ui);
    }
    let progress = all([
        ui.progress(Slot::Verdict, "Searching the runs…"),
        ui.progress(Slot::Witness, "Looking for such a run…"),
    ]);
    let Some((verdict, tally)) = state.jobs.verdict() else {
        return tag("section", "verdict waiting", [progress]);
    };
    let sentence = match tally
        .map(|tally| [&tally.runs[1], &tally.total, &tally.runs[2]].map(|number| figure(number, 12)))
    {
        Some([clash, total, occurs]) => {
            let [clashes, hits] = [(&clash, "es"), (&occurs, "s")]
                .map(|(count, suffix)| if count == "1" { suffix } else { "" });
            format!(
                "No unifier: {clash} of {total} runs clash{clashes} and {occurs} hit{hits} \
                    the occur-check; as it can be avoided, skipping it is safe."
            )
        }
        None => verdict.class.sentence().to_owned(),
    };
    let (lead, rest) = sentence.split_at(sentence.find([':', ',']).map_or(0, |at| at + 1));
    let sentence = tag("p", "sentence", [say("b", "", lead), say("span", "", rest)]);
    html! {
        <section class="verdict" data-class={verdict.class.key()}>
            {sentence}
            {facts(ui, verdict)}
            {progress}
        </section>
    }
}
