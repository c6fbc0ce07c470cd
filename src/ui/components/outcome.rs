//! The box that closes a run, and what it says for each ending.

use std::ops::RangeInclusive;

use occurscope_course::link::TrackId;
use occurscope_terms::{Equation, Term};
use occurscope_unify::{Closure, Ending, Rules, Unifier, mgu, occurrence_path, unfold};
use yew::prelude::*;

use super::math::SetProps;
use super::unrolling::Unrolling;
use super::{Equality, Gloss, Math, Relation, Sentence, Set, Slider};
use crate::ui::state::StepperAction;
use crate::ui::store::{use_reading, use_sender, use_store};

const SHOWN_BINDINGS: usize = 12;
const SHOWN_TERMS: usize = 4;
const SHOWN_ANSWERS: usize = 6;
const DEPTHS: RangeInclusive<usize> = 1..=10;

pub fn ending_sign(ending: Ending) -> &'static str {
    match ending {
        Ending::Solved => "✓",
        Ending::Clash => "✕",
        Ending::Occurs | Ending::Cycle => "↻",
        Ending::Limit => "…",
    }
}

#[derive(Properties, PartialEq)]
pub struct SignProps {
    pub ending: Ending,
}

#[component]
pub fn EndingSign(&SignProps { ending }: &SignProps) -> Html {
    html! { <span class={classes!("sign", ending.key())} aria-hidden="true">{ending_sign(ending)}</span> }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ending: Ending,
    /// The ending that it looks like, if the algorithm is wrong about its own.
    #[prop_or_default]
    pub tone: Option<Ending>,
    pub title: &'static str,
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Outcome(&Props { ending, tone, title, ref children }: &Props) -> Html {
    let tone = tone.unwrap_or(ending);
    html! {
        <div class={classes!("outcome", tone.key())} data-ending={ending.key()} tabindex="-1">
            <h2><EndingSign ending={tone}/>{title}</h2>
            {children.clone()}
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct ClashProps {
    pub equation: Equation,
    #[prop_or_default]
    pub remark: &'static str,
}

#[component]
pub fn ClashOutcome(&ClashProps { equation, remark }: &ClashProps) -> Html {
    html! {
        <Outcome ending={Ending::Clash} title="Clash: there is no unifier">
            <p>
                <Math term={equation.left}/>
                {" and "}
                <Math term={equation.right}/>
                {" would have to be equal. "}
                {remark}
            </p>
        </Outcome>
    }
}

#[derive(Properties, PartialEq)]
pub struct OccursProps {
    /// With the variable on the left.
    pub equation: Equation,
}

#[component]
pub fn OccursOutcome(&OccursProps { equation }: &OccursProps) -> Html {
    let reading = use_reading();
    let terms = reading.terms();
    html! {
        <Outcome ending={Ending::Occurs} title="Occur-check: there is no unifier">
            <p>
                <Math term={equation.left}/>{" would contain itself: it is "}
                if terms.occurs(equation.left, equation.right) {
                    <Sentence phrase={occurrence_path(&terms, equation)}/>{"."}
                } else {
                    {"inside "}<Math term={equation.right}/>{" once the bindings so far are followed."}
                }
            </p>
        </Outcome>
    }
}

#[derive(Properties, PartialEq)]
pub struct FormProps {
    pub form: Vec<Equation>,
}

/// The mgu that a form stands for, and what it makes of the input.
#[component]
pub fn SolvedForm(FormProps { form }: &FormProps) -> Html {
    let reading = use_reading();
    let announced = reading.unifier();
    let terms = &mut *reading.terms_mut();
    let Some(((_, mut substitution), unifier)) = mgu(terms, form).zip(Unifier::of(terms, form)) else {
        return Html::default();
    };
    let is_variant = announced.is_some_and(|other| other.is_applied && other.bindings != unifier.bindings);
    let unified: Vec<Term> = reading
        .equations
        .iter()
        .take(SHOWN_TERMS)
        .map(|equation| substitution.apply(terms, equation.left))
        .collect();
    html! {
        <>
            <dl class="pairs">
                <dt><Gloss entry="mgu"/></dt>
                <dd><Set ..SetProps::first(SHOWN_BINDINGS, &unifier.bindings, Relation::MapsTo)/></dd>
                <dt>{"unified"}</dt>
                <dd>
                    for (at, &term) in unified.iter().enumerate() {
                        if at > 0 { {", "} }
                        <Math {term}/>
                    }
                    if reading.equations.len() > unified.len() { {", …"} }
                </dd>
            </dl>
            if !unifier.is_applied {
                <p class="aside">
                    {"Written out it would be huge. So these bindings apply one after another, "}
                    {"and a variable names each shared term."}
                </p>
            } else if is_variant {
                <p class="aside">{"Another run may give another mgu. They differ only by renaming variables."}</p>
            }
        </>
    }
}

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
struct SemiSolvedProps {
    form: Vec<Equation>,
    depth: usize,
}

#[component]
fn SemiSolved(&SemiSolvedProps { ref form, depth }: &SemiSolvedProps) -> Html {
    let send = use_sender();
    let reading = use_reading();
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

#[derive(Properties, PartialEq)]
pub struct TrackProps {
    pub track: TrackId,
    pub ending: Ending,
}

/// How a run of MMA or MMA⁻ has ended.
#[component]
pub fn RunOutcome(&TrackProps { track, ending }: &TrackProps) -> Html {
    let store = use_store();
    let state = store.state();
    let Some(end) = state.frame(track).map(|frame| &frame.state) else { return Html::default() };
    let failed = end.failure.map(|failure| end.equations[failure.selection.at]);
    let depth = state.link.stepper.depth.unwrap_or(3).clamp(*DEPTHS.start(), *DEPTHS.end());
    match (failed, end.rules) {
        (None, Rules::Mma) => html! {
            <Outcome {ending} title="Solved: here is a most general unifier">
                <SolvedForm form={end.equations.clone()}/>
            </Outcome>
        },
        (None, Rules::Minus) => html! { <SemiSolved form={end.equations.clone()} {depth}/> },
        (Some(equation), Rules::Minus) => html! {
            <ClashOutcome {equation} remark="That answer is correct: a clash rules out even infinite terms."/>
        },
        (Some(equation), Rules::Mma) if ending == Ending::Clash => html! { <ClashOutcome {equation}/> },
        (Some(equation), Rules::Mma) => html! { <OccursOutcome {equation}/> },
    }
}
