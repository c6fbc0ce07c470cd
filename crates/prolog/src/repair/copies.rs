//! [`Copies`]: the predicates that a repair adds to the program.

use std::collections::BTreeSet;

use occurscope_terms::{Name, Substitution, Symbol, Term, Terms, is_alphanumeric};

use super::texts::Texts;
use crate::Program;

/// A predicate that stands in for a built-in. In its text, `NAME` is its name.
pub struct Helper {
    stem: &'static str,
    arity: usize,
    text: &'static str,
}

pub const UNIV: Helper = Helper {
    stem: "univ",
    arity: 2,
    text: "NAME(Term, List) :-
    (   var(Term)
    ->  Built =.. List, unify_with_occurs_check(Term, Built)
    ;   Term =.. Parts, unify_with_occurs_check(List, Parts)
    ).
",
};

pub const CLAUSE: Helper = Helper {
    stem: "clause",
    arity: 2,
    text: "NAME(Head, Body) :-
    functor(Head, Name, Arity), functor(Found, Name, Arity),
    clause(Found, Goals), unify_with_occurs_check(Head-Body, Found-Goals).
",
};

pub const TERMINALS: Helper = Helper {
    stem: "terminals",
    arity: 3,
    text: "NAME([], List, Rest) :- unify_with_occurs_check(List, Rest).
NAME([Word|Words], List, Rest) :- unify_with_occurs_check(List, [Word|Next]), NAME(Words, Next, Rest).
",
};

pub struct Copies<'a> {
    program: &'a Program,
    /// The names of copies avoid the words of these, so they are the same in every round.
    original: &'a Texts,
    added: BTreeSet<String>,
    /// The clauses to add.
    pub text: String,
}

impl<'a> Copies<'a> {
    pub fn new(program: &'a Program, original: &'a Texts) -> Copies<'a> {
        let own = program.own.keys().map(|symbol| program.terms.brief().symbol(*symbol));
        Copies { program, original, added: own.collect(), text: String::new() }
    }

    fn name_for(&self, stem: &str) -> String {
        let mut name = format!("checked_{}", stem.trim_start_matches('$'));
        if stem.starts_with('$') {
            name += "_";
        }
        while self.original.has_word(&name) {
            name += "1";
        }
        name
    }

    fn add(&mut self, indicator: String, remark: &str, clauses: &str) {
        if self.added.insert(indicator) {
            self.text += &format!("\n% {remark}\n{clauses}");
        }
    }

    /// Adds `helper`, and returns its name.
    pub fn helper(&mut self, helper: &Helper) -> String {
        let name = self.name_for(helper.stem);
        self.add(
            format!("{name}/{}", helper.arity),
            "With the occur-check.",
            &helper.text.replace("NAME", &name),
        );
        name
    }

    /// The predicates of the library that those in `open` need to be copied with. `None` if one cannot be.
    fn needed(&self, mut open: Vec<Symbol>) -> Option<BTreeSet<Symbol>> {
        let Program { terms, library, database, .. } = self.program;
        let mut needed = BTreeSet::new();
        let mut names = BTreeSet::new();
        while let Some(symbol) = open.pop() {
            if !needed.insert(symbol) {
                continue;
            }
            names.insert(symbol.name);
            let bodies = library.get(&symbol)?.iter().filter_map(|it| Some(self.program.term(it.body?)));
            for called in terms.subterms(bodies).map(|term| terms.symbol(term)) {
                // The program can call neither a private one, nor one that it has its own of.
                let is_hidden =
                    database.built_in(called, false).is_none() || database.own.contains_key(&called);
                if database.built_ins.contains_key(&called) && (is_hidden || names.contains(&called.name)) {
                    open.push(called);
                }
            }
        }
        Some(needed)
    }

    /// Adds a copy of the library's predicates with this name and, if given, this arity. Returns its name.
    pub fn library(&mut self, name: Name, arity: Option<u32>) -> Option<String> {
        let Program { library, summaries, database, .. } = self.program;
        let is_meant = |symbol: &&Symbol| symbol.name == name && arity.is_none_or(|it| it == symbol.arity);
        let symbols: Vec<Symbol> = library.keys().filter(is_meant).copied().collect();
        let is_special = |symbol| {
            summaries.contains_key(symbol) || database.own.contains_key(symbol) || database.is_fixed(*symbol)
        };
        let mut terms = self.program.terms.clone();
        if symbols.is_empty()
            || symbols.iter().any(is_special)
            || !terms.text(name).chars().all(is_alphanumeric)
        {
            return None;
        }
        let needed = self.needed(symbols)?;
        // The program's own operators may not be declared yet where the copy will stand.
        terms.operators = Program::load("").terms.operators;
        for symbol in &needed {
            terms.spell(symbol.name, &self.name_for(self.program.terms.text(symbol.name)));
        }
        for &symbol in &needed {
            let clauses = library[&symbol]
                .iter()
                .map(|it| [it.head, it.body].map(|spot| Some(self.program.term(spot?))));
            let clauses: String = clauses.map(|clause| written(&mut terms, clause)).collect();
            let remark = match self.program.terms.text(symbol.name) {
                private if private.starts_with('$') => "For a copy of a library predicate.".to_owned(),
                public => format!("{public}/{}, with the occur-check.", symbol.arity),
            };
            self.add(terms.brief().symbol(symbol), &remark, &clauses);
        }
        Some(self.name_for(self.program.terms.text(name)))
    }
}

/// A clause as a line of text.
fn written(terms: &mut Terms, parts: [Option<Term>; 2]) -> String {
    let repeated = terms.repeated(parts.into_iter().flatten());
    let blank = terms.variable("_");
    let mut blanking = Substitution::default();
    for variable in terms.variables(parts.into_iter().flatten()) {
        if !repeated.contains(&variable) {
            blanking.bind(terms, variable, blank);
        }
    }
    let parts: Vec<Term> = parts.into_iter().flatten().map(|part| blanking.apply(terms, part)).collect();
    let texts: Vec<String> = parts.into_iter().map(|part| terms.printer().airy().goal(part)).collect();
    texts.join(" :- ") + ".\n"
}
