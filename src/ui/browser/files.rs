//! Saving text and drawings as files.

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, Element, HtmlAnchorElement, Url, XmlSerializer};

use super::dom::{ancestors, computed, computed_style, find_all, matches};

const SVG: Option<&str> = Some("http://www.w3.org/2000/svg");
const PAINT: [&str; 7] = [
    "fill",
    "fill-opacity",
    "stroke",
    "stroke-width",
    "stroke-dasharray",
    "stroke-linecap",
    "stroke-linejoin",
];
const TYPE: [&str; 7] = [
    "font-family",
    "font-size",
    "font-style",
    "font-weight",
    "text-anchor",
    "dominant-baseline",
    "paint-order",
];
/// Attributes that mean something only in the page.
const LIVE: [&str; 6] = ["class", "style", "role", "tabindex", "aria-label", "data-var"];

pub fn download(name: &str, text: &str) {
    download_bytes(name, text.as_bytes());
}

pub fn download_bytes(name: &str, bytes: &[u8]) {
    _ = try_download(name, bytes);
}

fn try_download(name: &str, bytes: &[u8]) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let blob = Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &options)?;
    let address = Url::create_object_url_with_blob(&blob)?;
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&address);
    link.set_download(name);
    link.click();
    Timeout::new(10_000, move || _ = Url::revoke_object_url(&address)).forget();
    Ok(())
}

/// Saves `svg` as it looks, in a file that needs no style sheet.
pub fn save_drawing(name: &str, svg: &Element) {
    if let Ok(text) = standalone(svg) {
        download(&format!("{name}.svg"), &text);
    }
}

fn standalone(svg: &Element) -> Result<String, JsValue> {
    let copy: Element = svg.clone_node_with_deep(true)?.unchecked_into();
    for (original, part) in find_all(svg, ":not(title)").iter().zip(find_all(&copy, ":not(title)")) {
        copy_look(original, &part)?;
    }
    let title = document().create_element_ns(SVG, "title")?;
    title.set_text_content(svg.get_attribute("aria-label").as_deref());
    let paper = document().create_element_ns(SVG, "rect")?;
    paper.set_attribute("width", "100%")?;
    paper.set_attribute("height", "100%")?;
    paper.set_attribute("fill", &background(svg))?;
    copy.prepend_with_node_2(&title, &paper)?;
    copy.remove_attribute("class")?;
    copy.remove_attribute("style")?;
    XmlSerializer::new()?.serialize_to_string(&copy)
}

fn copy_look(original: &Element, part: &Element) -> Result<(), JsValue> {
    let style = computed_style(original).ok_or(JsValue::NULL)?;
    let mut properties = vec!["opacity"];
    if !matches(part, "g") {
        properties.extend(PAINT);
    }
    if matches(part, "text, tspan") {
        properties.extend(TYPE);
    }
    if part.has_attribute("style") {
        properties.push("transform");
    }
    for name in LIVE {
        part.remove_attribute(name)?;
    }
    for name in properties {
        part.set_attribute(name, &style.get_property_value(name)?)?;
    }
    Ok(())
}

fn background(element: &Element) -> String {
    let mut colours = ancestors(element).map(|ancestor| computed(&ancestor, "background-color"));
    colours.find(|colour| colour != "rgba(0, 0, 0, 0)").unwrap_or_else(|| "white".to_owned())
}
