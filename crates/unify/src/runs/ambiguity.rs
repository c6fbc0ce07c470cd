//! [`Ambiguity`]: another plausible reading of a text, which gives another class.

use occurscope_terms::syntax::{Convention, Problem, ReadError, Rival};

use super::{Class, Decision};

/// The work for each reading. Pasted problems need far less.
const BUDGET: u64 = 100_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Ambiguity {
    pub rival: Rival,
    pub class: Class,
}

fn class(mut problem: Problem) -> Option<Class> {
    let verdict = Decision::decide(&mut problem.terms, &problem.equations, BUDGET);
    (verdict.class != Class::Undecided).then_some(verdict.class)
}

impl Ambiguity {
    /// `problem` is `text`, read by `convention`.
    pub fn of(problem: &Problem, text: &str, convention: &Convention) -> Option<Ambiguity> {
        if problem.account.rivals.is_empty() {
            return None;
        }
        let own = class(problem.clone())?;
        problem.account.rivals.iter().find_map(|rival| {
            let other = class(rival.read(text, convention)?)?;
            (other != own).then(|| Ambiguity { rival: rival.clone(), class: other })
        })
    }
}

/// Reads `text`, with a note if another reading gives another class.
pub fn read_noting_ambiguity(text: &str, convention: &Convention) -> Result<Problem, ReadError> {
    let mut problem = Problem::read_by(text, convention)?;
    if let Some(ambiguity) = Ambiguity::of(&problem, text, convention) {
        problem.notes.push(ambiguity.sentence());
    }
    Ok(problem)
}

#[cfg(test)]
mod tests {
    use occurscope_testing::problem;

    use super::*;

    fn ambiguity(text: &str) -> Option<String> {
        Ambiguity::of(&problem(text), text, &Convention::default())
            .map(|it| format!("{}: {}", it.rival.words, it.class.key()))
    }

    #[test]
    fn a_reading_with_another_class_is_offered() {
        for (text, offered) in [
            ("t = f(t)", "with t as a variable: cyclic"),
            ("P(x, t) = P(a, b)", "with t as a variable: unifiable"),
            ("n = s(n)", "with n as a variable: cyclic"),
            ("x = f(x)", "as Prolog: always-clash"),
            ("f(x, A) = f(b, A)", "in textbook notation: unifiable"),
            ("f(x, α) = f(a, b)", "with α as a constant: always-clash"),
            ("X = Nat, X = Bool", "as types: always-clash"),
            ("s = f(X), t = f(a)", "without its labels: unifiable"),
            ("E1: f(X) = f(a)", "without its labels: unifiable"),
            ("s = f(x), t = g(y)", "with s and t as variables: unifiable"),
        ] {
            assert_eq!(ambiguity(text).as_deref(), Some(offered), "{text}");
        }
    }

    #[test]
    fn plain_input_gets_no_warning() {
        let plain = [
            "f(X, a) = f(b, Y)",
            "f(x, a) = f(b, y)",
            "f(a) = f(b)",
            "a = b",
            "s(X) = s(t)",
            "Likes(Cat, x) = Likes(y, Fish)",
            "P(x, x) = P(A, B)",
            "a -> a = Int -> Bool",
            "'a list = int list",
            "Find the mgu of f(X) and f(a).",
            "- f(X) = f(a)",
        ];
        for text in plain {
            assert_eq!((problem(text).notes, ambiguity(text)), (Vec::new(), None), "{text}");
        }
    }
}
