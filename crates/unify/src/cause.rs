//! [`Cause`]: why a set of equations has no unifier, in the user's own terms.

use occurscope_terms::{Equation, Name, Phrase, Term, Terms, phrase};

use super::{Action, Closure, Deterministic, Ending, Held, Rules, Unification};

/// The equations and terms that the run may look at, so that a cause is found within a frame.
const BUDGET: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The two sides would have to be equal, but start with different symbols.
    Clash(Equation),
    /// This variable would have to contain itself.
    Occurs(Term),
}

impl Cause {
    /// Why `equations` have no unifier, if they have none. It is what the run that always selects the first
    /// equation fails on, as the stepper will show it, unless that run is very long.
    pub fn of(terms: &mut Terms, equations: &[Equation]) -> Option<Cause> {
        let certain = Cause::of_closure(terms, &Closure::of(terms, equations))?;
        Some(Cause::of_first_run(terms, equations).unwrap_or(certain))
    }

    /// What a run has failed on, if it has failed.
    pub fn of_failure(state: &Unification) -> Option<Cause> {
        let failure = state.failure?;
        let equation = state.equations[failure.selection.at];
        Some(match failure.action {
            Action::Clash => Cause::Clash(equation),
            _ => Cause::Occurs(equation.left),
        })
    }

    /// Why a deterministic algorithm has failed, if it has, and on one equation.
    pub fn of_ended(state: &dyn Deterministic) -> Option<Cause> {
        match (state.ending()?, &state.result()[..]) {
            (Ending::Clash, &[equation]) => Some(Cause::Clash(equation)),
            (Ending::Occurs, [binding]) => Some(Cause::Occurs(binding.left)),
            _ => None,
        }
    }

    fn of_first_run(terms: &mut Terms, equations: &[Equation]) -> Option<Cause> {
        let mut state = Unification::new(Rules::Mma, equations);
        let mut spent = 0;
        while state.failure.is_none() {
            let Held { records, symbols } = state.held(terms);
            spent += records + symbols.min(terms.len() as u64) as usize;
            if spent > BUDGET {
                return None;
            }
            state.advance(terms)?;
        }
        Cause::of_failure(&state)
    }

    /// Two symbols in one class, or else a variable on a cycle. Without a clash every cycle has one, since
    /// terms are finite.
    fn of_closure(terms: &Terms, closure: &Closure) -> Option<Cause> {
        let members = || closure.members.iter().map(|&(term, class)| (term, class as usize));
        let Some(clashing) = closure.clashing.iter().position(|&clashes| clashes) else {
            return members()
                .find(|&(term, class)| terms.is_variable(term) && closure.components.on_cycle(class))
                .map(|(variable, _)| Cause::Occurs(variable));
        };
        let mut rivals = members()
            .filter(|&(term, class)| class == clashing && !terms.is_variable(term))
            .map(|(term, _)| term);
        let left = rivals.next()?;
        let right = rivals.find(|&term| terms.symbol(term) != terms.symbol(left))?;
        Some(Cause::Clash(Equation::new(left, right)))
    }

    /// "a and b clash" or "X would contain itself", without a full stop.
    pub fn phrase(self, terms: &Terms) -> Phrase {
        match self {
            Cause::Clash(Equation { left, right }) => {
                phrase![rival(terms, left, right), " and ", rival(terms, right, left), " clash"]
            }
            Cause::Occurs(variable) => phrase![variable, " would contain itself"],
        }
    }
}

/// What to call `term` in a clash with `other`.
fn rival(terms: &Terms, term: Term, other: Term) -> Phrase {
    let symbol = terms.symbol(term);
    let name = terms.brief().name(symbol.name);
    // The symbol of a list or an operator, on its own, would be hard to recognise in a sentence.
    let is_syntax = matches!(symbol.name, Name::CONS | Name::CURLY) || terms.operators.contains(symbol.name);
    if is_syntax {
        phrase![term]
    } else if symbol.name == terms.name(other) {
        phrase![format!("{name}/{}", symbol.arity)]
    } else if symbol.arity == 0 {
        phrase![term]
    } else {
        phrase![name.into_owned()]
    }
}

#[cfg(test)]
mod tests {
    use occurscope_terms::Substitution;
    use occurscope_terms::syntax::Problem;
    use occurscope_testing::{problem, random_sets};
    use rustc_hash::FxHashSet;

    use super::*;
    use crate::cost::Family;
    use crate::{action_by_shape, mgu};

    fn said(text: &str) -> String {
        let Problem { mut terms, equations, .. } = problem(text);
        Cause::of(&mut terms, &equations).unwrap().phrase(&terms).text(&terms)
    }

    #[test]
    fn it_speaks_in_the_users_terms() {
        assert_eq!(said("p(a, f(X), X) = p(b, Y, Y)"), "a and b clash");
        assert_eq!(said("X = f(X), a = b"), "X would contain itself");
        assert_eq!(said("f(X) = g(X, Y)"), "f and g clash");
        assert_eq!(said("f(X) = f(X, Y)"), "f/1 and f/2 clash");
        assert_eq!(said("f = f(X)"), "f/0 and f/1 clash");
        assert_eq!(said("[X, b] = [a]"), "[b] and [] clash");
        assert_eq!(said("int = (A -> B)"), "int and A -> B clash");
    }

    #[test]
    fn a_long_run_is_not_waited_for() {
        let doubling = Family::Doubling.text(20_000);
        assert_eq!(said(&format!("{doubling}, Y = a, Y = b")), "a and b clash");
        assert_eq!(said(&format!("{doubling}, Y = f(Y)")), "Y would contain itself");
    }

    /// Every equation that follows by symmetry, transitivity and decomposition, found naively.
    fn consequences(terms: &Terms, equations: &[Equation]) -> FxHashSet<Equation> {
        let mut known = FxHashSet::default();
        let mut pending = equations.to_vec();
        while let Some(new) = pending.pop() {
            if !known.insert(new) {
                continue;
            }
            pending.push(new.swapped());
            if terms.symbol(new.left) == terms.symbol(new.right) {
                pending.extend(new.of_arguments(terms));
            }
            let onward = known.iter().filter(|old| old.left == new.right);
            pending.extend(onward.map(|old| Equation::new(new.left, old.right)));
            let backward = known.iter().filter(|old| old.right == new.left);
            pending.extend(backward.map(|old| Equation::new(old.left, new.right)));
        }
        known
    }

    /// Whether `equal` makes `variable` a proper subterm of itself.
    fn contains_itself(terms: &Terms, equal: &[Equation], variable: Term) -> bool {
        let equals = |term| equal.iter().filter(move |e| e.left == term).map(|e| e.right).chain([term]);
        let mut inside = Vec::new();
        let mut pending = vec![variable];
        while let Some(term) = pending.pop() {
            for &arg in equals(term).flat_map(|same| terms.args(same)) {
                if !inside.contains(&arg) {
                    inside.push(arg);
                    pending.push(arg);
                }
            }
        }
        equals(variable).any(|same| inside.contains(&same))
    }

    #[test]
    fn the_closures_cause_follows_from_the_equations() {
        for text in random_sets(11, 2000) {
            let Problem { mut terms, equations, .. } = problem(&text);
            let equal = Vec::from_iter(consequences(&terms, &equations));
            let holds = match Cause::of_closure(&terms, &Closure::of(&terms, &equations)) {
                Some(Cause::Clash(e)) => {
                    equal.contains(&e) && action_by_shape(&terms, e) == Some(Action::Clash)
                }
                Some(Cause::Occurs(x)) => terms.is_variable(x) && contains_itself(&terms, &equal, x),
                None => mgu(&mut terms, &equations).is_some(),
            };
            assert!(holds, "{text}");
        }
    }

    /// Robinson's algorithm, from left to right, which meets the same failure as the first run of MMA.
    fn first_failure(terms: &mut Terms, equations: &[Equation]) -> Option<Cause> {
        let mut pending: Vec<Equation> = equations.iter().rev().copied().collect();
        while let Some(equation @ Equation { left, right }) = pending.pop() {
            match action_by_shape(terms, equation) {
                Some(Action::Clash) => return Some(Cause::Clash(equation)),
                Some(Action::Decompose) => pending.extend(equation.of_arguments(terms).rev()),
                Some(Action::Swap) => pending.push(equation.swapped()),
                Some(_) => {}
                None if terms.occurs(left, right) => return Some(Cause::Occurs(left)),
                None => {
                    let mut binding = Substitution::single(terms, left, right);
                    pending = pending.iter().map(|&other| binding.apply_to(terms, other)).collect();
                }
            }
        }
        None
    }

    #[test]
    fn it_is_the_first_failure_from_left_to_right() {
        for text in random_sets(12, 3000) {
            let Problem { mut terms, equations, .. } = problem(&text);
            assert_eq!(Cause::of(&mut terms, &equations), first_failure(&mut terms, &equations), "{text}");
        }
    }
}
