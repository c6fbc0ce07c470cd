//! The steps so far, each a way back, with the branches that were left.

use yew::prelude::*;

use crate::ui::state::Action;
use crate::ui::widgets::{Ui, all, card, count, say, subscript, tag, text, when};
use crate::unify::{Algorithm, Step};

/// The steps shown on each side of the present one.
const AROUND: usize = 12;

pub fn history(ui: &mut Ui, index: usize) -> Html {
    let (Some(run), track) = (&ui.state.runs[index], &ui.state.link.tracks[index]) else {
        return Html::default();
    };
    let shown = track.at.saturating_sub(AROUND)..run.frames.len().min(track.at + AROUND + 1);
    let entries = shown.clone().map(|at| {
        let frame = &run.frames[at];
        let name = frame.state.failure.map_or(format!("E{}", subscript(at)), |_| "fail".to_owned());
        let label = all([
            all(frame.change.as_ref().map(|change| say("span", "", change.title(ui.terms) + " → "))),
            say("span", "math", name),
        ]);
        let entry = ui.choice(
            if at > track.at { "entry undone" } else { "entry" },
            label,
            Some(at == track.at),
            Action::Go(index, track.line[..at].to_vec()),
        );
        tag("li", "", [entry])
    });
    let dots = |is_cut: bool| when(is_cut, || say("li", "idle", "…"));
    let line = tag("ol", "line", [dots(shown.start > 0), all(entries), dots(shown.end < run.frames.len())]);
    let branches = track
        .branches
        .iter()
        .filter(|_| run.frames[0].state.equations.len() + ui.terms.len() < 100_000)
        .cloned()
        .collect::<Vec<_>>();
    let branches = branches.into_iter().filter_map(|branch| {
        let fork = track.fork(&branch);
        let mut state = run.frames[fork].state.clone();
        let chosen = state.find(ui.terms, *branch.get(fork)?)?;
        let (title, more) = (state.step(ui.terms, chosen).title(ui.terms), branch.len() - fork - 1);
        let label = format!(
            "↳ from E{}: {title}{}",
            subscript(fork),
            if more > 0 { format!(", then {}", count(more, "step")) } else { String::new() }
        );
        Some(ui.button("entry", label, Action::Go(index, branch)))
    });
    let branches: Vec<Html> = branches.collect();
    let others = when(!branches.is_empty(), || {
        tag("div", "line", [say("span", "idle", "Other branches"), all(branches)])
    });
    let exports = [("LaTeX", true), ("Text", false)].map(|(name, latex)| {
        ui.choice(
            "quiet small",
            all([say("span", "unseen", "Save the run as "), text(name)]),
            None,
            Action::Export { latex },
        )
    });
    card("history", text("History"), tag("div", "row", exports), all([line, others]))
}
