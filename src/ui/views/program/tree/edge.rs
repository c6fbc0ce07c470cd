//! What stands on an edge: a chip for the clause and its unification, and the substitution.

use occurscope_prolog_results::{Branch, ClauseNumbers, Mark, Pruning};
use occurscope_terms::{Piece, Subst};
use occurscope_unify::runs::Class;
use yew::prelude::*;

use crate::ui::drawing::{
    Point, Rect, Size, caption, frame, label, path, polyline, pressable, shortened, width,
};
use crate::ui::excerpt::abridged;

pub const CHIP: Size = Size::new(40.0, 18.0);
/// The size of a substitution, against that of other text in drawings.
const SMALL: f32 = 0.88;
const MAX_WIDTH: f32 = 340.0;

pub fn sign(mark: Mark) -> &'static str {
    match mark {
        Mark::Of(Class::Unifiable) => "✓",
        Mark::Of(Class::AlwaysClash) => "✕",
        Mark::Of(Class::ClashOrOccurs) => "✕↻",
        Mark::Of(Class::HiddenClash) => "↻✕",
        Mark::Of(Class::Cyclic) => "↻",
        Mark::Of(_) => "?",
        Mark::Infinite => "∞",
    }
}

pub fn tone(mark: Mark) -> &'static str {
    match mark {
        Mark::Of(Class::Unifiable) => "solved",
        Mark::Of(Class::AlwaysClash) => "open",
        Mark::Of(Class::HiddenClash | Class::Cyclic) => "occurs",
        Mark::Of(_) | Mark::Infinite => "weak",
    }
}

fn substitution(branch: &Branch, subst: Subst) -> Vec<Piece> {
    if branch.substitution.is_empty() {
        return Vec::new();
    }
    [
        vec![Piece::plain("{")],
        shortened(&branch.substitution.pieces(subst), MAX_WIDTH),
        vec![Piece::plain("}")],
    ]
    .concat()
}

/// How far the chip reaches from the edge.
pub fn radius(branch: &Branch) -> f32 {
    if branch.mark.is_some() { CHIP.width / 2.0 } else { 2.0 }
}

/// How far all of it reaches to the right.
pub fn reach(branch: &Branch, subst: Subst) -> f32 {
    radius(branch) + 4.0 + SMALL * width(&substitution(branch, subst))
}

/// `open` shows the unification in the stepper.
fn chip(
    branch: &Branch,
    mark: Mark,
    centre: Point,
    is_tab_stop: bool,
    open: Option<Callback<MouseEvent>>,
) -> Html {
    let text = branch.clause.map_or(sign(mark).to_owned(), |clause| format!("{clause} {}", sign(mark)));
    let body =
        html! { <>{frame("", Rect::around(centre, CHIP), 9.0)}{caption("small strong", centre, &text)}</> };
    let class = classes!("chip", tone(mark));
    let drawn = match branch.equation.as_deref().zip(open) {
        Some((equation, open)) => {
            let clause = branch.clause.map(|clause| format!("Clause {clause} is ")).unwrap_or_default();
            let start = abridged(equation, 200);
            pressable(
                class,
                format!("{clause}{}: {start}. Open in the stepper", mark.key()),
                is_tab_stop,
                open,
                body,
            )
        }
        None => html! { <g {class}><title>{mark.key()}</title>{body}</g> },
    };
    html! { <g data-mark={mark.key()}>{drawn}</g> }
}

pub fn draw(
    branch: &Branch,
    subst: Subst,
    centre: Point,
    is_first: bool,
    open: Option<Callback<MouseEvent>>,
) -> Html {
    let pieces = substitution(branch, subst);
    html! {
        <>
            {for branch.mark.map(|mark| chip(branch, mark, centre, is_first || !mark.is_nsto(), open))}
            if !pieces.is_empty() {
                {label("start substitution", centre.moved(radius(branch) + 4.0, 0.0), &[], &pieces)}
            }
        </>
    }
}

/// What a cut has removed, in words.
pub fn pruned_name(pruning: Pruning) -> String {
    match pruning.clauses {
        Some(ClauseNumbers { first, last }) if first == last => format!("clause {first}"),
        Some(ClauseNumbers { first, last }) => format!("clauses {first} to {last}"),
        None => "the other branches".to_owned(),
    }
}

/// The branches that a cut removes, struck out once it has.
pub fn draw_pruned(pruning: Pruning, centre: Point, is_cut: bool) -> Html {
    let text = match pruning.clauses {
        Some(ClauseNumbers { first, last }) if first == last => first.to_string(),
        Some(ClauseNumbers { first, last }) => format!("{first}–{last}"),
        None => "…".to_owned(),
    };
    let place = Rect::around(centre, CHIP);
    let stroke = [Point::new(place.left(), place.bottom()), Point::new(place.right(), place.top())];
    html! {
        <g class="pruned">
            <title>{format!("Cut away: {}", pruned_name(pruning))}</title>
            {frame("", place, 9.0)}
            if is_cut { {path("strike", polyline(&stroke))} }
            {caption("edge-label", centre, &text)}
        </g>
    }
}
