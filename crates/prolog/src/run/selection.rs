//! Which goal of a query a selection rule takes.

use occurscope_prolog_results::{ArgumentMode, Rule, Settings};
use occurscope_terms::{Name, Symbol};
use rustc_hash::FxHashMap;

use super::goals::Goal;
use crate::world::{Address, Heap};

pub type Modes = FxHashMap<Symbol, Vec<ArgumentMode>>;

/// Whether the inputs of `goal` are ground.
fn is_ready(heap: &mut Heap, modes: &Modes, goal: Goal) -> bool {
    let Goal::Call(address, _) = goal else { return true };
    let (Some(symbol), args) = (heap.symbol(address), heap.args(address).to_vec()) else { return true };
    let mut is_ground = |arg: Address| heap.survey(arg).variables.is_empty();
    match modes.get(&symbol) {
        Some(modes) => {
            args.into_iter().zip(modes).all(|(arg, &mode)| mode != ArgumentMode::Input || is_ground(arg))
        }
        // The head `Z = Z` is weakly linear once either side is an input.
        None => symbol.name != Name::EQUALS || args.into_iter().any(is_ground),
    }
}

/// The position of the goal to select in `node`; `None` if there is none, or the query flounders.
pub fn select(
    heap: &mut Heap,
    settings: &Settings,
    modes: &Modes,
    node: usize,
    mut goals: impl Iterator<Item = Goal>,
) -> Option<usize> {
    if settings.rule == Rule::Prolog {
        return goals.next().map(|_| 0);
    }
    let goals: Vec<Goal> = goals.collect();
    heap.work += goals.len() as u64;
    let last = goals.len().checked_sub(1)?;
    match settings.rule {
        Rule::Compatible => goals.into_iter().position(|goal| is_ready(heap, modes, goal)),
        Rule::Choice => {
            Some(settings.picks.iter().find(|pick| pick.node == node).map_or(0, |pick| pick.goal.min(last)))
        }
        Rule::Prolog | Rule::Rightmost => Some(last),
    }
}
