//! A message about a part of a text, as a button that leads there.

use std::ops::Range;

use occurscope_course::link::Field;
use yew::prelude::*;

use crate::ui::state::InputAction;
use crate::ui::store::use_sender;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub field: Field,
    /// Bytes of the field's text.
    pub range: Range<usize>,
    pub children: Html,
}

#[component]
pub fn Pointer(Props { field, range, children }: &Props) -> Html {
    let onclick = use_sender().on(InputAction::Select(*field, range.clone()));
    html! { <button class="pointer" {onclick}>{children}</button> }
}
