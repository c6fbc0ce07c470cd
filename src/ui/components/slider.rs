//! A slider over whole numbers.

use std::ops::RangeInclusive;

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: &'static str,
    pub value: usize,
    pub range: RangeInclusive<usize>,
    pub onslide: Callback<usize>,
}

#[component]
pub fn Slider(Props { label, value, range, onslide }: &Props) -> Html {
    let input = use_node_ref();
    // The browser clamps the value to the range, so it is set after the range has grown to hold it.
    use_effect_with((input.clone(), *value, range.clone()), |(input, value, _)| {
        if let Some(input) = input.cast::<HtmlInputElement>() {
            input.set_value(&value.to_string());
        }
    });
    let oninput = onslide.reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize
    });
    let min = range.start().to_string();
    let max = range.end().to_string();
    html! { <input ref={input} type="range" aria-label={*label} {min} {max} {oninput}/> }
}
