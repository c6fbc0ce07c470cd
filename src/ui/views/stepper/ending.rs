//! How a run has ended.

use yew::prelude::*;

use crate::term::{Equation, Substitution};
use crate::ui::state::{Action, Setting};
use crate::ui::widgets::{FOLD, Ui, all, ending_box, figure, say, tag, text, when};
use crate::unify::{Closure, Ending, Rules, mgu, occurrence_path, unfold};

const SHOWN: usize = 12;
const DEPTHS: [usize; 2] = [1, 10];

fn entry(name: Html, value: Html) -> Html {
    all([tag("dt", "", [name]), tag("dd", "", [value])])
}

/// The mgu that `form` stands for, and what it makes of the input.
pub fn unifier(ui: &mut Ui, form: &[Equation]) -> Html {
    let Some(reading) = &ui.state.reading else { return Html::default() };
    let (mut bindings, mut substitution) =
        mgu(ui.terms, form).unwrap_or((Vec::new(), Substitution::default()));
    let unified: Vec<_> = reading
        .equations
        .iter()
        .take(4)
        .map(|equation| substitution.apply(ui.terms, equation.left))
        .collect();
    let largest = bindings.iter().map(|binding| ui.terms.size(binding.right)).max().unwrap_or(0);
    let is_shared = largest as usize > FOLD;
    if is_shared {
        bindings = Closure::of(ui.terms, &reading.equations).triangular(ui.terms, &reading.equations);
    }
    let size = if largest == u32::MAX { "billions of".to_owned() } else { figure(&largest.to_string(), 12) };
    let remark = when(is_shared, || {
        say(
            "p",
            "aside",
            format!(
                "Written out, one value has {size} symbols. So these bindings apply one \
                    after another, and a variable names each shared term."
            ),
        )
    });
    let terms = unified
        .iter()
        .enumerate()
        .flat_map(|(at, &term)| [text(if at > 0 { ",  " } else { "" }), ui.term(term)]);
    let terms = all(terms.chain([text(if reading.equations.len() > unified.len() { ", …" } else { "" })]));
    all([
        tag(
            "dl",
            "",
            [entry(ui.gloss("mgu", "mgu"), ui.set(&bindings, " ↦ ", SHOWN)), entry(text("unified"), terms)],
        ),
        remark,
    ])
}

fn semi_solved(ui: &mut Ui, form: &[Equation]) -> Html {
    let is_cyclic = Closure::of(ui.terms, form).has_cycle();
    let depth = ui.state.link.depth.unwrap_or(3).clamp(DEPTHS[0], DEPTHS[1]);
    let unfolded = unfold(ui.terms, form, 6, depth);
    let answer = |bindings: &[Equation]| {
        let items =
            bindings.iter().take(6).enumerate().flat_map(|(at, &binding)| {
                [text(if at > 0 { ",  " } else { "" }), ui.equation(binding, " = ")]
            });
        all(items.chain([text(if form.is_empty() {
            "true"
        } else if form.len() > 6 {
            ", …"
        } else {
            ""
        })]))
    };
    let slider = ui.slider("Depth of unfolding", depth, DEPTHS, |depth| Action::Set(Setting::Depth(depth)));
    let printed = tag(
        "dl",
        "",
        [
            entry(text(if is_cyclic { "in SWI-Prolog's style" } else { "bindings" }), answer(form)),
            entry(text(if is_cyclic { "in SICStus's style" } else { "unfolded" }), answer(&unfolded)),
            entry(text(format!("to depth {depth}")), slider),
        ],
    );
    let (tone, title, why) = match is_cyclic {
        true => (
            Ending::Occurs,
            "Semi-solved, but unsound",
            " has a cycle, so only infinite terms solve it. The equations have no \
                unifier, yet MMA⁻ reports success.",
        ),
        false => (
            Ending::Solved,
            "Semi-solved, and correct",
            " has no cycle, so it stands for finite terms, and they are a most general unifier.",
        ),
    };
    let why = tag("p", "", [text("This "), ui.gloss("semi-solved form", "semi-solved form"), text(why)]);
    ending_box(
        Ending::Solved,
        tone,
        title,
        all([
            why,
            printed,
            ui.button("primary", "Now apply the check", Action::Set(Setting::Checking(true))),
        ]),
    )
}

pub fn ending(ui: &mut Ui, track: usize, how: Ending) -> Html {
    let Some(state) = ui.state.frame(track).map(|frame| &frame.state) else { return Html::default() };
    let Some(equation) = state.failure.map(|failure| state.equations[failure.selection.at]) else {
        return match state.rules {
            Rules::Mma => {
                ending_box(how, how, "Solved: here is a most general unifier", unifier(ui, &state.equations))
            }
            Rules::Minus => semi_solved(ui, &state.equations),
        };
    };
    if how == Ending::Clash {
        let correct = if state.rules == Rules::Minus {
            " That answer is correct: a clash rules out even infinite terms."
        } else {
            ""
        };
        let why = [
            ui.term(equation.left),
            text(" and "),
            ui.term(equation.right),
            text(format!(" would have to be equal.{correct}")),
        ];
        return ending_box(how, how, "Clash: there is no unifier", tag("p", "", why));
    }
    let mut path = occurrence_path(ui.terms, equation);
    path.reverse();
    let why = [
        ui.term(equation.left),
        text(" would contain itself: it is "),
        say("span", "math path", path.join(", which is ")),
        text("."),
    ];
    ending_box(how, how, "Occur-check: there is no unifier", tag("p", "", why))
}
