//! What the layouts share: items, and a substitution that shows how it has grown.

use occurscope_terms::{Brackets, Equation, Part, Piece, Subst, Term};
use occurscope_unify::Item;
use yew::prelude::*;

use crate::ui::browser::motion::Way;
use crate::ui::components::Pieces;
use crate::ui::state::Reading;

/// The items of a list that are shown, and the symbols of a term.
pub const SHOWN: usize = 12;
pub const SYMBOLS: usize = 40;

pub fn item(reading: &Reading, subst: Subst, item: &Item) -> Html {
    let phrase = item.phrase(&reading.terms(), subst);
    let pieces = phrase.parts.iter().flat_map(|part| match part {
        Part::Words(words) => vec![Piece::plain(words)],
        Part::Term(term) => reading.print_within(*term, SYMBOLS),
        Part::Symbol(symbol) => vec![Piece::plain(reading.terms().brief().symbol(*symbol))],
    });
    html! { <span class="math"><Pieces pieces={Vec::from_iter(pieces)}/></span> }
}

/// A binding that has just been made, and what it was made from.
#[derive(Clone)]
pub struct Fresh {
    pub binding: Equation,
    pub step: usize,
    /// The key of the element that it comes from.
    pub source: String,
}

/// `term`, in which the pieces are flagged that the `fresh` binding has put into `before`.
pub fn print_rewritten(reading: &Reading, term: Term, before: Option<(Term, &Fresh)>) -> Vec<Piece> {
    let terms = reading.terms();
    match before.filter(|_| terms.size(term) as usize <= SYMBOLS) {
        Some((before, Fresh { binding, .. })) => {
            terms.printer().typeset().substituting(binding.left, binding.right).pieces(before)
        }
        None => reading.print_within(term, SYMBOLS),
    }
}

/// `pieces`, of which the flagged ones fly in from the `fresh` binding, once `turn` others have.
pub fn arriving(pieces: &[Piece], fresh: Option<&Fresh>, turn: usize) -> Html {
    let chunks = pieces.chunk_by(|a, b| a.substituted == b.substituted).map(|chunk| {
        let shown = html! { <Pieces pieces={chunk.to_vec()}/> };
        match fresh.filter(|_| chunk[0].substituted) {
            Some(Fresh { source, .. }) => html! {
                <span
                    class="part arrived"
                    data-from={source.clone()}
                    data-way={Way::Copied.key()}
                    data-turn={turn.to_string()}
                >
                    {shown}
                </span>
            },
            None => shown,
        }
    });
    chunks.collect()
}

/// A binding on each line. `before` has the values as they were, if the `fresh` binding has gone into them.
pub fn substitution(
    reading: &Reading,
    subst: Subst,
    bindings: &[Equation],
    before: &[Equation],
    fresh: Option<&Fresh>,
) -> Html {
    let first = bindings.len().saturating_sub(SHOWN);
    let mut turn = 0;
    let lines = bindings.iter().enumerate().skip(first).map(|(at, &Equation { left, right })| {
        let old = before.get(at).map(|old| old.right).filter(|&old| old != right).zip(fresh);
        let origin = fresh.filter(|fresh| fresh.binding.left == left);
        let own_turn = turn;
        turn += usize::from(old.is_some());
        let Brackets { open, close } = subst.brackets(reading.terms().is_operation(right));
        let value =
            html! { <>{open}{arriving(&print_rewritten(reading, right, old), fresh, own_turn)}{close}</> };
        let sign = html! { <span class="relation">{subst.sign()}</span> };
        html! {
            <li key={left.index()}>
                <span
                    key={fresh.map_or(0, |fresh| fresh.step)}
                    class={classes!("part", "math", origin.map(|_| "newest"))}
                    data-key={format!("binding {};", left.index())}
                    data-from={origin.map(|fresh| fresh.source.clone())}
                    data-way={origin.map(|_| Way::Copied.key())}
                    data-turn={origin.map(|_| own_turn.to_string())}
                >
                    {for subst.arrange(html! { <Pieces pieces={reading.print(left)}/> }, sign, value)}
                </span>
            </li>
        }
    });
    html! {
        <>
            if first > 0 { <p class="aside">{format!("… {first} before")}</p> }
            if bindings.is_empty() {
                <p class="math">{"{ }"}</p>
            } else {
                <ul class="bindings">{for lines}</ul>
            }
        </>
    }
}

pub fn column(class: &'static str, name: &str, content: Html) -> Html {
    html! { <section class={classes!("column", class)}><h2>{name}</h2>{content}</section> }
}

pub fn more(total: usize) -> Html {
    html! { if total > SHOWN { <p class="aside">{format!("… {} more", total - SHOWN)}</p> } }
}
