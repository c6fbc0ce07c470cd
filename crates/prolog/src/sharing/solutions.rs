//! The built-ins that collect all solutions of a goal.

use occurscope_terms::Term;

use super::walk::{Goal, State, Walk, variables};

impl Walk<'_> {
    /// A variable for a list of copies of `template`, where `found` is known of each solution.
    fn copies(&mut self, template: Term, found: Option<&State>, state: &mut State) -> Term {
        let list = self.new_variable();
        match found.map(|found| found.knowledge.side(self.terms(), template)) {
            Some(side) if !side.is_linear => state.knowledge.add_unknown(&[list].into()),
            Some(side) if !side.is_ground() => state.knowledge.add_linear(list),
            _ => {}
        }
        list
    }

    pub fn find_all(&mut self, goal: Goal, template: Term, result: Term, mut state: State) -> Option<State> {
        let found = self.goal(self.part(goal, 1), state.clone());
        let list = self.copies(template, found.as_ref(), &mut state);
        self.unify(goal, result, list, state)
    }

    pub fn bag_of(&mut self, goal: Goal, template: Term, result: Term, mut state: State) -> Option<State> {
        let mut inner = self.part(goal, 1);
        let mut hidden = variables(self.terms(), template);
        loop {
            self.analysis.budget.spend(1000)?;
            if self.terms().is_variable(inner.term) {
                inner = goal.calling(self.resolved(inner.term, &state));
            }
            let ("^", &[quantified, _]) = self.terms().parts(inner.term) else { break };
            hidden.extend(variables(self.terms(), quantified));
            inner = self.part(inner, 1);
        }
        let found = self.goal(inner, state.clone())?;

        // The other variables of the goal are bound to copies of what they were in some solutions.
        let others: Vec<Term> = (&variables(self.terms(), inner.term) - &hidden).into_iter().collect();
        let others = self.terms_mut().apply("others", &others);
        let (witness, list) = if found.knowledge.side(self.terms(), others).is_ground() {
            (self.new_variable(), self.copies(template, Some(&found), &mut state))
        } else if found.knowledge.side(self.terms(), template).is_ground() {
            (self.unknown_term(&mut state), self.new_variable())
        } else {
            let both = [self.new_variable(), self.new_variable()];
            state.knowledge.add_unknown(&both.into());
            both.into()
        };
        // A hole that is hidden too stays as it is.
        let bound = self.new_variable();
        let side = state.knowledge.side(self.terms(), others);
        if state.knowledge.reach(&hidden).is_disjoint(&side.variables) {
            state.knowledge.add_like(bound, &side);
        } else {
            state.knowledge.add_part(bound, &side);
        }
        // Those holes are distinct, and the copy is new: Lemma 1.
        self.bind(bound, witness, &mut state)?;
        self.unify(goal, result, list, state)
    }
}
