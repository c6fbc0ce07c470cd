//! [`Database`]: what outlasts backtracking, and a directive: clauses, global variables and flags.

use std::rc::{Rc, Weak};

use occurscope_prolog_results::Check;
use occurscope_terms::syntax::Span;
use occurscope_terms::{Name, Symbol, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::snapshot::Snapshot;
use crate::traits::{Role, Traits};

#[derive(Clone, Copy)]
pub struct Clause {
    pub head: Term,
    pub body: Option<Term>,
    /// Whether the head is linear, so that Lemma 1 makes its unifications NSTO.
    pub is_linear: bool,
    pub id: usize,
    /// Where it stands in the program's text, if it does.
    pub source: Option<Span>,
}

#[derive(Clone, Default)]
pub struct Procedure {
    /// A running call keeps the list that it began with.
    pub clauses: Rc<Vec<Clause>>,
    pub is_dynamic: bool,
}

#[derive(Clone)]
pub enum Code {
    /// Its number among the built-ins that are written in Rust.
    Native(usize),
    Clauses(Rc<Vec<Clause>>),
}

#[derive(Clone)]
pub struct BuiltIn {
    pub traits: Traits,
    pub code: Code,
}

/// What `nb_setval/2` has stored.
#[derive(Clone)]
pub struct Global {
    /// A new number each time.
    pub version: usize,
    pub value: Snapshot,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    Program,
    Library,
    /// A predicate of the library that may call goals, which SWI-Prolog then looks up in that module.
    LibraryWithGoals,
    Unknown,
}

#[derive(Clone, Default)]
pub struct Database {
    pub own: FxHashMap<Symbol, Procedure>,
    pub built_ins: FxHashMap<Symbol, BuiltIn>,
    pub globals: FxHashMap<Name, Global>,
    /// The flag `occurs_check`, once the program has set it.
    pub check: Option<Check>,
    /// Whether the flag `unknown` lets a call of what is not defined fail.
    pub unknown_fails: bool,
    /// The name that the program declares for its module.
    pub module: Option<Name>,
    /// The predicates of which SWI-Prolog may call its own, though the program defines them.
    pub contested: FxHashSet<Symbol>,
    /// The first thing met that SWI-Prolog may do otherwise than the machine.
    pub departure: Option<&'static str>,
    /// Lists of clauses that have been changed since, and that running calls may still hold.
    held: Vec<Weak<Vec<Clause>>>,
    pub held_bytes: usize,
    last_id: usize,
}

impl Database {
    pub fn new_id(&mut self) -> usize {
        self.last_id += 1;
        self.last_id
    }

    pub fn clause(&mut self, terms: &Terms, head: Term, body: Option<Term>) -> Clause {
        let is_linear = terms.repeated([head].into_iter()).is_empty();
        Clause { head, body, is_linear, id: self.new_id(), source: None }
    }

    /// The clauses of a predicate, to be changed. If it is new, it is dynamic.
    pub fn clauses_mut(&mut self, symbol: Symbol) -> &mut Vec<Clause> {
        let new = Procedure { is_dynamic: true, ..Procedure::default() };
        let clauses = &mut self.own.entry(symbol).or_insert(new).clauses;
        if Rc::strong_count(clauses) > 1 {
            self.held.retain(|list| list.strong_count() > 0);
            self.held.push(Rc::downgrade(clauses));
            let lists = self.held.iter().filter_map(Weak::upgrade);
            self.held_bytes = lists.map(|list| list.capacity() * size_of::<Clause>()).sum();
        }
        Rc::make_mut(clauses)
    }

    /// The built-in of that name, if the caller can see it.
    pub fn built_in(&self, symbol: Symbol, in_library: bool) -> Option<&BuiltIn> {
        self.built_ins.get(&symbol).filter(|built_in| in_library || !built_in.traits.is_private)
    }

    pub fn depart(&mut self, cause: &'static str) {
        self.departure.get_or_insert(cause);
    }

    /// Whose predicate `Module:Goal` calls, where `symbol` is that of the goal.
    pub fn home(&self, terms: &Terms, module: Term, symbol: Symbol) -> Home {
        let name = terms.atom(module);
        let is_library =
            matches!(name, "system" | "lists" | "apply" | "pairs" | "ordsets" | "aggregate" | "error");
        match self.built_in(symbol, false).map(|built_in| built_in.traits.role) {
            _ if name == self.module.map_or("user", |own| terms.text(own)) => Home::Program,
            Some(Role::Control | Role::Opaque) if is_library => Home::LibraryWithGoals,
            Some(_) if is_library => Home::Library,
            _ => Home::Unknown,
        }
    }

    /// Whether SWI-Prolog may let a call of this built-in fail, since it would have to load it first.
    pub fn may_stay_unloaded(&self, symbol: Symbol) -> bool {
        self.unknown_fails && !self.is_fixed(symbol) && !self.contested.contains(&symbol)
    }

    pub fn is_fixed(&self, symbol: Symbol) -> bool {
        self.built_in(symbol, false).is_some_and(|built_in| built_in.traits.is_fixed)
    }
}
