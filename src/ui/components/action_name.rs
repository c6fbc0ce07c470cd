//! An action's name, after its number unless the course has names of its own.

use occurscope_unify::Action;
use yew::prelude::*;

use crate::ui::store::use_dialect;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub action: Action,
    /// What follows the name.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn ActionName(&Props { action, ref children }: &Props) -> Html {
    let dialect = use_dialect();
    html! {
        <>
            if let Some(number) = dialect.names.number(action) { <span class="number">{number}</span> }
            <span class="action-name">{dialect.names.of(action)}{children.clone()}</span>
        </>
    }
}
