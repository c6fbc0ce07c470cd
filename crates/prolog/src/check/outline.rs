//! [`Outline`]: the part of a program that its query reaches, as definite clauses.
//!
//! A body with `;`, `->` or `\+` becomes one clause for each path through it. Prolog's search is a pruned
//! search of those clauses, so what holds for them holds for it. A predicate that the program does not define
//! is copied for each place that calls it, so that each call may have its own mode.

use occurscope_prolog_results::{Obstacle, Place};
use occurscope_terms::syntax::{Span, SpotId};
use occurscope_terms::{Kind, Name, Symbol, Term};
use rustc_hash::FxHashMap;

use crate::read::{Clause, Origin, Program};
use crate::traits::{Role, Traits};

/// The goals on all paths together; beyond this the answer is "undecided".
const BUDGET: usize = 300_000;

/// What is still to come on a path.
#[derive(Clone, Copy)]
enum Next {
    Goal(SpotId),
    Failure,
}

/// Starts another path: with the goals so far, and those still to come.
type Fork<'a> = dyn FnMut(&[Atom], Vec<Next>) + 'a;

pub struct Predicate {
    pub symbol: Symbol,
    /// The number of its first argument position.
    pub first: usize,
    /// For a predicate that is not the program's own, the goal that it was copied for.
    pub site: Option<Place>,
}

impl Predicate {
    pub fn positions(&self) -> std::ops::Range<usize> {
        self.first..self.first + self.symbol.arity as usize
    }
}

#[derive(Clone)]
pub struct Atom {
    pub spot: SpotId,
    pub predicate: usize,
    pub args: Vec<SpotId>,
}

pub struct Path {
    pub head: Option<Atom>,
    pub body: Vec<Atom>,
    /// Whether the clause succeeds at its end; a path into `\+` or to `fail` does not.
    pub succeeds: bool,
    pub origin: Origin,
}

#[derive(Default)]
pub struct Outline {
    pub predicates: Vec<Predicate>,
    pub positions: usize,
    /// The positions of tests, which are inputs under every moding.
    pub inputs: Vec<usize>,
    pub paths: Vec<Path>,
    pub obstacles: Vec<Obstacle>,
    /// The first goal whose meaning depends on when it is selected.
    pub impure: Option<String>,
    /// Whether it has a cut, a negation or an if-then-else.
    pub has_control: bool,
    pub too_large: bool,
}

struct Builder<'a> {
    program: &'a mut Program,
    outline: Outline,
    known: FxHashMap<(Symbol, Option<Place>), usize>,
    spent: usize,
}

impl Outline {
    pub fn of(program: &mut Program) -> Outline {
        let mut builder =
            Builder { program, outline: Outline::default(), known: FxHashMap::default(), spent: 0 };
        match builder.program.query {
            Some(query) => builder.clause(query, None),
            None => {
                for symbol in builder.program.order.clone() {
                    builder.predicate(symbol, None);
                }
            }
        }
        let mut next = 0;
        while let Some(&Predicate { symbol, site, .. }) = builder.outline.predicates.get(next) {
            for clause in builder.clauses(symbol, site).into_iter().flatten() {
                builder.clause(clause, Some(next));
            }
            next += 1;
        }
        let Builder { program, mut outline, .. } = builder;
        for doubt in &program.doubts {
            if doubt.names.as_ref().is_none_or(|names| {
                program.query.is_none() || outline.predicates.iter().any(|p| names.contains(&p.symbol.name))
            }) {
                outline.obstruct(Place::new(doubt.span, false), doubt.reason.to_owned());
            }
        }
        outline
    }

    fn obstruct(&mut self, place: Place, reason: String) {
        if self.obstacles.len() < 20 && self.obstacles.iter().all(|known| known.place != place) {
            self.obstacles.push(Obstacle { place, reason });
        }
    }

    /// The program's own predicates.
    pub fn own(&self) -> impl Iterator<Item = &Predicate> {
        self.predicates.iter().filter(|predicate| predicate.site.is_none())
    }

    /// Where a spot of `path` stands in the user's text: for a library clause, at the goal that called it.
    pub fn place(&self, program: &Program, path: &Path, spot: SpotId) -> Place {
        let site = path.head.as_ref().and_then(|head| self.predicates[head.predicate].site);
        site.unwrap_or(Place::new(program.spots[spot].span, path.origin == Origin::Query))
    }
}

impl Builder<'_> {
    fn predicate(&mut self, symbol: Symbol, site: Option<Place>) -> usize {
        *self.known.entry((symbol, site)).or_insert_with(|| {
            self.outline.predicates.push(Predicate { symbol, first: self.outline.positions, site });
            self.outline.positions += symbol.arity as usize;
            self.outline.predicates.len() - 1
        })
    }

    fn traits(&self, symbol: Symbol, in_library: bool) -> Option<Traits> {
        self.program.database.built_in(symbol, in_library).map(|built_in| built_in.traits)
    }

    fn clauses(&self, symbol: Symbol, site: Option<Place>) -> Option<Vec<Clause>> {
        let Program { own, models, library, .. } = &*self.program;
        match site {
            None => own.get(&symbol).cloned(),
            Some(_) if self.traits(symbol, true).is_some_and(|traits| traits.role != Role::Clauses) => None,
            Some(_) => models.get(&symbol).or(library.get(&symbol)).cloned(),
        }
    }

    fn clause(&mut self, clause: Clause, predicate: Option<usize>) {
        let head = clause.head.zip(predicate).map(|(spot, predicate)| Atom {
            spot,
            predicate,
            args: self.program.spots[spot].args.clone(),
        });
        // What is still to come has the next last.
        let mut forks: Vec<(Vec<Atom>, Vec<Next>)> =
            vec![(Vec::new(), clause.body.map(Next::Goal).into_iter().collect())];
        while let Some((body, mut goals)) = forks.pop() {
            let mut path = Path { head: head.clone(), body, succeeds: true, origin: clause.origin };
            while path.succeeds
                && let Some(goal) = goals.pop()
            {
                let Next::Goal(spot) = goal else {
                    path.succeeds = false;
                    break;
                };
                let mut fork = |body: &[Atom], goals: Vec<Next>| forks.push((body.to_vec(), goals));
                self.spent += 1 + self.goal(spot, &mut path, &mut goals, &mut fork);
                if self.spent > BUDGET {
                    self.outline.too_large = true;
                    return;
                }
            }
            self.outline.paths.push(path);
        }
    }

    /// Extends `path` by the goal at `spot`. Returns how many goals a fork has copied.
    fn goal(&mut self, spot: SpotId, path: &mut Path, goals: &mut Vec<Next>, fork: &mut Fork) -> usize {
        let term = self.program.term(spot);
        let symbol = self.program.terms.symbol(term);
        let place = self.outline.place(self.program, path, spot);
        let in_library = matches!(path.origin, Origin::Library | Origin::Model);
        let (name, args) = self.program.parts(spot);
        let name = name.to_owned();
        let args = args.to_vec();
        if !in_library && self.program.own.contains_key(&symbol) {
            if self.program.database.contested.contains(&symbol) {
                let reason = format!("SWI-Prolog may call its own {name}/{} here.", symbol.arity);
                self.outline.obstruct(place, reason);
            }
            path.body.push(Atom { spot, predicate: self.predicate(symbol, None), args });
            return 0;
        }
        let traits = self.traits(symbol, in_library);
        if self.outline.impure.is_none() && traits.is_some_and(|traits| !traits.is_pure) {
            self.outline.impure = Some(self.program.terms.brief().symbol(symbol));
        }
        let role = traits.map(|traits| traits.role);
        self.outline.has_control |=
            matches!(&*name, "!" | "->" | "*->" | "\\+" | "\\=" | "not" | "once" | "ignore" | "forall");
        let mut branch = |other: Vec<Next>, body: &[Atom]| {
            let copied = other.len() + body.len();
            fork(body, other);
            copied
        };
        match (name.as_str(), &args[..], role) {
            ("," | "->" | "*->", &[first, second], _) => {
                goals.extend([Next::Goal(second), Next::Goal(first)])
            }
            (";" | "|", &[first, second], _) => {
                let copied = branch([&goals[..], &[Next::Goal(second)]].concat(), &path.body);
                goals.push(Next::Goal(first));
                return copied;
            }
            ("once", &[goal], _) => goals.push(Next::Goal(goal)),
            ("ignore", &[goal], _) => return branch([&goals[..], &[Next::Goal(goal)]].concat(), &path.body),
            ("\\+" | "not", &[goal], _) => return branch(vec![Next::Failure, Next::Goal(goal)], &path.body),
            ("forall", &[condition, action], _) => {
                return branch(vec![Next::Failure, Next::Goal(action), Next::Goal(condition)], &path.body);
            }
            ("\\=", [_, _], _) => {
                let attempt = Atom { spot, predicate: self.predicate(symbol, Some(place)), args };
                return branch(vec![Next::Failure], &[&path.body[..], &[attempt]].concat());
            }
            ("phrase", &[rule, ..], Some(_)) if self.is_nonterminal(rule, &args) => {
                goals.push(Next::Goal(self.phrase(spot, &args)))
            }
            (_, _, Some(Role::Inert)) => {}
            (_, _, Some(Role::Stop)) => path.succeeds = false,
            (_, _, Some(Role::Test | Role::Grounding))
                if name != "format" || self.program.is_plain_format(self.program.term(args[0])) =>
            {
                let predicate = self.predicate(symbol, Some(place));
                let evaluated = if role == Some(Role::Test) {
                    0
                } else if name == "is" {
                    1
                } else {
                    args.len()
                };
                self.outline.inputs.extend(self.outline.predicates[predicate].positions().skip(evaluated));
                path.body.push(Atom { spot, predicate, args });
            }
            _ if (role.is_some() || in_library) && self.clauses(symbol, Some(place)).is_some() => {
                path.body.push(Atom { spot, predicate: self.predicate(symbol, Some(place)), args })
            }
            _ => self.outline.obstruct(place, self.why_opaque(term, role.is_some())),
        }
        0
    }

    fn is_nonterminal(&self, rule: SpotId, args: &[SpotId]) -> bool {
        let symbol = self.program.terms.symbol(self.program.term(rule));
        args.len() > 1 && self.program.own.contains_key(&Symbol { arity: symbol.arity + 2, ..symbol })
    }

    /// The goal that `phrase(Rule, List)` or `phrase(Rule, List, Rest)` calls.
    fn phrase(&mut self, spot: SpotId, args: &[SpotId]) -> SpotId {
        let span = self.program.spots[spot].span;
        let nowhere = Span { start: span.end, end: span.end };
        let rest = args.get(2).copied().unwrap_or_else(|| self.program.build(Name::NIL, Vec::new(), nowhere));
        let all = [self.program.args(args[0]), &[args[1], rest]].concat();
        self.program.build(self.program.terms.name(self.program.term(args[0])), all, span)
    }

    fn why_opaque(&self, goal: Term, is_built_in: bool) -> String {
        let terms = &self.program.terms;
        let print = self.program.terms.brief();
        let symbol = terms.symbol(goal);
        let name = format!("{}/{}", print.name(symbol.name), symbol.arity);
        match terms.kind(goal) {
            Kind::Variable => format!("The variable {} is called, and may be any goal.", print.term(goal)),
            Kind::Atom if is_built_in => {
                format!("{name} may unify in ways that the conditions do not model.")
            }
            Kind::Atom => format!("{name} is neither defined here nor a built-in that the conditions model."),
            _ => format!("{} is no goal.", print.term(goal)),
        }
    }
}
