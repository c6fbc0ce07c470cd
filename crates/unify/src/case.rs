//! [`Case`]: what becomes of two terms in the algorithms that bind as they go, and the helpers that those
//! share.

use occurscope_terms::{Equation, Phrase, Substitution, Term, Terms, phrase};

use super::{Action, Ending, Reply, why_clash};

/// What becomes of two terms that are to be unified.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Case {
    Identical,
    Decompose,
    Clash,
    /// With the variable on the left.
    Bind(Equation),
    Occurs(Equation),
}

impl Case {
    /// `occurs` is the occur-check, for a variable and a term.
    pub fn of(terms: &Terms, equation: Equation, occurs: impl FnOnce(Term, Term) -> bool) -> Case {
        let Equation { left, right } = equation;
        let binding = if terms.is_variable(left) { equation } else { equation.swapped() };
        if left == right {
            Case::Identical
        } else if !terms.is_variable(binding.left) {
            if terms.symbol(left) == terms.symbol(right) { Case::Decompose } else { Case::Clash }
        } else if occurs(binding.left, binding.right) {
            Case::Occurs(binding)
        } else {
            Case::Bind(binding)
        }
    }

    pub fn action(self) -> Action {
        match self {
            Case::Identical => Action::Delete,
            Case::Decompose => Action::Decompose,
            Case::Clash => Action::Clash,
            Case::Bind(_) => Action::Eliminate,
            Case::Occurs(_) => Action::OccurCheck,
        }
    }

    pub fn failure(self) -> Option<Ending> {
        self.action().failure()
    }

    pub fn binding(self) -> Option<Equation> {
        if let Case::Bind(binding) = self { Some(binding) } else { None }
    }

    /// The equation that a run has failed on, if this was the case of `equation`.
    pub fn failed_on(self, equation: Equation) -> Option<Equation> {
        match self {
            Case::Clash => Some(equation),
            Case::Occurs(binding) => Some(binding),
            _ => None,
        }
    }

    /// The five cases as replies to a question about `equation`, of which this one is right.
    pub fn replies(self, terms: &Terms, equation: Equation) -> Vec<Reply> {
        let reply = |action| {
            let objection = (action != self.action()).then(|| self.objection(terms, equation, action));
            Reply::action(title(action), action, objection)
        };
        [Action::Delete, Action::Decompose, Action::Eliminate, Action::Clash, Action::OccurCheck]
            .map(reply)
            .into()
    }

    fn objection(self, terms: &Terms, equation: Equation, named: Action) -> Phrase {
        let Equation { left, right } = equation;
        match (self, named) {
            (Case::Identical, _) => phrase!["Both sides are ", left, " already, so there is less to do."],
            (_, Action::Delete) => phrase![left, " and ", right, " are not the same term."],
            (Case::Bind(binding), Action::OccurCheck) => {
                phrase![binding.left, " does not occur in ", binding.right, "."]
            }
            (Case::Occurs(binding), Action::Eliminate) => {
                phrase!["Look inside ", binding.right, " before you bind ", binding.left, " to it."]
            }
            (Case::Bind(binding) | Case::Occurs(binding), _) => {
                phrase![binding.left, " is a variable, and has no symbol to compare."]
            }
            (_, Action::Eliminate | Action::OccurCheck) => phrase!["Neither side is a variable."],
            (Case::Clash, _) => phrase![why_clash(terms, equation), "."],
            (Case::Decompose, _) => phrase!["Both sides start with ", terms.symbol(left), "."],
        }
    }
}

/// What these algorithms call an action.
pub fn title(action: Action) -> &'static str {
    match action {
        Action::Delete => "drop",
        Action::Eliminate => "bind",
        _ => action.name(),
    }
}

/// Composes `bindings` with one more, which `single` applies: it goes into their values, and then joins them.
pub fn compose(terms: &mut Terms, bindings: &mut Vec<Equation>, new: Equation, single: &mut Substitution) {
    for binding in bindings.iter_mut() {
        binding.right = single.apply(terms, binding.right);
    }
    bindings.push(new);
}
