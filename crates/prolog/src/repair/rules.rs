//! [`Mender`]: the change that each kind of site gets.

use std::cmp::Reverse;

use occurscope_terms::syntax::SpotId;
use occurscope_terms::{Name, Symbol};
use rustc_hash::FxHashSet;

use super::copies::{CLAUSE, Copies, Helper, TERMINALS, UNIV};
use super::sentence::{Draft, Sentence};
use crate::read::has_global_variable;
use crate::sharing::Suspect;
use crate::world::Home;
use crate::{Program, SiteAnalysis};

const CHECKED: &str = "unify_with_occurs_check";

/// Why a site is left as it is, in a sentence.
pub type Refusal = &'static str;

const NO_RULE: Refusal = "No small change adds the check to this goal.";
const INSPECTED: Refusal = "The program reads this clause, and would see the change.";
const UNWRITTEN: Refusal = "This unification of the grammar rule has no text that could be changed.";

/// Whether the last argument is a result, which the built-in only unifies with what it has found.
fn has_result(name: &str, arity: usize) -> bool {
    matches!(
        (name, arity),
        ("copy_term" | "term_variables" | "sort" | "msort" | "keysort", 2)
            | ("arg" | "findall" | "bagof" | "setof" | "aggregate_all", 3)
            | ("sort", 4)
            | ("read", 1 | 2)
    )
}

fn checked(left: Draft, right: Draft) -> Draft {
    Draft::compound(CHECKED, [left, right])
}

/// Changes one sentence.
pub struct Mender<'a, 'b> {
    analysis: &'a SiteAnalysis,
    program: &'a Program,
    sentence: &'b mut Sentence<'a>,
    copies: &'b mut Copies<'a>,
    /// Each with the goal that has got it.
    new_results: Vec<(SpotId, Draft)>,
}

impl<'a, 'b> Mender<'a, 'b> {
    pub fn new(
        analysis: &'a SiteAnalysis,
        sentence: &'b mut Sentence<'a>,
        copies: &'b mut Copies<'a>,
    ) -> Self {
        Mender { analysis, program: &analysis.program, sentence, copies, new_results: Vec::new() }
    }

    /// Returns the sites that it has left.
    pub fn mend(mut self, mut suspects: Vec<&Suspect>) -> Vec<(&Suspect, Refusal)> {
        // A change may wrap what an inner one has made, and that of the head wraps the whole body.
        suspects.sort_by_key(|it| (it.is_head, it.site.place.end, Reverse(it.site.place.start)));
        let refused = suspects.into_iter().filter_map(|it| Some((it, self.site(it).err()?))).collect();
        self.quantify_results();
        refused
    }

    fn site(&mut self, suspect: &Suspect) -> Result<(), Refusal> {
        let spot = self.sentence.source_of(suspect.spot).ok_or(UNWRITTEN)?;
        if self.is_inspected() {
            Err(INSPECTED)
        } else if suspect.is_head {
            self.head(spot, suspect)
        } else if spot == suspect.spot {
            self.goal(spot)
        } else {
            self.grammar_goal(spot, suspect.spot)
        }
    }

    fn is_query(&self) -> bool {
        self.program.query.is_some_and(|query| query.body == Some(self.sentence.root))
    }

    fn is_inspected(&self) -> bool {
        let extent = self.sentence.range();
        let is_here = |head: SpotId| extent.contains(&self.program.spots[head].span.range().start);
        let mut inspected =
            self.program.own.iter().filter(|(symbol, _)| self.analysis.stored.is_inspected(**symbol));
        !self.is_query() && inspected.any(|(_, clauses)| clauses.iter().filter_map(|it| it.head).any(is_here))
    }

    fn symbol(&self, spot: SpotId) -> Symbol {
        self.program.terms.symbol(self.program.term(spot))
    }

    fn is_own(&self, symbol: Symbol) -> bool {
        self.program.database.own.contains_key(&symbol) || self.analysis.stored.is_asserted(symbol)
    }
}

/// Heads.
impl Mender<'_, '_> {
    /// The occurrences of variables at `spot` that are not their first.
    fn repeats(&self, spot: SpotId) -> Vec<SpotId> {
        let mut seen = FxHashSet::default();
        let mut repeats = Vec::new();
        let mut open = vec![spot];
        while let Some(spot) = open.pop() {
            let term = self.program.term(spot);
            if self.program.terms.is_variable(term) && !seen.insert(term) {
                repeats.push(spot);
            }
            open.extend(self.program.args(spot).iter().rev());
        }
        repeats
    }

    /// Repeated variables get new names, and the body starts by unifying them with the check.
    fn head(&mut self, head: SpotId, suspect: &Suspect) -> Result<(), Refusal> {
        let mut repeats = self.repeats(head);
        let is_doubtful = |spot: &SpotId| suspect.doubtful.contains(&self.program.term(*spot));
        if repeats.iter().any(is_doubtful) {
            repeats.retain(is_doubtful);
        }
        let mut checks = Vec::new();
        for spot in repeats {
            let new = self.sentence.new_variable(self.program.terms.text(self.symbol(spot).name));
            checks.push(checked(Draft::Written(spot), new.clone()));
            self.sentence.replace(spot, new);
        }
        if checks.is_empty() {
            return Err(NO_RULE);
        }
        let checks = Draft::conjunction(checks);
        match self.program.parts(self.sentence.root) {
            (":-", &[_, body]) => self.sentence.wrap(body, |body| Draft::conjunction([checks, body])),
            ("-->", &[_, body]) => {
                self.sentence.wrap(body, |body| Draft::conjunction([Draft::compound("{}", [checks]), body]))
            }
            _ => self.sentence.wrap(head, |head| Draft::compound(":-", [head, checks])),
        }
        Ok(())
    }
}

/// Goals.
impl Mender<'_, '_> {
    fn goal(&mut self, spot: SpotId) -> Result<(), Refusal> {
        let symbol = self.symbol(spot);
        match self.program.parts(spot) {
            (_, args) if self.is_own(symbol) && self.has_only_facts(symbol) => self.results(spot, args),
            _ if self.is_own(symbol) => return Err(NO_RULE),
            ("=" | "\\=", [_, _]) => self.unification(spot),
            ("catch", &[_, catcher, recovery]) => self.catcher(catcher, recovery),
            ("=..", [_, _]) => self.use_helper(spot, &UNIV),
            // The helper needs to know which predicate to look at.
            ("clause", &[head, _]) if !matches!(self.program.atom(head), "" | ":") => {
                self.use_helper(spot, &CLAUSE)
            }
            (":", &[module, goal]) if self.is_in_library(module, goal) => {
                return self.use_copy(spot, goal, Some(self.symbol(goal).arity));
            }
            (name, args @ [.., result]) if has_result(name, args.len()) => self.results(spot, &[*result]),
            _ if self.closures(spot) => {}
            _ => return self.use_copy(spot, spot, Some(symbol.arity)),
        }
        Ok(())
    }

    /// The part of a grammar rule at `spot`, which is the `goal` with its lists.
    fn grammar_goal(&mut self, spot: SpotId, goal: SpotId) -> Result<(), Refusal> {
        let is_pushback =
            self.program.args(self.sentence.root).first().copied() == self.sentence.parent(spot);
        let symbol = self.symbol(goal);
        match self.symbol(spot).name {
            Name::CONS | Name::NIL if !is_pushback => {
                let name = self.copies.helper(&TERMINALS);
                self.sentence.wrap(spot, |list| Draft::compound(&name, [list]));
                Ok(())
            }
            name if name != symbol.name || self.is_own(symbol) => Err(UNWRITTEN),
            _ if self.closures(spot) => Ok(()),
            _ => self.use_copy(spot, spot, Some(symbol.arity)),
        }
    }

    fn has_only_facts(&self, symbol: Symbol) -> bool {
        !self.program.database.contested.contains(&symbol)
            && self.program.own.get(&symbol).into_iter().flatten().all(|clause| clause.body.is_none())
            && self.analysis.stored.are_facts(&self.program.terms, symbol)
    }

    fn is_in_library(&self, module: SpotId, goal: SpotId) -> bool {
        let Program { database, terms, .. } = self.program;
        database.home(terms, self.program.term(module), self.symbol(goal)) == Home::Library
    }

    fn unification(&mut self, spot: SpotId) {
        let checked = Draft::Renamed(CHECKED.to_owned(), spot);
        let is_negated = self.program.atom(spot) == "\\=";
        self.sentence.replace(spot, if is_negated { Draft::compound("\\+", [checked]) } else { checked });
    }

    /// The `goal` as a call of `name`, which the repair has added to the program.
    fn call_of(&self, name: String, goal: SpotId) -> Draft {
        let call = Draft::Renamed(name, goal);
        match self.program.database.module {
            // The module does not export it.
            Some(module) if self.is_query() => Draft::compound(":", [Draft::Constant(module), call]),
            _ => call,
        }
    }

    fn use_helper(&mut self, spot: SpotId, helper: &Helper) {
        let name = self.copies.helper(helper);
        self.sentence.replace(spot, self.call_of(name, spot));
    }

    /// Puts at `spot` a call of a copy of the library's `goal`. A closure has no `arity` of its own.
    fn use_copy(&mut self, spot: SpotId, goal: SpotId, arity: Option<u32>) -> Result<(), Refusal> {
        if has_global_variable(&self.program.terms, self.program.term(self.sentence.root)) {
            return Err("A lambda expression here could mean something else in a copy of this predicate.");
        }
        if self.program.database.unknown_fails {
            return Err(
                "Under the flag unknown, SWI-Prolog may let this predicate fail, and a copy would not.",
            );
        }
        let name = self.copies.library(self.symbol(goal).name, arity).ok_or(NO_RULE)?;
        self.sentence.replace(spot, self.call_of(name, goal));
        Ok(())
    }

    /// In a query, a name that starts with `_` is left out of the answers.
    fn new_result(&mut self, like: &str, goal: SpotId) -> Draft {
        let new =
            self.sentence.new_variable(&if self.is_query() { format!("_{like}") } else { like.to_owned() });
        self.new_results.push((goal, new.clone()));
        new
    }

    /// New variables stand in for the arguments at `results`, and are then unified with those, with the check.
    fn results(&mut self, spot: SpotId, results: &[SpotId]) {
        let mut goals = vec![self.sentence.current(spot)];
        for &arg in results.iter().filter(|&&arg| !self.program.terms.is_ground(self.program.term(arg))) {
            let new = self.new_result("Result", spot);
            self.sentence.replace(arg, new.clone());
            goals.push(checked(new, Draft::Written(arg)));
        }
        if goals.len() > 1 {
            self.sentence.replace(spot, Draft::conjunction(goals));
        }
    }

    /// `catch/3` takes every ball, and throws those again that do not unify with the check.
    fn catcher(&mut self, catcher: SpotId, recovery: SpotId) {
        let ball = self.new_result("Ball", catcher);
        self.sentence.replace(catcher, ball.clone());
        self.sentence.wrap(recovery, |recovery| {
            let fits = checked(ball.clone(), Draft::Written(catcher));
            let recovers = Draft::compound("->", [fits, Draft::compound("call", [recovery])]);
            Draft::compound(";", [recovers, Draft::compound("throw", [ball])])
        });
    }

    /// Otherwise a `bagof` around a new variable would give one bag for each of its values.
    fn quantify_results(&mut self) {
        for (mut spot, variable) in std::mem::take(&mut self.new_results) {
            while let Some(parent) = self.sentence.parent(spot) {
                if matches!(self.program.parts(parent), ("bagof" | "setof", &[_, goal, _]) if goal == spot) {
                    self.sentence.wrap(spot, |goal| Draft::compound("^", [variable.clone(), goal]));
                }
                spot = parent;
            }
        }
    }

    /// Puts the check into the closures that are written in the goal at `spot`. Returns whether there was one.
    fn closures(&mut self, spot: SpotId) -> bool {
        let mut has_changed = false;
        let mut open = vec![spot];
        while let Some(goal) = open.pop() {
            let name = self.symbol(goal).name;
            let args = self.program.args(goal).iter().enumerate();
            let inner: Vec<SpotId> =
                args.filter(|&(at, _)| self.analysis.closures.is_at(name, at)).map(|(_, &it)| it).collect();
            if inner.is_empty() && goal != spot {
                has_changed |= self.closure(goal);
            }
            open.extend(inner);
        }
        has_changed
    }

    fn closure(&mut self, spot: SpotId) -> bool {
        let is_qualified = self.sentence.parent(spot).is_some_and(|parent| self.program.atom(parent) == ":");
        if matches!(self.program.parts(spot), ("=", _) | ("\\=", [_, _])) {
            self.unification(spot);
            return true;
        }
        !is_qualified && self.use_copy(spot, spot, None).is_ok()
    }
}
