//! [`WrongAnswers`]: those that a student has paid for already, so that none costs twice.

use std::collections::BTreeSet;
use std::fmt;

use occurscope_terms::random::fingerprint;

/// Beyond this many there is no score left to lose.
const MOST: usize = 24;

/// Only a short fingerprint of each is kept. If two share one, the second is free.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct WrongAnswers(BTreeSet<u16>);

impl WrongAnswers {
    /// `answer` says what was claimed, and at which point. Returns whether it is new.
    pub fn insert(&mut self, answer: &str) -> bool {
        let fingerprint = fingerprint(answer) as u16;
        if self.0.len() < MOST { self.0.insert(fingerprint) } else { !self.0.contains(&fingerprint) }
    }

    pub fn extend(&mut self, other: &WrongAnswers) {
        self.0.extend(&other.0);
    }

    pub fn parse(text: &str) -> Option<WrongAnswers> {
        let fingerprints = text.split_terminator('.').map(|digits| u16::from_str_radix(digits, 16).ok());
        fingerprints.collect::<Option<_>>().map(WrongAnswers)
    }
}

impl fmt::Display for WrongAnswers {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let fingerprints: Vec<String> = self.0.iter().map(|fingerprint| format!("{fingerprint:x}")).collect();
        f.write_str(&fingerprints.join("."))
    }
}
