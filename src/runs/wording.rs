//! The classes in plain words, for the page, the command line and the exports alike.

use super::{Class, Dissent};

impl Class {
    /// How the runs end.
    fn runs(self) -> &'static str {
        match self {
            Class::Unifiable => "every run ends solved",
            Class::AlwaysClash => "every run ends in a clash",
            Class::ClashOrOccurs => "some runs clash and some hit the occur-check",
            Class::HiddenClash | Class::Cyclic => "every run hits the occur-check",
            Class::Undecided => "how the runs end is undecided",
        }
    }

    /// What follows for the check. It goes on from a clause about the runs, and ends the sentence.
    pub(crate) fn consequence(self) -> &'static str {
        match self {
            Class::Unifiable => ", and none hits the occur-check.",
            Class::AlwaysClash => ", so the occur-check is never needed.",
            Class::ClashOrOccurs => "; as it can be avoided, skipping it is safe.",
            Class::HiddenClash => ", yet without the check a clash comes to light, so it is safe.",
            Class::Cyclic => ", and without the check it wrongly succeeds with an infinite term.",
            Class::Undecided => ", since the search stopped short.",
        }
    }

    /// Without a capital, so that it can follow a colon.
    pub(crate) fn meaning(self) -> String {
        format!("{}{}", self.runs(), self.consequence())
    }

    pub(crate) fn sentence(self) -> String {
        let answer = match self {
            Class::Unifiable => "Unifiable:",
            Class::Undecided => "No unifier, and safe without the check;",
            _ => "No unifier:",
        };
        format!("{answer} {}", self.meaning())
    }
}

impl Dissent {
    pub fn sentence(&self) -> String {
        let outcome = match self.class {
            Class::Unifiable => "it is unifiable",
            Class::HiddenClash => "the occur-check hides a clash",
            Class::Cyclic => "it is cyclic",
            other => other.runs(),
        };
        format!("Read {}, {outcome}.", self.rival.words)
    }
}
