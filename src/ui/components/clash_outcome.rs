//! The end of a run in a clash.

use occurscope_terms::Equation;
use occurscope_unify::Ending;
use yew::prelude::*;

use super::{Math, Outcome};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub equation: Equation,
    #[prop_or_default]
    pub remark: &'static str,
}

#[component]
pub fn ClashOutcome(&Props { equation, remark }: &Props) -> Html {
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
