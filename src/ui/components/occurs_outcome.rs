//! The end of a run in the occur-check.

use occurscope_terms::Equation;
use occurscope_unify::{Ending, occurrence_path};
use yew::prelude::*;

use super::{Math, Outcome, Sentence};
use crate::ui::store::use_reading;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// With the variable on the left.
    pub equation: Equation,
}

#[component]
pub fn OccursOutcome(&Props { equation }: &Props) -> Html {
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
