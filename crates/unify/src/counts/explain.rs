//! The count lists in words.

use occurscope_terms::{Equation, Phrase, Terms, phrase};

use super::{CountLists, Event, Repair};
use crate::Ending;
use crate::explain::why_clash;

const SHOWN_NAMES: usize = 8;

/// The repaired algorithm.
pub const PSEUDOCODE: &[&str] = &[
    "give each variable a record: nil, count 0",
    "while L has an equation, take the first:",
    "  same symbol: queue the arguments in L",
    "  different symbols: fail",
    "  two variables of one record: nothing",
    "  two variables: merge records, add counts",
    "  variable and term: offer it to the record",
    "    of two terms keep the smaller; queue both",
    "    count up for a term gained, down for one lost",
    "while E0 has a record:",
    "  take it away",
    "  count down for the variables of its term",
    "E1 empty: unified; otherwise a cycle",
];

impl Repair {
    pub fn rule(self) -> &'static str {
        match self {
            Repair::NoRecount => "Merging with a nil record must count nothing again.",
            Repair::UncountDropped => "When a merge drops an expression, its variables must be counted down.",
            Repair::SameRecord => "Two variables of one record need nothing done.",
            Repair::KeepSmaller => "Of two expressions the smaller must stay, and at equal size the old one.",
        }
    }
}

fn is_merge(terms: &Terms, equation: Equation) -> bool {
    terms.is_variable(equation.left) && terms.is_variable(equation.right)
}

impl CountLists {
    /// A record as the post writes it: `[X, Y] = g(Z) : 1`.
    pub fn describe(&self, terms: &Terms, at: usize) -> String {
        let record = &self.records[at];
        let print = terms.brief();
        let mut names: Vec<String> =
            record.variables().iter().take(SHOWN_NAMES).map(|&variable| print.term(variable)).collect();
        if record.variables().len() > SHOWN_NAMES {
            names.push("…".to_owned());
        }
        let expression = record.expression.map_or("nil".to_owned(), |expression| print.term(expression));
        format!("[{}] = {expression} : {}", names.join(", "), record.count)
    }
}

impl Event {
    /// Of [`PSEUDOCODE`].
    pub(super) fn line(self, terms: &Terms, is_in_phase_two: bool) -> usize {
        match self {
            Event::Stop { .. } => 1,
            Event::Decompose(_) => 2,
            Event::Clash(_) => 3,
            Event::Skip(_) => 4,
            Event::Join { dropped: Some(_), .. } => 7,
            Event::Join { equation, .. } if is_merge(terms, equation) => 5,
            Event::Join { .. } => 6,
            Event::Tick { .. } if !is_in_phase_two => 8,
            Event::PhaseTwo => 9,
            Event::Peel(..) => 10,
            Event::Tick { .. } => 11,
            Event::Finish(_) => 12,
        }
    }

    pub(super) fn title(self, terms: &Terms) -> &'static str {
        match self {
            Event::Decompose(_) => "decompose",
            Event::Clash(_) => "clash",
            Event::Skip(_) => "skip",
            Event::Join { equation, .. } if is_merge(terms, equation) => "merge",
            Event::Join { .. } => "insert",
            Event::Tick { tick, .. } if tick.delta > 0 => "increment",
            Event::Tick { .. } => "decrement",
            Event::PhaseTwo => "phase two",
            Event::Peel(..) => "peel",
            Event::Finish(_) => "check",
            Event::Stop { .. } => "stop",
        }
    }

    pub(super) fn sentence(self, terms: &Terms) -> Phrase {
        match self {
            Event::Decompose(e) if terms.args(e.left).is_empty() => {
                phrase!["Both sides are ", e.left, ", so the equation holds."]
            }
            Event::Decompose(e) => phrase![
                "Both sides start with ",
                terms.symbol(e.left),
                ", so the equations of their arguments join L."
            ],
            Event::Clash(e) => phrase![why_clash(terms, e), ", so there is no unifier."],
            Event::Skip(e) => {
                phrase![e.left, " and ", e.right, " already share a record, so there is nothing to do."]
            }
            Event::Join { equation, kept, dropped, .. } => {
                let Equation { left, right } =
                    if terms.is_variable(equation.left) { equation } else { equation.swapped() };
                let what = if is_merge(terms, equation) {
                    phrase!["The records of ", left, " and ", right, " merge, and their counts add up"]
                } else if dropped.is_none() {
                    phrase!["The record of ", left, " takes the expression ", right]
                } else {
                    phrase!["The record of ", left, " already has an expression"]
                };
                match kept.zip(dropped) {
                    Some((kept, dropped)) => {
                        phrase![what, "; ", kept, " stays, and its equation with ", dropped, " joins L."]
                    }
                    None => phrase![what, "."],
                }
            }
            Event::Tick { tick, count, moved, .. } => {
                let (how, way) = if tick.delta > 0 { ("", "rises") } else { (", which is gone", "falls") };
                let mut effect = format!("{how}, so its count {way} to {count}");
                if moved {
                    effect += &format!(" and its record moves to E{}", u8::from(count != 0));
                }
                phrase![tick.variable, " occurs in ", tick.expression, effect, "."]
            }
            Event::PhaseTwo => {
                phrase!["L is empty without a clash, so phase two starts to peel away the records of E0."]
            }
            Event::Peel(_, variable) => phrase![
                "Nothing refers to the record of ",
                variable,
                ", so it is on no cycle and is taken from E0."
            ],
            Event::Finish(Ending::Solved) => {
                phrase!["E0 and E1 are both empty, so the algorithm reports a unifier."]
            }
            Event::Finish(_) => phrase!["E0 is empty but E1 is not, so the algorithm reports a cycle."],
            Event::Stop { repeats: true } => phrase![
                "L and the expressions are exactly as they were earlier, so this run would \
                go round for ever; it is stopped."
            ],
            Event::Stop { repeats: false } => {
                phrase!["L keeps refilling with no end in sight, so the run is stopped."]
            }
        }
    }
}
