//! Reasons for NSTO and WNSTO that can be checked by eye: Drabent's Lemmas 1 and 12.

use occurscope_terms::{Equation, Term, Terms, without_repeats};

use crate::{Action, action_by_shape, mgu};

/// How many levels are decomposed in search of a split.
const LEVELS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub enum Lemma {
    /// Lemma 1: the sides share no variable and one is linear, so NSTO.
    Linear { left: bool },
    /// Lemma 12: the equations with a ground side fail, so WNSTO.
    FirstFails { first: Vec<Equation>, rest: Vec<Equation> },
    /// Lemma 12: under their mgu, the rest becomes `instance`, which Lemma 1 shows NSTO; so WNSTO.
    RestLinear { first: Vec<Equation>, rest: Vec<Equation>, mgu: Vec<Equation>, instance: Vec<Equation> },
}

pub fn lemma(terms: &mut Terms, equations: &[Equation]) -> Option<Lemma> {
    if let Some(left) = linear_side(terms, equations) {
        return Some(Lemma::Linear { left });
    }
    let mut equations = equations.to_vec();
    (0..=LEVELS).find_map(|_| {
        let found = split(terms, &equations);
        let decomposed = equations.iter().flat_map(|&equation| match action_by_shape(terms, equation) {
            Some(Action::Decompose) => equation.of_arguments(terms).collect(),
            _ => vec![equation],
        });
        equations = without_repeats(decomposed.collect());
        found
    })
}

/// If Lemma 1 applies, whether it is the left sides that are linear.
fn linear_side(terms: &Terms, equations: &[Equation]) -> Option<bool> {
    let lefts: Vec<Term> = equations.iter().map(|equation| equation.left).collect();
    let rights: Vec<Term> = equations.iter().map(|equation| equation.right).collect();
    let variables = [&lefts, &rights].map(|side| terms.variables(side.iter().copied())).concat();
    let is_linear = |side: &[Term]| terms.repeated(side.iter().copied()).is_empty();
    if !is_linear(&variables) {
        return None;
    }
    if is_linear(&lefts) { Some(true) } else { is_linear(&rights).then_some(false) }
}

fn split(terms: &mut Terms, equations: &[Equation]) -> Option<Lemma> {
    let has_ground_side =
        |equation: &Equation| terms.is_ground(equation.left) || terms.is_ground(equation.right);
    let (first, rest): (Vec<Equation>, Vec<Equation>) = equations.iter().copied().partition(has_ground_side);
    if first.is_empty() {
        return None;
    }
    let Some((mgu, mut substitution)) = mgu(terms, &first) else {
        return Some(Lemma::FirstFails { first, rest });
    };
    let instance: Vec<Equation> =
        rest.iter().map(|&equation| substitution.apply_to(terms, equation)).collect();
    linear_side(terms, &instance).map(|_| Lemma::RestLinear { first, rest, mgu, instance })
}
