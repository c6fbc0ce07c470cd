//! The variables that a lambda expression shares with its clause. SWI-Prolog gives it their values if it calls
//! the expression as written, and new variables if it has compiled it.

use occurscope_terms::{Term, Terms};

/// Those of all lambda expressions in `term`, but for the ones that `Free/` declares.
pub fn lambda_variables(terms: &Terms, term: Term) -> Vec<Term> {
    let of_lambda = |lambda| {
        let (">>", &[head, _]) = terms.parts(lambda) else { return Vec::new() };
        let mut variables = terms.variables([lambda].into_iter());
        match terms.parts(head) {
            ("/", &[free, _]) => variables.retain(|&it| !terms.occurs(it, free)),
            ("." | "[]", _) => {}
            // It is a shift of bits.
            _ => variables.clear(),
        }
        variables
    };
    terms.subterms([term].into_iter()).flat_map(of_lambda).collect()
}

/// Whether one of them occurs outside the lambda expressions of `clause` too.
pub fn has_global_variable(terms: &Terms, clause: Term) -> bool {
    let inside = lambda_variables(terms, clause);
    let mut open = if inside.is_empty() { Vec::new() } else { vec![clause] };
    while let Some(term) = open.pop() {
        match terms.parts(term) {
            _ if inside.contains(&term) => return true,
            (">>", [_, _]) => {}
            (_, args) => open.extend(args),
        }
    }
    false
}
