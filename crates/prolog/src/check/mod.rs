//! [`assess`]: which sufficient conditions a program meets, under which modings, and what follows.

mod condition;
mod demands;
mod inspect;
mod outline;
mod sat;
mod search;

use serde::{Deserialize, Serialize};

pub use condition::{Condition, Guarantee, Scope};
pub use inspect::{BodyGraph, Inspection, PredicateModes};

use super::{Mode, Program};
use crate::syntax::Span;
use crate::term::Symbol;
use demands::{Demands, Layer};
use inspect::{Inspector, moding};
use outline::Outline;
use sat::Literal;
use search::{Found, Search};

/// A range of bytes in the program or in the query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Place {
    pub in_query: bool,
    pub start: usize,
    pub end: usize,
}

impl Place {
    pub(super) fn new(span: Span, in_query: bool) -> Place {
        Place { in_query, start: span.start as usize, end: span.end as usize }
    }

    pub fn holds(self, other: Place) -> bool {
        self.in_query == other.in_query && self.start <= other.start && other.end <= self.end
    }

    /// From 1. `text` is the one that it lies in.
    pub fn line(self, text: &str) -> usize {
        text.bytes().take(self.start).filter(|&byte| byte == b'\n').count() + 1
    }

    /// From 1, in characters.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn column(self, text: &str) -> usize {
        text.get(..self.start).unwrap_or_default().chars().rev().take_while(|&c| c != '\n').count() + 1
    }

    /// `message`, after words that say where this is.
    pub fn locating(self, program: &str, message: &str) -> String {
        format!("In {}: {message}", self.describe(program))
    }

    /// `line 3` or `the query`.
    pub fn describe(self, program: &str) -> String {
        if self.in_query { "the query".to_owned() } else { format!("line {}", self.line(program)) }
    }
}

/// How many modings meet a condition.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Count {
    pub modings: usize,
    pub is_complete: bool,
}

/// Something that stands in the way of a guarantee.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Obstacle {
    pub place: Place,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub condition: Condition,
    /// Whether some moding meets it; `None` if the search ran out of budget.
    pub holds: Option<bool>,
    pub scope: Option<Scope>,
    pub moding: Vec<PredicateModes>,
    /// The second moding of "weakly tidy".
    pub second: Vec<PredicateModes>,
    /// Whether it holds under the modes that the user has fixed, if there are any.
    pub as_declared: Option<bool>,
    pub count: Count,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assessment {
    /// In the order of [`Condition::ALL`]. They leave out the goals that are obstacles.
    pub findings: Vec<Finding>,
    pub obstacles: Vec<Obstacle>,
    /// The first goal whose meaning depends on when it is selected.
    pub impure: Option<String>,
    pub inspection: Option<Inspection>,
    /// Without a query, a guarantee is only for those that its condition covers.
    pub has_query: bool,
}

impl Assessment {
    /// The finding with the strongest guarantee under Prolog's rule.
    pub fn best(&self) -> Option<&Finding> {
        let usable = self
            .findings
            .iter()
            .filter(|finding| self.obstacles.is_empty() && finding.scope > Some(Scope::Compatible));
        usable.rev().max_by_key(|finding| {
            (finding.condition.guarantee(), finding.as_declared == Some(true), finding.scope)
        })
    }

    pub fn guarantee(&self) -> Guarantee {
        self.best().map_or(Guarantee::None, |best| best.condition.guarantee())
    }
}

/// What the user's modes say about the positions of `outline`.
fn declared(program: &Program, outline: &Outline, layer: Layer) -> Vec<Literal> {
    let fixed = outline
        .own()
        .filter_map(|predicate| Some(predicate.positions().zip(program.modes.get(&predicate.symbol)?)));
    fixed.flatten().flat_map(|(position, &mode)| layer.fixing(position, mode)).collect()
}

/// `None` if the program is too large.
fn search<'a>(program: &Program, outline: &'a Outline, condition: Condition) -> Option<Search<'a>> {
    if outline.too_large {
        return None;
    }
    Some(Search::new(outline, Demands::of(program, outline, condition)?, condition))
}

fn finding(program: &Program, outline: &Outline, condition: Condition) -> Finding {
    let undecided = Finding {
        condition,
        holds: None,
        scope: None,
        moding: Vec::new(),
        second: Vec::new(),
        as_declared: None,
        count: Count { modings: 0, is_complete: false },
    };
    let Some(search) = search(program, outline, condition) else { return undecided };
    let Ok(free) = search.best(&[]) else { return undecided };
    let facts = declared(program, outline, condition.layer());
    let fixed = if facts.is_empty() { None } else { search.best(&facts).ok() };
    let as_declared = fixed.as_ref().map(Option::is_some);

    // The user's modes are shown unless they cost the guarantee under Prolog's rule.
    let costs_nothing = |fixed: &Found| {
        fixed.scope > Scope::Compatible || free.as_ref().is_some_and(|free| free.scope == fixed.scope)
    };
    let Some(Found { model, scope }) = fixed.flatten().filter(costs_nothing).or(free) else {
        return Finding {
            holds: Some(false),
            count: Count { modings: 0, is_complete: true },
            as_declared,
            ..undecided
        };
    };
    let moding = |layer| moding(program, outline, layer, &model);
    Finding {
        condition,
        holds: Some(true),
        // Cut and negation have their meaning under Prolog's rule alone.
        scope: Some(if outline.has_control { scope.min(Scope::Prolog) } else { scope }),
        moding: moding(condition.layer()),
        second: if condition == Condition::WeaklyTidy { moding(Layer::Second) } else { Vec::new() },
        as_declared,
        count: search.count(),
    }
}

fn inspection(program: &Program, outline: &Outline, condition: Condition) -> Option<Inspection> {
    let search = search(program, outline, condition)?;
    let facts = declared(program, outline, condition.layer());
    let model = match search.best(&facts) {
        Ok(Some(found)) => found.model,
        _ => search.nearest(&facts),
    };
    Some(Inspector { program, search: &search, model: &model }.inspection(!facts.is_empty()))
}

/// Checks the part of `program` that its query reaches, or all of it if it has none. `inspected` is the
/// condition to show in detail; by default, the best one.
pub fn assess(program: &mut Program, inspected: Option<Condition>) -> Assessment {
    let outline = Outline::of(program);
    let mut assessment = Assessment {
        findings: Condition::ALL.map(|condition| finding(program, &outline, condition)).into(),
        obstacles: outline.obstacles.clone(),
        impure: outline.impure.clone(),
        inspection: None,
        has_query: program.has_query(),
    };
    let holding = || assessment.findings.iter().find(|finding| finding.scope > Some(Scope::Compatible));
    let best = assessment.best().or_else(holding).map_or(Condition::Tidy, |best| best.condition);
    assessment.inspection = inspection(program, &outline, inspected.unwrap_or(best));
    assessment
}

/// What a run needs to know to follow another selection rule than Prolog's.
pub struct SelectionFacts {
    /// The first goal whose meaning depends on when it is selected.
    pub impure: Option<String>,
    /// Of each predicate that is reached. They are as the user fixed them, or else with as few inputs as make
    /// the heads weakly linear, well-3-moded if possible.
    pub modes: Vec<(Symbol, PredicateModes)>,
}

impl SelectionFacts {
    pub fn of(program: &mut Program) -> SelectionFacts {
        let outline = Outline::of(program);
        let facts = declared(program, &outline, Layer::Three);
        let found = [Condition::Well3Moded, Condition::WeaklyLinear].into_iter().find_map(|condition| {
            let search = Search::new(&outline, Demands::of(program, &outline, condition)?, condition);
            let found = search.best(&facts).ok().flatten().map(|found| found.model);
            found.or_else(|| (condition == Condition::WeaklyLinear).then(|| search.nearest(&facts)))
        });
        let modes = found.map(|model| moding(program, &outline, Layer::Three, &model)).unwrap_or_default();
        let symbols = outline.own().map(|predicate| predicate.symbol).filter(|symbol| symbol.arity > 0);
        let unseen = (outline.too_large || !outline.obstacles.is_empty())
            .then(|| "a goal that may be impure".to_owned());
        SelectionFacts { impure: outline.impure.clone().or(unseen), modes: symbols.zip(modes).collect() }
    }
}
