//! One binding `s = t`: whether it is harmless, and what is known after it.

use std::collections::BTreeSet;

use occurscope_terms::{Term, Terms};

use super::{Knowledge, MAX_GROUPS, Variables, meet};

/// What is known of a term of the program's text.
#[derive(Clone, Debug)]
pub struct Side {
    /// Those that may have holes.
    pub variables: Variables,
    pub is_free: bool,
    pub is_linear: bool,
}

impl Side {
    pub fn is_ground(&self) -> bool {
        self.variables.is_empty()
    }
}

/// All unions of some of `groups`, unless they are too many.
pub(super) fn unions(groups: BTreeSet<Variables>) -> Option<BTreeSet<Variables>> {
    let mut unions = BTreeSet::new();
    for group in groups {
        let larger: Vec<Variables> = unions.iter().map(|union| union | &group).collect();
        unions.extend(larger);
        unions.insert(group);
        if unions.len() > MAX_GROUPS {
            return None;
        }
    }
    Some(unions)
}

impl Knowledge {
    pub fn side(&self, terms: &Terms, term: Term) -> Side {
        let written: Variables = terms.variables([term].into_iter()).into_iter().collect();
        let variables = &written & &self.reach(&written);
        let repeated = terms.repeated([term].into_iter());
        let holds_two = |group: &Variables| group.intersection(&variables).count() > 1;
        let is_linear = variables.iter().all(|it| self.is_linear(*it) && !repeated.contains(it))
            && !self.groups.iter().chain([&self.tangle]).any(holds_two);
        Side { variables, is_free: self.is_free(term), is_linear }
    }

    fn are_independent(&self, s: &Side, t: &Side) -> bool {
        !meet(&self.reach(&s.variables), &t.variables)
    }

    /// Whether no run of MMA on `s = t` can hit the occur-check. The last case is Lemma 1.
    pub fn is_harmless(&self, s: &Side, t: &Side) -> bool {
        s.is_ground()
            || t.is_ground()
            || (s.is_free && t.is_free)
            || (self.are_independent(s, t) && (s.is_linear || t.is_linear))
    }

    /// What is known once `s = t` has succeeded, with the occur-check.
    pub fn bind(&mut self, s: &Side, t: &Side) {
        let both = &s.variables | &t.variables;
        if s.is_ground() || t.is_ground() {
            return self.make_ground(&both);
        }
        let near_s = self.reach(&s.variables);
        let near_t = self.reach(&t.variables);
        let may_be_bound = match (s.is_free, t.is_free) {
            (true, true) => Variables::new(),
            (true, false) => near_s.clone(),
            (false, true) => near_t.clone(),
            (false, false) => &near_s | &near_t,
        };
        let may_repeat = match (s.is_linear, t.is_linear) {
            (true, true) => &near_s & &near_t,
            (true, false) => near_s,
            (false, true) => near_t,
            (false, false) => &near_s | &near_t,
        };
        let groups = self.groups_after(s, t);
        self.free = &self.free - &may_be_bound;
        self.nonlinear.extend(may_repeat);
        let Some(groups) = groups else { return self.entangle(&both) };
        self.groups.retain(|group| !meet(group, &both));
        self.groups.extend(groups);
        self.tidy();
    }

    /// Each hole of the result lies in holes of both sides. `None` if the groups are too many to list.
    fn groups_after(&self, s: &Side, t: &Side) -> Option<BTreeSet<Variables>> {
        if meet(&self.tangle, &s.variables) || meet(&self.tangle, &t.variables) {
            return None;
        }
        let is_one_free = s.is_free || t.is_free;
        let are_independent = self.are_independent(s, t);
        // Holes of one side are joined only by a hole that the other side has twice, or that both have.
        let groups_of = |own: &Side, other: &Side| {
            let groups = self.groups.iter().filter(|group| meet(group, &own.variables)).cloned().collect();
            if is_one_free || (are_independent && other.is_linear) { Some(groups) } else { unions(groups) }
        };
        let of_s = groups_of(s, t)?;
        let of_t = groups_of(t, s)?;
        let pairs = of_s.iter().flat_map(|a| of_t.iter().map(move |b| a | b));
        (of_s.len() * of_t.len() <= 4 * MAX_GROUPS).then(|| pairs.collect())
    }
}
