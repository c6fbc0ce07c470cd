//! The shapes of drawings.

use occurscope_unify::Ending;
use yew::prelude::*;

use super::{Point, Rect, Size, caption, px};

/// A mark that tells things apart without colour.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Circle,
    Square,
    Diamond,
}

impl Shape {
    pub const ALL: [Shape; 3] = [Shape::Circle, Shape::Square, Shape::Diamond];

    pub fn of(ending: Ending) -> Shape {
        match ending {
            Ending::Solved => Shape::Circle,
            Ending::Clash | Ending::Limit => Shape::Square,
            Ending::Occurs | Ending::Cycle => Shape::Diamond,
        }
    }

    pub fn draw(self, class: Classes, centre: Point, radius: f32) -> Html {
        let side = 1.8 * radius;
        let tip = 1.25 * radius;
        let class = classes!("shape", class);
        match self {
            Shape::Circle => html! { <circle {class} cx={px(centre.x)} cy={px(centre.y)} r={px(radius)}/> },
            Shape::Square => frame(class, Rect::around(centre, Size::new(side, side)), 0.0),
            Shape::Diamond => {
                let corners = [(0.0, -tip), (tip, 0.0), (0.0, tip), (-tip, 0.0)];
                path(class, polyline(&corners.map(|(right, down)| centre.moved(right, down))) + "z")
            }
        }
    }
}

pub fn frame(class: impl Into<Classes>, Rect { corner, size }: Rect, radius: f32) -> Html {
    html! {
        <rect
            class={class.into()}
            x={px(corner.x)}
            y={px(corner.y)}
            width={px(size.width)}
            height={px(size.height)}
            rx={px(radius)}
        />
    }
}

pub fn path(class: impl Into<Classes>, d: String) -> Html {
    html! { <path class={class.into()} {d}/> }
}

/// The `d` of a path through `points`.
pub fn polyline(points: &[Point]) -> String {
    format!("M{}", points.iter().map(Point::to_string).collect::<Vec<_>>().join("L"))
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
        <g {class} role="button" tabindex={if is_first { "0" } else { "-1" }} {onclick}>
            <title>{name}</title>
            {body}
        </g>
    }
}

/// The plus on the corner of a node that has more to show.
pub fn unfolder(node: Rect, name: &str, onclick: Callback<MouseEvent>) -> Html {
    let corner = Point::new(node.right(), node.bottom());
    let disc = frame("", Rect::around(corner, Size::new(26.0, 26.0)), 13.0);
    pressable(
        classes!("unfold"),
        name.to_owned(),
        true,
        onclick,
        html! { <>{disc}{caption("strong", corner, "+")}</> },
    )
}

/// `role` is `img`, or `group` if it has parts to press.
pub fn svg(role: &'static str, name: String, size: Size, body: Html) -> Html {
    let width = px(size.width);
    let height = px(size.height);
    let view_box = format!("0 0 {width} {height}");
    let style = format!("--width:{width};--height:{height}");
    html! {
        <svg class="drawing" {role} aria-label={name} viewBox={view_box} {width} {height} {style}>{body}</svg>
    }
}
