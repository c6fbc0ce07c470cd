//! Unification without the check.

use yew::prelude::*;

use super::player::player;
use super::stepper;
use crate::ui::drawing::chart::measure_chart;
use crate::ui::state::{Action, Setting};
use crate::ui::widgets::{Ui, all, card, save_button, say, tag, text};
use crate::unify::{Algorithm, Measure};

/// ‖E‖ has about as many digits as the equations have symbols.
const MEASURED: u64 = 3000;
const STEPS: usize = 16;

fn measure(ui: &Ui) -> Html {
    let (Some(run), at) = (&ui.state.runs[1], ui.state.link.tracks[1].at) else { return Html::default() };
    let title = ui.gloss("termination measure", "The termination measure");
    let (start, first) = (&run.frames[0].state, at.saturating_sub(STEPS));
    if start.held(ui.terms).1 > MEASURED {
        return card(
            "",
            title,
            Html::default(),
            say("p", "aside", "These terms are too large for the measure to be worked out."),
        );
    }
    let base = Measure::base(ui.terms, &start.equations);
    let alive = run.frames[first..=at].iter().filter(|frame| frame.state.failure.is_none());
    let measures: Vec<Measure> = alive.map(|frame| Measure::of(ui.terms, &frame.state, base)).collect();
    let fell =
        measures.iter().rev().nth(1).and_then(|before| measures[measures.len() - 1].first_difference(before));
    let remark = match fell {
        None => "At each step the first of these numbers that changes will fall, so the run must end.",
        Some(0) => "▼ ‖E‖ fell: the terms are smaller.",
        Some(1) => "▼ f45a fell: fewer equations fit 4 or 5a, and ‖E‖ is the same.",
        Some(_) => "▼ f5b fell: fewer equations give a variable a term, and the others are the same.",
    };
    card(
        "chart",
        title,
        save_button("termination-measure"),
        tag("figure", "", [measure_chart(&measures, first), say("figcaption", "", remark)]),
    )
}

pub fn view(ui: &mut Ui) -> Html {
    let link = &ui.state.link;
    if link.checking {
        let back = ui.button("small", "Back to MMA⁻", Action::Set(Setting::Checking(false)));
        return all([
            tag(
                "div",
                "lead",
                [say("p", "", "MMA carries on from the semi-solved form, now with the occur-check."), back],
            ),
            stepper::view(ui, 2),
        ]);
    }
    let words = [
        ui.gloss("MMA⁻", "MMA⁻"),
        text(" unifies as most Prolog systems do: it never makes the occur-check."),
    ];
    let lead = tag(
        "div",
        "lead",
        [tag("p", "", words), ui.switch("Side by side with MMA", link.beside, Setting::Beside(!link.beside))],
    );
    let body = if link.beside {
        let pairs =
            [[stepper::set(ui, 0), stepper::set(ui, 1)], [stepper::graph(ui, 0), stepper::graph(ui, 1)]];
        [all(pairs.map(|pair| tag("div", "columns even pair", pair))), stepper::history(ui, 1)]
    } else {
        let beside = all([stepper::graph(ui, 1), measure(ui)]);
        [stepper::columns(ui, 1, beside), stepper::rules(ui, 1)]
    };
    all([lead, player(ui), all(body)])
}
