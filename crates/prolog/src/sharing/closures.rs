//! [`Closures`]: the argument positions that hold what will be called or asserted.
//!
//! The analysis hands terms in those positions on as they are written, and so knows what `call/N` will call.

use occurscope_terms::{Kind, Name, Term, Terms};
use rustc_hash::FxHashSet;

use crate::Program;

/// The built-ins that take such terms themselves, with their positions from 0.
const TAKERS: [(&str, &[usize]); 8] = [
    (", ; | -> *-> :- forall", &[0, 1]),
    ("\\+ not once ignore call apply phrase time", &[0]),
    ("assert asserta assertz retract retractall clause", &[0]),
    ("findall bagof setof aggregate_all", &[1]),
    ("catch", &[0, 2]),
    ("^ :", &[1]),
    (">>", &[1]),
    ("format", &[0]),
];

/// The arity is left out, since a closure lacks some of its arguments.
pub struct Closures {
    positions: FxHashSet<(Name, usize)>,
}

impl Closures {
    pub(super) fn of(program: &mut Program) -> Closures {
        let mut closures = Closures { positions: FxHashSet::default() };
        for (names, positions) in TAKERS {
            for name in names.split(' ') {
                let name = program.terms.intern(Kind::Atom, name);
                closures.positions.extend(positions.iter().map(|&at| (name, at)));
            }
        }
        let clauses = program.own.values().chain(program.library.values()).flatten();
        let rules: Vec<(Term, Term)> =
            clauses.filter_map(|it| Some((program.term(it.head?), program.term(it.body?)))).collect();
        loop {
            let known = closures.positions.len();
            for &(head, body) in &rules {
                let called = closures.called_variables(&program.terms, body);
                let args = program.terms.args(head).iter().enumerate();
                let positions = args.filter(|(_, arg)| called.contains(arg));
                closures.positions.extend(positions.map(|(at, _)| (program.terms.name(head), at)));
            }
            if closures.positions.len() == known {
                return closures;
            }
        }
    }

    pub fn is_at(&self, name: Name, position: usize) -> bool {
        self.positions.contains(&(name, position))
    }

    /// The variables of `body` that stand for a closure, or for the name that `=..` gives to one.
    fn called_variables(&self, terms: &Terms, body: Term) -> FxHashSet<Term> {
        let mut called = FxHashSet::default();
        let mut built = Vec::new();
        let mut open = vec![body];
        while let Some(goal) = open.pop() {
            match terms.parts(goal) {
                _ if terms.is_variable(goal) => _ = called.insert(goal),
                ("=..", &[whole, list]) => built.extend(terms.args(list).first().map(|&name| (whole, name))),
                (_, args) => {
                    let closures =
                        args.iter().enumerate().filter(|&(at, _)| self.is_at(terms.name(goal), at));
                    open.extend(closures.map(|(_, &closure)| closure));
                }
            }
        }
        built.retain(|(whole, _)| called.contains(whole));
        called.extend(built.into_iter().map(|(_, name)| name));
        called
    }
}
