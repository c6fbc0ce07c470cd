//! SVG: one layered layout, and the parts that all drawings are made of.

pub mod chart;
pub mod diagram;
mod layout;
pub mod term_graph;

use yew::prelude::*;

pub use layout::{Layout, Link, Size};

use super::widgets::{all, piece, save_button, tag};
use crate::term::{Piece, Term};

/// The size of text in drawings, and the distance between its lines.
pub const FONT: f32 = 16.0;
pub const LINE: f32 = 21.0;

/// A generous guess, since the font is the reader's and the text is centred.
pub fn text_width(text: &str) -> f32 {
    let ems = text.chars().map(|c| match c {
        ' ' | ',' | '.' | ':' | ';' | '\'' | '|' | '!' | 'i' | 'j' | 'l' => 0.32,
        '(' | ')' | '[' | ']' | '-' | 'f' | 't' | 'r' | 'I' => 0.4,
        'm' | 'w' | 'M' | 'W' => 0.95,
        'a'..='z' | '0'..='9' | '_' => 0.58,
        _ if c < '\u{2e80}' => 0.76,
        _ => 1.1,
    });
    FONT * ems.sum::<f32>()
}

pub fn width(pieces: &[Piece]) -> f32 {
    pieces.iter().map(|piece| text_width(&piece.text)).sum()
}

pub fn plain(text: impl Into<String>) -> Piece {
    Piece { text: text.into(), variable: None, substituted: false }
}

pub fn spoken(pieces: &[Piece]) -> String {
    pieces.iter().map(|piece| piece.text.as_str()).collect()
}

/// A coordinate, in whole pixels.
pub fn px(value: f32) -> String {
    (value.round() as i32).to_string()
}

/// A line of text centred on a point.
pub fn label(class: &'static str, (x, y): (f32, f32), variables: &[Term], pieces: &[Piece]) -> Html {
    html! {
        <text {class} x={px(x)} y={px(y)}>
            {all(pieces.iter().map(|part| piece("tspan", variables, part, false)))}
        </text>
    }
}

pub fn caption(class: &'static str, at: (f32, f32), text: &str) -> Html {
    label(class, at, &[], &[plain(text)])
}

/// A rectangle centred on a point.
pub fn frame(class: &'static str, (x, y): (f32, f32), Size(width, height): Size, radius: f32) -> Html {
    html! {
        <rect
            {class}
            x={px(x - width / 2.0)}
            y={px(y - height / 2.0)}
            width={px(width)}
            height={px(height)}
            rx={px(radius)}
        />
    }
}

pub fn path(class: impl Into<Classes>, d: String) -> Html {
    html! { <path class={class.into()} {d}/> }
}

/// The shape of an ending, centred on a point: a circle, a square or a diamond.
pub fn ending_shape(ending: usize, is_filled: bool, (x, y): (f32, f32), radius: f32) -> Html {
    let class = classes!("shape", ["solved", "clash", "occurs"][ending], (!is_filled).then_some("unknown"));
    let (x, y, r) = (x.round() as i32, y.round() as i32, radius as i32);
    let (side, tip) = (r * 9 / 10, r * 5 / 4);
    let d = match ending {
        0 => format!("M{} {y}a{r} {r} 0 1 0 {} 0a{r} {r} 0 1 0 -{1} 0", x - r, 2 * r),
        1 => format!("M{} {}h{2}v{2}h-{2}z", x - side, y - side, 2 * side),
        _ => format!("M{x} {}l{tip} {tip}l-{tip} {tip}l-{tip} -{tip}z", y - tip),
    };
    path(class, d)
}

/// A part of a drawing that acts as a button. Only the first is a tab stop; arrow keys lead to the others.
pub fn pressable(
    class: Classes,
    name: String,
    is_first: bool,
    onclick: Callback<MouseEvent>,
    body: Html,
) -> Html {
    html! {
        <g
            {class}
            role="button"
            tabindex={if is_first { "0" } else { "-1" }}
            aria-label={name.clone()}
            {onclick}
        >
            <title>{name}</title>
            {body}
        </g>
    }
}

/// `role` is `img`, or `group` if it has parts to press.
pub fn svg(role: &'static str, name: String, Size(width, height): Size, body: Html) -> Html {
    let (width, height) = (px(width), px(height));
    let (view_box, style) = (format!("0 0 {width} {height}"), format!("--width:{width}"));
    html! {
        <svg class="drawing" {role} aria-label={name} viewBox={view_box} {width} {height} {style}>{body}</svg>
    }
}

/// A drawing to pan and zoom, which `js/canvas.js` brings to life. It is fitted anew when `subject` changes.
pub fn canvas(name: &'static str, subject: String, layout: &Layout, body: Html) -> Html {
    let tool = |zoom: &'static str, name: &'static str, sign: &'static str| {
        html! {
            <button class="small" data-zoom={zoom} aria-label={name}>{sign}</button>
        }
    };
    let tools = tag(
        "div",
        "canvas-tools",
        [
            tool("in", "Zoom in", "+"),
            tool("out", "Zoom out", "−"),
            tool("fit", "Fit to view", "Fit"),
            save_button(name),
        ],
    );
    let drawing = svg("group", name.replace('-', " "), layout.size, body);
    html! {
        <figure class="canvas-frame" style={format!("--height:{}", px(layout.size.1))}>
            <div class="canvas" data-subject={subject} data-root={px(layout.centres[0].0)}>
                <div class="sheet">{drawing}</div>
            </div>
            {tools}
        </figure>
    }
}
