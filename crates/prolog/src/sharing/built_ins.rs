//! What the built-ins do to the knowledge. Most need no word here: their role says it, or their clauses in
//! the library, or those in `summaries.pl`. Here are the ones that call goals, copy terms or touch the
//! database.

use occurscope_terms::{Kind, Name, Term};

use super::domain::Knowledge;
use super::table::Owner;
use super::walk::{Goal, State, Walk, join, numbered, variables};
use crate::Program;
use crate::builtins::is_library_module;
use crate::traits::Role;

impl Walk<'_> {
    pub fn built_in(&mut self, goal: Goal, role: Role, mut state: State) -> Option<State> {
        let (name, args) = self.terms().parts(goal.term);
        let name = name.to_owned();
        let args = args.to_vec();
        match (name.as_str(), &args[..]) {
            ("=", &[left, right]) => {
                self.learn_if_called(left, right, &mut state);
                self.unify(goal, left, right, state)
            }
            ("unify_with_occurs_check", &[left, right]) => self.bind(left, right, &mut state).map(|_| state),
            ("=..", &[whole, list]) => {
                if let Some(built) = self.built_from(list, &state) {
                    self.learn_if_called(whole, built, &mut state);
                }
                self.call(goal, Owner::Library, state)
            }
            ("copy_term", &[term, result]) => {
                let copy = self.copy(term, &state.knowledge.clone(), &mut state);
                self.unify(goal, result, copy, state)
            }

            ("var", &[term]) => {
                state.knowledge.make_free(term);
                state.knowledge.is_free(term).then_some(state)
            }
            ("nonvar", &[term]) => (!state.knowledge.is_free(term)).then_some(state),
            ("atom" | "atomic" | "number" | "integer" | "float" | "string" | "ground", _)
            | ("<" | ">" | "=<" | ">=" | "=:=" | "=\\=", _) => self.ground(goal.term, state),

            ("once" | "call", [_]) => self.goal(self.part(goal, 0), state),
            ("ignore", [_]) => join(self.goal(self.part(goal, 0), state.clone()), Some(state)),
            ("\\+" | "not", [_]) => {
                self.goal(self.part(goal, 0), state.clone());
                Some(state)
            }
            ("forall", [_, _]) => {
                if let Some(found) = self.goal(self.part(goal, 0), state.clone()) {
                    self.goal(self.part(goal, 1), found);
                }
                Some(state)
            }
            ("catch", &[_, catcher, _]) => {
                let ended = self.goal(self.part(goal, 0), state.clone());
                let ball = self.unknown_term(&mut state);
                let caught = self.unify(goal, catcher, ball, state);
                join(ended, caught.and_then(|caught| self.goal(self.part(goal, 2), caught)))
            }
            ("call", &[closure, ref extra @ ..]) => self.call_closure(goal, closure, extra, state),
            ("apply", &[closure, list]) => match self.items(list) {
                Some(extra) => self.call_closure(goal, closure, &extra, state),
                None => self.give_up(goal, "The arguments that it adds to the goal are not known.", state),
            },
            (":", _) => self.call_closure(goal, goal.term, &[], state),
            (">>", &[head, body, ref extra @ ..]) => self.lambda(goal, head, body, extra, state),
            ("phrase", &[rule, list]) => {
                let nothing = self.terms_mut().make(Name::NIL, &[]);
                self.phrase(goal, rule, [list, nothing], state)
            }
            ("phrase", &[rule, list, rest]) => self.phrase(goal, rule, [list, rest], state),

            ("findall" | "aggregate_all", &[template, _, result]) => {
                self.find_all(goal, template, result, state)
            }
            ("bagof" | "setof", &[template, _, result]) => self.bag_of(goal, template, result, state),

            ("assert" | "asserta" | "assertz", &[clause]) => self.assert(goal, clause, state),
            ("clause", &[head, body]) => self.find_clause(goal, head, body, state),
            ("retract", &[clause]) => match self.as_rule(clause, &state) {
                Some([head, body]) => self.find_clause(goal, head, body, state),
                None => self.give_up(goal, "The clause to retract is not known.", state),
            },
            ("retractall", &[head]) => {
                let mut inside = state.clone();
                let body = self.new_variable();
                inside.knowledge.add_unbound(body);
                self.find_clause(goal, head, body, inside);
                Some(state)
            }
            ("abolish", &[indicator]) if !self.may_uncover_built_in(indicator) => Some(state),
            // Reading one is then reading a ground term.
            ("nb_setval" | "b_setval", &[_, value])
                if state.knowledge.side(self.terms(), value).is_ground() =>
            {
                Some(state)
            }
            ("format", &[pattern] | &[pattern, _] | &[_, pattern, _]) if self.may_call(pattern, &state) => {
                self.give_up(goal, "Its format is not known to be free of ~@, which calls a goal.", state)
            }
            _ => self.by_declaration(goal, role, state),
        }
    }

    fn by_declaration(&mut self, goal: Goal, role: Role, state: State) -> Option<State> {
        let program = &self.analysis.program;
        let symbol = self.terms().symbol(goal.term);
        match role {
            _ if program.summaries.contains_key(&symbol) => self.call(goal, Owner::Library, state),
            Role::Inert | Role::Test => Some(state),
            Role::Stop => None,
            Role::Grounding => self.ground(goal.term, state),
            _ if program.library.contains_key(&symbol) => self.call(goal, Owner::Library, state),
            _ => {
                let name = self.terms().brief().symbol(symbol);
                self.give_up(goal, format!("The analysis cannot tell what {name} does here."), state)
            }
        }
    }

    /// The goals that only `summaries.pl` has. Its head says what they mean.
    pub fn primitive(&mut self, goal: Goal, mut state: State) -> Option<State> {
        let (name, args) = self.terms().parts(goal.term);
        let knowledge = &mut state.knowledge;
        // A new variable is unbound and shares nothing, so making it ground just forgets it.
        knowledge.make_ground(&variables(self.terms(), *args.last()?));
        match (name, args) {
            ("$ground", [_]) => {}
            ("$linear", &[new]) => knowledge.add_linear(new),
            ("$unknown", &[new]) => knowledge.add_unknown(&[new].into()),
            ("$like", &[term, new]) => knowledge.add_like(new, &knowledge.side(self.terms(), term)),
            ("$subterm", &[term, new]) => knowledge.add_part(new, &knowledge.side(self.terms(), term)),
            _ => return self.give_up(goal, "The library calls a predicate that it lacks.", state),
        }
        Some(state)
    }

    fn ground(&self, term: Term, mut state: State) -> Option<State> {
        state.knowledge.make_ground(&variables(self.terms(), term));
        Some(state)
    }

    fn unknown_term(&mut self, state: &mut State) -> Term {
        let new = self.new_variable();
        state.knowledge.add_unknown(&[new].into());
        new
    }

    fn may_call(&mut self, pattern: Term, state: &State) -> bool {
        let pattern = self.resolved(pattern, state);
        !self.analysis.program.is_plain_format(pattern)
    }
}

/// Closures.
impl Walk<'_> {
    /// Whether `variable` will be called is not known here, so any term that could be is noted.
    fn learn_if_called(&self, variable: Term, value: Term, state: &mut State) {
        if self.terms().name(value) != Name::CONS && state.knowledge.is_free(variable) {
            self.learn(variable, value, state);
        }
    }

    /// The items of a list that is written out.
    fn items(&self, mut list: Term) -> Option<Vec<Term>> {
        let mut items = Vec::new();
        while let (".", &[item, rest]) = self.terms().parts(list) {
            items.push(item);
            list = rest;
        }
        (self.terms().parts(list) == ("[]", &[])).then_some(items)
    }

    /// The term that `=..` makes of `list`, if its name is known.
    fn built_from(&mut self, list: Term, state: &State) -> Option<Term> {
        let items = self.items(list)?;
        let name = self.resolved(*items.first()?, state);
        let terms = self.terms_mut();
        (terms.kind(name) == Kind::Atom).then(|| terms.make(terms.name(name), &items[1..]))
    }

    pub fn call_closure(&mut self, goal: Goal, closure: Term, extra: &[Term], state: State) -> Option<State> {
        let mut closure = self.resolved(closure, &state);
        let mut module = None;
        while let (":", &[name, inner]) = self.terms().parts(closure) {
            module = Some(name);
            closure = inner;
        }
        let terms = self.terms_mut();
        if terms.is_variable(closure) || module.is_some_and(|module| terms.is_variable(module)) {
            return self.give_up(goal, "It calls a goal that is not known here, and that may be any.", state);
        }
        let called = terms.make(terms.name(closure), &[terms.args(closure), extra].concat());
        let Program { terms, database, .. } = &self.analysis.program;
        let in_library = module.is_some_and(|module| is_library_module(terms.atom(module)))
            && database.built_in(terms.symbol(called), false).is_some();
        let mut called = goal.calling(called);
        called.in_library = in_library;
        self.goal(called, state)
    }

    /// `Free/Parameters>>Body`, as the library calls it: a copy, but for the variables of `Free`.
    fn lambda(
        &mut self,
        goal: Goal,
        head: Term,
        body: Term,
        args: &[Term],
        mut state: State,
    ) -> Option<State> {
        let body = self.resolved(body, &state);
        let nothing = self.terms_mut().make(Name::NIL, &[]);
        let (free, parameters) = match self.terms().parts(head) {
            ("/", &[free, parameters]) => (free, parameters),
            _ => (nothing, head),
        };
        let whole = self.terms_mut().apply("lambda", &[free, parameters, body]);
        let copy = self.copy(whole, &state.knowledge.clone(), &mut state);
        let &[own_free, parameters, body] = self.terms().args(copy) else { return None };
        let Some(parameters) = self.items(parameters) else {
            return self.give_up(goal, "The parameters of its lambda expression are not known.", state);
        };
        self.bind(free, own_free, &mut state)?;
        let (given, extra) = args.split_at_checked(parameters.len())?;
        for (&parameter, &arg) in parameters.iter().zip(given) {
            state = self.unify(goal, parameter, arg, state)?;
        }
        self.call_closure(goal, body, extra, state)
    }

    fn phrase(&mut self, goal: Goal, rule: Term, lists: [Term; 2], state: State) -> Option<State> {
        let rule = self.resolved(rule, &state);
        match self.terms().atom(rule) {
            "," | ";" | "|" | "->" | "*->" | "\\+" | "{}" | "!" | "[]" | "." | "" => {
                self.give_up(goal, "The analysis follows phrase/2 only for a known nonterminal.", state)
            }
            _ => self.call_closure(goal, rule, &lists, state),
        }
    }
}

/// All solutions.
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

    fn find_all(&mut self, goal: Goal, template: Term, result: Term, mut state: State) -> Option<State> {
        let found = self.goal(self.part(goal, 1), state.clone());
        let list = self.copies(template, found.as_ref(), &mut state);
        self.unify(goal, result, list, state)
    }

    fn bag_of(&mut self, goal: Goal, template: Term, result: Term, mut state: State) -> Option<State> {
        let mut inner = self.part(goal, 1);
        let mut hidden = variables(self.terms(), template);
        if self.terms().is_variable(inner.term) {
            inner = goal.calling(self.resolved(inner.term, &state));
        }
        while let ("^", &[quantified, _]) = self.terms().parts(inner.term) {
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

/// The database.
impl Walk<'_> {
    /// The head and the body of `clause`, unless the head is not known.
    fn as_rule(&mut self, clause: Term, state: &State) -> Option<[Term; 2]> {
        let clause = self.resolved(clause, state);
        let [head, body] = match self.terms().parts(clause) {
            (":-", &[head, body]) => [head, body],
            _ => [clause, self.terms_mut().apply("true", &[])],
        };
        (!self.terms().is_variable(head)).then_some([head, body])
    }

    /// Whether abolishing it may let a built-in take the place of the program's own predicate.
    fn may_uncover_built_in(&self, indicator: Term) -> bool {
        let Program { terms, database, .. } = &self.analysis.program;
        let name = terms.args(indicator).first().filter(|&&name| !terms.is_variable(name));
        let mut covering = database.own.keys().filter(|&&symbol| database.built_in(symbol, false).is_some());
        covering.any(|symbol| name.is_none_or(|&name| terms.name(name) == symbol.name))
    }

    fn assert(&mut self, goal: Goal, clause: Term, state: State) -> Option<State> {
        let Some([head, body]) = self.as_rule(clause, &state) else {
            return self.give_up(
                goal,
                "It asserts a clause that is not known here, and that may be any.",
                state,
            );
        };
        let Program { terms, database, summaries, .. } = &mut self.analysis.program;
        let symbol = terms.symbol(head);
        let is_built_in = database.built_in(symbol, false).is_some() || summaries.contains_key(&symbol);
        if is_built_in && !database.own.contains_key(&symbol) {
            return self.give_up(goal, "It asserts a clause under the name of a built-in.", state);
        }
        let rule = terms.apply(":-", &[head, body]);
        let (rule, names) = numbered(terms, rule, 0);
        let knowledge = state.knowledge.renamed(|variable| names.get(&variable).copied());
        self.analysis.stored.assert(symbol, rule, knowledge);
        Some(state)
    }

    /// `clause(Head, Body)`: a unification with a copy of each clause that it may find.
    fn find_clause(&mut self, goal: Goal, head: Term, body: Term, mut state: State) -> Option<State> {
        let head = self.resolved(head, &state);
        let wanted = (!self.terms().is_variable(head)).then(|| self.terms().symbol(head));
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
