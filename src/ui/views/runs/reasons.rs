//! Where the input lies among the notions, and the lemma that explains it.

use std::rc::Rc;

use occurscope_course::lessons::gallery;
use occurscope_course::link::{Link, View};
use occurscope_terms::Equation;
use occurscope_unify::runs::{Class, Lemma};
use yew::prelude::*;

use crate::ui::components::{Figure, Gloss, Relation, Set, SetProps};
use crate::ui::drawing::{Point, Rect, Size, caption, frame, pressable, svg};
use crate::ui::state::Navigation;
use crate::ui::store::{use_reading, use_sender, use_store};

/// From the outside in: each notion, and the class of the inputs that have it but not the next.
const REGIONS: [(&str, Class); 5] = [
    ("all equations", Class::Cyclic),
    ("safe without the check", Class::HiddenClash),
    ("WNSTO", Class::ClashOrOccurs),
    ("NSTO", Class::AlwaysClash),
    ("unifiable", Class::Unifiable),
];
const SIZE: Size = Size::new(420.0, 238.0);

#[component]
pub fn Notions() -> Html {
    let store = use_store();
    let send = use_sender();
    let state = store.state();
    let own = state.jobs.decided().map(|verdict| verdict.class);
    let is_fixed = state.link.embedding.fixed;
    let regions = REGIONS.into_iter().enumerate().map(|(level, (name, class))| {
        let depth = level as f32;
        let is_own = own == Some(class);
        let corner = Point::new(2.0 + 12.0 * depth, 2.0 + 40.0 * depth);
        let region = Rect {
            corner,
            size: Size::new(SIZE.width - 2.0 * corner.x, SIZE.height - 2.0 - corner.y - 7.0 * depth),
        };
        let (note_class, note) =
            if is_own { ("small strong end", "● this input") } else { ("small end", class.key()) };
        let body = html! {
            <>
                {frame("", region, 14.0)}
                {caption("start", corner.moved(14.0, 21.0), name)}
                {caption(note_class, corner.moved(region.size.width - 12.0, 21.0), note)}
            </>
        };
        let classes = classes!("region", is_own.then_some("here"));
        if is_fixed {
            return html! { <g class={classes}>{body}</g> };
        }
        let example = Rc::new(Link { view: View::Runs, ..gallery::of_class(class).link() });
        let said = format!(
            "{name}{}: open an example of {}",
            if is_own { ", where this input lies" } else { "" },
            class.key()
        );
        pressable(classes, said, level == 0, send.on(Navigation::Example(example)), body)
    });
    let remark = html! {
        <>{"Each notion implies those around it."}if !is_fixed { {" Press one for an example."} }</>
    };
    html! {
        <Figure name="notions" caption={remark}>
            {svg("group", "The nested notions".to_owned(), SIZE, regions.collect())}
        </Figure>
    }
}

fn part(name: &str, equations: &[Equation], relation: Relation) -> Html {
    html! { <><dt>{name}</dt><dd><Set ..SetProps::first(6, equations, relation)/></dd></> }
}

#[component]
pub fn LemmaText() -> Html {
    let reading = use_reading();
    let split = "Lemma 12: decompose, and take the equations with a ground side first. \
        They cannot hit the occur-check.";
    let reason = match reading.lemma() {
        Some(Lemma::Linear { left }) => html! {
            <>
                <p>
                    {"Lemma 1: the two sides share no variable, and the "}
                    {if *left { "left" } else { "right" }}
                    {" side is "}<Gloss entry="linear"/>{"."}
                </p>
                <p>
                    {"So no variable can come to contain itself: the equations are "}
                    <Gloss entry="NSTO"/>
                    {"."}
                </p>
            </>
        },
        Some(Lemma::FirstFails { first, rest }) => html! {
            <>
                <p>{split}</p>
                <dl class="pairs">
                    {part("first", first, Relation::ToUnify)}
                    if !rest.is_empty() { {part("the rest", rest, Relation::ToUnify)} }
                </dl>
                <p>
                    {"The first part fails by itself, so a run that starts there ends in a clash: "}
                    {"the equations are "}
                    <Gloss entry="WNSTO"/>{"."}
                </p>
            </>
        },
        Some(Lemma::RestLinear { first, rest, mgu, instance }) => html! {
            <>
                <p>{split}</p>
                <dl class="pairs">
                    {part("first", first, Relation::ToUnify)}
                    {part("its mgu", mgu, Relation::MapsTo)}
                    {part("the rest", rest, Relation::ToUnify)}
                    {part("becomes", instance, Relation::ToUnify)}
                </dl>
                <p>
                    {"Now the sides share no variable and one is linear, so by Lemma 1 the rest is NSTO too: "}
                    {"the equations are "}<Gloss entry="WNSTO"/>{"."}
                </p>
            </>
        },
        None => html! {
            <p>
                {"Neither Lemma 1 (one linear side) nor Lemma 12 (ground equations first) gives a short "}
                {"reason here. The verdict comes from the runs themselves."}
            </p>
        },
    };
    html! {
        <section class="lemma">
            <h2>{"A reason to check by eye"}</h2>
            {reason}
            <p class="aside">{"The lemmas are numbered as in Drabent's “A Note on Occur-Check”."}</p>
        </section>
    }
}
