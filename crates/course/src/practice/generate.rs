//! Small problems of a chosen class, from a seed.

use occurscope_terms::random::Random;
use occurscope_terms::syntax::Problem;
use occurscope_unify::runs::{Class, DECIDED_CLASSES, Decision};
use occurscope_unify::{Rules, Unification};

use super::Task;

fn term(random: &mut Random) -> String {
    let shape = random.pick(&[
        "1", "1", "1", "1", "f(1)", "f(1)", "g(1)", "h(1, 2)", "f(g(1))", "a", "b", "f(a)", "h(1, b)",
    ]);
    let mut variable = || random.pick(&["X", "Y", "Z"]);
    shape.replace('1', variable()).replace('2', variable())
}

/// A class for a new problem. Most runs to find should exist, and most unifiers too.
pub fn likely_class(task: Option<Task>, random: &mut Random) -> Class {
    // Released seeds depend on this order.
    let likely = match task {
        Some(Task::Avoid | Task::Hit) => [Class::ClashOrOccurs; 5],
        Some(Task::Mgu) => [Class::Unifiable; 5],
        _ => [Class::Cyclic, Class::HiddenClash, Class::ClashOrOccurs, Class::AlwaysClash, Class::Unifiable],
    };
    random.pick(&[likely, DECIDED_CLASSES].concat())
}

/// One equation of `class`, which must be a decided one, that takes a few steps.
pub fn generate(class: Class, seed: u64) -> String {
    let mut random = Random::new(seed);
    loop {
        let mut arguments = || [term(&mut random), term(&mut random), term(&mut random)];
        let left = arguments();
        let right = arguments();
        let text = format!("p({}) = p({})", left.join(", "), right.join(", "));
        let Ok(Problem { mut terms, equations, .. }) = Problem::read(&text, None) else { continue };
        let mut state = Unification::new(Rules::Mma, &equations);
        let steps = std::iter::from_fn(|| state.advance(&mut terms)).count();
        let has_no_filler = left.iter().zip(&right).all(|(left, right)| left != right);
        if has_no_filler
            && (4..=8).contains(&steps)
            && Decision::decide(&mut terms, &equations, 1_000_000).class == class
        {
            return text;
        }
    }
}
