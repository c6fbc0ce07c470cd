//! [`Blame`]: the head or goal in the user's text that a unification belongs to.

use occurscope_terms::Term;
use occurscope_terms::syntax::Span;
use rustc_hash::FxHashSet;

use crate::world::{Address, World};

/// The copy on the heap of one of the user's clauses, or of the query.
#[derive(Clone, Copy)]
pub struct Instance {
    /// `None` for the query.
    pub source: Option<Span>,
    pub body: Term,
    /// Its cells are those from `first` to that of its body.
    pub first: Address,
    pub body_address: Address,
}

#[derive(Clone, Copy)]
pub enum Blame {
    Head(Span),
    /// The library's work counts as part of the goal that has called it.
    Goal(Instance, Address),
}

impl Blame {
    /// After `goal` is selected, which is blamed only if it is written in the same clause.
    pub fn selecting(self, goal: Address) -> Blame {
        match self {
            Blame::Goal(instance, _) if (instance.first..=instance.body_address).contains(&goal) => {
                Blame::Goal(instance, goal)
            }
            _ => self,
        }
    }

    pub fn culprit(self, world: &mut World) -> Option<Culprit> {
        let (instance, goal) = match self {
            Blame::Head(clause) => return Some(Culprit::Head(clause)),
            Blame::Goal(instance, goal) => (instance, goal),
        };
        let mut open = vec![(instance.body, instance.body_address)];
        let mut seen = FxHashSet::default();
        while let Some((term, address)) = open.pop() {
            world.heap.work += 1;
            if address == goal {
                return Some(Culprit::Goal(instance.source, term));
            } else if seen.insert(term) {
                open.extend(
                    world.terms.args(term).iter().copied().zip(world.heap.args(address).iter().copied()),
                );
            }
        }
        None
    }
}

/// The same, apart from the heap. The spans are those of whole clauses, and the query has none.
#[derive(Clone, Copy, PartialEq)]
pub enum Culprit {
    Head(Span),
    Goal(Option<Span>, Term),
}
