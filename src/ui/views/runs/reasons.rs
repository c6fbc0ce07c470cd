//! Where the input lies among the notions, and the lemma that explains it.

use std::rc::Rc;

use yew::prelude::*;

use crate::runs::{self, Class, Lemma};
use crate::share::{Link, View, gallery};
use crate::ui::drawing::{Size, caption, frame, pressable, svg};
use crate::ui::state::Action;
use crate::ui::widgets::{Ui, all, card, save_button, say, tag, text, when};

/// From the outside in: each notion, and the class of the inputs that have it but not the next.
const REGIONS: [(&str, Class); 5] = [
    ("all equations", Class::Cyclic),
    ("safe without the check", Class::HiddenClash),
    ("WNSTO", Class::ClashOrOccurs),
    ("NSTO", Class::AlwaysClash),
    ("unifiable", Class::Unifiable),
];

pub fn notions(ui: &Ui) -> Html {
    let (own, is_fixed) =
        (ui.state.jobs.decided().map(|verdict| verdict.class), ui.state.link.embedding.fixed);
    let regions = REGIONS.iter().enumerate().map(|(depth, &(name, class))| {
        let (inset, top) = (2.0 + 12.0 * depth as f32, 2.0 + 40.0 * depth as f32);
        let (size, is_own) =
            (Size(420.0 - 2.0 * inset, 236.0 - top - 7.0 * depth as f32), own == Some(class));
        let note = if is_own {
            caption("small strong end", (408.0 - inset, top + 21.0), "● this input")
        } else {
            caption("small end", (408.0 - inset, top + 21.0), class.key())
        };
        let body = all([
            frame("", (210.0, top + size.1 / 2.0), size, 14.0),
            caption("start", (inset + 14.0, top + 21.0), name),
            note,
        ]);
        let class_name = classes!("region", is_own.then_some("here"));
        if is_fixed {
            return html! { <g class={class_name}>{body}</g> };
        }
        let example = Action::Load(Rc::new(Link { view: View::Runs, ..gallery::of_class(class).link() }));
        let said = format!(
            "{name}{}: open an example of {}",
            if is_own { ", where this input lies" } else { "" },
            class.key()
        );
        pressable(class_name, said, depth == 0, ui.on(example), body)
    });
    let drawing = svg("group", "The nested notions".to_owned(), Size(420.0, 238.0), all(regions));
    let remark = say(
        "figcaption",
        "",
        if is_fixed {
            "Each notion implies those around it."
        } else {
            "Each notion implies those around it. Click a region for an example."
        },
    );
    card("chart", text("Where this input lies"), save_button("notions"), tag("figure", "", [drawing, remark]))
}

pub fn lemma(ui: &mut Ui) -> Html {
    let Some(reading) = &ui.state.reading else { return Html::default() };
    let found = reading.lemma.get_or_init(|| runs::lemma(ui.terms, &reading.equations));
    let part =
        |name: &str, equations, sign| all([say("dt", "", name), tag("dd", "", [ui.set(equations, sign, 6)])]);
    let conclusion =
        |words: &str, notion: &'static str| tag("p", "", [text(words), ui.gloss(notion, notion), text(".")]);
    let split = "Lemma 12: decompose, and take the equations with a ground side first. They \
        cannot hit the occur-check.";
    let body = match found {
        Some(Lemma::Linear { left }) => {
            let side = format!(
                "Lemma 1: the two sides share no variable, and the {} side is ",
                if *left { "left" } else { "right" }
            );
            all([
                tag("p", "", [text(side), ui.gloss("linear", "linear"), text(".")]),
                conclusion("So no variable can come to contain itself: the equations are ", "NSTO"),
            ])
        }
        Some(Lemma::FirstFails { first, rest }) => {
            let parts = tag(
                "dl",
                "",
                [part("first", first, " ≐ "), when(!rest.is_empty(), || part("the rest", rest, " ≐ "))],
            );
            all([
                say("p", "", split),
                parts,
                conclusion(
                    "The first part fails by itself, so a run that starts there ends in a \
                        clash: the equations are ",
                    "WNSTO",
                ),
            ])
        }
        Some(Lemma::RestLinear { first, rest, mgu, instance }) => {
            let parts = tag(
                "dl",
                "",
                [
                    part("first", first, " ≐ "),
                    part("its mgu", mgu, " ↦ "),
                    part("the rest", rest, " ≐ "),
                    part("becomes", instance, " ≐ "),
                ],
            );
            all([
                say("p", "", split),
                parts,
                conclusion(
                    "Now the sides share no variable and one is linear, so by Lemma 1 the \
                        rest is NSTO too: the equations are ",
                    "WNSTO",
                ),
            ])
        }
        None => say(
            "p",
            "",
            "Neither Lemma 1 (one linear side) nor Lemma 12 (ground equations first) \
                gives a short reason here. The verdict comes from the runs themselves.",
        ),
    };
    card(
        "lemma",
        text("A reason to check by eye"),
        Html::default(),
        all([body, say("p", "aside", "The lemmas are numbered as in Drabent's “A Note on Occur-Check”.")]),
    )
}
