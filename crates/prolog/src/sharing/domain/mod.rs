//! [`Knowledge`]: what is known of some variables at one point of a program, whichever run has led there.
//!
//! This is the domain of sharing, freeness and linearity of Hill, Bagnara and Zaffanella, for finite terms. A
//! *variable* is one of the program's text. At run time it stands for a term, whose variables are called
//! *holes* here, to tell the two apart.

mod binding;
mod returning;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use occurscope_terms::Term;

pub use binding::Side;

pub type Variables = BTreeSet<Term>;

/// More groups than these are given up for a tangle.
const MAX_GROUPS: usize = 96;

/// A variable that it does not mention is ground.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Knowledge {
    /// For each hole that there may be, the variables that contain it.
    groups: BTreeSet<Variables>,
    /// Any subset of these is a group too. Widening puts variables here.
    tangle: Variables,
    /// Those that are surely unbound.
    free: Variables,
    /// Those that may contain a hole twice.
    nonlinear: Variables,
}

fn meet(a: &Variables, b: &Variables) -> bool {
    !a.is_disjoint(b)
}

/// Asking.
impl Knowledge {
    /// The variables that may have a hole in common with one of `variables`.
    pub fn reach(&self, variables: &Variables) -> Variables {
        let groups = self.groups.iter().chain([&self.tangle]);
        groups.filter(|group| meet(group, variables)).flatten().copied().collect()
    }

    pub fn is_ground(&self, variable: Term) -> bool {
        !self.groups.iter().chain([&self.tangle]).any(|group| group.contains(&variable))
    }

    pub fn is_free(&self, variable: Term) -> bool {
        self.free.contains(&variable)
    }

    pub fn is_linear(&self, variable: Term) -> bool {
        !self.nonlinear.contains(&variable)
    }

    pub fn may_share(&self, a: Term, b: Term) -> bool {
        self.groups.iter().chain([&self.tangle]).any(|group| group.contains(&a) && group.contains(&b))
    }

    /// A measure of the work that an operation takes.
    pub fn size(&self) -> usize {
        self.groups.iter().map(Variables::len).sum::<usize>() + self.tangle.len() + 1
    }

    fn open_variables(&self) -> Variables {
        self.groups.iter().flatten().chain(&self.tangle).copied().collect()
    }
}

/// Adding a variable that is not in use.
impl Knowledge {
    pub fn all_unbound(variables: Variables) -> Knowledge {
        let groups = variables.iter().map(|&variable| [variable].into()).collect();
        Knowledge { groups, free: variables, ..Knowledge::default() }
    }

    pub fn add_unbound(&mut self, new: Term) {
        self.add_linear(new);
        self.free.insert(new);
    }

    /// It stands for a linear term whose holes are new.
    pub fn add_linear(&mut self, new: Term) {
        self.groups.insert([new].into());
    }

    /// They stand for any terms whose holes are new.
    pub fn add_unknown(&mut self, new: &Variables) {
        let subsets = binding::unions(new.iter().map(|&variable| [variable].into()).collect());
        match subsets {
            Some(subsets) => self.groups.extend(subsets),
            None => self.tangle.extend(new),
        }
        self.nonlinear.extend(new);
    }

    /// It stands for a term with the holes of `like`, none of them more often.
    pub fn add_like(&mut self, new: Term, like: &Side) {
        let groups = std::mem::take(&mut self.groups).into_iter().chain([std::mem::take(&mut self.tangle)]);
        let mut groups: Vec<Variables> = groups.collect();
        for group in groups.iter_mut().filter(|group| meet(group, &like.variables)) {
            group.insert(new);
        }
        self.tangle = groups.pop().unwrap_or_default();
        self.groups = groups.into_iter().collect();
        if !like.is_linear {
            self.nonlinear.insert(new);
        }
    }

    /// The same, but it may lack some of the holes.
    pub fn add_part(&mut self, new: Term, of: &Side) {
        let without = self.groups.clone();
        self.add_like(new, of);
        self.groups.extend(without);
        self.tidy();
    }

    /// Takes in what is known of other variables, which share nothing with these.
    pub fn add_all(&mut self, other: Knowledge) {
        self.groups.extend(other.groups);
        self.tangle.extend(other.tangle);
        self.free.extend(other.free);
        self.nonlinear.extend(other.nonlinear);
        self.tidy();
    }
}

/// Changing.
impl Knowledge {
    pub fn make_ground(&mut self, variables: &Variables) {
        self.free = &self.free - &self.reach(variables);
        self.groups.retain(|group| !meet(group, variables));
        self.tangle = &self.tangle - variables;
        self.tidy();
    }

    /// After a goal that may have unified anything in `variables` with anything.
    pub fn assume_worst(&mut self, variables: &Variables) {
        let touched = self.reach(variables);
        self.free = &self.free - &touched;
        self.nonlinear.extend(touched);
        self.entangle(variables);
    }

    /// After a test has found it unbound.
    pub fn make_free(&mut self, variable: Term) {
        self.free.insert(variable);
        self.tidy();
    }

    /// What it says of the variables that `new_name` keeps, under those names.
    pub fn renamed(&self, new_name: impl Fn(Term) -> Option<Term>) -> Knowledge {
        let rename = |variables: &Variables| variables.iter().copied().filter_map(&new_name).collect();
        let mut renamed = Knowledge {
            groups: self.groups.iter().map(rename).collect(),
            tangle: rename(&self.tangle),
            free: rename(&self.free),
            nonlinear: rename(&self.nonlinear),
        };
        renamed.tidy();
        renamed
    }

    pub fn about(&self, variables: &Variables) -> Knowledge {
        self.renamed(|variable| variables.contains(&variable).then_some(variable))
    }

    /// What is known if either may be the case.
    pub fn join(&mut self, other: &Knowledge) {
        self.groups.extend(other.groups.iter().cloned());
        self.tangle.extend(&other.tangle);
        self.free = &self.free & &other.free;
        self.nonlinear.extend(&other.nonlinear);
        self.tidy();
    }

    /// Brings it into its normal form, so that equal knowledge compares equal, and widens it if it is too
    /// large.
    fn tidy(&mut self) {
        if self.groups.iter().filter(|group| group.len() > 1).count() > MAX_GROUPS {
            self.tangle.extend(self.groups.iter().filter(|group| group.len() > 1).flatten());
        }
        self.groups.retain(|group| !group.is_subset(&self.tangle));
        let open = self.open_variables();
        self.free.retain(|variable| open.contains(variable));
        self.nonlinear.retain(|variable| open.contains(variable) && !self.free.contains(variable));
    }

    /// Forgets how the holes of `variables` are shared.
    fn entangle(&mut self, variables: &Variables) {
        self.tangle.extend(self.reach(variables));
        self.tidy();
    }
}
