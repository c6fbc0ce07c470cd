//! Solutions: the mgu in triangular and in applied form, and infinite terms unfolded to a depth.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Closure;
use crate::term::{Equation, Substitution, Term, Terms};

/// In triangular form a subterm above this size is written as the variable that equals it.
const INLINE_SIZE: u32 = 16;

impl Closure {
    /// The mgu of `equations`, which must be unifiable, as bindings to apply from first to last. Written
    /// out, it is linear in the size of the equations.
    pub fn triangular(&self, terms: &mut Terms, equations: &[Equation]) -> Vec<Equation> {
        let mut is_left = vec![false; terms.len()];
        for equation in equations.iter() {
            is_left[equation.left.index()] = true;
        }
        // `X = Y` should bind X. A very long name must not be repeated for every variable of its class.
        let rank = |v: Term| (terms.text(terms.name(v)).len().max(24), is_left[v.index()], Reverse(v));
        let mut names: Vec<Option<Term>> = vec![None; self.graph.len()];
        let mut values = names.clone();
        for &(term, class) in &self.members {
            let (name, value) = (&mut names[class as usize], &mut values[class as usize]);
            if !terms.is_variable(term) {
                *value = value.filter(|&old| terms.size(old) <= terms.size(term)).or(Some(term));
            } else if name.is_none_or(|old| rank(term) < rank(old)) {
                *name = Some(term);
            }
        }
        let mut abbreviate = Substitution::default();
        for &(term, class) in self.members.iter().filter(|&&(term, _)| terms.size(term) > INLINE_SIZE) {
            if let Some(name) = names[class as usize] {
                abbreviate.bind(terms, term, name);
            }
        }

        let (mut classes, depths) = (vec![0; terms.len()], self.graph.depths(&self.components));
        for &(term, class) in &self.members {
            classes[term.index()] = class as usize + 1;
        }
        // Outer classes first, and in each the variable that names it last. Else in order of appearance.
        let mut variables: Vec<(u32, Term)> = Vec::new();
        for term in terms.all() {
            if let Some(class) = classes[term.index()].checked_sub(1).filter(|_| terms.is_variable(term)) {
                variables.push((2 * depths[class] + u32::from(names[class] == Some(term)), term));
            }
        }
        variables.sort_by_key(|&(level, _)| level);
        let bindings = variables.into_iter().filter_map(|(_, variable)| {
            let class = classes[variable.index()] - 1;
            let value = match names[class].filter(|&name| name != variable) {
                Some(name) => name,
                None => abbreviate.apply_below(terms, values[class]?),
            };
            Some(Equation::new(variable, value))
        });
        bindings.collect()
    }
}

/// The idempotent mgu of `equations`, as bindings in order of appearance and as a substitution.
pub fn mgu(terms: &mut Terms, equations: &[Equation]) -> Option<(Vec<Equation>, Substitution)> {
    let closure = Closure::of(terms, equations);
    if closure.has_clash() || closure.has_cycle() {
        return None;
    }
    let mut bindings = closure.triangular(terms, equations);
    let substitution = apply_triangular(terms, &mut bindings);
    bindings.sort();
    Some((bindings, substitution))
}

/// Applies to each value the bindings that come after it, and returns them all as a substitution.
pub(super) fn apply_triangular(terms: &mut Terms, bindings: &mut [Equation]) -> Substitution {
    let mut substitution = Substitution::default();
    for binding in bindings.iter_mut().rev() {
        binding.right = substitution.apply(terms, binding.right);
        substitution.bind(terms, binding.left, binding.right);
    }
    substitution
}

/// Whether one substitution turns the left side of every pair into its right side.
pub fn instance_of(terms: &Terms, mut pairs: Vec<Equation>) -> bool {
    let mut images = FxHashMap::default();
    while let Some(pair) = pairs.pop() {
        match images.insert(pair.left, pair.right) {
            Some(image) if image != pair.right => return false,
            None if !terms.is_variable(pair.left) => {
                if terms.symbol(pair.left) != terms.symbol(pair.right) {
                    return false;
                }
                pairs.extend(pair.of_arguments(terms));
            }
            _ => {}
        }
    }
    true
}

/// The first `shown` bindings of a semi-solved form with their possibly infinite values, cut off by `…`
/// below `depth` levels.
pub fn unfold(terms: &mut Terms, form: &[Equation], shown: usize, depth: usize) -> Vec<Equation> {
    let ellipsis = terms.apply("…", &[]);
    terms.spell(terms.name(ellipsis), "…");
    let values = form.iter().map(|binding| (binding.left, binding.right)).collect();
    let mut unfolding = Unfolding { terms, values, ellipsis, done: FxHashMap::default() };
    form.iter()
        .take(shown)
        .map(|binding| Equation::new(binding.left, unfolding.term(binding.left, depth)))
        .collect()
}

struct Unfolding<'a> {
    terms: &'a mut Terms,
    values: FxHashMap<Term, Term>,
    ellipsis: Term,
    done: FxHashMap<(Term, usize), Term>,
}

impl Unfolding<'_> {
    /// Recurses on `depth`, which is small, and not on the term.
    fn term(&mut self, term: Term, depth: usize) -> Term {
        // A semi-solved form has no longer chain than X = Y, Y = t.
        let term = (0..2).fold(term, |term, _| self.values.get(&term).copied().unwrap_or(term));
        if self.terms.args(term).is_empty() {
            return term;
        } else if depth == 0 {
            return self.ellipsis;
        } else if let Some(&done) = self.done.get(&(term, depth)) {
            return done;
        }
        let mut args = self.terms.args(term).to_vec();
        for arg in args.iter_mut() {
            *arg = self.term(*arg, depth - 1);
        }
        let unfolded = self.terms.make(self.terms.name(term), &args);
        self.done.insert((term, depth), unfolded);
        unfolded
    }
}
