//! The stepper, for MMA and for MMA⁻.

mod ending;
mod equations;
mod history;

use yew::prelude::*;

pub use ending::{ending, unifier};
pub use equations::{Offering, equations};
pub use history::history;

use super::player::player;
use crate::ui::drawing::term_graph::term_graph;
use crate::ui::widgets::{Ui, all, card, live, say, subscript, tag, text, when};
use crate::unify::{Algorithm, Move, Rules, Step};

/// A preview takes a step in secret, which only a small set allows at the speed of the pointer.
const PREVIEWED: usize = 2000;

pub fn view(ui: &mut Ui, track: usize) -> Html {
    let beside = all([graph(ui, track), rules(ui, track)]);
    all([player(ui), columns(ui, track, beside)])
}

/// The set with its history, and what stands `beside` them.
pub fn columns(ui: &mut Ui, track: usize, beside: Html) -> Html {
    tag(
        "div",
        "columns",
        [tag("div", "stack", [set(ui, track), history(ui, track)]), tag("div", "stack", [beside])],
    )
}

fn pointed_at(ui: &Ui, track: usize) -> Option<Move> {
    ui.state.preview.filter(|&(its, _)| its == track).map(|(_, chosen)| chosen)
}

/// The card with the equations that a track has reached, and what is to be said about them.
pub fn set(ui: &mut Ui, track: usize) -> Html {
    let Some(frame) = ui.state.frame(track) else { return Html::default() };
    let (at, rules) = (ui.state.link.tracks[track].at, frame.state.rules);
    let title = all([
        ui.gloss(rules.name(), rules.name()),
        say("span", "math", format!("E{}", subscript(at - usize::from(frame.state.failure.is_some())))),
    ]);
    let said = frame.change.as_ref().map(|change| text(change.sentence(ui.terms)));
    let end = frame.state.ending(ui.terms).map(|how| ending(ui, track, how));
    let hint = when(said.is_none() && end.is_none(), || {
        say("span", "hint", "Click an equation to apply the action that fits it.")
    });
    let is_full = end.is_none()
        && ui.state.runs[track].as_ref().is_some_and(|run| run.is_full() && run.frames.len() == at + 1);
    let full = when(is_full, || {
        say("p", "note", "This input is too large to step any further. The verdict does not depend on it.")
    });
    let words = all([live("says", said.unwrap_or(hint)), full, end.unwrap_or_else(|| preview(ui, track))]);
    card("set", title, Html::default(), all([equations(ui, track, Offering::Actions), words]))
}

fn preview(ui: &mut Ui, track: usize) -> Html {
    let shown = pointed_at(ui, track).zip(ui.state.frame(track)).filter(|_| ui.terms.len() < 50 * PREVIEWED);
    let body = shown.filter(|(_, frame)| frame.state.equations.len() < PREVIEWED).map(|(chosen, frame)| {
        let mut next = frame.state.clone();
        let change = next.step(ui.terms, chosen);
        let mut new = next.equations;
        new.retain(|equation| !frame.state.equations.contains(equation));
        let result = match chosen.action.failure() {
            Some(_) => text("ends the run in failure"),
            None if new.is_empty() => text("leaves one equation fewer"),
            None => all([text("gives "), ui.set(&new, " ≐ ", 4)]),
        };
        tag("p", "", [say("b", "", change.title(ui.terms)), text(" "), result])
    });
    tag("div", "preview", body)
}

pub fn graph(ui: &Ui, track: usize) -> Html {
    let Some(frame) = ui.state.frame(track) else { return Html::default() };
    let lit = pointed_at(ui, track)
        .or(frame.state.failure)
        .map(|chosen| frame.state.equations[chosen.selection.at]);
    term_graph(ui, "The terms as a graph", &frame.state.equations, lit)
}

/// The table of the six actions, unless in an embed. The one pointed at is lit, or else the one just applied.
pub fn rules(ui: &Ui, track: usize) -> Html {
    let Some(frame) = ui.state.frame(track).filter(|_| !ui.state.link.embedding.compact) else {
        return Html::default();
    };
    let lit = pointed_at(ui, track)
        .or(frame.change.as_ref().map(|change| change.chosen))
        .map(|chosen| chosen.action);
    let rows = frame.state.rules.actions().map(|action| {
        let (fits, effect) = action.rule();
        let cells = [
            say("span", "number", action.number()),
            say("b", "", action.name()),
            say("span", "math", fits),
            say("span", "effect", effect),
        ];
        tag("li", if lit == Some(action) { "lit" } else { "" }, cells)
    });
    let title = if frame.state.rules == Rules::Mma { "The six actions" } else { "The actions of MMA⁻" };
    card("rules", text(title), Html::default(), tag("ul", "", rows))
}
