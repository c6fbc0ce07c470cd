//! One sentence for each moment of the search.

use occurscope_prolog_results::{Branch, Fate, Mark, TreeNode};
use occurscope_terms::Subst;
use occurscope_unify::runs::Class;

use super::edge::pruned_name;
use crate::ui::drawing::spoken;
use crate::ui::state::{Moment, Walk};

fn selected_goal(node: &TreeNode) -> String {
    let goal = node.label.goals.iter().find(|(at, _)| Some(*at) == node.label.selected);
    goal.map_or("The built-in".to_owned(), |(_, goal)| spoken(goal))
}

fn attempt(node: &TreeNode, branch: &Branch, subst: Subst) -> String {
    let goal = selected_goal(node);
    let binding = if branch.substitution.is_empty() {
        String::new()
    } else {
        format!(", with {{{}}}", spoken(&branch.substitution.pieces(subst)))
    };
    let fails = match (branch.fate, branch.mark) {
        (Fate::Refused, Some(Mark::Of(Class::Cyclic))) => Some("fails the occur-check"),
        (Fate::Refused | Fate::RefusedBySto | Fate::RefusedByDif, _) => Some("fails"),
        _ => None,
    };
    match (branch.clause, fails) {
        (Some(clause), Some(fails)) => format!("Clause {clause} {fails} for {goal}."),
        (Some(clause), None) => format!("Clause {clause} matches {goal}{binding}."),
        (None, Some(fails)) => format!("A unification in {goal} {fails}."),
        (None, None) if branch.is_aside => format!("{goal} runs its goal on the side."),
        (None, None) => format!("{goal} goes on{binding}."),
    }
}

fn arrival(walk: &Walk, branch: &Branch) -> Option<&'static str> {
    let Some(node) = branch.to.map(|to| &walk.nodes[to]) else {
        return branch.goes_on.then_some("What follows is folded.");
    };
    match node.fate {
        Fate::Answer => Some("No goal is left: an answer."),
        Fate::Success => Some("The goal on the side has succeeded."),
        Fate::Error => Some("The next goal raises an error."),
        Fate::Query if node.is_dead_end => Some("The next goal fails."),
        _ => None,
    }
}

pub fn sentence(walk: &Walk, moment: Moment, subst: Subst) -> String {
    match moment {
        Moment::Start => format!("The search starts with {}.", selected_goal(&walk.nodes[0])),
        Moment::Back { node, .. } => {
            format!("Backtrack to {}, undoing the bindings since.", selected_goal(&walk.nodes[node]))
        }
        Moment::Try { node, branch } => {
            let (node, branch) = (&walk.nodes[node], &walk.nodes[node].branches[branch]);
            let cut =
                walk.nodes.iter().filter_map(|it| it.pruned).filter(|it| it.before as usize == branch.id);
            let cut = cut.map(|pruning| format!("That cuts away {}.", pruned_name(pruning))).take(1);
            let all = [attempt(node, branch, subst)]
                .into_iter()
                .chain(cut)
                .chain(arrival(walk, branch).map(str::to_owned));
            all.collect::<Vec<_>>().join(" ")
        }
    }
}
