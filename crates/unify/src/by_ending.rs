//! [`ByEnding`]: one value for each way that a run of MMA can end.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::Ending;

/// Indexing by an ending that is not among [`Ending::OF_MMA`] panics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ByEnding<T> {
    pub solved: T,
    pub clash: T,
    pub occurs: T,
}

impl<T> ByEnding<T> {
    pub fn from_fn(mut value: impl FnMut(Ending) -> T) -> ByEnding<T> {
        ByEnding { solved: value(Ending::Solved), clash: value(Ending::Clash), occurs: value(Ending::Occurs) }
    }

    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> ByEnding<U> {
        ByEnding::from_fn(|ending| change(&self[ending]))
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        [&self.solved, &self.clash, &self.occurs].into_iter()
    }
}

impl<T> Index<Ending> for ByEnding<T> {
    type Output = T;

    fn index(&self, ending: Ending) -> &T {
        match ending {
            Ending::Solved => &self.solved,
            Ending::Clash => &self.clash,
            Ending::Occurs => &self.occurs,
            Ending::Cycle | Ending::Limit => panic!("no ending of MMA"),
        }
    }
}

impl<T> IndexMut<Ending> for ByEnding<T> {
    fn index_mut(&mut self, ending: Ending) -> &mut T {
        match ending {
            Ending::Solved => &mut self.solved,
            Ending::Clash => &mut self.clash,
            Ending::Occurs => &mut self.occurs,
            Ending::Cycle | Ending::Limit => panic!("no ending of MMA"),
        }
    }
}
