//! [`Walk`]: one evaluation of an entry of the table, through each clause that may answer its call.

use std::collections::BTreeMap;

use occurscope_terms::syntax::SpotId;
use occurscope_terms::{Equation, Kind, Substitution, Term, Terms};
use rustc_hash::FxHashMap;

use super::SiteAnalysis;
use super::domain::{Knowledge, Variables};
use super::table::{Anchor, Call, Owner, Unknown, Visit};
use super::unification::unify;
use crate::read::{Cause, Clause, Origin, lambda_variables};

/// Control constructs that are nested deeper end the analysis, since it recurses on them.
const MAX_DEPTH: usize = 60;
/// A closure of more symbols counts as unknown, or one that grows with each call would never let it end.
const MAX_CLOSURE: u32 = 120;
/// The work that a goal takes beside that on its knowledge.
const GOAL_WORK: usize = 40;
/// The visit of what is not in the user's text.
const UNWRITTEN: usize = 0;

/// What is known at one point of a clause. `None` in its place means that no run gets there.
#[derive(Clone)]
pub struct State {
    pub knowledge: Knowledge,
    /// Variables that are surely equal to these terms.
    closures: BTreeMap<Term, Term>,
}

impl State {
    pub fn about(&self, variables: &Variables) -> State {
        State { knowledge: self.knowledge.about(variables), closures: BTreeMap::new() }
    }
}

pub fn join(a: Option<State>, b: Option<State>) -> Option<State> {
    match (a, b) {
        (Some(mut a), Some(b)) => {
            a.knowledge.join(&b.knowledge);
            a.closures.retain(|variable, closure| b.closures.get(variable) == Some(closure));
            Some(a)
        }
        (a, b) => a.or(b),
    }
}

#[derive(Clone, Copy)]
pub struct Goal {
    pub term: Term,
    /// Where it is written, unless it is put together at run time.
    spot: Option<SpotId>,
    /// The library never calls the program's predicates by name.
    pub in_library: bool,
    /// The one that gets what is found.
    visit: usize,
}

impl Goal {
    /// The goal `term`, which this one puts together and calls.
    pub fn calling(self, term: Term) -> Goal {
        Goal { term, spot: None, in_library: false, ..self }
    }
}

pub struct Walk<'a> {
    pub analysis: &'a mut SiteAnalysis,
    entry: usize,
    /// That of the clause at hand.
    origin: Origin,
    visits: Vec<Visit>,
    /// How many numbered variables are in use. The first are those of the entry's goal.
    numbered: usize,
    depth: usize,
}

pub fn variables(terms: &Terms, term: Term) -> Variables {
    terms.variables([term].into_iter()).into_iter().collect()
}

/// `term` with its variables numbered from `first`, and their new names. No text can name such a variable.
pub fn numbered(terms: &mut Terms, term: Term, first: usize) -> (Term, FxHashMap<Term, Term>) {
    let mut names = FxHashMap::default();
    let mut substitution = Substitution::default();
    for (at, variable) in terms.variables([term].into_iter()).into_iter().enumerate() {
        let name = terms.variable(&format!("#{}", first + at));
        names.insert(variable, name);
        substitution.bind(terms, variable, name);
    }
    (substitution.apply(terms, term), names)
}

/// Clauses.
impl Walk<'_> {
    pub fn evaluate(analysis: &mut SiteAnalysis, entry: usize) {
        let call = analysis.table.entries[entry].call.clone();
        let passed = variables(&analysis.program.terms, call.goal);
        let visits = vec![Visit::default()];
        let mut walk =
            Walk { analysis, entry, origin: Origin::Query, visits, numbered: passed.len(), depth: 0 };
        let mut ends: Vec<State> = Vec::new();
        for clause in walk.written_clauses(&call) {
            ends.extend(walk.written(clause, &call));
        }
        if call.owner == Owner::Program {
            let symbol = walk.terms().symbol(call.goal);
            for (clause, knowledge) in walk.analysis.stored.asserted(Some(symbol)) {
                ends.extend(walk.asserted(clause, &knowledge, &call));
            }
        }
        let exits = ends.iter().map(|end| end.knowledge.about(&passed)).collect();
        let visits = walk.visits;
        analysis.table.update(entry, exits, visits);
    }

    fn written_clauses(&self, call: &Call) -> Vec<Clause> {
        let program = &self.analysis.program;
        let symbol = self.terms().symbol(call.goal);
        let clauses = match call.owner {
            Owner::Program => program.own.get(&symbol),
            Owner::Library => program.summaries.get(&symbol).or(program.library.get(&symbol)),
            // A directive that may change the program is followed too, for what it asserts.
            Owner::Query => {
                let goals = program.doubts.iter().filter_map(|doubt| match doubt.cause {
                    Cause::Directive(goal) => Some(goal),
                    Cause::Unread | Cause::PlainTabling => None,
                });
                let directives =
                    goals.map(|goal| Clause { head: None, body: Some(goal), origin: Origin::Source });
                return directives.chain(program.query).collect();
            }
        };
        clauses.cloned().unwrap_or_default()
    }

    fn written(&mut self, clause: Clause, call: &Call) -> Option<State> {
        self.analysis.budget.spend(GOAL_WORK + call.knowledge.size())?;
        self.origin = clause.origin;
        let program = &self.analysis.program;
        let in_library = !matches!(clause.origin, Origin::Source | Origin::Query);
        let [head, body] = [clause.head, clause.body]
            .map(|spot| Some(Goal { term: program.term(spot?), spot, in_library, visit: UNWRITTEN }));
        let mut state = State { knowledge: call.knowledge.clone(), closures: BTreeMap::new() };
        for variable in program.terms.variables([head, body].into_iter().flatten().map(|part| part.term)) {
            state.knowledge.add_unbound(variable);
        }
        if let Some(head) = head {
            state = self.enter(head, call.goal, state)?;
        }
        match body {
            Some(body) => self.body(body, call.goal, state),
            None => Some(state),
        }
    }

    fn asserted(&mut self, clause: Term, knowledge: &Knowledge, call: &Call) -> Option<State> {
        let mut state = State { knowledge: call.knowledge.clone(), closures: BTreeMap::new() };
        let term = self.copy(clause, knowledge, &mut state);
        let clause = Goal { term, spot: None, in_library: false, visit: UNWRITTEN };
        state = self.enter(self.part(clause, 0), call.goal, state)?;
        self.body(self.part(clause, 1), call.goal, state)
    }

    /// Unifies `head` with the goal that was `called`.
    fn enter(&mut self, mut head: Goal, called: Term, mut state: State) -> Option<State> {
        for (at, pair) in Equation::new(head.term, called).of_arguments(self.terms()).enumerate() {
            if self.analysis.closures.is_at(self.terms().name(called), at) {
                self.learn(pair.left, pair.right, &mut state);
            }
        }
        let doubtful = self.bind(head.term, called, &mut state)?;
        if !doubtful.is_empty() {
            head.visit = self.visit(head, true, &state);
            self.visits[head.visit].doubtful.extend(doubtful);
        }
        Some(state)
    }

    /// Forgets each variable after its last goal, which keeps the knowledge small.
    fn body(&mut self, body: Goal, called: Term, mut state: State) -> Option<State> {
        let mut goals = self.operands(body, &[","]);
        let mut last_goals = FxHashMap::default();
        for (at, goal) in goals.iter().enumerate() {
            last_goals.extend(variables(self.terms(), goal.term).into_iter().map(|variable| (variable, at)));
        }
        if self.origin == Origin::Query {
            for goal in &mut goals {
                goal.term = self.analysis.generalised(goal.term);
            }
        }
        for (at, goal) in goals.into_iter().enumerate() {
            let kept = self.terms().variables(state.closures.values().copied().chain([called]));
            let is_needed = |it| last_goals.get(&it).is_some_and(|&last| last >= at) || kept.contains(&it);
            state.knowledge = state.knowledge.renamed(|variable| is_needed(variable).then_some(variable));
            state = self.goal(goal, state)?;
        }
        Some(state)
    }
}

/// Goals.
impl Walk<'_> {
    pub fn goal(&mut self, goal: Goal, state: State) -> Option<State> {
        if self.depth == MAX_DEPTH {
            self.analysis.budget.use_up();
        }
        self.analysis.budget.spend(GOAL_WORK + 4 * state.knowledge.size())?;
        self.depth += 1;
        let after = match self.terms().parts(goal.term) {
            ("," | "->" | "*->", [_, _]) => {
                let goals = self.operands(goal, &[",", "->", "*->"]);
                goals.into_iter().try_fold(state, |state, goal| self.goal(goal, state))
            }
            (";" | "|", [_, _]) => {
                let branches = self.operands(goal, &[";", "|"]);
                branches.into_iter().map(|branch| self.goal(branch, state.clone())).fold(None, join)
            }
            _ => {
                let visit = self.visit(goal, false, &state);
                self.simple_goal(Goal { visit, ..goal }, state)
            }
        };
        self.depth -= 1;
        after
    }

    fn simple_goal(&mut self, goal: Goal, state: State) -> Option<State> {
        if self.terms().is_variable(goal.term) {
            return self.call_closure(goal, goal.term, &[], state);
        } else if self.terms().kind(goal.term) != Kind::Atom {
            // Prolog raises an error.
            return None;
        }
        let symbol = self.terms().symbol(goal.term);
        self.analysis.reached.insert(symbol.name);
        let database = &self.analysis.program.database;
        if goal.in_library || !database.own.contains_key(&symbol) {
            self.not_own(goal, state)
        } else if database.contested.contains(&symbol) {
            // Which of the two runs depends on the Prolog system.
            join(self.call(goal, Owner::Program, state.clone()), self.not_own(goal, state))
        } else {
            self.call(goal, Owner::Program, state)
        }
    }

    /// A goal that no clause of the text answers.
    fn not_own(&mut self, goal: Goal, state: State) -> Option<State> {
        let symbol = self.terms().symbol(goal.term);
        let SiteAnalysis { program, stored, .. } = &mut *self.analysis;
        match program.database.built_in(symbol, goal.in_library).map(|built_in| built_in.traits) {
            Some(traits) => self.built_in(goal, traits, state),
            None if program.summaries.contains_key(&symbol) => self.call(goal, Owner::Library, state),
            None if goal.in_library => self.primitive(goal, state),
            None if program.database.contested.contains(&symbol)
                && program.database.own.contains_key(&symbol) =>
            {
                self.give_up(goal, "SWI-Prolog calls its own predicate of this name.", state)
            }
            None if !program.database.unknown_fails && stored.is_undefined(symbol) => {
                self.assume_worst(goal, Unknown::Undefined(symbol), state)
            }
            None => self.call(goal, Owner::Program, state),
        }
    }

    /// Goes on with what the table knows so far of the goal's clauses.
    pub fn call(&mut self, goal: Goal, owner: Owner, mut state: State) -> Option<State> {
        let term = self.with_closures(goal.term, &state);
        let (called, names) = numbered(self.terms_mut(), term, 0);
        let knowledge = state.knowledge.renamed(|variable| names.get(&variable).copied());
        let callee = self.analysis.table.look_up(Call { goal: called, owner, knowledge }, self.entry);
        self.visits[goal.visit].callees.push(callee);

        let own_names: FxHashMap<Term, Term> = names.iter().map(|(&own, &name)| (name, own)).collect();
        let exit = self.analysis.table.entries[callee].exit.as_ref()?;
        self.analysis.budget.spend(exit.size() * state.knowledge.size() + names.len())?;
        let exit = exit.renamed(|name| own_names.get(&name).copied());
        state.knowledge.return_from(&names.into_keys().collect(), &exit);
        Some(state)
    }

    /// A unification that `goal` makes without the check.
    pub fn unify(&mut self, goal: Goal, left: Term, right: Term, mut state: State) -> Option<State> {
        let doubtful = self.bind(left, right, &mut state)?;
        self.visits[goal.visit].doubtful.extend(doubtful);
        Some(state)
    }

    /// A unification, with the variables that make it doubtful.
    pub fn bind(&mut self, left: Term, right: Term, state: &mut State) -> Option<Variables> {
        let SiteAnalysis { program, budget, .. } = &mut *self.analysis;
        unify(&mut state.knowledge, &program.terms, Equation::new(left, right), budget)
    }

    pub fn give_up(&mut self, goal: Goal, reason: impl Into<String>, state: State) -> Option<State> {
        self.assume_worst(goal, Unknown::Because(reason.into()), state)
    }

    /// Nothing can be claimed, since `goal` may bind anything. It goes on, so that other sites are still found.
    fn assume_worst(&mut self, goal: Goal, cause: Unknown, mut state: State) -> Option<State> {
        self.visits[goal.visit].unknown.get_or_insert(cause);
        state.knowledge.assume_worst(&variables(self.terms(), goal.term));
        Some(state)
    }

    /// Opens a visit if `goal` is in the user's text.
    fn visit(&mut self, goal: Goal, is_head: bool, state: &State) -> usize {
        let Some(spot) = goal.spot.filter(|_| !goal.in_library) else { return goal.visit };
        let anchor = Some(Anchor { spot, in_query: self.origin == Origin::Query, is_head });
        let knowledge = state.knowledge.about(&variables(self.terms(), goal.term));
        self.visits.push(Visit { anchor, knowledge, ..Visit::default() });
        self.visits.len() - 1
    }
}

/// Terms.
impl Walk<'_> {
    pub fn terms(&self) -> &Terms {
        &self.analysis.program.terms
    }

    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.analysis.program.terms
    }

    /// The argument at `position`, as a goal.
    pub fn part(&self, goal: Goal, position: usize) -> Goal {
        let spot = goal.spot.map(|spot| self.analysis.program.spots[spot].args[position]);
        Goal { term: self.terms().args(goal.term)[position], spot, ..goal }
    }

    /// The goals that any of `operators` join, from left to right.
    pub fn operands(&self, goal: Goal, operators: &[&str]) -> Vec<Goal> {
        let mut operands = Vec::new();
        let mut open = vec![goal];
        while let Some(goal) = open.pop() {
            match self.terms().parts(goal.term) {
                (name, [_, _]) if operators.contains(&name) => {
                    open.extend([self.part(goal, 1), self.part(goal, 0)])
                }
                _ => operands.push(goal),
            }
        }
        operands
    }

    pub fn new_variable(&mut self) -> Term {
        self.numbered += 1;
        self.analysis.program.terms.variable(&format!("#{}", self.numbered - 1))
    }

    /// A copy of `term`, which shares nothing with the rest of `state`. `knowledge` is about the original.
    pub fn copy(&mut self, term: Term, knowledge: &Knowledge, state: &mut State) -> Term {
        let (copy, names) = numbered(&mut self.analysis.program.terms, term, self.numbered);
        self.numbered += names.len();
        state.knowledge.add_all(knowledge.renamed(|variable| names.get(&variable).copied()));
        copy
    }

    /// Notes that `variable` equals `value` from now on, if that tells what a closure is.
    pub fn learn(&self, variable: Term, value: Term, state: &mut State) {
        let terms = self.terms();
        let value = state.closures.get(&value).copied().unwrap_or(value);
        if terms.is_variable(variable) && !terms.is_variable(value) && terms.size(value) <= MAX_CLOSURE {
            state.closures.entry(variable).or_insert(value);
        }
    }

    /// `term`, with the closures in it that are known put in.
    pub fn resolved(&mut self, term: Term, state: &State) -> Term {
        let term = state.closures.get(&term).copied().unwrap_or(term);
        self.with_closures(term, state)
    }

    /// The same for the arguments of `goal` that are closures.
    fn with_closures(&mut self, goal: Term, state: &State) -> Term {
        let SiteAnalysis { program, closures, .. } = &mut *self.analysis;
        let terms = &mut program.terms;
        let mut known = Substitution::default();
        // A lambda expression may not see the value of its variable.
        let unseen = lambda_variables(terms, goal);
        for (&variable, &closure) in state.closures.iter().filter(|(variable, _)| !unseen.contains(variable))
        {
            known.bind(terms, variable, closure);
        }
        let mut args = terms.args(goal).to_vec();
        for (at, arg) in args.iter_mut().enumerate() {
            if closures.is_at(terms.name(goal), at) {
                *arg = known.apply(terms, *arg);
            }
        }
        terms.make(terms.name(goal), &args)
    }
}
