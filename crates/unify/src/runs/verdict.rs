//! The five classes of equation sets, and [`Decision`], which finds the class of one.

use occurscope_terms::{Equation, Terms};
use serde::{Deserialize, Serialize};

use super::search::Search;
use crate::{Closure, Ending, Slice};

/// How the runs of MMA on a set of equations end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Class {
    /// Every run ends solved.
    Unifiable,
    /// Every run ends in a clash.
    AlwaysClash,
    /// Some runs end in a clash, and some in the occur-check.
    ClashOrOccurs,
    /// Every run ends in the occur-check, and there is no infinite solution either.
    HiddenClash,
    /// Every run ends in the occur-check, and there are infinite solutions.
    Cyclic,
    /// There is no solution, but the search for how the runs end ran out of budget.
    Undecided,
}

pub const DECIDED_CLASSES: [Class; 5] =
    [Class::Unifiable, Class::AlwaysClash, Class::ClashOrOccurs, Class::HiddenClash, Class::Cyclic];

// `Class` is part of the stable interface, and so is every method here. Ours are functions beside it.
impl Class {
    /// The word for it in JSON and in the page's `data-class`.
    pub fn key(self) -> &'static str {
        match self {
            Class::Unifiable => "unifiable",
            Class::AlwaysClash => "always-clash",
            Class::ClashOrOccurs => "clash-or-occurs",
            Class::HiddenClash => "hidden-clash",
            Class::Cyclic => "cyclic",
            Class::Undecided => "undecided",
        }
    }
}

/// What is known about a set of equations.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub class: Class,
    pub nsto: Option<bool>,
    pub wnsto: Option<bool>,
}

impl Verdict {
    pub fn of(class: Class) -> Verdict {
        let known = |fact| (class != Class::Undecided).then_some(fact);
        let nsto = matches!(class, Class::Unifiable | Class::AlwaysClash);
        Verdict { class, nsto: known(nsto), wnsto: known(nsto || class == Class::ClashOrOccurs) }
    }

    pub fn unifiable(self) -> bool {
        self.class == Class::Unifiable
    }

    /// Whether MMA⁻ is sound for the set.
    pub fn safe_without_check(self) -> bool {
        self.class != Class::Cyclic
    }

    /// Whether some run has `ending`, if that is known.
    pub fn reaches(self, ending: Ending) -> Option<bool> {
        match ending {
            Ending::Clash if !self.unifiable() => self.wnsto,
            Ending::Occurs => self.nsto.map(|nsto| !nsto),
            _ => Some(self.unifiable() && ending == Ending::Solved),
        }
    }
}

/// A verdict in the making. The closure settles most sets; the rest take two searches, run by turns.
pub enum Decision {
    Settled(Class),
    Searching { clash: Box<Search>, occurs: Box<Search> },
}

impl Decision {
    pub fn new(closure: &Closure, equations: &[Equation], budget: u64) -> Decision {
        match (closure.has_clash(), closure.has_cycle()) {
            (false, false) => Decision::Settled(Class::Unifiable),
            (false, true) => Decision::Settled(Class::Cyclic),
            (true, false) => Decision::Settled(Class::AlwaysClash),
            (true, true) => Decision::Searching {
                clash: Box::new(Search::for_verdict(Ending::Clash, equations, budget)),
                occurs: Box::new(Search::for_verdict(Ending::Occurs, equations, budget)),
            },
        }
    }

    /// The verdict on `equations`, all at once.
    pub fn decide(terms: &mut Terms, equations: &[Equation], budget: u64) -> Verdict {
        Decision::new(&Closure::of(terms, equations), equations, budget).finish(terms)
    }

    pub fn finish(&mut self, terms: &mut Terms) -> Verdict {
        while !self.advance(terms, 100_000).is_finished() {}
        self.verdict()
    }

    /// Works on for about `work`.
    pub fn advance(&mut self, terms: &mut Terms, work: u64) -> Slice<Verdict> {
        let Decision::Searching { clash, occurs } = self else { return Slice::Finished(self.verdict()) };
        clash.advance(terms, work / 2);
        occurs.advance(terms, work / 2);
        let have_ended = clash.outcome.is_some() && occurs.outcome.is_some();
        let percent = clash.percent().max(occurs.percent());
        let verdict = self.verdict();
        if have_ended || verdict.class != Class::Undecided {
            Slice::Finished(verdict)
        } else {
            Slice::Unfinished { percent }
        }
    }

    pub fn work(&self) -> u64 {
        match self {
            Decision::Settled(_) => 0,
            Decision::Searching { clash, occurs } => clash.work.max(occurs.work),
        }
    }

    /// What is known so far.
    pub fn verdict(&self) -> Verdict {
        let (clash, occurs) = match self {
            Decision::Settled(class) => return Verdict::of(*class),
            Decision::Searching { clash, occurs } => (clash.is_reached(), occurs.is_reached()),
        };
        match (clash, occurs) {
            (Some(false), _) => Verdict::of(Class::HiddenClash),
            (_, Some(false)) => Verdict::of(Class::AlwaysClash),
            (Some(true), Some(true)) => Verdict::of(Class::ClashOrOccurs),
            _ => Verdict { class: Class::Undecided, nsto: occurs.map(|occurs| !occurs), wnsto: clash },
        }
    }
}
