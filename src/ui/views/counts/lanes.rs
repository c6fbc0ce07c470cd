//! The lanes L, E0 and E1, with a card for each equation and record.

use yew::prelude::*;

use crate::term::Term;
use crate::ui::state::Counts;
use crate::ui::widgets::{Ui, all, piece, say, tag, text, when};
use crate::unify::counts::{CountLists, Event, Lane, Tick};

const CARDS: usize = 10;
const SYMBOLS: usize = 24;

/// `expression`, with the occurrence behind `tick` lit.
fn expression(ui: &Ui, expression: Term, tick: Option<Tick>) -> Html {
    let is_whole = ui.terms.size(expression) as usize <= SYMBOLS;
    let (lit, mut seen) =
        (tick.filter(|tick| is_whole && tick.expression == expression).map(|tick| tick.occurrence + 1), 0);
    let pieces = ui.terms.brief().folded(SYMBOLS).pieces(expression);
    all(pieces.iter().map(|part| {
        seen += usize::from(part.variable.is_some());
        piece("span", ui.variables, part, lit == Some(seen))
    }))
}

/// `[X, Y] = g(Z) : 1`.
pub fn record(ui: &Ui, lists: &CountLists, at: usize, tick: Option<Tick>) -> Html {
    let (record, variables) = (&lists.records[at], lists.records[at].variables());
    let names = variables.iter().take(5).flat_map(|&variable| [text(", "), ui.term(variable)]).skip(1);
    let value = record.expression.map_or_else(
        || say("span", "nil", "nil"),
        |term| expression(ui, term, tick.filter(|tick| tick.owner == at)),
    );
    let body = tag(
        "span",
        "math",
        [text("["), all(names), text(if variables.len() > 5 { ", …] = " } else { "] = " }), value],
    );
    // A new element for each count, so that it ticks.
    let count = html! { <span key={record.count} class="count">{record.count}</span> };
    all([body, tag("span", "tally", [text(" : "), all([count])])])
}

fn lane(
    class: &'static str,
    name: &'static str,
    meaning: &'static str,
    cards: Vec<Html>,
    total: usize,
) -> Html {
    let rest = when(total > cards.len(), || say("p", "folded", format!("… {} more", total - cards.len())));
    tag(
        "div",
        class,
        [
            tag("h3", "", [say("span", "math", name), say("span", "idle", meaning)]),
            tag("ul", "", cards),
            rest,
        ],
    )
}

pub fn lanes(ui: &Ui, Counts { lists, last, .. }: &Counts) -> Html {
    let event = last.map(|last| last.event);
    let tick = if let Some(Event::Tick { tick, .. }) = event { Some(tick) } else { None };
    let busy = event.and_then(Event::record);
    // A card names where it comes from, for `js/motion.js`: the equation just taken, or the record just merged.
    let taken = lists.taken.map(|number| format!("l{number}"));
    let queue = lists.queue.iter().take(CARDS).map(|&(number, equation)| {
        let sides = [
            expression(ui, equation.left, None),
            say("span", "relation", " ≐ "),
            expression(ui, equation.right, None),
        ];
        html! {
            <li key={number} class="slip" data-key={format!("l{number}")} data-from={taken.clone()}>
                {tag("span", "math", sides)}
            </li>
        }
    });
    let records = |class, name, meaning, which: Lane| {
        let mut members = lists.lane(which);
        let total = members.len();
        // The cards that this step is about stay in view.
        let mut room = 0..CARDS;
        members.retain(|&at| {
            room.next().is_some() || busy == Some(at) || tick.is_some_and(|tick| tick.owner == at)
        });
        let cards = members.into_iter().map(|at| {
            let merged =
                if let Some(Event::Join { absorbed: Some(other), .. }) = event.filter(|_| busy == Some(at)) {
                    Some(format!("r{other}"))
                } else {
                    None
                };
            html! {
                <li
                    key={at}
                    class={classes!("slip", (busy == Some(at)).then_some("busy"))}
                    data-key={format!("r{at}")}
                    data-absorbs={merged}
                >
                    {record(ui, lists, at, tick)}
                </li>
            }
        });
        lane(class, name, meaning, cards.collect(), total)
    };
    let is_dropped = |tick: &Tick| lists.records[tick.owner].expression != Some(tick.expression);
    let dropped = tick.filter(is_dropped).map(|tick| {
        tag(
            "p",
            "aside",
            [text("Dropped: "), tag("span", "math", [expression(ui, tick.expression, Some(tick))])],
        )
    });
    let peeled = when(lists.records.iter().any(|record| record.lane == Lane::Peeled), || {
        records("lane peeled", "", "peeled away", Lane::Peeled)
    });
    let lanes = [
        lane("lane", "L", "to do", queue.collect(), lists.queue.len()),
        records("lane", "E0", "count 0", Lane::E0),
        records("lane", "E1", "referred to", Lane::E1),
        peeled,
    ];
    all([tag("div", "lanes", lanes), all(dropped)])
}
