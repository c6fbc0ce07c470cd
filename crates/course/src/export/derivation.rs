//! [`derivation`]: a run as one writes it on paper, in plain text.

use occurscope_terms::{Equation, Terms};
use occurscope_unify::runs::Run;
use occurscope_unify::{Change, Dialect, Ending};

use super::conclusion::Conclusion;
use super::trace::{MAX_ITEMS, MAX_SYMBOLS};

/// Once the text is this long, the remaining steps are only counted.
const MAX_BYTES: usize = 1 << 20;

/// Each set of `run` on a line, the action and its equation between two sets, and then how the run ends.
pub fn derivation(terms: &mut Terms, run: &Run, dialect: &Dialect) -> String {
    let mut out = String::new();
    for (done, frame) in run.frames.iter().enumerate() {
        if out.len() > MAX_BYTES {
            out += &format!("… and so on, to step {}\n", run.frames.len() - 1);
            break;
        }
        if let Some(change) = &frame.change {
            out += &format!("     {}\n", action(terms, change, dialect));
        }
        if frame.state.failure.is_none() {
            out += &format!("E{done} = {}\n", set(terms, &frame.state.equations));
        }
    }
    let last = &run.last().state;
    let Some(conclusion) = Conclusion::of(terms, last) else {
        return out + "The run is not finished.\n";
    };
    if last.failure.is_none() {
        out += &format!("This is a {} form.\n", last.rules.ending_name(Ending::Solved));
    }
    out + &conclusion.text(terms, dialect.subst) + "\n"
}

fn action(terms: &Terms, change: &Change, dialect: &Dialect) -> String {
    let mut text =
        format!("{}: {}", dialect.names.numbered(change.chosen.action), equation(terms, change.selected));
    if let Some(partner) = change.partner {
        text += &format!(" with {}", equation(terms, partner));
    }
    text
}

fn set(terms: &Terms, equations: &[Equation]) -> String {
    let mut items: Vec<String> = equations.iter().take(MAX_ITEMS).map(|&it| equation(terms, it)).collect();
    if equations.len() > MAX_ITEMS {
        items.push(format!("… {} more", equations.len() - MAX_ITEMS));
    }
    format!("{{{}}}", items.join(",  "))
}

fn equation(terms: &Terms, equation: Equation) -> String {
    let print = terms.printer().airy().folded(MAX_SYMBOLS);
    format!("{} ≐ {}", print.term(equation.left), print.term(equation.right))
}

#[cfg(test)]
mod tests {
    use expect_test::expect;
    use occurscope_terms::syntax::Problem;
    use occurscope_testing::problem;
    use occurscope_unify::cost::Family;
    use occurscope_unify::runs::Strategy;
    use occurscope_unify::{Rules, Unification};

    use super::*;

    fn written(rules: Rules, text: &str, steps: usize) -> String {
        let Problem { mut terms, equations, .. } = problem(text);
        let start = Unification::new(rules, &equations);
        let mut line = Strategy::First.continuation(&mut terms, &start, 0, 0, usize::MAX).steps;
        line.truncate(steps);
        let run = Run::along(&mut terms, start, &line);
        derivation(&mut terms, &run, &Dialect::default())
    }

    #[test]
    fn a_solved_run_ends_with_the_mgu() {
        expect![[r#"
            E0 = {f(X, c) ≐ f(h(Y), Y)}
                 (1) decompose: f(X, c) ≐ f(h(Y), Y)
            E1 = {X ≐ h(Y),  c ≐ Y}
                 (4) swap: c ≐ Y
            E2 = {X ≐ h(Y),  Y ≐ c}
                 (5) eliminate: Y ≐ c
            E3 = {X ≐ h(c),  Y ≐ c}
            This is a solved form.
            The mgu: {X ↦ h(c), Y ↦ c}
        "#]]
        .assert_eq(&written(Rules::Mma, "f(X, c) = f(h(Y), Y)", 9));
    }

    #[test]
    fn a_failed_run_ends_with_its_cause() {
        expect![[r#"
            E0 = {X ≐ a,  X ≐ b}
                 (5) eliminate: X ≐ a
            E1 = {X ≐ a,  a ≐ b}
                 (2) clash: a ≐ b
            No unifier: a and b clash.
        "#]]
        .assert_eq(&written(Rules::Mma, "X = a, X = b", 9));
    }

    #[test]
    fn an_unfinished_run_says_so() {
        expect![[r#"
            E0 = {X ≐ a,  X ≐ b}
            The run is not finished.
        "#]]
        .assert_eq(&written(Rules::Mma, "X = a, X = b", 0));
    }

    #[test]
    fn a_semi_solved_form_may_have_no_finite_unifier() {
        expect![[r#"
            E0 = {X ≐ f(X),  X ≐ f(f(X))}
                 (5b) compare: X ≐ f(f(X)) with X ≐ f(X)
            E1 = {X ≐ f(X),  f(X) ≐ f(f(X))}
                 (1) decompose: f(X) ≐ f(f(X))
            E2 = {X ≐ f(X)}
            This is a semi-solved form.
            No finite unifier: X would contain itself.
        "#]]
        .assert_eq(&written(Rules::Minus, "X = f(X), X = f(f(X))", 9));
    }

    #[test]
    fn exponential_terms_are_bounded() {
        let text = written(Rules::Mma, &Family::Doubling.text(100), usize::MAX);
        assert!(text.len() < 2 * MAX_BYTES && text.contains("to be applied from first to last"));
    }
}
