//! [`Exploration`] runs a query with the check off and on, and says what its SLD-tree shows.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::Hit;
use crate::program::check::{Guarantee, PredicateModes, SelectionFacts};
use crate::program::read::Program;
use crate::program::run::{Answer, Fate, Gravity, Labels, Machine, Node, Record};
use crate::program::settings::{Check, Rule, Settings};
use crate::program::world::{Heap, World};
use crate::term::Symbol;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// The rule that was used, which is Prolog's if there is an `impure` goal.
    pub rule: Rule,
    pub impure: Option<String>,
    /// The moding that [`Rule::Compatible`] follows.
    pub moding: Vec<PredicateModes>,
    pub answers: Vec<Answer>,
    pub answer_count: usize,
    /// Whether the whole tree was explored.
    pub complete: bool,
    pub error: Option<String>,
    pub output: String,
    /// A predicate that is not defined here, if a `catch/3` has hidden that. A real Prolog may have it.
    caught_undefined: Option<String>,
    /// An answer that the query has with the check on, and that this run lacks.
    lost_answer: Option<String>,

    /// What the explored part is: `None` if the class of some unification is undecided.
    pub freedom: Option<Guarantee>,
    has_exempt: bool,
    pub nodes: usize,
    pub unifications: usize,
    pub floundered: usize,
    /// The first unification that makes an infinite term with the check off.
    pub counterexample: Option<String>,
    pub hits: Vec<Hit>,
    /// The nodes of terms that checks visited, with the flag on.
    pub checked_with_check: u64,
    /// The same with it off, where only `sto/1` and `unify_with_occurs_check/2` check.
    pub checked_for_sto: u64,
}

impl Summary {
    /// Whether it shows that its query can run without the check.
    pub fn is_proof(&self) -> bool {
        self.complete && self.freedom >= Some(Guarantee::Weak) && self.caught_undefined.is_none()
    }

    /// What may make the answers differ from those of a real Prolog.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let caught = self.caught_undefined.iter().map(|name| {
            format!("The predicate {name} is not defined here, and the program has caught that error.")
        });
        let lost = self.lost_answer.iter().map(|answer| {
            format!("An answer is lost without the occur-check. With it, the query gives {answer}.")
        });
        caught.chain(lost)
    }

    pub fn why_only_prolog(&self) -> Option<String> {
        let goal = self.impure.as_deref().map(|goal| if goal == "!" { "the cut" } else { goal })?;
        Some(format!("Only Prolog's selection rule applies, because of {goal}."))
    }

    pub fn sentence(&self) -> String {
        let subject = if self.complete { "The whole tree" } else { "The part explored" };
        let finding = match self.freedom {
            _ if self.unifications == 0 => "has no unification",
            Some(Guarantee::Full) => "is occur-check free: every unification in it is NSTO",
            Some(Guarantee::Weak) => {
                "is weakly occur-check free: every unification in it is WNSTO, but not all \
                are NSTO"
            }
            Some(Guarantee::None) => {
                "is neither occur-check free nor weakly so: a unification in it is not WNSTO"
            }
            None => "has a unification whose class is undecided",
        };
        let exempt = " Those of unify_with_occurs_check/2 do not count, since they are always checked.";
        format!("{subject} {finding}.{}", if self.has_exempt { exempt } else { "" })
    }
}

pub struct Exploration {
    program: Program,
    settings: Settings,
    impure: Option<String>,
    modes: Vec<(Symbol, PredicateModes)>,
    /// With the check off, with it on, and with it raising an error if that was asked for.
    machines: Vec<Machine>,
}

impl Exploration {
    /// Without a query, `program` runs `true`.
    pub fn new(mut program: Program, mut settings: Settings) -> Exploration {
        let SelectionFacts { impure, modes } = SelectionFacts::of(&mut program);
        if impure.is_some() {
            settings.rule = Rule::Prolog;
        }
        let chosen = settings.check;
        let mut exploration = Exploration { program, settings, impure, modes, machines: Vec::new() };
        for check in Check::ALL.into_iter().filter(|&check| check != Check::Error || check == chosen) {
            let mut record = Record::default();
            record.classifies = check == Check::Off || check == chosen;
            let machine = exploration.machine(Settings { check, ..exploration.settings.clone() }, record);
            exploration.machines.push(machine);
        }
        exploration
    }

    fn machine(&self, settings: Settings, record: Record) -> Machine {
        let Program { terms, database, query, .. } = &self.program;
        let mut world = World {
            terms: terms.clone(),
            heap: Heap::default(),
            database: database.clone(),
            output: String::new(),
            chosen_check: settings.check,
        };
        let query = query.and_then(|query| query.body).map(|body| self.program.term(body));
        let query = query.unwrap_or_else(|| world.terms.apply("true", &[]));
        let modes = self.modes.iter().map(|(symbol, modes)| (*symbol, modes.modes.clone())).collect();
        Machine::new(world, query, settings, modes, record)
    }

    fn with(&self, check: Check) -> &Machine {
        let machine = self.machines.iter().find(|machine| machine.check() == check);
        machine.expect("there is a run with the check off, on, and as chosen")
    }

    fn chosen(&self) -> &Machine {
        self.with(self.settings.check)
    }

    pub(super) fn record(&self) -> &Record {
        &self.chosen().record
    }

    /// A machine that goes the same way as the chosen one, and describes the nodes in `labels`.
    pub(super) fn rerun(&self, labels: Labels) -> Machine {
        let mut record = Record::default();
        record.labels = labels;
        self.machine(Settings { steps: 4 * self.settings.steps + 1_000_000, ..self.settings.clone() }, record)
    }

    /// Works on for about `work`. Returns whether all runs have ended.
    pub fn advance(&mut self, work: u64) -> bool {
        self.machines.iter_mut().all(|machine| machine.advance(work))
    }

    pub fn percent(&self) -> u64 {
        self.machines
            .iter()
            .map(|machine| if machine.is_finished { 100 } else { machine.percent() })
            .sum::<u64>()
            / self.machines.len() as u64
    }

    /// The nodes of terms that checks have visited with the flag on or off.
    pub fn checked(&self, check: Check) -> u64 {
        self.with(check).world.heap.checked
    }

    /// Whether that run has ended by itself, and not at the budget.
    pub fn has_ended(&self, check: Check) -> bool {
        let record = &self.with(check).record;
        record.complete || record.error.is_some()
    }

    /// Under a negation or a cut, a unification that wrongly succeeds can take an answer away.
    fn lost_answer(&self) -> Option<String> {
        let Record { answers, complete, counterexample, .. } = &self.chosen().record;
        if !complete || counterexample.is_none() {
            return None;
        }
        let found: FxHashSet<String> = answers.iter().map(Answer::to_string).collect();
        let mut sound = self.with(Check::On).record.answers.iter().map(Answer::to_string);
        sound.find(|answer| !found.contains(answer))
    }

    /// With at most `limit` answers written out.
    pub fn summary(&self, limit: usize) -> Summary {
        let record = &self.chosen().record;
        let off = self.with(Check::Off);
        let on = self.with(Check::On);
        let sound: FxHashSet<String> = on.record.answers.iter().map(Answer::to_string).collect();
        // If the run with the check stopped short, an answer that it lacks may just come later.
        let is_unsound = |answer: &Answer| {
            answer.cyclic || (answer.unsound && on.record.complete && !sound.contains(&answer.to_string()))
        };
        let count = |wanted: &dyn Fn(&Node) -> bool| record.nodes.iter().filter(|node| wanted(node)).count();
        let hits = record.hits.iter().cloned();
        Summary {
            rule: self.settings.rule,
            impure: self.impure.clone(),
            moding: self.modes.iter().map(|(_, modes)| modes.clone()).collect(),
            answers: record
                .answers
                .iter()
                .take(limit)
                .map(|answer| Answer { unsound: is_unsound(answer), ..answer.clone() })
                .collect(),
            answer_count: record.answers.len(),
            complete: record.complete,
            error: record.error.clone(),
            output: self.chosen().world.output.clone(),
            caught_undefined: record.undefined.clone().filter(|_| record.error.is_none()),
            lost_answer: self.lost_answer(),
            freedom: match record.gravity() {
                Gravity::Nsto => Some(Guarantee::Full),
                Gravity::Wnsto => Some(Guarantee::Weak),
                Gravity::Unknown => None,
                Gravity::HiddenClash | Gravity::Cycle => Some(Guarantee::None),
            },
            has_exempt: record.has_exempt,
            nodes: record.nodes.len(),
            unifications: count(&|node| node.mark.is_some()),
            floundered: count(&|node| node.fate == Fate::Floundered),
            counterexample: off.record.counterexample.clone(),
            hits: hits.map(|(culprit, equation)| Hit::new(&self.program, culprit, equation)).collect(),
            checked_with_check: on.world.heap.checked,
            checked_for_sto: off.world.heap.checked,
        }
    }
}
