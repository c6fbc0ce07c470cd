//! What the built-ins do to the knowledge. Most need no word here: their role says it, or their clauses in
//! the library, or those in `summaries.pl`. The others are dispatched here.

use occurscope_terms::{Name, Term};

use super::table::Owner;
use super::walk::{Goal, State, Walk, join, variables};
use crate::traits::{Role, Traits};
use crate::world::Home;

impl Walk<'_> {
    pub fn built_in(&mut self, goal: Goal, traits: Traits, mut state: State) -> Option<State> {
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
            ("catch", &[_, catcher, _]) => self.catch(goal, catcher, state),
            ("call", &[closure, ref extra @ ..]) => self.call_closure(goal, closure, extra, state),
            ("apply", &[closure, list]) => match self.items(list) {
                Some(extra) => self.call_closure(goal, closure, &extra, state),
                None => self.give_up(goal, "The arguments that it adds to the goal are not known.", state),
            },
            (":", &[module, inner]) if self.home(module, inner) == Home::Program => {
                self.goal(self.part(goal, 1), state)
            }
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
                let head = self.resolved(head, &state);
                let symbol = self.terms().symbol(head);
                self.analysis.stored.declare(symbol);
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
            ("format", &[sink, _, _]) if !self.is_plain_sink(sink, &state) => {
                self.give_up(goal, "What it writes to is not modelled here.", state)
            }
            ("set_prolog_flag", &[flag, _])
                if !matches!(self.terms().atom(flag), "occurs_check" | "unknown") =>
            {
                self.give_up(goal, "This flag may change what the program means.", state)
            }
            _ if traits
                .assumed_ground(&args)
                .iter()
                .any(|&arg| !state.knowledge.side(self.terms(), arg).is_ground()) =>
            {
                self.give_up(goal, "It is modelled only where its inputs are ground.", state)
            }
            _ if traits.open_results.is_some() => self.ground(goal.term, state),
            _ => self.by_declaration(goal, traits.role, state),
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

    pub fn unknown_term(&mut self, state: &mut State) -> Term {
        let new = self.new_variable();
        state.knowledge.add_unknown(&[new].into());
        new
    }

    /// Whether `format/3` leaves it ground.
    fn is_plain_sink(&self, sink: Term, state: &State) -> bool {
        matches!(self.terms().parts(sink), ("atom" | "string" | "codes" | "chars", [_]))
            || state.knowledge.side(self.terms(), sink).is_ground()
    }

    fn catch(&mut self, goal: Goal, catcher: Term, mut state: State) -> Option<State> {
        let ended = self.goal(self.part(goal, 0), state.clone());
        let ball = self.unknown_term(&mut state);
        let tried = self.operands(self.part(goal, 0), &[","]).into_iter().map(|part| part.term);
        let binding = tried.filter(|&part| !matches!(self.terms().parts(part), ("throw", [_])));
        let touched = state.knowledge.reach(&self.terms().variables(binding).into_iter().collect());
        if !touched.is_disjoint(&variables(self.terms(), catcher)) {
            let reason = "Its goal may bind the catcher, which SWI-Prolog unifies before it undoes that.";
            state = self.give_up(goal, reason, state)?;
        }
        let caught = self.unify(goal, catcher, ball, state);
        join(ended, caught.and_then(|caught| self.goal(self.part(goal, 2), caught)))
    }

    fn may_call(&mut self, pattern: Term, state: &State) -> bool {
        let pattern = self.resolved(pattern, state);
        !self.analysis.program.is_plain_format(pattern)
    }
}
