//! Runs in LaTeX, for pdflatex with no packages.

mod escape;

use occurscope_terms::{Equation, Terms};
use occurscope_unify::runs::Run;
use occurscope_unify::{Deterministic, Dialect, Ending, Item, List, Rules, Unifier};

pub use escape::{prose, term};

use super::conclusion::Conclusion;
use super::trace::{MAX_ITEMS, MAX_SYMBOLS};

/// The rows of a table, and the items in one of its cells. A row cannot break across pages.
const MAX_ROWS: usize = 500;
const ITEMS_IN_CELL: usize = 20;
const SYMBOLS_IN_CELL: usize = 60;
const SYMBOLS_ON_PAGE: usize = 2000;
/// The share of the line that the lists of a table get.
const LISTS_WIDTH: f32 = 0.66;

pub fn document(body: &str) -> String {
    format!("\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n")
}

/// The first items between braces, for math mode.
pub fn set(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = (items.len() > MAX_ITEMS).then(|| r"\ldots".to_owned());
    let shown: Vec<String> = items.take(MAX_ITEMS).chain(more).collect();
    format!(r"\{{{}\}}", shown.join(",\\;\\allowbreak\n    "))
}

pub fn equation(terms: &Terms, Equation { left, right }: Equation) -> String {
    format!(r"{} \doteq {}", term(terms, left, MAX_SYMBOLS), term(terms, right, MAX_SYMBOLS))
}

/// Folded only beyond what a page could hold, since a problem must be stated in full.
pub fn whole_equation(terms: &Terms, Equation { left, right }: Equation) -> String {
    format!(r"{} \doteq {}", term(terms, left, SYMBOLS_ON_PAGE), term(terms, right, SYMBOLS_ON_PAGE))
}

/// The line that ends a solution, for text mode.
pub fn conclusion(terms: &Terms, conclusion: &Conclusion, dialect: &Dialect) -> String {
    match conclusion {
        Conclusion::Unifiable(unifier) => {
            let binding = |&binding| Item::Binding(binding).phrase(terms, dialect.subst);
            let bindings =
                unifier.bindings.iter().map(|it| escape::formula(terms, &binding(it), Unifier::SMALL));
            format!("{}: ${}$", conclusion.lead(), set(bindings))
        }
        Conclusion::Failed(cause) | Conclusion::Infinite(cause) => {
            format!("{}: {}.", conclusion.lead(), escape::sentence(terms, &cause.phrase(terms)))
        }
    }
}

/// Each set of `run` on a line, with the selected equation underlined, and then the mgu if it found one.
pub fn of_run(terms: &mut Terms, run: &Run, dialect: &Dialect) -> String {
    let mut out = String::from("\\begin{itemize}\\raggedright\n");
    for (done, frame) in run.frames.iter().enumerate().filter(|(_, frame)| frame.state.failure.is_none()) {
        let next = run.frames.get(done + 1).and_then(|next| Some(next.change.as_ref()?.chosen));
        let equations = frame.state.equations.iter().enumerate().map(|(at, &member)| {
            let text = equation(terms, member);
            if next.is_some_and(|next| next.selection.at == at) {
                format!(r"\underline{{{text}}}")
            } else {
                text
            }
        });
        let action = next.map(|next| format!(r"\hfill {}", prose(&dialect.names.numbered(next.action))));
        out += &format!("  \\item[$E_{{{done}}}$] ${}$ {}\n", set(equations), action.unwrap_or_default());
    }
    let last = &run.last().state;
    out += match last.ending(terms) {
        Some(Ending::Solved) if last.rules == Rules::Minus => "  \\item[] This is a semi-solved form.\n",
        Some(Ending::Solved) => "  \\item[] This is a solved form.\n",
        Some(Ending::Clash) => "  \\item[] The run fails with a clash.\n",
        Some(_) => "  \\item[] The run fails with the occur-check.\n",
        None => "",
    };
    if let Some(found @ Conclusion::Unifiable(_)) = &Conclusion::of(terms, last) {
        out += &format!("  \\item[] {}\n", conclusion(terms, found, dialect));
    }
    out + "\\end{itemize}\n"
}

/// Each row is a table of its own, so that a page can break between two.
fn row(number: &str, lists: &[String], step: &str) -> String {
    let column = |share: f32| format!(r"p{{{share:.2}\linewidth}}");
    let columns =
        column(0.03) + &column(LISTS_WIDTH / lists.len() as f32).repeat(lists.len()) + &column(0.14);
    let cells: Vec<String> = lists.iter().map(|list| format!(r"\raggedright {list}")).collect();
    format!(
        "\\noindent\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n  \
         {number} & {} & {step}\\tabularnewline\\hline\n\\end{{tabular}}\\par\n",
        cells.join(" &\n  ")
    )
}

/// A table with a row for each state of a deterministic algorithm from `state` on, and then how it ends.
pub fn of_method(terms: &mut Terms, mut state: Box<dyn Deterministic>, dialect: &Dialect) -> String {
    let names: Vec<String> = state.lists(terms, 0).iter().map(|list| prose(list.name)).collect();
    let mut out = row("", &names, "step");
    for number in 0..MAX_ROWS {
        let cell = |List { items, .. }: &List| {
            let item =
                |item: &Item| escape::formula(terms, &item.phrase(terms, dialect.subst), SYMBOLS_IN_CELL);
            format!("${}$", set(items.iter().map(item)))
        };
        let cells: Vec<String> = state.lists(terms, ITEMS_IN_CELL).iter().map(cell).collect();
        if state.ending().is_some() {
            out += &row(&number.to_string(), &cells, "");
            break;
        }
        state.advance(terms);
        let told = state.told(terms).unwrap_or_default();
        let binding = told.binding.map(|binding| Item::Binding(binding).phrase(terms, dialect.subst));
        let binding = binding.map(|it| format!(" ${}$", escape::formula(terms, &it, SYMBOLS_IN_CELL)));
        let step =
            format!(r"\raggedright {}{}", prose(told.title(&dialect.names)), binding.unwrap_or_default());
        out += &row(&number.to_string(), &cells, &step);
        if state.ending().is_some_and(|ending| ending != Ending::Solved) {
            break;
        }
    }
    let end = match (Conclusion::of_ended(terms, &*state), state.ending()) {
        (Some(found), _) => conclusion(terms, &found, dialect),
        (None, Some(ending)) => format!("Ending: {}.", ending.key()),
        (None, None) => "The table stops before the end of the run.".to_owned(),
    };
    format!("{out}\\medskip\\noindent{{\\raggedright {end}\\par}}\n")
}

#[cfg(test)]
mod tests {
    use occurscope_terms::syntax::Problem;
    use occurscope_testing::problem;
    use occurscope_unify::{Selection, Unification};

    use super::*;

    #[test]
    fn names_stay_text_in_latex() {
        let Problem { mut terms, equations, .. } = problem(r"f(X_1, '\\input{x}%$') = f(a_b, Y)");
        let run = Run::along(
            &mut terms,
            Unification::new(Rules::Mma, &equations),
            &Selection::parse_run("0").unwrap(),
        );
        let document = of_run(&mut terms, &run, &Default::default());
        assert!(
            document.contains(r"\backslash \backslash input\{x\}\%\$") && document.contains(r"\mathit{X\_1}"),
            "{document}"
        );
    }
}
