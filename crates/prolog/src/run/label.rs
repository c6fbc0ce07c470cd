//! [`Labels`]: the texts of the nodes that are on view.

use occurscope_prolog_results::{Bound, Label};
use occurscope_terms::{Equation, Piece, PrintedBinding, Term, Terms};
use rustc_hash::FxHashMap;

use super::answer::Solution;
use crate::world::{Address, Export, Naming, World};

const SHOWN_GOALS: usize = 3;
const SHOWN_BINDINGS: usize = 4;
/// The symbols of a goal or a value that are shown.
const FOLD: usize = 22;

#[derive(Default)]
pub struct Labels {
    /// The nodes to describe.
    pub wanted: FxHashMap<usize, Label>,
    /// The variables in each one's goals, so that they keep their names in its children.
    variables: FxHashMap<usize, Vec<(Address, Term)>>,
}

/// A query in the tree.
pub struct Query<'a> {
    pub node: usize,
    /// The query before it.
    pub parent: usize,
    /// Each with its position.
    pub goals: &'a [(usize, Address)],
    pub selected: Option<usize>,
}

fn marks(terms: &Terms, marked: &[Term]) -> Option<String> {
    let names: Vec<String> = marked.iter().take(6).map(|&variable| terms.printer().term(variable)).collect();
    (!names.is_empty()).then(|| format!("sto: {}", names.join(", ")))
}

fn joined(terms: &Terms, binding: Equation) -> Vec<Piece> {
    let print = terms.printer().folded(FOLD);
    [print.pieces(binding.left), vec![Piece::plain(" = ")], print.pieces(binding.right)].concat()
}

/// A goal as it stands between commas.
fn conjunct(terms: &Terms, goal: Term) -> Vec<Piece> {
    let print = terms.printer().folded(FOLD);
    match terms.parts(goal) {
        ("," | ";" | "|" | "->" | "*->" | ":-", [_, _]) => {
            [vec![Piece::plain("(")], print.airy().goal_pieces(goal), vec![Piece::plain(")")]].concat()
        }
        _ => print.goal_pieces(goal),
    }
}

impl Labels {
    pub fn of(nodes: impl Iterator<Item = usize>) -> Labels {
        Labels { wanted: nodes.map(|node| (node, Label::default())).collect(), ..Labels::default() }
    }

    /// `taken` are the names of the first query's variables.
    pub fn describe(&mut self, world: &mut World, query: Query, taken: impl Iterator<Item = Term>) {
        let Query { node, parent, goals, selected } = query;
        let earlier = self.variables.get(&parent).cloned().unwrap_or_default();
        let (kept, bound): (Vec<_>, Vec<_>) =
            earlier.iter().copied().partition(|&(address, _)| world.heap.resolve(address) == address);
        let mut export = Export::new(Naming::Subscripts);
        export.limit = Some(200);
        export.taken = taken.chain(earlier.iter().map(|&(_, name)| name)).collect();
        export.names = kept.into_iter().collect();
        // An infinite term goes by the name of the variable that was bound to it.
        let values = bound.iter().rev().map(|&(address, name)| (world.heap.resolve(address), name));
        export.names.extend(values.filter(|&(value, _)| !world.is_unbound(value)).collect::<Vec<_>>());

        let at = goals.iter().position(|&(at, _)| Some(at) == selected).unwrap_or(0);
        // To say that one goal is left out would take as much room as the goal.
        let room = if goals.len() == SHOWN_GOALS + 1 { goals.len() } else { SHOWN_GOALS };
        let first = at.saturating_sub(room - 1);
        let shown = goals.iter().skip(first).take(room);
        let shown: Vec<(usize, Term)> =
            shown.map(|&(at, goal)| (at, world.export(&mut export, goal))).collect();
        self.variables.insert(node, export.variables.clone());

        let mut bindings = Vec::new();
        for &(address, name) in bound.iter().take(SHOWN_BINDINGS) {
            let value = world.export(&mut export, address);
            let cycle = export.cycles.iter().find(|cycle| cycle.left == name && value == name);
            let binding = cycle.copied().unwrap_or(Equation::new(name, value));
            bindings.push(PrintedBinding::of(&world.terms, world.terms.printer().folded(FOLD), binding));
        }

        let print = world.terms.printer().folded(FOLD);
        let label = self.wanted.entry(node).or_default();
        label.goals = shown.iter().map(|&(at, goal)| (at, conjunct(&world.terms, goal))).collect();
        label.goals_before = first;
        label.goals_after = goals.len() - first - shown.len();
        label.selected = selected;
        label.substitution = Bound { bindings, has_more: bound.len() > SHOWN_BINDINGS };
        // The cycle of a variable that was just bound stands on the edge.
        let is_told =
            |cycle: &&Equation| shown.is_empty() && bound.iter().any(|&(_, name)| name == cycle.left);
        let cycles = export.cycles.iter().filter(|cycle| !is_told(cycle)).take(3);
        label.remarks = cycles.map(|&cycle| format!("where {}", print.equation(cycle))).collect();
        label.remarks.extend(marks(&world.terms, &export.marked).filter(|_| !shown.is_empty()));
    }

    pub fn describe_answer(&mut self, terms: &Terms, node: usize, solution: &Solution) {
        let Some(label) = self.wanted.get_mut(&node) else { return };
        let bindings = solution.bindings.iter().map(|&binding| joined(terms, binding));
        let constraints = solution.constraints.iter().map(|&goal| terms.printer().folded(FOLD).pieces(goal));
        label.goals = bindings.chain(constraints).take(SHOWN_BINDINGS).enumerate().collect();
        label.goals_after = solution.bindings.len() + solution.constraints.len() - label.goals.len();
        label.remarks.extend(marks(terms, &solution.marked));
    }
}
