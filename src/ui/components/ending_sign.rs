//! The sign of an ending, in its colour and shape.

use occurscope_unify::Ending;
use yew::prelude::*;

pub fn ending_sign(ending: Ending) -> &'static str {
    match ending {
        Ending::Solved => "✓",
        Ending::Clash => "✕",
        Ending::Occurs | Ending::Cycle => "↻",
        Ending::Limit => "…",
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ending: Ending,
}

#[component]
pub fn EndingSign(&Props { ending }: &Props) -> Html {
    html! { <span class={classes!("sign", ending.key())} aria-hidden="true">{ending_sign(ending)}</span> }
}
