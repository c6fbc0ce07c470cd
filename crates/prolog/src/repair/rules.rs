//! [`Round`]: the change that each kind of site gets.

use std::ops::Range;

use occurscope_terms::syntax::SpotId;
use occurscope_terms::{Name, Symbol, Term};

use super::copies::{CLAUSE, Copies, TERMINALS, UNIV};
use super::edit::{self, Edit, Texts, has_word, tokens};
use crate::read::Clause;
use crate::sharing::Suspect;
use crate::{Program, SiteAnalysis};

const CHECKED: &str = "unify_with_occurs_check";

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

pub struct Round<'a> {
    analysis: &'a SiteAnalysis,
    program: &'a Program,
    texts: &'a Texts,
    /// The one that the site at hand is in.
    text: &'a str,
    copies: Copies<'a>,
    /// The names that were given to new variables, with the start of their clause.
    given: Vec<(usize, String)>,
}

impl<'a> Round<'a> {
    pub fn new(analysis: &'a SiteAnalysis, texts: &'a Texts, original: &'a Texts) -> Round<'a> {
        let program = &analysis.program;
        let copies = Copies::new(program, original);
        Round { analysis, program, texts, text: &texts.program, copies, given: Vec::new() }
    }

    pub fn edited(mut self) -> Texts {
        let mut in_program = Vec::new();
        let mut in_query = Vec::new();
        for suspect in self.analysis.suspects().iter().filter(|suspect| !suspect.site.is_unknown) {
            if suspect.site.place.in_query {
                self.text = &self.texts.query;
                in_query.extend(self.goal(suspect.spot, self.program.query));
            } else {
                self.text = &self.texts.program;
                in_program.extend(self.in_program(suspect));
            }
        }
        let mut program = edit::apply(&self.texts.program, in_program);
        if !self.copies.text.is_empty() {
            let line_end = if program.contains("\r\n") { "\r\n" } else { "\n" };
            let separator = if program.is_empty() || program.ends_with('\n') { "" } else { line_end };
            program += &format!("{separator}{}", self.copies.text.replace('\n', line_end));
        }
        Texts { program, query: edit::apply(&self.texts.query, in_query) }
    }

    fn in_program(&mut self, suspect: &Suspect) -> Option<Vec<Edit>> {
        let start = self.range(suspect.spot).start;
        let clauses =
            self.program.own.iter().flat_map(|(symbol, all)| all.iter().map(move |it| (*symbol, *it)));
        let found = clauses.into_iter().find(|(_, clause)| self.extent(*clause).contains(&start));
        match found {
            // A program that looks at its own clauses would see the change.
            Some((symbol, _)) if self.analysis.stored.is_inspected(symbol) => None,
            Some((_, clause)) if suspect.is_head => self.head(clause, suspect),
            _ => self.goal(suspect.spot, found.map(|(_, clause)| clause)),
        }
    }

    fn range(&self, spot: SpotId) -> Range<usize> {
        self.program.spots[spot].span.range()
    }

    fn extent(&self, clause: Clause) -> Range<usize> {
        let end = |spot: Option<SpotId>| spot.map_or(0..0, |spot| self.range(spot));
        end(clause.head.or(clause.body)).start..end(clause.body.or(clause.head)).end
    }

    /// Whether it is a part of a grammar rule, whose lists have no text.
    fn has_hidden_lists(&self, spot: SpotId) -> bool {
        self.program.args(spot).iter().any(|&arg| self.range(arg).is_empty())
    }

    /// A name like `like` that `clause` does not have. Without a clause, the whole text is searched.
    fn new_variable(&mut self, like: &str, clause: Option<Clause>) -> String {
        let extent = clause.map_or(0..self.text.len(), |clause| self.extent(clause));
        let is_free = |name: &String| {
            !has_word(&self.text[extent.clone()], name) && !self.given.contains(&(extent.start, name.clone()))
        };
        let name = (1..).map(|number| format!("{like}{number}")).find(is_free).unwrap_or_default();
        self.given.push((extent.start, name.clone()));
        name
    }

    /// The occurrences of variables in the term at `spot`, from left to right.
    fn occurrences(&self, spot: SpotId) -> Vec<SpotId> {
        let mut found = Vec::new();
        let mut open = vec![spot];
        while let Some(spot) = open.pop() {
            if self.program.terms.is_variable(self.program.term(spot)) {
                found.push(spot);
            }
            open.extend(self.program.args(spot).iter().rev());
        }
        found
    }

    /// Repeated variables get new names, and the body starts by unifying them with the check.
    fn head(&mut self, clause: Clause, suspect: &Suspect) -> Option<Vec<Edit>> {
        let mut seen: Vec<Term> = Vec::new();
        let mut repeats: Vec<SpotId> = Vec::new();
        for spot in self.occurrences(suspect.spot) {
            if seen.contains(&self.program.term(spot)) {
                repeats.push(spot);
            }
            seen.push(self.program.term(spot));
        }
        let is_doubtful = |spot: &SpotId| suspect.doubtful.contains(&self.program.term(*spot));
        if repeats.iter().any(is_doubtful) {
            repeats.retain(is_doubtful);
        }
        let mut edits = Vec::new();
        let mut checks = Vec::new();
        for spot in repeats {
            let old = &self.text[self.range(spot)];
            let new = self.new_variable(old, Some(clause));
            checks.push(format!("{CHECKED}({old}, {new})"));
            edits.push(Edit::replace(self.range(spot), new));
        }
        if self.has_hidden_lists(suspect.spot) {
            checks = vec![format!("{{ {} }}", checks.join(", "))];
        }
        edits.extend(self.before_body(clause, &checks)?);
        Some(edits)
    }

    fn before_body(&self, clause: Clause, goals: &[String]) -> Option<Vec<Edit>> {
        let head = self.range(clause.head?);
        let Some(body) = clause.body else {
            let stop = tokens(self.text, head.end).find(|token| &self.text[token.clone()] == ".")?;
            return Some(vec![Edit::insert(stop.start, format!(" :- {}", goals.join(", ")))]);
        };
        let mut rest = tokens(self.text, head.end);
        let neck = rest.find(|token| matches!(&self.text[token.clone()], ":-" | "-->"))?;
        let first = rest.next()?.start;
        let gap = &self.text[neck.end..first];
        let layout = gap.rfind('\n').map(|at| &gap[gap[..at].trim_end_matches('\r').len()..]);
        let separator = format!(",{}", layout.filter(|it| it.trim().is_empty()).unwrap_or(" "));
        let goals = goals.join(&separator) + &separator;
        let is_loose = matches!(self.program.parts(body), (";" | "|" | "->" | "*->", [_, _]));
        Some(if is_loose && self.range(body).start == first {
            vec![Edit::insert(first, goals + "( "), Edit::insert(self.range(body).end, " )")]
        } else {
            vec![Edit::insert(first, goals)]
        })
    }

    fn goal(&mut self, spot: SpotId, clause: Option<Clause>) -> Option<Vec<Edit>> {
        let (name, args) = self.program.parts(spot);
        let symbol = self.program.terms.symbol(self.program.term(spot));
        let is_own =
            self.program.database.own.contains_key(&symbol) || self.analysis.stored.is_asserted(symbol);
        match (name, args.len()) {
            ("=", 2) if self.has_hidden_lists(spot) => self.terminals(spot, clause?),
            _ if is_own && self.has_only_facts(symbol) => self.results(spot, args, clause),
            _ if is_own => None,
            ("=" | "\\=", 2) => self.unification(spot),
            ("catch", 3) if !self.has_hidden_lists(spot) => self.catcher(args[1], args[2], clause),
            ("=..", 2) => {
                let name = self.copies.helper(&UNIV);
                self.rename(spot, &name)
            }
            ("clause", 2) => {
                let name = self.copies.helper(&CLAUSE);
                self.rename(spot, &name)
            }
            (name, arity) if has_result(name, arity) => self.results(spot, &args[arity - 1..], clause),
            _ => {
                let edits = self.closures(spot);
                if !edits.is_empty() {
                    return Some(edits);
                }
                let name = self.copies.library(symbol.name, Some(symbol.arity))?;
                self.rename(spot, &name)
            }
        }
    }

    fn has_only_facts(&self, symbol: Symbol) -> bool {
        self.program.own.get(&symbol).into_iter().flatten().all(|clause| clause.body.is_none())
            && self.analysis.stored.are_facts(&self.program.terms, symbol)
    }

    fn unification(&self, spot: SpotId) -> Option<Vec<Edit>> {
        match self.program.parts(spot) {
            ("=", _) => self.rename(spot, CHECKED),
            ("\\=", [_, _]) => self.rename(spot, &format!("\\+ {CHECKED}")),
            _ => None,
        }
    }

    /// Makes the goal at `spot` one of the predicate `name`, which is no operator.
    fn rename(&self, spot: SpotId, name: &str) -> Option<Vec<Edit>> {
        let whole = self.range(spot);
        let args = self.program.args(spot);
        let is_bracket = |token: &Range<usize>| matches!(&self.text[token.clone()], "(" | ")");
        let first = tokens(self.text, whole.start).find(|token| !is_bracket(token))?;
        let &[left, _] = args else { return Some(vec![Edit::replace(first, name)]) };
        if first.end <= self.range(left).start {
            return Some(vec![Edit::replace(first, name)]);
        }
        let operator = tokens(self.text, self.range(left).end).find(|token| !is_bracket(token))?;
        let start = self.text[..operator.start].trim_end_matches([' ', '\t']).len();
        Some(vec![
            Edit::insert(whole.start, format!("{name}(")),
            Edit::replace(start..operator.end, ","),
            Edit::insert(whole.end, ")"),
        ])
    }

    /// New variables stand in for the arguments at `results`, and are then unified with those, with the
    /// check.
    fn results(&mut self, spot: SpotId, results: &[SpotId], clause: Option<Clause>) -> Option<Vec<Edit>> {
        let whole = self.range(spot);
        if self.has_hidden_lists(spot) || results.iter().any(|&arg| self.range(arg).end == whole.end) {
            return None;
        }
        let mut edits = Vec::new();
        let mut checks = String::new();
        for &arg in results.iter().filter(|&&arg| !self.program.terms.is_ground(self.program.term(arg))) {
            let new = self.new_result("Result", clause);
            checks += &format!(", {CHECKED}({new}, {})", self.as_argument(arg));
            edits.push(Edit::replace(self.range(arg), new));
        }
        if clause.and_then(|clause| clause.body).is_some_and(|body| self.is_in_sequence(spot, body)) {
            edits.push(Edit::insert(whole.end, checks));
        } else {
            edits.extend([Edit::insert(whole.start, "( "), Edit::insert(whole.end, checks + " )")]);
        }
        Some(edits)
    }

    /// `catch/3` takes every ball, and throws those again that do not unify with the check.
    fn catcher(&mut self, catcher: SpotId, recovery: SpotId, clause: Option<Clause>) -> Option<Vec<Edit>> {
        let ball = self.new_result("Ball", clause);
        let old = self.as_argument(catcher);
        let start = self.range(recovery).start;
        let end = self.range(recovery).end;
        Some(vec![
            Edit::replace(self.range(catcher), &ball),
            Edit::insert(start, format!("( {CHECKED}({ball}, {old}) -> call((")),
            Edit::insert(end, format!(")) ; throw({ball}) )")),
        ])
    }

    /// In a query, a name that starts with `_` is left out of the answers.
    fn new_result(&mut self, like: &str, clause: Option<Clause>) -> String {
        let is_in_query = clause.is_some_and(|clause| clause.head.is_none());
        self.new_variable(&if is_in_query { format!("_{like}") } else { like.to_owned() }, clause)
    }

    /// The text at `spot`, with the brackets that it needs as an argument.
    fn as_argument(&self, spot: SpotId) -> String {
        let text = &self.text[self.range(spot)];
        match self.program.parts(spot) {
            ("," | "|" | ":-", [_, _]) => format!("({text})"),
            _ => text.to_owned(),
        }
    }

    /// Whether a comma can follow the goal at `spot` without brackets.
    fn is_in_sequence(&self, spot: SpotId, body: SpotId) -> bool {
        let mut open = vec![body];
        while let Some(goal) = open.pop() {
            match self.program.parts(goal) {
                _ if goal == spot => return true,
                ("," | ";" | "|" | "->" | "*->", parts @ [_, _]) => open.extend(parts),
                _ => {}
            }
        }
        false
    }

    /// Puts the check into the closures that are written in the goal at `spot`.
    fn closures(&mut self, spot: SpotId) -> Vec<Edit> {
        let mut edits = Vec::new();
        let mut open = vec![spot];
        while let Some(goal) = open.pop() {
            let name = self.program.terms.name(self.program.term(goal));
            let args = self.program.args(goal).iter().enumerate();
            let inner: Vec<SpotId> =
                args.filter(|&(at, _)| self.analysis.closures.is_at(name, at)).map(|(_, &it)| it).collect();
            if inner.is_empty() && goal != spot {
                let renamed = self.unification(goal).or_else(|| {
                    let copy = self.copies.library(name, None)?;
                    self.rename(goal, &copy)
                });
                edits.extend(renamed.into_iter().flatten());
            }
            open.extend(inner);
        }
        edits
    }

    /// The terminals of a grammar rule's body.
    fn terminals(&mut self, spot: SpotId, clause: Clause) -> Option<Vec<Edit>> {
        let range = self.range(spot);
        let is_list = |name| name == Name::CONS || name == Name::NIL;
        let mut same_place = self.program.spots.iter().filter(|other| other.span.range() == range);
        let is_written_list = self.text[range.clone()].starts_with('[')
            && same_place.any(|other| is_list(self.program.terms.name(other.term)));
        (is_written_list && self.range(clause.body?).contains(&range.start)).then(|| {
            let name = self.copies.helper(&TERMINALS);
            vec![Edit::insert(range.start, format!("{name}(")), Edit::insert(range.end, ")")]
        })
    }
}
