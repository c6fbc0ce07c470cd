//! The built-ins that add clauses, or look at them.

use occurscope_terms::{Symbol, Term};

use super::SiteAnalysis;
use super::domain::Knowledge;
use super::walk::{Goal, State, Walk, join, numbered, variables};
use crate::Program;
use crate::read::is_hook;

impl Walk<'_> {
    /// The head and the body of `clause`, unless the head is not known.
    pub fn as_rule(&mut self, clause: Term, state: &State) -> Option<[Term; 2]> {
        let clause = self.resolved(clause, state);
        let [head, body] = match self.terms().parts(clause) {
            (":-", &[head, body]) => [head, body],
            _ => [clause, self.terms_mut().apply("true", &[])],
        };
        (!self.terms().is_variable(head)).then_some([head, body])
    }

    /// Whether abolishing it may let a built-in take the place of the program's own predicate.
    pub fn may_uncover_built_in(&self, indicator: Term) -> bool {
        let Program { terms, database, .. } = &self.analysis.program;
        let name = terms.args(indicator).first().filter(|&&name| !terms.is_variable(name));
        let mut covering = database.own.keys().filter(|&&symbol| database.built_in(symbol, false).is_some());
        covering.any(|symbol| name.is_none_or(|&name| terms.name(name) == symbol.name))
    }

    pub fn assert(&mut self, goal: Goal, clause: Term, state: State) -> Option<State> {
        let Some([head, body]) = self.as_rule(clause, &state) else {
            return self.give_up(
                goal,
                "It asserts a clause that is not known here, and that may be any.",
                state,
            );
        };
        let Program { terms, database, summaries, .. } = &mut self.analysis.program;
        let symbol = terms.symbol(head);
        let is_built_in = database.built_in(symbol, false).is_some()
            || summaries.contains_key(&symbol)
            || is_hook(terms.text(symbol.name), symbol.arity);
        if is_built_in && !database.own.contains_key(&symbol) {
            return self.give_up(goal, "It asserts a clause under the name of a built-in.", state);
        }
        let rule = terms.apply(":-", &[head, body]);
        let (rule, names) = numbered(terms, rule, 0);
        let knowledge = state.knowledge.renamed(|variable| names.get(&variable).copied());
        self.analysis.stored.assert(symbol, rule, knowledge);
        Some(state)
    }

    /// Whether a library may have clauses for it.
    fn may_be_foreign(&mut self, symbol: Symbol) -> bool {
        let SiteAnalysis { program, stored, .. } = &mut *self.analysis;
        let database = &program.database;
        let is_own = database.own.contains_key(&symbol) && !database.contested.contains(&symbol);
        !is_own && (database.built_in(symbol, false).is_some() || stored.is_undefined(symbol))
    }

    /// `clause(Head, Body)`: a unification with a copy of each clause that it may find.
    pub fn find_clause(&mut self, goal: Goal, head: Term, body: Term, mut state: State) -> Option<State> {
        // SWI-Prolog may give a body in another form than it is written in, so its form tells nothing.
        if !self.terms().args(body).is_empty() {
            let found = self.new_variable();
            state.knowledge.add_unbound(found);
            state = self.find_clause(goal, head, found, state)?;
            return self.unify(goal, body, found, state);
        }
        let head = self.resolved(head, &state);
        let wanted = (!matches!(self.terms().atom(head), "" | ":")).then(|| self.terms().symbol(head));
        self.analysis.stored.inspect(wanted);
        self.analysis.reached.extend(wanted.map(|symbol| symbol.name));
        let mut clauses = self.analysis.stored.asserted(wanted);
        let program = &mut self.analysis.program;
        let fact = program.terms.apply("true", &[]);
        for symbol in wanted.map_or_else(|| program.order.clone(), |symbol| vec![symbol]) {
            for clause in program.own.get(&symbol).cloned().unwrap_or_default() {
                let parts = [clause.head, clause.body].map(|spot| spot.map_or(fact, |it| program.term(it)));
                let rule = program.terms.apply(":-", &parts);
                clauses.push((rule, Knowledge::all_unbound(variables(&program.terms, rule))));
            }
        }
        let pattern = self.terms_mut().apply(":-", &[head, body]);
        let known = variables(self.terms(), pattern);
        let mut exit = None;
        if wanted.is_none_or(|symbol| self.may_be_foreign(symbol)) {
            let mut inside = state.about(&known);
            let any_clause = self.unknown_term(&mut inside);
            exit = self.unify(goal, pattern, any_clause, inside).map(|it| it.about(&known));
        }
        for (rule, knowledge) in clauses {
            // Apart from the rest of the clause, as a call would be, or the variables of all copies would
            // pile up.
            let mut inside = state.about(&known);
            let copy = self.copy(rule, &knowledge, &mut inside);
            exit = join(exit, self.unify(goal, pattern, copy, inside).map(|it| it.about(&known)));
        }
        state.knowledge.return_from(&known, &exit?.knowledge);
        Some(state)
    }
}
