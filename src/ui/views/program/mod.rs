//! Program mode: the source, the guarantee, and the tree of a query.

mod modes;
mod results;
mod tree;

use yew::prelude::*;

use super::editor::{Marks, editor, notes};
use crate::program::{Assessment, Guarantee, Rule};
use crate::ui::state::{Action, Field, Listing, Slot};
use crate::ui::widgets::{Ui, all, card, say, tag, text, when};

/// The colours of the argument positions, and what breaks the condition or voids the guarantee.
fn marks(assessment: Option<&Assessment>, in_query: bool) -> Marks {
    let Some(assessment) = assessment else { return Vec::new() };
    let arguments = assessment
        .inspection
        .iter()
        .flat_map(|it| &it.arguments)
        .map(|&(place, mode)| (place, ["mode-in", "mode-out", "mode-any"][mode as usize]));
    let breaches = assessment
        .inspection
        .iter()
        .flat_map(|it| &it.breaches)
        .flat_map(|breach| &breach.places)
        .map(|&place| (place, "breach"));
    let obstacles = assessment.obstacles.iter().map(|obstacle| (obstacle.place, "fault"));
    let all = arguments.chain(breaches).chain(obstacles);
    all.filter(|(place, _)| place.in_query == in_query)
        .map(|(place, class)| (place.start..place.end, class))
        .collect()
}

fn source(ui: &Ui, listing: &Listing, assessment: Option<&Assessment>) -> Html {
    let query = ui.state.text(Field::Query);
    let others =
        listing.queries.iter().filter(|other| **other != *query && !ui.state.link.embedding.fixed).take(6);
    let others: Vec<Html> = others
        .map(|other| {
            ui.button("entry code", other.chars().take(70).collect::<String>(), Action::Ask(other[..].into()))
        })
        .collect();
    let offered = when(!others.is_empty(), || {
        tag("div", "line", [say("span", "idle", "Also in the program"), all(others)])
    });
    let keys = [
        ("mode-in", "+ input"),
        ("mode-out", "- output"),
        ("mode-any", "? neutral"),
        ("breach", "breaks the condition"),
    ];
    let body = [
        editor(ui, Field::Program, marks(assessment, false), &listing.errors),
        when(assessment.is_some(), || {
            tag("p", "legend keys", keys.map(|(class, name)| say("span", class, name)))
        }),
        tag(
            "div",
            "query",
            [
                say("span", "math", "?-"),
                tag(
                    "div",
                    "",
                    [editor(ui, Field::Query, marks(assessment, true), listing.query_error.as_slice())],
                ),
            ],
        ),
        offered,
        notes(&listing.notes),
    ];
    card("source", text("Program and query"), Html::default(), all(body))
}

fn guarantee(ui: &Ui, assessment: &Assessment) -> Html {
    if ui.state.hides_verdict() {
        return super::verdict::on_request(ui);
    }
    let (guarantee, source) = (assessment.guarantee(), ui.state.text(Field::Program));
    let summary = ui
        .state
        .jobs
        .tree()
        .map(|(summary, _)| summary)
        .filter(|summary| guarantee == Guarantee::None && summary.rule == Rule::Prolog);
    let [headline, reason] = assessment.headline();
    let body = match summary.and_then(|summary| summary.counterexample.as_ref()) {
        Some(equation) => {
            let open = when(!equation.is_empty() && ui.state.offers(crate::share::View::Mma), || {
                ui.button("gloss", "Open it in the stepper", Action::Examine(equation[..].into()))
            });
            let reason = text(
                "With the check off, this query meets a unification that succeeds although \
                    it has no unifier. ",
            );
            [
                tag("p", "sentence", [say("b", "unsafe", "Unsafe without the check.")]),
                tag("p", "", [reason, open]),
            ]
        }
        None => {
            let (lead, rest) = headline.split_at(headline.find(" under").unwrap_or(headline.len()));
            let lead =
                if guarantee == Guarantee::None { text(lead) } else { ui.gloss(guarantee.name(), lead) };
            [tag("p", "sentence", [tag("b", "", [lead]), text(rest)]), say("p", "", reason)]
        }
    };
    let obstacles = assessment.obstacles.iter().take(5).map(|obstacle| {
        say("p", "note", format!("In {}: {}", obstacle.place.describe(&source), obstacle.reason))
    });
    html! { <section class="verdict" data-guarantee={guarantee.key()}>{all(body)}{all(obstacles)}</section> }
}

pub fn view(ui: &Ui) -> Html {
    let Some(listing) = &ui.state.listing else { return Html::default() };
    let assessment = ui.state.jobs.assessment();
    let is_stale = ui.state.unread;
    let waiting = || match ui.state.jobs.status(Slot::Check) {
        Some(_) => ui.progress(Slot::Check, "Looking for modings…"),
        None => say(
            "p",
            "hint",
            if listing.query_error.is_some() {
                "The query cannot be read yet."
            } else {
                "Paste a Prolog program, or pick one under Examples."
            },
        ),
    };
    let verdict = assessment.map_or_else(
        || tag("section", "verdict waiting", [waiting()]),
        |assessment| guarantee(ui, assessment),
    );
    let is_hidden = ui.state.hides_verdict();
    let assessment = assessment.filter(|_| !is_hidden);
    let checks = super::results(
        is_stale,
        all([verdict, all(assessment.map(|assessment| modes::conditions(ui, assessment)))]),
    );
    let top = tag("div", "columns even", [source(ui, listing, assessment.filter(|_| !is_stale)), checks]);
    all([top, super::results(is_stale, when(listing.has_query && !is_hidden, || results::results(ui)))])
}
