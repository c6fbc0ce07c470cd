//! Judges a substitution that a student typed.

use occurscope_terms::syntax::Problem;
use occurscope_terms::{Equation, Subst, Substitution, Term, Terms, sides};
use occurscope_unify::{instance_of, mgu};

use super::reading::as_equations;

#[derive(Debug, PartialEq)]
pub enum Flaw {
    /// No substitution at all, which costs nothing.
    Unreadable(String),
    NoUnifier(String),
    NotMostGeneral(String),
}

fn read(problem: &Problem, text: &str, subst: Subst) -> Result<(Terms, Vec<Equation>), Flaw> {
    // `θ = {…}` only names the answer.
    let named = text
        .split_once('=')
        .filter(|(name, set)| ["θ", "σ", "mgu"].contains(&name.trim()) && set.trim().starts_with('{'));
    let text = named.map_or(text, |(_, set)| set);
    if matches!(text.replace(' ', "").as_str(), "{}" | "[]" | "ε" | "∅") {
        return Ok((problem.terms.clone(), Vec::new()));
    } else if text.trim().is_empty() {
        return Err(Flaw::Unreadable("Type bindings such as X = a, Y = f(Z), or {} for none.".to_owned()));
    }
    let attempt = |text: &str| problem.read_more(text);
    let Problem { terms, mut equations, .. } = attempt(&as_equations(problem, text, subst))
        .or_else(|_| attempt(text))
        .map_err(|error| Flaw::Unreadable(error.message().to_owned()))?;
    for (at, binding) in equations.iter().enumerate().take(1000) {
        let name = terms.brief().term(binding.left);
        if !terms.is_variable(binding.left) {
            return Err(Flaw::Unreadable(format!(
                "{name} is no variable. Each binding starts with the variable that it replaces."
            )));
        } else if equations[..at].iter().any(|earlier| earlier.left == binding.left) {
            return Err(Flaw::Unreadable(format!("{name} is bound twice.")));
        }
    }
    equations.retain(|binding| binding.left != binding.right);
    Ok((terms, equations))
}

/// Accepts any most general unifier of `problem`. The bindings apply all at once.
pub fn judge_unifier(problem: &Problem, text: &str, subst: Subst) -> Result<(), Flaw> {
    let (mut terms, bindings) = read(problem, text, subst)?;
    let (solution, mut general) = mgu(&mut terms, &problem.equations).unwrap_or_default();
    // Prolog does not print what a `_` is bound to, so leaving that out is no mistake.
    let is_forgotten = |variable: Term| {
        terms.text(terms.name(variable)).starts_with('_')
            && sides(&bindings).all(|side| !terms.occurs(variable, side))
    };
    if let Some(binding) = solution
        .iter()
        .take(100)
        .find(|binding| is_forgotten(binding.left) && !terms.is_variable(binding.right))
    {
        let name = terms.brief().term(binding.left);
        return Err(Flaw::Unreadable(format!("Each _ is a variable too, so say what {name} is bound to.")));
    }
    let mut answer = Substitution::default();
    for binding in &bindings {
        answer.bind(&terms, binding.left, binding.right);
    }
    for &equation in &problem.equations {
        let Equation { left, right } = answer.apply_to(&mut terms, equation);
        if left != right {
            let print = terms.brief();
            let chained = bindings
                .iter()
                .find(|b| bindings.iter().take(100).any(|other| terms.occurs(b.left, other.right)));
            let hint = chained.map(|b| {
                format!(
                    " The bindings apply all at once, so {} inside a value is not replaced.",
                    print.term(b.left)
                )
            });
            let left = print.term(left);
            let right = print.term(right);
            let hint = hint.unwrap_or_default();
            return Err(Flaw::NoUnifier(format!(
                "That is no unifier: it gives {left} on the left and {right} on the right.{hint}"
            )));
        }
    }
    // Only the problem's own variables count, so an answer may use new ones.
    let variables: Vec<Term> = terms.variables(sides(&problem.equations));
    let pairs: Vec<Equation> = variables
        .iter()
        .map(|&v| Equation::new(answer.apply(&mut terms, v), general.apply(&mut terms, v)))
        .collect();
    if instance_of(&terms, pairs.clone()) {
        return Ok(());
    }
    let narrowed = variables
        .iter()
        .zip(&pairs)
        .find(|(_, pair)| terms.is_variable(pair.right) && !terms.is_variable(pair.left));
    let reason = match narrowed {
        Some((&variable, pair)) => {
            format!("nothing forces {} to be {}", terms.brief().term(variable), terms.brief().term(pair.left))
        }
        None => "it makes variables equal that need not be".to_owned(),
    };
    Err(Flaw::NotMostGeneral(format!("That is a unifier, but not a most general one: {reason}.")))
}
