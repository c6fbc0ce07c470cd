//! Each operation is held against real substitutions: what it says must cover what they become.

use occurscope_terms::random::Random;
use occurscope_terms::{Substitution, Terms};
use occurscope_testing::fuzz;

use super::*;

/// The terms that the variables stand for.
#[derive(Clone)]
struct Run {
    values: Vec<(Term, Term)>,
}

fn term(terms: &mut Terms, random: &mut Random, leaves: &[Term], depth: usize) -> Term {
    let arity = if depth == 0 { 0 } else { random.pick(&[0, 0, 1, 2, 2]) };
    let args: Vec<Term> = (0..arity).map(|_| term(terms, random, leaves, depth - 1)).collect();
    if arity == 0 && random.below(8) > 0 { random.pick(leaves) } else { terms.apply("f", &args) }
}

fn named(terms: &mut Terms, letter: char, count: usize) -> Vec<Term> {
    (0..count).map(|at| terms.variable(&format!("{letter}{at}"))).collect()
}

impl Run {
    fn random(terms: &mut Terms, random: &mut Random, variables: &[Term]) -> Run {
        let holes = named(terms, 'H', random.pick(&[3, 6, 20]));
        let mut value = || {
            let depth = random.below(3);
            term(terms, random, &holes, depth)
        };
        Run { values: variables.iter().map(|&variable| (variable, value())).collect() }
    }

    fn value(&self, terms: &mut Terms, term: Term) -> Term {
        let mut substitution = Substitution::default();
        for &(variable, value) in &self.values {
            substitution.bind(terms, variable, value);
        }
        substitution.apply(terms, term)
    }

    /// By the book, and apart from the code under test. The flag says whether the check was hit.
    fn unified(&self, terms: &mut Terms, s: Term, t: Term) -> Result<Run, bool> {
        let mut run = self.clone();
        let mut open = vec![(self.value(terms, s), self.value(terms, t))];
        while let Some((s, t)) = open.pop() {
            let (s, t) = if terms.is_variable(s) { (s, t) } else { (t, s) };
            if s == t {
                continue;
            } else if terms.is_variable(s) && !terms.occurs(s, t) {
                let mut binding = Substitution::single(terms, s, t);
                for (first, second) in &mut open {
                    *first = binding.apply(terms, *first);
                    *second = binding.apply(terms, *second);
                }
                for (_, value) in &mut run.values {
                    *value = binding.apply(terms, *value);
                }
            } else if terms.symbol(s) == terms.symbol(t) {
                open.extend(terms.args(s).iter().copied().zip(terms.args(t).iter().copied()));
            } else {
                return Err(terms.is_variable(s));
            }
        }
        Ok(run)
    }

    fn knowledge(&self, terms: &Terms) -> Knowledge {
        let those = |holds: &dyn Fn(Term) -> bool| -> Variables {
            self.values.iter().filter(|(_, value)| holds(*value)).map(|(variable, _)| *variable).collect()
        };
        let holes = terms.variables(self.values.iter().map(|(_, value)| *value));
        Knowledge {
            groups: holes.into_iter().map(|hole| those(&|value| terms.occurs(hole, value))).collect(),
            tangle: Variables::new(),
            free: those(&|value| terms.is_variable(value)),
            nonlinear: those(&|value| !terms.repeated([value].into_iter()).is_empty()),
        }
    }
}

#[track_caller]
fn assert_covers(wide: &Knowledge, exact: &Knowledge) {
    let has = |group: &Variables| wide.groups.contains(group) || group.is_subset(&wide.tangle);
    assert!(exact.groups.iter().all(has), "{wide:?}\n{exact:?}");
    assert!(wide.free.is_subset(&exact.free), "{wide:?}\n{exact:?}");
    assert!(exact.nonlinear.is_subset(&wide.nonlinear), "{wide:?}\n{exact:?}");
}

/// What is known of `run`, at times made vaguer by another run or by widening.
fn vague(terms: &mut Terms, random: &mut Random, run: &Run) -> Knowledge {
    let variables: Vec<Term> = run.values.iter().map(|(variable, _)| *variable).collect();
    let mut knowledge = run.knowledge(terms);
    match random.below(8) {
        0 => knowledge.join(&Run::random(terms, random, &variables).knowledge(terms)),
        1 => {
            let mut other = Run::random(terms, random, &variables).knowledge(terms);
            knowledge.entangle(&[random.pick(&variables)].into());
            other.join(&knowledge);
            knowledge = other;
        }
        2 => knowledge.entangle(&[random.pick(&variables)].into()),
        _ => {}
    }
    assert_covers(&knowledge, &run.knowledge(terms));
    knowledge
}

#[test]
fn fuzz_bindings_against_substitutions() {
    let mut terms = Terms::default();
    let variables = named(&mut terms, 'V', 5);
    fuzz(30_000, |random| {
        let terms = &mut terms.clone();
        let run = Run::random(terms, random, &variables);
        let mut knowledge = vague(terms, random, &run);
        let [s, t] = [0, 2].map(|depth| term(terms, random, &variables, depth));
        let left = knowledge.side(terms, s);
        let right = knowledge.side(terms, t);
        let (left, right) = if random.below(2) == 0 { (left, right) } else { (right, left) };
        match run.unified(terms, s, t) {
            Ok(after) => {
                knowledge.bind(&left, &right);
                assert_covers(&knowledge, &after.knowledge(terms));
            }
            Err(hits_check) => assert!(!hits_check || !knowledge.is_harmless(&left, &right)),
        }
    });
}

#[test]
fn fuzz_returns_against_substitutions() {
    let mut terms = Terms::default();
    let variables = named(&mut terms, 'V', 5);
    fuzz(30_000, |random| {
        let terms = &mut terms.clone();
        let run = Run::random(terms, random, &variables);
        let mut knowledge = vague(terms, random, &run);
        let passed = &variables[..1 + random.below(3)];
        let leaves = [passed, &named(terms, 'L', 2)].concat();
        let [s, t] = [1, 2].map(|depth| term(terms, random, &leaves, depth));
        let Ok(after) = run.unified(terms, s, t) else { return };
        let passed = passed.iter().copied().collect();
        let exit = vague(terms, random, &after).about(&passed);
        knowledge.return_from(&passed, &exit);
        assert_covers(&knowledge, &after.knowledge(terms));
    });
}

#[test]
fn fuzz_new_variables_against_substitutions() {
    let mut terms = Terms::default();
    let variables = named(&mut terms, 'V', 4);
    let new = terms.variable("New");
    fuzz(3000, |random| {
        let terms = &mut terms.clone();
        let mut run = Run::random(terms, random, &variables);
        let mut knowledge = vague(terms, random, &run);
        let whole = term(terms, random, &variables, 1);
        let side = knowledge.side(terms, whole);
        let value = run.value(terms, whole);
        let value = match random.below(3) {
            0 => {
                knowledge.add_like(new, &side);
                terms.apply("g", &[value])
            }
            1 => {
                knowledge.add_part(new, &side);
                terms.args(value).first().copied().unwrap_or(value)
            }
            _ => {
                knowledge.add_unknown(&[new].into());
                let holes = named(terms, 'N', 2);
                term(terms, random, &holes, 2)
            }
        };
        run.values.push((new, value));
        assert_covers(&knowledge, &run.knowledge(terms));
    });
}

#[test]
fn many_groups_become_a_tangle() {
    let mut terms = Terms::default();
    let variables = named(&mut terms, 'V', 40);
    let mut knowledge = Knowledge::default();
    for &variable in &variables {
        knowledge.add_unbound(variable);
    }
    knowledge.add_unknown(&[variables[0]].into());
    knowledge.free.remove(&variables[0]);
    let list = terms.apply("f", &variables[1..39]);
    knowledge.bind(&knowledge.side(&terms, variables[0]), &knowledge.side(&terms, list));
    assert!(knowledge.size() < 50 && knowledge.may_share(variables[1], variables[38]));
    assert!(knowledge.is_free(variables[39]) && !knowledge.may_share(variables[1], variables[39]));
}

#[test]
fn widening_keeps_what_may_share() {
    let mut terms = Terms::default();
    let variables = named(&mut terms, 'V', 20);
    let mut joined = Knowledge::default();
    for (at, &a) in variables.iter().enumerate() {
        for &b in &variables[..at] {
            joined.join(&Knowledge { groups: [[a, b].into()].into(), ..Knowledge::default() });
        }
    }
    let mut copy = Knowledge::default();
    copy.add_all(joined);
    assert!(copy.size() < 200 && copy.may_share(variables[0], variables[1]));
}
