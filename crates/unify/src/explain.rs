//! MMA and MMA⁻ in words.

use occurscope_terms::{Equation, Phrase, Terms, phrase};

use super::{Action, Change, Names, Rules, Unification};

/// A row of the table of actions.
pub struct Rule {
    /// The equation that the action fits.
    pub fits: &'static str,
    pub effect: &'static str,
}

impl Action {
    pub fn rule(self) -> Rule {
        let rule = |fits, effect| Rule { fits, effect };
        match self {
            Action::Decompose => rule("f(s₁,…,sₙ) ≐ f(t₁,…,tₙ)", "becomes s₁ ≐ t₁, …, sₙ ≐ tₙ"),
            Action::Clash => rule("f(…) ≐ g(…)", "different symbols: fail"),
            Action::Delete => rule("X ≐ X", "is removed"),
            Action::Swap => rule("t ≐ X", "t no variable: becomes X ≐ t"),
            Action::Eliminate => rule("X ≐ t", "X not in t: X becomes t in the others"),
            Action::OccurCheck => rule("X ≐ t", "X inside t: fail"),
            Action::Rename => rule("X ≐ Y", "X becomes Y in the others"),
            Action::Compare => rule("X ≐ s, X ≐ t", "|s| ≤ |t|: X ≐ t becomes s ≐ t"),
        }
    }
}

/// Why the two sides of `equation` clash, without a full stop.
pub fn why_clash(terms: &Terms, equation: Equation) -> Phrase {
    let left = terms.symbol(equation.left);
    let right = terms.symbol(equation.right);
    let arity = if left.name == right.name { ", since their numbers of arguments differ" } else { "" };
    phrase![left, " and ", right, " are different symbols", arity]
}

impl Change {
    /// A few words for a history.
    pub fn title(&self, terms: &Terms, names: &Names) -> Phrase {
        let name = names.of(self.chosen.action);
        match self.chosen.action {
            Action::Decompose => phrase![name, " ", terms.symbol(self.selected.left)],
            Action::Eliminate | Action::Rename => phrase![name, " ", self.selected.left],
            _ => phrase![name],
        }
    }

    pub fn sentence(&self, terms: &Terms) -> Phrase {
        let Equation { left, right } = self.selected;
        let symbol = terms.symbol(left);
        let equation = |left, right| phrase![left, " ≐ ", right];
        let said = match (self.chosen.action, self.partner) {
            (Action::Decompose, _) => match symbol.arity {
                0 => phrase!["Both sides are ", left, ", so the equation holds and disappears"],
                1 => phrase!["Both sides start with ", symbol, ", so their arguments must be equal"],
                n => phrase![
                    "Both sides start with ",
                    symbol,
                    format!(", so their {n} arguments must be equal, pair by pair")
                ],
            },
            (Action::Clash, _) => {
                phrase![why_clash(terms, self.selected), ", and no substitution can make them equal"]
            }
            (Action::Delete, _) => {
                phrase![equation(left, left), " holds whatever ", left, " is, so it is deleted"]
            }
            (Action::Swap, _) => {
                phrase![equation(left, right), " turns round, to put the variable ", right, " on the left"]
            }
            (Action::OccurCheck, _) => {
                phrase![left, " occurs in ", right, ", and no finite term contains itself"]
            }
            (Action::Compare, Some(kept)) => {
                let sized = |term| phrase![term, format!(" (size {})", terms.size(term))];
                let reason = phrase![left, " is both ", sized(kept.right), " and ", sized(right)];
                phrase![reason, ", so ", equation(left, right), " becomes ", equation(kept.right, right)]
            }
            _ => {
                let others = match self.rewritten {
                    1 => "one other equation".to_owned(),
                    count => format!("{count} other equations"),
                };
                phrase![left, " is ", right, ", so ", right, " takes the place of ", left, " in ", others]
            }
        };
        phrase![said, if self.merged > 0 { "; equal equations merge." } else { "." }]
    }
}

/// Why no action selects the equation at `at`, which has the form `X = t`.
pub fn why_idle(terms: &Terms, state: &Unification, at: usize) -> Phrase {
    let Equation { left, right } = state.equations[at];
    let others = || state.equations.iter().filter(|other| other.left == left && other.right != right);
    match state.rules {
        Rules::Minus if others().any(|other| !terms.is_variable(other.right)) => {
            phrase!["the smallest term for ", left, " stays"]
        }
        Rules::Minus if !terms.is_variable(right) => phrase!["no second term for ", left],
        _ => phrase!["solved: ", left, " occurs nowhere else"],
    }
}

/// Where X is in the right side of `X = t`, innermost first: "argument 1 of g(X), which is argument 1 of
/// f(g(X))".
pub fn occurrence_path(terms: &Terms, equation: Equation) -> Phrase {
    const SHOWN: usize = 6;
    let path = terms.path_to(equation.left, equation.right).unwrap_or_default();
    let mut levels: Vec<Phrase> = path
        .iter()
        .take(SHOWN)
        .map(|&(term, arg)| phrase![format!("argument {} of ", arg + 1), term])
        .collect();
    if path.len() > SHOWN {
        levels.push(phrase![format!("{} more levels", path.len() - SHOWN)]);
    }
    levels.into_iter().rev().reduce(|inner, outer| phrase![inner, ", which is ", outer]).unwrap_or_default()
}
