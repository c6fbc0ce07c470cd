//! The part of an SLD-tree that is on view: its queries, and the branches between them.

use std::ops::Range;

use occurscope_terms::{Piece, PrintedBinding, Subst};
use serde::{Deserialize, Serialize};

use crate::Mark;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TreeNode {
    /// Its number in the whole tree.
    pub id: usize,
    pub label: Label,
    pub fate: Fate,
    pub branches: Vec<Branch>,
    /// Whether some of its branches, or the queries that they lead to, are not on view.
    pub folded: bool,
    /// Whether its goal has no way on, not even a unification to try.
    pub is_dead_end: bool,
    pub pruned: Option<Pruning>,
    pub unexplored: bool,
}

/// A way on from a query, or an attempt at one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    /// Its number in the whole tree, which counts in the order of the search.
    pub id: usize,
    /// `None` if it takes no unification worth showing.
    pub mark: Option<Mark>,
    pub fate: Fate,
    pub clause: Option<usize>,
    /// The bytes of that clause in the program's text.
    pub source: Option<Range<usize>>,
    pub equation: Option<String>,
    pub substitution: Bound,
    /// Whether it starts a derivation on the side, as `\+` and `findall/3` do.
    pub is_aside: bool,
    /// Whether it leads to a query, and the index of that if it is on view.
    pub goes_on: bool,
    pub to: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Fate {
    /// A query that goes on in its children, or fails if it has none.
    #[default]
    Query,
    /// The unification that would lead here failed.
    Refused,
    RefusedBySto,
    RefusedByDif,
    Answer,
    /// The goal under a `\+` or a `findall/3` has succeeded.
    Success,
    Floundered,
    Error,
}

/// The alternatives that a cut has removed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pruning {
    /// The first node after the cut.
    pub before: u32,
    /// If they are clauses.
    pub clauses: Option<ClauseNumbers>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClauseNumbers {
    pub first: u32,
    pub last: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Label {
    /// Some goals around the selected one, each with its position; for an answer, its bindings.
    pub goals: Vec<(usize, Vec<Piece>)>,
    /// How many are left out before those, and after.
    pub goals_before: usize,
    pub goals_after: usize,
    pub selected: Option<usize>,
    /// Further lines: the marks of `sto/1`, and what the names of infinite terms stand for.
    pub remarks: Vec<String>,
    /// What the step to here has bound among the variables of the query before.
    pub substitution: Bound,
    /// The number of the clause that was tried to get here, and its bytes in the program's text.
    pub clause: Option<usize>,
    pub source: Option<Range<usize>>,
    /// That unification as a problem, unless it is too large to write out.
    pub equation: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    pub bindings: Vec<PrintedBinding>,
    pub has_more: bool,
}

impl Bound {
    pub fn is_empty(&self) -> bool {
        self.bindings.is_empty()
    }

    /// `X ↦ a, Y ↦ f(Z₁)`
    pub fn pieces(&self, subst: Subst) -> Vec<Piece> {
        let bindings = self.bindings.iter().map(|binding| subst.pieces(binding));
        let all: Vec<Vec<Piece>> = bindings.chain(self.has_more.then(|| vec![Piece::plain("…")])).collect();
        all.join(&Piece::plain(", "))
    }
}
