//! MMA and MMA⁻ in words.

use super::{Action, Change, Rules, Step, Unification};
use crate::term::{Equation, Terms};

impl Action {
    /// The row of the table of actions: the equation that it fits, and what becomes of it.
    pub fn rule(self) -> (&'static str, &'static str) {
        match self {
            Action::Decompose => ("f(s₁,…,sₙ) ≐ f(t₁,…,tₙ)", "becomes s₁ ≐ t₁, …, sₙ ≐ tₙ"),
            Action::Clash => ("f(…) ≐ g(…)", "different symbols: fail"),
            Action::Delete => ("X ≐ X", "is removed"),
            Action::Swap => ("t ≐ X", "t no variable: becomes X ≐ t"),
            Action::Eliminate => ("X ≐ t", "X not in t: X becomes t in the others"),
            Action::OccurCheck => ("X ≐ t", "X inside t: fail"),
            Action::Rename => ("X ≐ Y", "X becomes Y in the others"),
            Action::Compare => ("X ≐ s, X ≐ t", "|s| ≤ |t|: X ≐ t becomes s ≐ t"),
        }
    }
}

/// Why the two sides of `equation` clash, without a full stop.
pub fn why_clash(terms: &Terms, equation: Equation) -> String {
    let (left, right) = (terms.symbol(equation.left), terms.symbol(equation.right));
    let arity = if left.name == right.name { ", since their numbers of arguments differ" } else { "" };
    format!("{} and {} are different symbols{arity}", terms.brief().symbol(left), terms.brief().symbol(right))
}

impl Step for Change {
    fn title(&self, terms: &Terms) -> String {
        let name = self.chosen.action.name();
        match self.chosen.action {
            Action::Decompose => format!("{name} {}", terms.brief().symbol(terms.symbol(self.selected.left))),
            Action::Eliminate | Action::Rename => {
                format!("{name} {}", terms.brief().term(self.selected.left))
            }
            _ => name.to_owned(),
        }
    }

    fn sentence(&self, terms: &Terms) -> String {
        let print = terms.brief();
        let (left, right) = (print.term(self.selected.left), print.term(self.selected.right));
        let symbol = terms.symbol(self.selected.left);
        let said = match (self.chosen.action, self.partner) {
            (Action::Decompose, _) => match symbol.arity {
                0 => format!("Both sides are {left}, so the equation holds and disappears"),
                1 => format!(
                    "Both sides start with {}, so their arguments must be equal",
                    print.symbol(symbol)
                ),
                n => format!(
                    "Both sides start with {}, so their {n} arguments must be equal, pair by pair",
                    print.symbol(symbol)
                ),
            },
            (Action::Clash, _) => {
                format!("{}, and no substitution can make them equal", why_clash(terms, self.selected))
            }
            (Action::Delete, _) => format!("{left} ≐ {left} holds whatever {left} is, so it is deleted"),
            (Action::Swap, _) => {
                format!("{left} ≐ {right} turns round, to put the variable {right} on the left")
            }
            (Action::OccurCheck, _) => {
                format!("{left} occurs in {right}, and no finite term contains itself")
            }
            (Action::Compare, Some(kept)) => {
                let (smaller, sizes) =
                    (print.term(kept.right), [kept, self.selected].map(|e| terms.size(e.right)));
                format!(
                    "{left} is both {smaller} (size {}) and {right} (size {}), so {left} ≐ \
                        {right} becomes {smaller} ≐ {right}",
                    sizes[0], sizes[1]
                )
            }
            _ if self.rewritten == 1 => {
                format!("{left} is {right}, so {right} takes the place of {left} in one other equation")
            }
            _ => format!(
                "{left} is {right}, so {right} takes the place of {left} in {} other equations",
                self.rewritten
            ),
        };
        format!("{said}{}.", if self.merged > 0 { "; equal equations merge" } else { "" })
    }

    fn operations(&self) -> u64 {
        self.operations
    }
}

/// Why no action selects the equation at `at`, which has the form `X = t`.
pub fn why_idle(terms: &Terms, state: &Unification, at: usize) -> String {
    let Equation { left, right } = state.equations[at];
    let name = terms.brief().term(left);
    let others = || state.equations.iter().filter(|other| other.left == left && other.right != right);
    match state.rules {
        Rules::Minus if others().any(|other| !terms.is_variable(other.right)) => {
            format!("the smallest term for {name} stays")
        }
        Rules::Minus if !terms.is_variable(right) => format!("no second term for {name}"),
        _ => format!("solved: {name} occurs nowhere else"),
    }
}

/// The way from the right side of `X = t` down to X, such as `["argument 1 of f(g(X))", "argument 1 of g(X)"]`.
pub fn occurrence_path(terms: &Terms, equation: Equation) -> Vec<String> {
    const SHOWN: usize = 6;
    let path = terms.path_to(equation.left, equation.right).unwrap_or_default();
    let steps = path
        .iter()
        .take(SHOWN)
        .map(|&(term, arg)| format!("argument {} of {}", arg + 1, terms.brief().term(term)));
    steps.chain((path.len() > SHOWN).then(|| format!("{} more levels", path.len() - SHOWN))).collect()
}
