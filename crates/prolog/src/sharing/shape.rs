//! The shape of the query: the analysis holds for any ground term in the place of a ground argument.

use occurscope_terms::{Substitution, Term};

use super::SiteAnalysis;
use super::walk::variables;

impl SiteAnalysis {
    /// The positions in which a goal of the query stands for every goal with a ground term there.
    fn general_positions(&self, goal: Term) -> Vec<usize> {
        let terms = &self.program.terms;
        let mut positions = self.all_positions(goal);
        positions.retain(|&at| {
            self.program.own.contains_key(&terms.symbol(goal))
                && terms.is_ground(terms.args(goal)[at])
                && !self.closures.is_at(terms.name(goal), at)
        });
        positions
    }

    fn replace_general(&mut self, goal: Term, mut by: impl FnMut() -> String) -> Term {
        let mut args = self.program.terms.args(goal).to_vec();
        for at in self.general_positions(goal) {
            args[at] = self.program.terms.variable(&by());
        }
        self.program.terms.make(self.program.terms.name(goal), &args)
    }

    /// A goal of the query, with a variable in those positions. No knowledge mentions it, so it is ground.
    pub(super) fn generalised(&mut self, goal: Term) -> Term {
        let mut count = 0..;
        self.replace_general(goal, || format!("#ground {}", count.next().unwrap_or_default()))
    }

    pub(super) fn covered_queries(&mut self) -> String {
        let Some(body) = self.program.query.and_then(|query| query.body) else { return String::new() };
        let mut blanks = 0;
        let mut goals = Vec::new();
        for spot in self.program.conjuncts(body) {
            let goal = self.replace_general(self.program.term(spot), || {
                blanks += 1;
                "□".to_owned()
            });
            goals.push(self.without_made_up_names(goal));
        }
        let query = goals.join(", ");
        match blanks {
            0 => format!("the query {query}"),
            1 => format!("every query {query} with a ground term for □"),
            _ => format!("every query {query} with a ground term for each □"),
        }
    }

    /// The text of `goal`, with `_` where the user wrote that.
    fn without_made_up_names(&mut self, goal: Term) -> String {
        let blank = self.program.terms.variable("_");
        let twice = self.program.query.and_then(|it| it.body).map(|body| self.program.term(body));
        let twice = self.program.terms.repeated(twice.into_iter());
        let mut blanking = Substitution::default();
        for variable in variables(&self.program.terms, goal) {
            if !self.is_named(variable) && !twice.contains(&variable) {
                blanking.bind(&self.program.terms, variable, blank);
            }
        }
        let goal = blanking.apply(&mut self.program.terms, goal);
        let terms = &self.program.terms;
        let is_loose = matches!(terms.parts(goal), (";" | "|" | "->" | "*->", [_, _]));
        let print = terms.printer().airy().folded(60);
        if is_loose { format!("({})", print.goal(goal)) } else { print.goal(goal) }
    }
}
