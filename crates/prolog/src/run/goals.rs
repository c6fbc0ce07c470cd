//! [`Goals`]: what is left to prove, as lists that share their ends.

use occurscope_terms::{Name, Symbol};

use super::blame::Blame;
use crate::world::{Address, Heap};

/// A conjunction may be cyclic, so only so many goals are taken from it at a time.
const MAX_CONJUNCTS: usize = 10_000;

/// What a goal inherits from the clause that it stands in.
#[derive(Clone, Copy)]
pub struct Context {
    /// How many choices a cut keeps.
    pub barrier: usize,
    /// The library never calls the program's predicates by name.
    pub in_library: bool,
    /// Whether the SLD-tree shows it.
    pub is_shown: bool,
    pub blame: Blame,
}

/// A number here is the position of a choice on the machine's stack.
#[derive(Clone, Copy)]
pub enum Goal {
    Call(Address, Context),
    /// The condition of an if-then-else has succeeded.
    Commit(Context),
    /// So has that of a soft one, whose else-branch is this choice.
    SoftCommit(usize, Context),
    LeaveCatch(usize),
    /// The goal under a `\+` has succeeded.
    Refute(usize),
    /// That of a `findall/3` has, so its template is collected.
    Collect(usize, Address),
}

impl Goal {
    /// Whether it ends a derivation that was made on the side.
    pub fn ends_aside(self) -> bool {
        matches!(self, Goal::Refute(_) | Goal::Collect(..))
    }

    pub fn shown(self) -> Option<Address> {
        match self {
            Goal::Call(address, context) if context.is_shown => Some(address),
            _ => None,
        }
    }
}

/// The first link of a list, unless that is empty.
pub type List = Option<u32>;

#[derive(Default)]
pub struct Goals {
    links: Vec<(Goal, List)>,
}

impl Goals {
    pub fn len(&self) -> usize {
        self.links.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.links.truncate(len);
    }

    pub fn split(&self, list: List) -> Option<(Goal, List)> {
        list.map(|at| self.links[at as usize])
    }

    pub fn iter(&self, list: List) -> impl Iterator<Item = Goal> {
        std::iter::successors(self.split(list), |&(_, rest)| self.split(rest)).map(|(goal, _)| goal)
    }

    /// Puts `goals` before `rest`, with their conjunctions taken apart.
    pub fn prepend(&mut self, heap: &mut Heap, goals: &[Goal], mut rest: List) -> List {
        let mut open = goals.to_vec();
        let mut count = 0;
        while let Some(goal) = open.pop() {
            heap.work += 1;
            count += 1;
            if let Goal::Call(address, context) = goal
                && heap.symbol(address) == Some(Symbol { name: Name::COMMA, arity: 2 })
                && !heap.is_variable(address)
                && count < MAX_CONJUNCTS
            {
                open.extend(heap.args(address).iter().map(|&part| Goal::Call(part, context)));
            } else {
                self.links.push((goal, rest));
                rest = Some(self.links.len() as u32 - 1);
            }
        }
        rest
    }

    /// `list` with `goals` in place of its goal number `at`.
    pub fn replace(&mut self, heap: &mut Heap, mut list: List, at: usize, goals: &[Goal]) -> List {
        let mut first = Vec::new();
        while let Some((goal, rest)) = self.split(list) {
            list = rest;
            if first.len() == at {
                break;
            }
            first.push(goal);
        }
        first.extend(goals);
        self.prepend(heap, &first, list)
    }
}
