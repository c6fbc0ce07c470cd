//! [`Machine`] walks an SLD-tree depth first, as Prolog does, and keeps a small [`Node`] for every attempt.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::heap::{Address, Checkpoint, Heap, Refusal};
use super::record::{Fate, Record};
use super::{Check, Rule, Settings};
use crate::program::read::Program;
use crate::program::{Mode, PredicateModes};
use crate::term::{Name, Symbol, Term, Terms};

/// The work that one step of the budget may take, and the memory that a run may.
const WORK_PER_STEP: u64 = 400;
const MAX_BYTES: usize = 96 << 20;

#[derive(Clone, Copy)]
pub struct Clause {
    pub head: Term,
    pub body: Option<Term>,
    /// Whether the head is linear, so that Lemma 1 makes its unifications NSTO.
    pub linear: bool,
    pub id: usize,
}

impl Clause {
    pub fn new(terms: &Terms, head: Term, body: Option<Term>, id: usize) -> Clause {
        Clause { head, body, linear: terms.repeated([head].into_iter()).is_empty(), id }
    }
}

/// A goal, and how many choices a cut in it keeps.
#[derive(Clone, Copy)]
pub struct Goal(pub Address, pub usize);

/// A list of goals: an index into `Machine::links`.
type Goals = Option<u32>;

/// A node of the tree, with its query and the position of the selected goal.
#[derive(Clone, Copy)]
pub struct Site {
    pub node: usize,
    goals: Goals,
    selected: usize,
    pub depth: u32,
    /// Whether a unification on the way here made an infinite term.
    pub tainted: bool,
}

enum Alternatives {
    Clauses(Rc<Vec<Clause>>, usize),
    Goals(Vec<Goal>),
}

struct Choice {
    site: Site,
    alternatives: Alternatives,
    heap: Checkpoint,
    links: usize,
}

/// How a goal and a head, or two terms of a built-in, are unified.
#[derive(Clone, Copy, PartialEq)]
pub enum Meeting {
    Plain,
    /// Known to be NSTO unless a term is infinite.
    Harmless,
    /// `unify_with_occurs_check/2`, which is sound whatever the flag says.
    Checked,
}

pub struct Machine {
    pub terms: Terms,
    pub heap: Heap,
    pub database: FxHashMap<Symbol, Rc<Vec<Clause>>>,
    pub settings: Settings,
    pub record: Record,
    /// The solutions that each running `findall/3` has collected.
    pub bags: Vec<Vec<Term>>,
    modes: FxHashMap<Symbol, Vec<Mode>>,
    links: Vec<(Goal, Goals)>,
    choices: Vec<Choice>,
    current: Option<Site>,
    pub finished: bool,
}

impl Machine {
    /// `program` must have a query.
    pub fn new(
        program: &Program,
        settings: Settings,
        modes: &[(Symbol, PredicateModes)],
        record: Record,
    ) -> Machine {
        let compile = |(id, clause): (usize, &crate::program::read::Clause)| {
            Some(Clause::new(
                &program.terms,
                program.term(clause.head?),
                clause.body.map(|body| program.term(body)),
                id,
            ))
        };
        let predicates = program.library.iter().chain(&program.own);
        let mut machine = Machine {
            terms: program.terms.clone(),
            heap: Heap::default(),
            database: predicates
                .map(|(&symbol, clauses)| {
                    (symbol, Rc::new(clauses.iter().enumerate().filter_map(compile).collect()))
                })
                .collect(),
            settings,
            record,
            bags: Vec::new(),
            modes: modes.iter().map(|(symbol, modes)| (*symbol, modes.modes.clone())).collect(),
            links: Vec::new(),
            choices: Vec::new(),
            current: None,
            finished: false,
        };
        let (query, mut copies) =
            (program.query.and_then(|query| query.body).map(|body| program.term(body)), FxHashMap::default());
        let goal = query.map(|query| Goal(machine.heap.import(&program.terms, query, &mut copies, 0), 0));
        machine.record.variables = program
            .terms
            .variables(query.into_iter())
            .into_iter()
            .map(|name| (name, copies[&name]))
            .collect();
        let goals = machine.prepend(goal.as_slice(), None);
        machine.current =
            Some(Site { node: machine.record.add(0), goals, selected: 0, depth: 0, tainted: false });
        machine
    }

    /// How much of the budget is used, from 0 to 100.
    pub fn percent(&self) -> u64 {
        let steps = self.settings.steps.max(1) as u64;
        let bytes = self.heap.bytes()
            + self.terms.bytes()
            + 24 * self.links.len()
            + 80 * self.choices.len()
            + self.record.bytes();
        let shares = [
            self.record.nodes.len() as u64 * 100 / steps,
            self.heap.work * 100 / (steps.max(20_000) * WORK_PER_STEP),
            (bytes / (MAX_BYTES / 100)) as u64,
        ];
        shares.into_iter().fold(0, u64::max).min(100)
    }

    /// Runs for about `work`. Returns whether the tree is finished, or the budget used up.
    pub fn advance(&mut self, work: u64) -> bool {
        let until = self.heap.work.saturating_add(work);
        while !self.finished && self.heap.work < until {
            self.heap.work += 20;
            let result = match self.current.take() {
                Some(site) => self.enter(site),
                None if self.choices.is_empty() => {
                    (self.finished, self.record.complete) = (true, true);
                    Ok(())
                }
                None if self.percent() == 100 => Err(None),
                None => self.retry(),
            };
            if let Err(error) = result {
                self.choices
                    .drain(..)
                    .for_each(|choice| self.record.nodes[choice.site.node].unexplored = true);
                (self.finished, self.record.error) = (true, error);
            }
        }
        self.finished
    }

    /// Puts `goals` before `rest`, with their conjunctions taken apart.
    fn prepend(&mut self, goals: &[Goal], mut rest: Goals) -> Goals {
        let (mut open, mut count) = (goals.to_vec(), 0);
        while let Some(goal @ Goal(address, barrier)) = open.pop() {
            (count, self.heap.work) = (count + 1, self.heap.work + 1);
            match (self.heap.symbol(address), self.heap.args(address)) {
                // A conjunction may be cyclic; what is left of it is taken apart when it is selected.
                (Some(Symbol { name: Name::COMMA, .. }), &[first, second]) if count < 10_000 => {
                    open.extend([Goal(first, barrier), Goal(second, barrier)]);
                }
                _ => {
                    self.links.push((goal, rest));
                    rest = Some(self.links.len() as u32 - 1);
                }
            }
        }
        rest
    }

    fn walk(&self, goals: Goals) -> impl Iterator<Item = (Goal, Goals)> {
        let link = |goals: Goals| goals.map(|at| self.links[at as usize]);
        std::iter::successors(link(goals), move |&(_, rest)| link(rest))
    }

    fn goal(&self, site: Site) -> Goal {
        self.walk(site.goals).nth(site.selected).map_or(Goal(0, 0), |(goal, _)| goal)
    }

    /// Moves on to `node`, a child of `site` in which `goals` replace the selected one.
    fn descend(&mut self, site: Site, node: usize, goals: &[Goal]) {
        let (mut before, rests): (Vec<Goal>, Vec<Goals>) =
            self.walk(site.goals).take(site.selected + 1).unzip();
        before.pop();
        let goals = self.prepend(&[&before, goals].concat(), rests[site.selected]);
        self.current = Some(Site { node, goals, selected: 0, depth: site.depth + 1, tainted: site.tainted });
    }

    /// Goes on with `goals` in place of the selected one, without a unification.
    pub fn proceed(&mut self, site: Site, goals: &[Goal]) {
        let node = self.record.add(site.node);
        self.descend(site, node, goals);
    }

    fn choose(&mut self, site: Site, alternatives: Alternatives) {
        self.choices.push(Choice {
            site,
            alternatives,
            heap: self.heap.checkpoint(),
            links: self.links.len(),
        });
    }

    /// Goes on with `first`, and on backtracking with `second`.
    pub fn branch(&mut self, site: Site, first: &[Goal], second: Vec<Goal>) {
        self.choose(site, Alternatives::Goals(second));
        self.proceed(site, first);
    }

    /// The barrier for a cut that removes the choices made from now on.
    pub fn barrier(&self) -> usize {
        self.choices.len()
    }

    pub fn cut(&mut self, barrier: usize) {
        let barrier = barrier.min(self.choices.len());
        self.choices.drain(barrier..).for_each(|choice| self.record.nodes[choice.site.node].pruned = true);
    }

    fn is_ready(&mut self, Goal(address, _): Goal) -> bool {
        let (Some(symbol), args) = (self.heap.symbol(address), self.heap.args(address).to_vec()) else {
            return true;
        };
        let mut is_ground = |arg: Address| self.heap.survey(arg).0.is_empty();
        match self.modes.get(&symbol) {
            Some(modes) => {
                args.into_iter().zip(modes).all(|(arg, &mode)| mode != Mode::Input || is_ground(arg))
            }
            // The head `Z = Z` is weakly linear once either side is an input.
            None => symbol.name != Name::EQUALS || args.into_iter().any(is_ground),
        }
    }

    fn select(&mut self, site: Site) -> Option<usize> {
        if self.settings.rule == Rule::Prolog {
            return site.goals.map(|_| 0);
        }
        let goals: Vec<Goal> = self.walk(site.goals).map(|(goal, _)| goal).collect();
        self.heap.work += goals.len() as u64;
        let picked =
            self.settings.picks.iter().find(|&&(node, _)| node == site.node).map_or(0, |&(_, at)| at);
        match self.settings.rule {
            Rule::Compatible => goals.into_iter().position(|goal| self.is_ready(goal)),
            Rule::Choice => goals.len().checked_sub(1).map(|last| picked.min(last)),
            _ => goals.len().checked_sub(1),
        }
    }

    /// An `Err` ends the run: with a message for an error, without one at the end of the budget.
    fn enter(&mut self, mut site: Site) -> Result<(), Option<String>> {
        let selected = self.select(site);
        if self.record.wants(site.node) {
            let goals: Vec<Address> = self.walk(site.goals).take(1000).map(|(goal, _)| goal.0).collect();
            self.record.label_query(&mut self.heap, &mut self.terms, site.node, &goals, selected);
        }
        let Some(selected) = selected else {
            match site.goals {
                None => self.record.answer(&mut self.heap, &mut self.terms, site),
                Some(_) => self.record.nodes[site.node].fate = Fate::Floundered,
            }
            return Ok(());
        };
        if self.percent() == 100 {
            self.record.nodes[site.node].unexplored = true;
            return Err(None);
        }
        site.selected = selected;
        let goal = self.goal(site);
        match self.heap.symbol(goal.0).and_then(|symbol| self.database.get(&symbol)).cloned() {
            Some(clauses) if clauses.is_empty() => {}
            Some(clauses) => self.choose(site, Alternatives::Clauses(clauses, 0)),
            None => self.built_in(site, goal).map_err(|cause| self.raise(site, &cause))?,
        }
        Ok(())
    }

    fn raise(&mut self, site: Site, cause: &str) -> Option<String> {
        self.record.nodes[site.node].fate = Fate::Error;
        let (goal, mut export) = (self.goal(site).0, self.record.export(Some(100)));
        let goal = export.term(&mut self.heap, &mut self.terms, goal);
        Some(format!("{cause}, in the goal {}.", self.terms.brief().goal(goal)))
    }

    fn retry(&mut self) -> Result<(), Option<String>> {
        let Some(Choice { site, alternatives, heap, links }) = self.choices.pop() else { return Ok(()) };
        self.heap.rollback_to(heap);
        self.links.truncate(links);
        let (clauses, at) = match alternatives {
            Alternatives::Goals(goals) => {
                self.proceed(site, &goals);
                return Ok(());
            }
            Alternatives::Clauses(clauses, at) => (clauses, at),
        };
        let (clause, barrier, mut copies) = (clauses[at], self.barrier(), FxHashMap::default());
        if at + 1 < clauses.len() {
            self.choose(site, Alternatives::Clauses(clauses, at + 1));
        }
        let head = self.heap.import(&self.terms, clause.head, &mut copies, site.depth + 1);
        let meeting = if clause.linear { Meeting::Harmless } else { Meeting::Plain };
        let met = self.attempt(site, [self.goal(site).0, head], meeting, Some(at + 1));
        if let Some((site, node)) = met.map_err(|cause| self.raise(site, &cause))? {
            let body = clause
                .body
                .map(|body| Goal(self.heap.import(&self.terms, body, &mut copies, site.depth + 1), barrier));
            self.descend(site, node, body.as_slice());
        }
        Ok(())
    }

    /// Unifies two terms for a built-in, and goes on if that succeeds.
    pub fn unify(&mut self, site: Site, pair: [Address; 2], meeting: Meeting) -> Result<(), String> {
        self.attempt(site, pair, meeting, None)?
            .into_iter()
            .for_each(|(site, node)| self.descend(site, node, &[]));
        Ok(())
    }

    /// One available unification, which becomes a child of `site`.
    fn attempt(
        &mut self,
        mut site: Site,
        pair: [Address; 2],
        meeting: Meeting,
        clause: Option<usize>,
    ) -> Result<Option<(Site, usize)>, String> {
        let node = self.record.add(site.node);
        let seen = self.record.before_unifying(
            &mut self.heap,
            &mut self.terms,
            pair,
            meeting == Meeting::Harmless && !site.tainted,
            clause,
        );
        let result = self.heap.unify(
            pair[0],
            pair[1],
            meeting == Meeting::Checked || self.settings.check != Check::Off,
        );
        site.tainted |=
            self.record.after_unifying(&mut self.terms, seen, result, meeting == Meeting::Checked);
        // As in SWI-Prolog, it is an error only if the check decides the outcome.
        let may_raise = self.settings.check == Check::Error && meeting != Meeting::Checked;
        match result {
            Err(Refusal::Occurs) if may_raise && self.heap.unify(pair[0], pair[1], false).is_ok() => {
                Err("The occur-check failed".to_owned())
            }
            _ => Ok(result.ok().map(|()| (site, node))),
        }
    }
}
