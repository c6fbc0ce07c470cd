//! A modal dialog, which is open for as long as it is in the page.

use web_sys::{Element, HtmlDialogElement};
use yew::prelude::*;

use crate::ui::browser::Focus;
use crate::ui::browser::dom::ancestors;
use crate::ui::state::PageAction;
use crate::ui::store::use_sender;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub title: &'static str,
    #[prop_or_default]
    pub is_broad: bool,
    pub children: Html,
}

#[component]
pub fn Modal(&Props { title, is_broad, ref children }: &Props) -> Html {
    let node = use_node_ref();
    let send = use_sender();
    use_effect_with(node.clone(), |node| {
        let dialog: HtmlDialogElement = node.cast().expect("the node is the dialog");
        let opener = ancestors(&dialog).last().and_then(|top| Focus::within(&top));
        _ = dialog.show_modal();
        move || {
            // The rest of the page is inert until the dialog is gone.
            yew::platform::spawn_local(async move {
                if let Some(opener) = opener {
                    Focus::give(&opener.element);
                }
            });
        }
    });
    // The body covers the dialog, so only its backdrop can be the target.
    let onmousedown = {
        let node = node.clone();
        let send = send.clone();
        move |event: MouseEvent| {
            if event.target_dyn_into::<Element>() == node.cast() {
                send.emit(PageAction::Dialog(None));
            }
        }
    };
    html! {
        <dialog
            ref={node}
            class={is_broad.then_some("broad")}
            aria-label={title}
            onclose={send.on(PageAction::Dialog(None))}
            {onmousedown}
        >
            <div class="dialog-body" tabindex="-1">
                <div class="dialog-head">
                    <h2>{title}</h2>
                    <button class="quiet" autofocus=true onclick={send.on(PageAction::Dialog(None))}>
                        {"Close"}
                    </button>
                </div>
                {children.clone()}
            </div>
        </dialog>
    }
}
