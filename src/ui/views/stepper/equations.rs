//! The list of equations, each with the action that fits it.

use yew::prelude::*;

use crate::runs::Frame;
use crate::term::{Equation, Term};
use crate::ui::state::Action;
use crate::ui::widgets::{Ui, all, count, say, tag, text, when};
use crate::unify::{self, Move, why_idle};

const ROWS: usize = 30;
/// The pairs of 5b that one equation offers.
const PAIRS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Offering {
    Actions,
    /// The actions are hidden, and an equation can be picked.
    Picks,
    Nothing,
}

struct Rows<'a, 'b> {
    ui: &'a Ui<'b>,
    track: usize,
    frame: &'a Frame,
    /// The frame before, if the last action was the step from it.
    previous: Option<&'a Frame>,
    /// The frame after, if the last action was the step back from it.
    next: Option<&'a Frame>,
    pointed: Option<Move>,
}

fn substitutes(chosen: Move) -> bool {
    matches!(chosen.action, unify::Action::Eliminate | unify::Action::Rename)
}

impl Rows<'_, '_> {
    /// The row where the run is at work.
    fn busy(&self) -> usize {
        self.frame.change.as_ref().map_or(0, |change| change.chosen.selection.at)
    }

    /// The row that row `at` grows out of, as `js/motion.js` knows it.
    fn origin(&self, at: usize) -> Option<usize> {
        match self.next {
            Some(next) => next.change.as_ref()?.origins.iter().position(|&origin| origin == at),
            None => self.previous.and(self.frame.change.as_ref()).map(|change| change.origins[at]),
        }
    }

    fn sides(&self, at: usize) -> Html {
        let Equation { left, right } = self.frame.state.equations[at];
        let substituted =
            self.previous.zip(self.frame.change.as_ref()).filter(|(_, change)| substitutes(change.chosen));
        let doomed = self
            .pointed
            .filter(|&chosen| substitutes(chosen) && chosen.selection.at != at)
            .map(|chosen| self.frame.state.equations[chosen.selection.at].left);
        let failure = self
            .frame
            .state
            .failure
            .filter(|failure| failure.selection.at == at && failure.action == unify::Action::OccurCheck);
        let side = |term: Term, old: fn(Equation) -> Term| {
            // Printing the old side with the substitution shows which parts are new.
            let pieces = match substituted
                .filter(|(_, change)| change.origins[at] != change.chosen.selection.at)
            {
                Some((previous, change)) if self.ui.terms.size(term) as usize <= crate::ui::widgets::FOLD => {
                    let printer = self
                        .ui
                        .terms
                        .printer()
                        .airy()
                        .substituting(change.selected.left, change.selected.right);
                    printer.pieces(old(previous.state.equations[change.origins[at]]))
                }
                _ => self.ui.print(term),
            };
            self.ui.pieces(&pieces, doomed.or(failure.map(|_| left)))
        };
        let is_source =
            substituted.is_some_and(|(_, change)| change.origins[at] == change.chosen.selection.at);
        let right = tag("span", if is_source { "source" } else { "" }, [side(right, |old| old.right)]);
        tag("span", "math sides", [side(left, |old| old.left), say("span", "relation", " ≐ "), right])
    }

    fn button(&self, chosen: Move) -> Html {
        let (ui, equations) = (self.ui, &self.frame.state.equations);
        let (selected, action) = (equations[chosen.selection.at], chosen.action);
        let detail = match chosen.selection.partner.map(|partner| equations[partner].right) {
            Some(kept) => {
                let sizes = format!(" · size {} ≤ {}", ui.terms.size(kept), ui.terms.size(selected.right));
                all([
                    text(" with "),
                    tag("span", "math", [ui.pieces(&ui.terms.brief().folded(8).pieces(kept), None)]),
                    text(sizes),
                ])
            }
            None => when(substitutes(chosen), || all([text(" "), ui.term(selected.left)])),
        };
        let (send, choice) = (ui.send.clone(), Action::Choose(self.track, chosen.selection));
        let onclick = move |event: MouseEvent| {
            event.stop_propagation();
            send.emit(choice.clone());
        };
        let preview = || Action::Preview(Some((self.track, chosen)));
        let context = say("span", "unseen", format!(" on {}", ui.terms.brief().equation(selected)));
        html! {
            <button
                class={classes!("action", action.failure().map(|ending| ending.key()))}
                data-action={action.number()}
                {onclick}
                onfocus={ui.on(preview())}
                onpointerenter={ui.on(preview())}
                onblur={ui.on(Action::Preview(None))}
            >
                {say("span", "number", action.number())}
                {tag("span", "", [text(action.name()), detail])}
                {context}
            </button>
        }
    }

    fn row(&self, at: usize, moves: &[Move], offering: Offering) -> Html {
        let (ui, state, step) = (self.ui, &self.frame.state, self.ui.state.link.tracks[self.track].at);
        let failure = state
            .failure
            .filter(|failure| failure.selection.at == at)
            .and_then(|failure| failure.action.failure());
        let first = moves.first().copied().filter(|_| offering == Offering::Actions);
        let (tail, action) = match offering {
            _ if state.failure.is_some() => (
                all(failure
                    .map(|ending| say("span", "idle", crate::unify::Rules::Mma.endings()[ending as usize]))),
                None,
            ),
            Offering::Picks => {
                let label = all([
                    text("Pick"),
                    say("span", "unseen", ui.terms.brief().equation(state.equations[at])),
                ]);
                (
                    ui.choice("small", label, Some(ui.state.picked == Some(at)), Action::Pick(at)),
                    Some(Action::Pick(at)),
                )
            }
            Offering::Actions if moves.is_empty() => {
                (say("span", "idle", why_idle(ui.terms, state, at)), None)
            }
            Offering::Actions => (
                all(moves.iter().take(PAIRS).map(|&chosen| self.button(chosen))),
                first.map(|it| Action::Choose(self.track, it.selection)),
            ),
            Offering::Nothing => (Html::default(), None),
        };
        let is_pointed =
            self.pointed.is_some_and(|it| it.selection.at == at || it.selection.partner == Some(at))
                || ui.state.picked == Some(at);
        let class = classes!(
            action.is_some().then_some("live"),
            is_pointed.then_some("pointed"),
            (at == self.busy()).then_some("busy"),
            failure.map(|ending| ending.key())
        );
        let key = format!("{}:{step}:{at}", self.track);
        let from =
            self.origin(at).map(|origin| format!("{}:{}:{origin}", self.track, ui.state.before[self.track]));
        let (enter, leave) = (
            first.map(|it| ui.on(Action::Preview(Some((self.track, it))))),
            first.map(|_| ui.on(Action::Preview(None))),
        );
        html! {
            <li
                key={key.clone()}
                {class}
                data-key={key}
                data-from={from}
                onclick={action.map(|action| ui.on(action))}
                onpointerenter={enter}
                onpointerleave={leave}
            >
                {self.sides(at)}
                {tag("span", "offers", [tail])}
            </li>
        }
    }
}

pub fn equations(ui: &Ui, track: usize, offering: Offering) -> Html {
    let (Some(run), Some(frame)) = (&ui.state.runs[track], ui.state.frame(track)) else {
        return Html::default();
    };
    let (at, before) = (ui.state.link.tracks[track].at, ui.state.before[track]);
    let neighbour = |is_it: bool| run.frames.get(before).filter(|_| is_it).map(|frame| &**frame);
    let rows = Rows {
        ui,
        track,
        frame,
        previous: neighbour(before + 1 == at),
        next: neighbour(before == at + 1),
        pointed: super::pointed_at(ui, track),
    };
    let (offer, total) = (frame.state.offer(ui.terms), frame.state.equations.len());
    // A long list shows the part where the run is at work.
    let busy = rows.busy();
    let start = if busy < ROWS - 3 { 0 } else { (busy - ROWS / 3).min(total.saturating_sub(ROWS)) };
    let end = total.min(start + ROWS);
    let folded = |hidden: usize, side: &str| {
        when(hidden > 0, || say("p", "folded", format!("… {} {side}", count(hidden, "equation"))))
    };
    let is_dense =
        total > 7 || frame.state.equations.iter().map(|equation| equation.size(ui.terms)).sum::<u64>() > 70;
    let items = all((start..end).map(|at| rows.row(at, &offer.at(at), offering)));
    let list = html! {
        <ol class={classes!("equations", is_dense.then_some("dense"))} tabindex={is_dense.then_some("0")}>
            {items}
        </ol>
    };
    all([
        folded(start, "before"),
        list,
        folded(total - end, "more"),
        when(total == 0, || say("p", "folded", "No equation is left.")),
    ])
}
