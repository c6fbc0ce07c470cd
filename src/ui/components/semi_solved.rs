//! The end of a run without the check, in a form that may stand for infinite terms.

use std::ops::RangeInclusive;

use occurscope_terms::Equation;
use occurscope_unify::{Closure, Ending, unfold};
use yew::prelude::*;

use super::unrolling::Unrolling;
use super::{Equality, Gloss, Outcome, Relation, Slider};
use crate::ui::state::StepperAction;
use crate::ui::store::{use_reading, use_sender};

const SHOWN_ANSWERS: usize = 6;
const DEPTHS: RangeInclusive<usize> = 1..=10;

/// Bindings as Prolog answers with them.
fn answer(bindings: &[Equation], total: usize) -> Html {
    html! {
        <dd>
            for (at, &equation) in bindings.iter().take(SHOWN_ANSWERS).enumerate() {
                if at > 0 { {", "} }
                <Equality {equation} relation={Relation::Equals}/>
            }
            if total == 0 { {"true"} }
            if total > SHOWN_ANSWERS { {", …"} }
        </dd>
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub form: Vec<Equation>,
    /// How far the link has it unfolded, if it says.
    pub depth: Option<usize>,
}

#[component]
pub fn SemiSolved(&Props { ref form, depth }: &Props) -> Html {
    let send = use_sender();
    let reading = use_reading();
    let depth = depth.unwrap_or(3).clamp(*DEPTHS.start(), *DEPTHS.end());
    let is_cyclic = Closure::of(&reading.terms(), form).has_cycle();
    let unfolded = unfold(&mut reading.terms_mut(), form, SHOWN_ANSWERS, depth);
    let (tone, title, why) = if is_cyclic {
        let why = " has a cycle, so only infinite terms solve it. The equations have no unifier, \
            yet MMA⁻ reports success.";
        (Ending::Occurs, "Semi-solved, but unsound", why)
    } else {
        let why = " has no cycle, so it stands for finite terms, and they are a most general unifier.";
        (Ending::Solved, "Semi-solved, and correct", why)
    };
    html! {
        <Outcome ending={Ending::Solved} {tone} {title}>
            <p>{"This "}<Gloss entry="semi-solved form"/>{why}</p>
            <div class="semi-solved">
                <div>
                    <dl class="pairs">
                        <dt>{if is_cyclic { "in SWI-Prolog's style" } else { "bindings" }}</dt>
                        {answer(form, form.len())}
                        <dt>{if is_cyclic { "in SICStus's style" } else { "unfolded" }}</dt>
                        {answer(&unfolded, form.len())}
                        <dt>{format!("unfold to depth {depth}")}</dt>
                        <dd>
                            <Slider
                                label="Depth of unfolding"
                                value={depth}
                                range={DEPTHS}
                                onslide={send.with(StepperAction::SetDepth)}
                            />
                        </dd>
                    </dl>
                    <button class="primary" onclick={send.on(StepperAction::SetChecking(true))}>
                        {"Now apply the check"}
                    </button>
                </div>
                if is_cyclic {
                    <Unrolling form={form.clone()} {depth}/>
                }
            </div>
        </Outcome>
    }
}
