//! The box that closes a run.

use occurscope_unify::Ending;
use yew::prelude::*;

use super::EndingSign;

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
