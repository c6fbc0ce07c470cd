//! The bar and the cancel button of a running job, or the button that starts a cancelled one again.

use yew::prelude::*;

use crate::ui::state::{JobAction, Slot, Status};
use crate::ui::store::{use_sender, use_store};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub slot: Slot,
    pub doing: &'static str,
}

#[component]
pub fn JobProgress(&Props { slot, doing }: &Props) -> Html {
    let store = use_store();
    let send = use_sender();
    let status = store.state().jobs.status(slot);
    match status {
        Some(Status::Running { percent, .. }) => html! {
            <div class="progress">
                <span>{doing}</span>
                <progress max="100" value={percent.to_string()} aria-label="Budget used"/>
                <button class="small" onclick={send.on(JobAction::Cancel(slot))}>{"Cancel"}</button>
            </div>
        },
        Some(Status::Cancelled) => html! {
            <div class="progress">
                <span>{"Cancelled."}</span>
                <button class="small" onclick={send.on(JobAction::Resume(slot))}>{"Start again"}</button>
            </div>
        },
        Some(Status::Done) | None => Html::default(),
    }
}
