//! Returning from a call: what the callee says of the goal's variables bears on all that share with them.

use std::collections::BTreeSet;

use super::{Knowledge, MAX_GROUPS, Variables, meet};

impl Knowledge {
    /// What is known after a goal with the variables `passed` has succeeded, if `exit` is then known of
    /// those.
    pub fn return_from(&mut self, passed: &Variables, exit: &Knowledge) {
        let open = exit.open_variables();
        self.make_ground(&(passed - &open));
        match self.regroup(&open, exit) {
            Some(Regrouping { groups, may_repeat }) => {
                // A hole stays one if it is all that a variable of the goal stands for.
                let may_be_filled = |group: &&Variables| meet(group, &open) && !meet(group, &exit.free);
                let may_be_bound = self.groups.iter().filter(may_be_filled).flatten().copied().collect();
                self.free = &self.free - &may_be_bound;
                self.nonlinear.extend(may_repeat);
                self.groups.retain(|group| !meet(group, &open));
                self.groups.extend(groups);
            }
            None => self.assume_worst(&open),
        }
        self.free = &(&self.free - passed) | &exit.free;
        self.nonlinear = &(&self.nonlinear - passed) | &exit.nonlinear;
        self.tidy();
    }

    /// A hole after the call lies in what some holes from before have become, so its group is the union of
    /// theirs.
    /// `None` if the groups are too many to list.
    fn regroup(&self, passed: &Variables, exit: &Knowledge) -> Option<Regrouping> {
        if meet(&self.tangle, passed) || !exit.tangle.is_empty() {
            return None;
        }
        // Such a variable cannot hold two of those earlier holes: it had only one, or it would not be linear
        // now.
        let single = &self.free | &(passed - &exit.nonlinear);
        let mut result = Regrouping::default();
        for wanted in &exit.groups {
            let fits = |group: &&Variables| meet(group, passed) && (*group & passed).is_subset(wanted);
            let mut unions = BTreeSet::<Variables>::new();
            for group in self.groups.iter().filter(fits) {
                if (group & passed).is_subset(&exit.nonlinear) {
                    result.may_repeat.extend(group);
                }
                for union in unions.clone() {
                    let common = &union & group;
                    if !meet(&common, &single) {
                        result.may_repeat.extend(common);
                        unions.insert(&union | group);
                    }
                }
                unions.insert(group.clone());
                if unions.len() > MAX_GROUPS {
                    return None;
                }
            }
            result.groups.extend(unions.into_iter().filter(|union| wanted.is_subset(union)));
        }
        Some(result)
    }
}

#[derive(Default)]
struct Regrouping {
    groups: BTreeSet<Variables>,
    may_repeat: Variables,
}
