//! The classes in plain words, for the page, the command line and the exports alike.

use super::{Ambiguity, Class};

/// How the runs end, and what follows for the check. Without a capital, so that it can follow a colon.
pub fn meaning(class: Class) -> &'static str {
    match class {
        Class::Unifiable => "every run ends solved, and none hits the occur-check.",
        Class::AlwaysClash => "every run ends in a clash, so the occur-check is never needed.",
        Class::ClashOrOccurs => {
            "some runs clash and some hit the occur-check; as it can be avoided, skipping it is safe."
        }
        Class::HiddenClash => {
            "every run hits the occur-check, yet without the check a clash comes to light, so it is safe."
        }
        Class::Cyclic => {
            "every run hits the occur-check, and without the check it wrongly succeeds with an infinite term."
        }
        Class::Undecided => "how the runs end is undecided, since the search stopped short.",
    }
}

/// The meaning of [`Class::ClashOrOccurs`] once its runs are counted. The numbers are as they are to be read.
pub fn counted_meaning(clash: &str, occurs: &str, total: &str) -> String {
    let clashes = if clash == "1" { "clashes" } else { "clash" };
    let hits = if occurs == "1" { "hits" } else { "hit" };
    format!(
        "{clash} of {total} runs {clashes} and {occurs} {hits} the occur-check; \
         as it can be avoided, skipping it is safe."
    )
}

/// The answer, and then its meaning.
pub fn sentence(class: Class) -> String {
    let meaning = meaning(class);
    match class {
        Class::Unifiable => format!("Unifiable: {meaning}"),
        Class::Undecided => format!("No unifier, and safe without the check; {meaning}"),
        _ => format!("No unifier: {meaning}"),
    }
}

impl Ambiguity {
    pub fn sentence(&self) -> String {
        let how = &self.rival.words;
        match self.class {
            Class::Unifiable => format!("Read {how}, it is unifiable."),
            Class::AlwaysClash => format!("Read {how}, every run ends in a clash."),
            Class::ClashOrOccurs => format!("Read {how}, some runs clash and some hit the occur-check."),
            Class::HiddenClash => format!("Read {how}, the occur-check hides a clash."),
            Class::Cyclic => format!("Read {how}, it is cyclic."),
            Class::Undecided => format!("Read {how}, how the runs end is undecided."),
        }
    }
}
