//! [`Sides`]: the equations of a set, cut into the subterms that move when a step is taken.

use occurscope_terms::{Equation, Name, Piece, Term};
use occurscope_unify::runs::Frame;
use occurscope_unify::{Action, Move};
use yew::prelude::*;

use super::math::piece;
use super::transition::{Part, Side, Spot, Transition};
use crate::ui::browser::motion::Way;
use crate::ui::state::Reading;

/// A longer equation runs on as text and moves as a whole, since its parts would break lines badly.
const MOVING_SYMBOLS: u64 = 40;

pub struct Sides<'a> {
    pub reading: &'a Reading,
    /// The steps done, the set that they lead to, and the one before it in the run.
    pub step: usize,
    pub frame: &'a Frame,
    pub previous: Option<&'a Frame>,
    pub transition: Option<Transition<'a>>,
}

fn side_of(equation: Equation, side: Side) -> Term {
    match side {
        Side::Left => equation.left,
        Side::Right => equation.right,
    }
}

impl Sides<'_> {
    pub fn key(&self, spot: Spot) -> String {
        spot.key(self.step)
    }

    pub fn from(&self, spot: Spot) -> Option<String> {
        let transition = self.transition.as_ref()?;
        Some(transition.origin(&self.reading.terms(), spot)?.key(transition.before))
    }

    /// The transition, if it was `action` on this row.
    fn by(&self, action: Action, row: usize) -> Option<&Transition<'_>> {
        self.transition.as_ref().filter(|it| it.change.chosen.action == action && it.concerns(row))
    }

    /// The start of the keys of what the step has done away with, such as the outer symbols of a
    /// decomposition.
    pub fn dropped(&self) -> Option<String> {
        let transition = self.transition.as_ref()?;
        let before = transition.before;
        let selected = transition.selected();
        match (transition.change.chosen.action, transition.is_forward) {
            (Action::Decompose | Action::Delete, true) => Some(format!("{before} {selected} outer")),
            (Action::Decompose, false) => {
                let further = transition.rows_from(selected).skip(1);
                let keys: Vec<String> = further.map(|row| Part::Relation.of(row).key(before)).collect();
                (!keys.is_empty()).then(|| keys.join(","))
            }
            (Action::Compare, true) => Some(Part::Side(Side::Left).of(selected).key(before)),
            _ => None,
        }
    }

    /// In a decomposition, rows and their contents move by turns.
    pub fn way(&self, Spot { row, part }: Spot) -> Option<&'static str> {
        let transition = self.transition.as_ref()?;
        let way = match (transition.change.chosen.action, part) {
            (Action::Decompose, _) if transition.is_forward == (part == Part::Whole) => Way::Early,
            (Action::Decompose, _) => Way::Late,
            _ if !transition.concerns(row) => return None,
            (Action::Swap, Part::Side(side)) if transition.is_forward == (side == Side::Left) => Way::Over,
            (Action::Swap, Part::Side(_)) => Way::Under,
            (Action::Compare, Part::Side(Side::Left)) => Way::Copied,
            (Action::OccurCheck, Part::Side(Side::Left)) => Way::Copied,
            _ => return None,
        };
        Some(way.key())
    }

    /// A side, in which the pieces that a substitution has put in, or given back, are flagged.
    fn print(&self, row: usize, side: Side) -> Vec<Piece> {
        let terms = self.reading.terms();
        let term = side_of(self.frame.state.equations[row], side);
        let print = terms.printer().typeset().marking_arguments();
        if let Some(undone) = self.substitution().filter(|it| !it.is_forward && it.selected() != row)
            && terms.size(term) as usize <= Reading::FOLD
        {
            let variable = undone.change.selected.left;
            return print.substituting(variable, variable).pieces(term);
        }
        match self.previous.zip(self.frame.change.as_ref()) {
            _ if terms.size(term) as usize > Reading::FOLD => self.reading.print(term),

            Some((previous, change))
                if change.chosen.action.substitutes()
                    && change.origins[row] != change.chosen.selection.at =>
            {
                let old = side_of(previous.state.equations[change.origins[row]], side);
                print.substituting(change.selected.left, change.selected.right).pieces(old)
            }
            _ => print.pieces(term),
        }
    }

    /// The transition, if it makes or undoes a substitution.
    fn substitution(&self) -> Option<&Transition<'_>> {
        self.transition.as_ref().filter(|it| it.change.chosen.action.substitutes())
    }

    /// What is flagged by [`Sides::print`], in a slot that changes its width from that of what stood there.
    fn substituted(&self, key: &str, content: Html) -> Html {
        let key = format!("{} arrived {key}", self.step);
        let Some(transition) = self.substitution() else {
            return html! { <span class="part arrived" data-key={key}>{content}</span> };
        };
        let terms = self.reading.terms();
        let Equation { left, right } = transition.change.selected;
        let [variable, value] = [left, right].map(|term| terms.brief().typeset().term(term));
        let source = Part::Side(Side::Right).of(transition.selected()).key(transition.before);
        html! {
            if transition.is_forward {
                <span class="slot" data-was={variable} data-is={value}>
                    <span class="part arrived" data-key={key} data-from={source} data-way={Way::Copied.key()}>
                        {content}
                    </span>
                </span>
            } else {
                <span class="slot undone" data-was={value} data-is={variable}>
                    <span class="part">{content}</span>
                </span>
            }
        }
    }

    /// Pieces, with each substituted term as a unit that flies in.
    fn stretch(&self, spot: Spot, pieces: &[Piece], lit: Option<Term>) -> Html {
        let one = |part: &Piece| {
            let is_lit = lit.is_some() && part.variable == lit;
            let shown = piece(self.reading, part, is_lit);
            if !is_lit || self.frame.state.failure.is_none() || spot.part == Part::Side(Side::Left) {
                return shown;
            }
            // The variable is traced into its own term.
            let variable = self
                .by(Action::OccurCheck, spot.row)
                .map(|it| Part::Side(Side::Left).of(spot.row).key(it.before));
            html! {
                <span
                    class="part"
                    data-key={format!("{} occurrence", self.step)}
                    data-absorbs={variable}
                    data-way={Way::Copied.key()}
                >
                    {shown}
                </span>
            }
        };
        let chunks = pieces.chunk_by(|a, b| a.substituted == b.substituted).enumerate().map(|(at, chunk)| {
            let shown: Html = chunk.iter().map(one).collect();
            if chunk[0].substituted {
                self.substituted(&format!("{} {at}", self.key(spot)), shown)
            } else {
                shown
            }
        });
        chunks.collect()
    }

    /// What a side takes back when a step is undone: the copies of itself, or the variable that it traced.
    fn absorbed(&self, row: usize, side: Side) -> Option<String> {
        let transition = self.transition.as_ref().filter(|it| !it.is_forward)?;
        let Move { action, selection } = transition.change.chosen;
        let what = match (action, side) {
            (Action::Compare, Side::Right) if selection.partner == Some(row) => {
                return Some(Part::Side(Side::Left).of(selection.at).key(transition.before));
            }
            _ if !transition.concerns(row) => return None,
            (Action::Eliminate | Action::Rename, Side::Right) => "arrived".to_owned(),
            (Action::OccurCheck, Side::Left) => "occurrence".to_owned(),
            (Action::Clash, _) => format!("symbol {side:?}"),
            _ => return None,
        };
        Some(format!("{} {what}", transition.before))
    }

    fn side(&self, row: usize, side: Side, lit: Option<Term>) -> Html {
        let spot = Part::Side(side).of(row);
        let mut pieces = self.print(row, side);
        // A side that was the variable itself arrives as a whole.
        let has_arrived = pieces.iter().all(|piece| piece.substituted);
        for piece in &mut pieces {
            piece.substituted &= !has_arrived;
        }
        let rises = self.by(Action::Decompose, row).is_some_and(|it| !it.is_forward);
        let stretches = pieces.chunk_by(|a, b| a.argument == b.argument).enumerate().map(|(at, stretch)| {
            match stretch[0].argument {
                Some(argument) => {
                    let spot = Part::Argument(side, argument).of(row);
                    html! {
                        <span
                            class="part"
                            data-key={self.key(spot)}
                            data-from={self.from(spot)}
                            data-way={self.way(spot)}
                        >
                            {self.stretch(spot, stretch, lit)}
                        </span>
                    }
                }
                None => html! {
                    <span
                        class={classes!("part", "outer", rises.then_some("late"))}
                        data-key={format!("{} {row} outer {side:?} {at}", self.step)}
                    >
                        {self.stretch(spot, stretch, lit)}
                    </span>
                },
            }
        });
        let returns = side == Side::Left && self.by(Action::Compare, row).is_some_and(|it| !it.is_forward);
        let whole = html! {
            <span
                class={classes!("part", returns.then_some("late"))}
                data-key={self.key(spot)}
                data-from={self.from(spot).filter(|_| !has_arrived || self.substitution().is_none())}
                data-way={self.way(spot)}
                data-absorbs={self.absorbed(row, side)}
            >
                {for stretches}
            </span>
        };
        if has_arrived { self.substituted(&self.key(spot), whole) } else { whole }
    }

    /// The equation in `row`, with the occurrences of `lit` lit.
    pub fn equation(&self, row: usize, lit: Option<Term>) -> Html {
        let relation = Part::Relation.of(row);
        let is_new_row =
            self.by(Action::Decompose, row).is_some_and(|it| it.is_forward && it.selected() != row);
        let is_long = self.frame.state.equations[row].size(&self.reading.terms()) > MOVING_SYMBOLS;
        html! {
            <span class={classes!("math", "sides", is_long.then_some("running"))}>
                {self.side(row, Side::Left, lit)}
                <span
                    class={classes!("part", "relation", is_new_row.then_some("late"))}
                    data-key={self.key(relation)}
                    data-from={self.from(relation)}
                    data-way={self.way(relation)}
                >
                    {" ≐ "}
                </span>
                {self.side(row, Side::Right, lit)}
            </span>
        }
    }

    /// The two symbols of a clash, which leave their sides and meet.
    pub fn clash(&self, row: usize) -> Html {
        let terms = self.reading.terms();
        let equation = self.frame.state.equations[row];
        let print = terms.brief().typeset();
        let symbol = |side: Side| {
            let symbol = terms.symbol(side_of(equation, side));
            let needs_arity =
                terms.name(equation.left) == terms.name(equation.right) || symbol.name == Name::CONS;
            let name = if needs_arity { print.symbol(symbol) } else { print.name(symbol.name).into_owned() };
            let from = self.by(Action::Clash, row).map(|it| Part::Side(side).of(row).key(it.before));
            html! {
                <span
                    class="part"
                    data-key={format!("{} symbol {side:?}", self.step)}
                    data-from={from}
                    data-way={Way::Copied.key()}
                >
                    {name}
                </span>
            }
        };
        html! {
            <span class="math meeting">
                {symbol(Side::Left)}<span class="late">{" ≠ "}</span>{symbol(Side::Right)}
            </span>
        }
    }
}
