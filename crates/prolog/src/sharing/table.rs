//! [`Table`]: every call that is met, with what is known when it returns. An entry is evaluated again
//! whenever that grows for one that it calls, until nothing changes.

use std::collections::BTreeSet;

use occurscope_terms::syntax::SpotId;
use occurscope_terms::{Symbol, Term};
use rustc_hash::FxHashMap;

use super::domain::{Knowledge, Variables};

/// A goal that is called in more states than these is looked at in their join from then on.
const MAX_VARIANTS: usize = 12;

/// Whose clauses answer a call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Owner {
    Query,
    Program,
    Library,
}

/// A goal as it is written, with its variables numbered. Its structure is what proves difference lists.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Call {
    pub goal: Term,
    pub owner: Owner,
    pub knowledge: Knowledge,
}

/// A head or a goal in the user's text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Anchor {
    pub spot: SpotId,
    pub in_query: bool,
    pub is_head: bool,
}

pub enum Unknown {
    Undefined(Symbol),
    /// A sentence.
    Because(String),
}

/// What an evaluation has found at one head or goal.
#[derive(Default)]
pub struct Visit {
    /// `None` for all that is not in the user's text. That counts as part of the goal that has led there.
    pub anchor: Option<Anchor>,
    /// Of the variables that are written there, on arrival.
    pub knowledge: Knowledge,
    pub callees: Vec<usize>,
    /// The variables of the bindings that may need the check.
    pub doubtful: Variables,
    /// Why the analysis cannot tell what happens here.
    pub unknown: Option<Unknown>,
}

pub struct Entry {
    pub call: Call,
    /// `None` as long as no way for it to succeed is known.
    pub exit: Option<Knowledge>,
    /// From its last evaluation.
    pub visits: Vec<Visit>,
    callers: BTreeSet<usize>,
}

pub struct Table {
    pub entries: Vec<Entry>,
    numbers: FxHashMap<Call, usize>,
    /// For each goal, in how many states it was called, and their join.
    variants: FxHashMap<(Term, Owner), (usize, Knowledge)>,
    /// The entries to evaluate. The newest goes first, so a callee mostly comes before its caller.
    open: BTreeSet<usize>,
}

impl Table {
    pub const QUERY: usize = 0;

    /// `nothing` is any term without variables.
    pub fn new(nothing: Term) -> Table {
        let mut table = Table {
            entries: Vec::new(),
            numbers: FxHashMap::default(),
            variants: FxHashMap::default(),
            open: BTreeSet::new(),
        };
        table.add(Call { goal: nothing, owner: Owner::Query, knowledge: Knowledge::default() });
        table
    }

    fn add(&mut self, call: Call) -> usize {
        *self.numbers.entry(call.clone()).or_insert_with(|| {
            self.open.insert(self.entries.len());
            self.entries.push(Entry { call, exit: None, visits: Vec::new(), callers: BTreeSet::new() });
            self.entries.len() - 1
        })
    }

    /// The entry that stands for `call`, which `caller` makes.
    pub fn look_up(&mut self, mut call: Call, caller: usize) -> usize {
        if !self.numbers.contains_key(&call) {
            let variants = self.variants.entry((call.goal, call.owner));
            let (count, joined) = variants.or_insert_with(|| (0, call.knowledge.clone()));
            *count += 1;
            joined.join(&call.knowledge);
            if *count > MAX_VARIANTS {
                call.knowledge = joined.clone();
            }
        }
        let number = self.add(call);
        self.entries[number].callers.insert(caller);
        number
    }

    pub fn next(&mut self) -> Option<usize> {
        self.open.pop_last()
    }

    pub fn reopen_all(&mut self) {
        self.open.extend(0..self.entries.len());
    }

    /// Takes in the result of an evaluation.
    pub fn update(&mut self, number: usize, exits: Vec<Knowledge>, visits: Vec<Visit>) {
        let entry = &mut self.entries[number];
        let exit = entry.exit.clone().into_iter().chain(exits).reduce(|mut all, exit| {
            all.join(&exit);
            all
        });
        if exit != entry.exit {
            self.open.extend(&entry.callers);
        }
        entry.exit = exit;
        entry.visits = visits;
    }
}
