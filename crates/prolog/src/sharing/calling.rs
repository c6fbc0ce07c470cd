//! The built-ins that call a closure.

use occurscope_terms::{Kind, Name, Term};

use super::domain::Knowledge;
use super::walk::{Goal, State, Walk, variables};
use crate::world::Home;

impl Walk<'_> {
    /// Whether `variable` will be called is not known here, so any term that could be is noted.
    pub fn learn_if_called(&self, variable: Term, value: Term, state: &mut State) {
        if self.terms().name(value) != Name::CONS && state.knowledge.is_free(variable) {
            self.learn(variable, value, state);
        }
    }

    /// The items of a list that is written out.
    pub fn items(&self, mut list: Term) -> Option<Vec<Term>> {
        let mut items = Vec::new();
        while let (".", &[item, rest]) = self.terms().parts(list) {
            items.push(item);
            list = rest;
        }
        (self.terms().parts(list) == ("[]", &[])).then_some(items)
    }

    /// The term that `=..` makes of `list`, if its name is known.
    pub fn built_from(&mut self, list: Term, state: &State) -> Option<Term> {
        let items = self.items(list)?;
        let name = self.resolved(*items.first()?, state);
        let terms = self.terms_mut();
        (terms.kind(name) == Kind::Atom).then(|| terms.make(terms.name(name), &items[1..]))
    }

    pub fn home(&self, module: Term, goal: Term) -> Home {
        self.analysis.program.database.home(self.terms(), module, self.terms().symbol(goal))
    }

    pub fn call_closure(&mut self, goal: Goal, closure: Term, extra: &[Term], state: State) -> Option<State> {
        let mut closure = self.resolved(closure, &state);
        let mut module = None;
        while let (":", &[name, inner]) = self.terms().parts(closure) {
            module = Some(name);
            closure = inner;
        }
        let terms = self.terms_mut();
        if terms.is_variable(closure) {
            return self.give_up(goal, "It calls a goal that is not known here, and that may be any.", state);
        }
        let mut called =
            goal.calling(terms.make(terms.name(closure), &[terms.args(closure), extra].concat()));
        match module.map_or(Home::Program, |module| self.home(module, called.term)) {
            Home::Program => {}
            Home::Library => called.in_library = true,
            Home::LibraryWithGoals | Home::Unknown => {
                return self.give_up(goal, "What it calls in that module is not known here.", state);
            }
        }
        self.goal(called, state)
    }

    /// `Free/Parameters>>Body`, as the library calls it: a copy, but for the variables of `Free`. If SWI-Prolog
    /// has compiled it, the others are unbound instead.
    pub fn lambda(
        &mut self,
        goal: Goal,
        head: Term,
        body: Term,
        args: &[Term],
        mut state: State,
    ) -> Option<State> {
        let nothing = self.terms_mut().make(Name::NIL, &[]);
        let (free, parameters) = match self.terms().parts(head) {
            ("/", &[free, parameters]) => (free, parameters),
            _ => (nothing, head),
        };
        let whole = self.terms_mut().apply("lambda", &[free, parameters, body]);
        let shared = variables(self.terms(), free);
        let mut original = state.knowledge.about(&shared);
        original.add_all(Knowledge::all_unbound(&variables(self.terms(), whole) - &shared));
        original.join(&state.knowledge);
        let copy = self.copy(whole, &original, &mut state);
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

    pub fn phrase(&mut self, goal: Goal, rule: Term, lists: [Term; 2], state: State) -> Option<State> {
        let rule = self.resolved(rule, &state);
        let mut bare = rule;
        while let (":", &[_, inner]) = self.terms().parts(bare) {
            bare = inner;
        }
        match self.terms().atom(bare) {
            "," | ";" | "|" | "->" | "*->" | "\\+" | "{}" | "!" | "[]" | "." | "" => {
                self.give_up(goal, "The analysis follows phrase/2 only for a known nonterminal.", state)
            }
            _ => self.call_closure(goal, rule, &lists, state),
        }
    }
}
