//! [`Fact`]: one of the four things that a verdict says.

use super::Verdict;

#[derive(Clone, Copy, PartialEq)]
pub enum Fact {
    Unifiable,
    Nsto,
    Wnsto,
    Safe,
}

impl Fact {
    pub const ALL: [Fact; 4] = [Fact::Unifiable, Fact::Nsto, Fact::Wnsto, Fact::Safe];

    pub fn name(self) -> &'static str {
        match self {
            Fact::Unifiable => "unifiable",
            Fact::Nsto => "NSTO",
            Fact::Wnsto => "WNSTO",
            Fact::Safe => "safe without the check",
        }
    }

    /// `None` if that is undecided.
    pub fn holds(self, verdict: Verdict) -> Option<bool> {
        match self {
            Fact::Unifiable => Some(verdict.unifiable()),
            Fact::Nsto => verdict.nsto,
            Fact::Wnsto => verdict.wnsto,
            Fact::Safe => Some(verdict.safe_without_check()),
        }
    }

    /// Whether it holds, in a word.
    pub fn answer(self, verdict: Verdict) -> &'static str {
        self.holds(verdict).map_or("undecided", |holds| if holds { "yes" } else { "no" })
    }
}
