//! A unification, taken apart into bindings. Their order is ours to choose (Lemma 12), so the harmless go
//! first.

use occurscope_terms::{Equation, Terms, sides};
use rustc_hash::FxHashSet;

use super::Budget;
use super::domain::{Knowledge, Side, Variables};

/// The bindings of `equation`, or `None` if its sides clash as they are written.
fn bindings(terms: &Terms, equation: Equation) -> Option<Vec<Equation>> {
    let mut bindings = Vec::new();
    let mut open = vec![equation];
    let mut seen = FxHashSet::default();
    while let Some(equation @ Equation { left, right }) = open.pop() {
        if left == right || !seen.insert((left, right)) {
            continue;
        } else if terms.is_variable(left) || terms.is_variable(right) {
            bindings.push(equation);
        } else if terms.symbol(left) == terms.symbol(right) {
            open.extend(equation.of_arguments(terms).rev());
        } else {
            return None;
        }
    }
    Some(bindings)
}

/// The bindings to take first, from the best to the worst.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Ground,
    Unbound,
    Harmless,
    Doubtful,
}

fn rank(knowledge: &Knowledge, s: &Side, t: &Side) -> Rank {
    if !knowledge.is_harmless(s, t) {
        Rank::Doubtful
    } else if s.is_ground() || t.is_ground() {
        Rank::Ground
    } else if s.is_free || t.is_free {
        Rank::Unbound
    } else {
        Rank::Harmless
    }
}

/// Makes those of `open` that rank as `worst` or better. Returns whether there was one.
fn bind_up_to(worst: Rank, open: &mut Vec<Equation>, knowledge: &mut Knowledge, terms: &Terms) -> bool {
    let before = open.len();
    open.retain(|binding| {
        let s = knowledge.side(terms, binding.left);
        let t = knowledge.side(terms, binding.right);
        let is_taken = rank(knowledge, &s, &t) <= worst;
        if is_taken {
            knowledge.bind(&s, &t);
        }
        !is_taken
    });
    open.len() < before
}

/// Brings `knowledge` up to date, and returns the variables of the bindings that may need the check. Without
/// any, the unification is WNSTO. `None` if it surely fails, or if the budget ends.
pub fn unify(
    knowledge: &mut Knowledge,
    terms: &Terms,
    equation: Equation,
    budget: &mut Budget,
) -> Option<Variables> {
    let mut open = bindings(terms, equation)?;
    while !open.is_empty() {
        budget.spend(open.len() * (knowledge.size() + open.len()) + terms.size(equation.left) as usize)?;
        let ranks = [Rank::Ground, Rank::Unbound, Rank::Harmless];
        if !ranks.into_iter().any(|worst| bind_up_to(worst, &mut open, knowledge, terms)) {
            break;
        }
    }
    let doubtful = terms.variables(sides(&open)).into_iter().filter(|&it| !knowledge.is_ground(it)).collect();
    bind_up_to(Rank::Doubtful, &mut open, knowledge, terms);
    Some(doubtful)
}
