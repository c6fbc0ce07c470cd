//! [`Exploration`] runs a query with the check off and on, and says what its SLD-tree shows.

mod arithmetic;
mod builtins;
mod export;
mod heap;
mod machine;
mod record;
mod sketch;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

pub use record::{Answer, Fate, Mark};
pub use sketch::{Branch, Sketch, TreeNode};

use super::check::selection_facts;
use super::{Guarantee, PredicateModes, Program};
use crate::term::Symbol;
use machine::Machine;
use record::{Label, Record};

/// Which goal of a query is resolved next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Rule {
    #[default]
    Prolog,
    Rightmost,
    /// The first whose inputs are ground.
    Compatible,
    /// The one that the user picked, or else the first.
    Choice,
}

impl Rule {
    pub const ALL: [Rule; 4] = [Rule::Prolog, Rule::Rightmost, Rule::Compatible, Rule::Choice];

    pub fn key(self) -> &'static str {
        ["prolog", "rightmost", "compatible", "choice"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["Prolog's (leftmost)", "rightmost", "compatible with the moding", "my own choice"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Check {
    #[default]
    Off,
    On,
    Error,
}

impl Check {
    pub const ALL: [Check; 3] = [Check::Off, Check::On, Check::Error];

    pub fn key(self) -> &'static str {
        ["off", "on", "error"][self as usize]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub rule: Rule,
    pub check: Check,
    /// For [`Rule::Choice`]: a node, and the position of the goal to select in it.
    pub picks: Vec<(usize, usize)>,
    /// The budget: how many nodes the tree may have.
    pub steps: usize,
}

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
    /// What the explored part is: `None` if the class of some unification is undecided.
    pub freedom: Option<Guarantee>,
    has_exempt: bool,
    pub nodes: usize,
    pub unifications: usize,
    pub floundered: usize,
    /// The first unification that makes an infinite term with the check off.
    pub counterexample: Option<String>,
    /// The nodes of terms that checks visited: with the flag on, and with it off, where only `sto/1` and
    /// `unify_with_occurs_check/2` check.
    pub checked: [u64; 2],
}

impl Summary {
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
    pub fn new(mut program: Program, mut settings: Settings) -> Exploration {
        let (impure, modes) = selection_facts(&mut program);
        if impure.is_some() {
            settings.rule = Rule::Prolog;
        }
        let machines = Check::ALL
            .into_iter()
            .filter(|&check| check != Check::Error || check == settings.check)
            .map(|check| {
                let mut record = Record::default();
                record.classifies = check == Check::Off || check == settings.check;
                Machine::new(&program, Settings { check, ..settings.clone() }, &modes, record)
            });
        Exploration { machines: machines.collect(), program, settings, impure, modes }
    }

    fn chosen(&self) -> &Machine {
        &self.machines[self.settings.check as usize]
    }

    /// A machine that goes the same way as the chosen one, and describes the nodes in `labels`.
    fn rerun(&self, labels: FxHashMap<usize, Label>) -> Machine {
        let mut record = Record::default();
        record.labels = labels;
        Machine::new(
            &self.program,
            Settings { steps: 4 * self.settings.steps + 1_000_000, ..self.settings.clone() },
            &self.modes,
            record,
        )
    }

    /// Works on for about `work`. Returns whether all runs have ended.
    pub fn advance(&mut self, work: u64) -> bool {
        self.machines.iter_mut().all(|machine| machine.advance(work))
    }

    pub fn percent(&self) -> u64 {
        self.machines
            .iter()
            .map(|machine| if machine.finished { 100 } else { machine.percent() })
            .sum::<u64>()
            / self.machines.len() as u64
    }

    /// With at most `limit` answers written out.
    pub fn summary(&self, limit: usize) -> Summary {
        let (record, off, on) = (&self.chosen().record, &self.machines[0], &self.machines[1]);
        let sound: FxHashSet<String> = on.record.answers.iter().map(Answer::to_string).collect();
        // If the run with the check stopped short, an answer that it lacks may just come later.
        let is_unsound = |answer: &Answer| {
            answer.cyclic || (answer.unsound && on.record.complete && !sound.contains(&answer.to_string()))
        };
        let count =
            |wanted: &dyn Fn(&record::Node) -> bool| record.nodes.iter().filter(|node| wanted(node)).count();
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
            output: record.output.clone(),
            freedom: match record.gravest.map_or(0, |(_, mark)| mark.gravity()) {
                0 => Some(Guarantee::Full),
                1 => Some(Guarantee::Weak),
                2 => None,
                _ => Some(Guarantee::None),
            },
            has_exempt: record.has_exempt,
            nodes: record.nodes.len(),
            unifications: count(&|node| node.mark.is_some()),
            floundered: count(&|node| node.fate == Fate::Floundered),
            counterexample: off.record.counterexample.clone(),
            checked: [on.heap.checked, off.heap.checked],
        }
    }
}
