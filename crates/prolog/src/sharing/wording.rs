//! Reasons and facts as sentences, in the user's own variables.

use occurscope_terms::Term;

use super::SiteAnalysis;
use super::domain::{Knowledge, Variables};

/// How many variables of a goal are looked at, and how many of its pairs are named.
const MAX_VARIABLES: usize = 40;
const MAX_PAIRS: usize = 6;

fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().enumerate().flat_map(|(at, &a)| items[at + 1..].iter().map(move |&b| (a, b)))
}

impl SiteAnalysis {
    fn name(&self, variable: Term) -> String {
        self.program.terms.brief().term(variable)
    }

    fn names(&self, variables: impl Iterator<Item = Term>) -> String {
        variables.map(|variable| self.name(variable)).collect::<Vec<_>>().join(", ")
    }

    /// Whether the user has named it, unlike `_` and the lists of a grammar rule.
    pub(super) fn is_named(&self, variable: Term) -> bool {
        let terms = &self.program.terms;
        terms.text(terms.name(variable)).trim_start_matches('_').parse::<usize>().is_err()
    }

    /// Whether it is one of the lists of a grammar rule.
    fn is_hidden(&self, variable: Term) -> bool {
        self.program.spots.iter().any(|spot| spot.term == variable && spot.span.range().is_empty())
    }

    /// What may go wrong among the arguments of `goal` at `positions`.
    fn suspicion(&self, goal: Term, positions: &[usize], knowledge: &Knowledge) -> Option<String> {
        let terms = &self.program.terms;
        let args = terms.args(goal);
        let mut open = terms.variables(positions.iter().map(|&at| args[at]));
        open.retain(|&variable| !knowledge.is_ground(variable));
        open.sort_by_key(|&variable| !self.is_named(variable));
        open.truncate(MAX_VARIABLES);
        let name = |variable| {
            if self.is_hidden(variable) {
                "a list of the grammar rule".to_owned()
            } else {
                self.name(variable)
            }
        };

        for &variable in &open {
            let mut holders = positions.iter().filter(|&&at| terms.occurs(variable, args[at]));
            if let (Some(first), Some(second)) = (holders.next(), holders.next()) {
                return Some(match terms.parts(goal) {
                    ("=" | "\\=" | "=..", _) => format!("both sides may contain {}", name(variable)),
                    (_, [_, _]) => format!("both arguments may contain {}", name(variable)),
                    _ => format!(
                        "arguments {} and {} may both contain {}",
                        first + 1,
                        second + 1,
                        name(variable)
                    ),
                });
            }
        }
        if let Some((a, b)) = pairs(&open).find(|&(a, b)| knowledge.may_share(a, b)) {
            let both = if self.is_hidden(a) {
                "the lists of the grammar rule".to_owned()
            } else {
                format!("{} and {}", name(a), name(b))
            };
            return Some(both + " may share a variable");
        }
        let repeated = terms.repeated(positions.iter().map(|&at| args[at]));
        if let Some(&variable) = open.iter().find(|variable| repeated.contains(variable)) {
            return Some(format!("{} occurs twice", name(variable)));
        }
        let nonlinear = open.iter().find(|&&variable| !knowledge.is_linear(variable))?;
        Some(format!("{} may contain a variable twice", name(*nonlinear)))
    }

    pub(super) fn all_positions(&self, goal: Term) -> Vec<usize> {
        (0..self.program.terms.args(goal).len()).collect()
    }

    pub(super) fn why_goal(&self, goal: Term, knowledge: &Knowledge) -> String {
        let terms = &self.program.terms;
        let name = terms.brief().symbol(terms.symbol(goal));
        match (terms.atom(goal), self.suspicion(goal, &self.all_positions(goal), knowledge)) {
            ("=" | "\\=", Some(suspicion)) => format!("In this unification, {suspicion}."),
            (_, Some(suspicion)) => format!("{name} unifies without the check, and {suspicion}."),
            (_, None) => format!("{name} may unify terms that both repeat a variable."),
        }
    }

    /// `knowledge` is about the variables of `call`.
    pub(super) fn why_head(
        &self,
        head: Term,
        doubtful: &Variables,
        call: Term,
        knowledge: &Knowledge,
    ) -> String {
        let terms = &self.program.terms;
        let twice = terms.repeated([head].into_iter());
        let mut repeated = terms.variables([head].into_iter());
        repeated.retain(|variable| twice.contains(variable));
        if repeated.iter().any(|variable| doubtful.contains(variable)) {
            repeated.retain(|variable| doubtful.contains(variable));
        }
        let mut positions = self.all_positions(call);
        if terms.symbol(call) == terms.symbol(head) {
            positions.retain(|&at| repeated.iter().any(|&it| terms.occurs(it, terms.args(head)[at])));
        }
        let repeats = format!("The head repeats {}", self.names(repeated.into_iter().take(MAX_PAIRS)));
        match self.suspicion(call, &positions, knowledge) {
            Some(suspicion) => format!("{repeats}, and in the call, {suspicion}."),
            None => format!("{repeats}, and the call may repeat a variable too."),
        }
    }

    /// `None` if the goal has no variable to speak of.
    pub(super) fn facts_in_words(&self, goal: Term, knowledge: &Knowledge) -> Option<String> {
        let mut own = self.program.terms.variables([goal].into_iter());
        own.retain(|&variable| self.is_named(variable));
        own.truncate(MAX_VARIABLES);
        let those = |holds: &dyn Fn(Term) -> bool| self.names(own.iter().copied().filter(|&it| holds(it)));
        let sharing = pairs(&own).filter(|&(a, b)| knowledge.may_share(a, b));
        let mut sharing: Vec<String> =
            sharing.map(|(a, b)| format!("{} with {}", self.name(a), self.name(b))).collect();
        if sharing.len() > MAX_PAIRS {
            sharing.splice(MAX_PAIRS.., ["…".to_owned()]);
        }
        let parts = [
            ("Ground", those(&|it| knowledge.is_ground(it))),
            ("Unbound", those(&|it| knowledge.is_free(it))),
            ("May contain variables", those(&|it| !knowledge.is_ground(it) && !knowledge.is_free(it))),
            ("May contain one twice", those(&|it| !knowledge.is_linear(it))),
            ("May share", sharing.join(", ")),
        ];
        let parts = parts.iter().filter(|(_, names)| !names.is_empty());
        let sentences: Vec<String> = parts.map(|(label, names)| format!("{label}: {names}.")).collect();
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }
}
