//! Reading the result off the table. Only the entries that the query still reaches count, since the others
//! were stages on the way to the fixed point.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use occurscope_prolog_results::{GoalFacts, Obstacle, Place, Site, SiteReport};
use occurscope_terms::Symbol;
use occurscope_terms::syntax::SpotId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::SiteAnalysis;
use super::domain::{Knowledge, Variables};
use super::table::{Anchor, Owner, Table, Unknown, Visit};
use crate::read::Cause;

const SHOWN_UNDEFINED: usize = 5;

/// A site, with what its repair needs to know.
pub struct Suspect {
    pub site: Site,
    pub spot: SpotId,
    pub is_head: bool,
    /// For a head, its variables in the bindings that may need the check.
    pub doubtful: Variables,
}

/// A visit of the user's text, in the entry that has made it.
#[derive(Clone, Copy)]
struct Written<'a> {
    anchor: Anchor,
    visit: &'a Visit,
    entry: usize,
}

/// A visit, and the part of the user's text that it counts for.
struct Blamed<'a> {
    visit: &'a Visit,
    on: Written<'a>,
}

struct Reached<'a> {
    visits: Vec<Blamed<'a>>,
    /// For each entry, the first goal of the user's that was found to lead there.
    callers: FxHashMap<usize, Written<'a>>,
}

impl Reached<'_> {
    fn of(table: &Table) -> Reached<'_> {
        let mut reached = Reached { visits: Vec::new(), callers: FxHashMap::default() };
        let mut open = VecDeque::from([(Table::QUERY, None)]);
        let mut seen = FxHashSet::default();
        let mut entered = FxHashSet::default();
        while let Some((entry, caller)) = open.pop_front() {
            let is_new = entered.insert(entry);
            for visit in table.entries[entry].visits.iter().filter(|it| is_new || it.anchor.is_none()) {
                let own = visit.anchor.map(|anchor| Written { anchor, visit, entry });
                let Some(on) = own.or(caller) else { continue };
                reached.visits.push(Blamed { visit, on });
                for &callee in visit.callees.iter().filter(|&&callee| seen.insert((callee, on.anchor))) {
                    reached.callers.entry(callee).or_insert(on);
                    open.push_back((callee, Some(on)));
                }
            }
        }
        reached
    }
}

impl SiteAnalysis {
    fn place(&self, anchor: Anchor) -> Place {
        Place::new(self.program.spots[anchor.spot].span, anchor.in_query)
    }

    fn indicator(&self, symbol: Symbol) -> String {
        format!("{}/{}", self.program.terms.brief().name(symbol.name), symbol.arity)
    }

    fn site(&self, Blamed { visit, on }: &Blamed, caller: Option<&Written>) -> Site {
        let term = |written: &Written| self.program.term(written.anchor.spot);
        let reason = match (&visit.unknown, caller) {
            (Some(Unknown::Because(reason)), _) => reason.clone(),
            (Some(Unknown::Undefined(symbol)), _) => {
                format!("{} is not defined here, so it may unify anything.", self.indicator(*symbol))
            }
            (None, Some(caller)) if on.anchor.is_head => {
                self.why_head(term(on), &visit.doubtful, term(caller), &caller.visit.knowledge)
            }
            (None, _) => self.why_goal(term(on), &on.visit.knowledge),
        };
        let caller = caller.map(|caller| self.place(caller.anchor));
        let is_undefined = matches!(visit.unknown, Some(Unknown::Undefined(_)));
        Site {
            place: self.place(on.anchor),
            reason,
            caller,
            is_unknown: visit.unknown.is_some(),
            is_undefined,
        }
    }

    /// In the order of the text, with the query last.
    pub fn suspects(&self) -> Vec<Suspect> {
        let reached = Reached::of(&self.table);
        let mut suspects: BTreeMap<(Place, SpotId), Suspect> = BTreeMap::new();
        for blamed in
            reached.visits.iter().filter(|it| !it.visit.doubtful.is_empty() || it.visit.unknown.is_some())
        {
            let Anchor { spot, is_head, .. } = blamed.on.anchor;
            let site = || self.site(blamed, reached.callers.get(&blamed.on.entry));
            let new = || Suspect { site: site(), spot, is_head, doubtful: Variables::new() };
            let suspect = suspects.entry((self.place(blamed.on.anchor), spot)).or_insert_with(new);
            suspect.doubtful.extend(&blamed.visit.doubtful);
            if blamed.visit.unknown.is_some() && !suspect.site.is_unknown {
                suspect.site = site();
            }
            suspect.site.is_undefined &= matches!(blamed.visit.unknown, Some(Unknown::Undefined(_)));
        }
        suspects.into_values().collect()
    }

    fn facts(&self, reached: &Reached) -> Vec<GoalFacts> {
        let mut known: BTreeMap<SpotId, (Anchor, Knowledge)> = BTreeMap::new();
        for Written { anchor, visit, .. } in
            reached.visits.iter().map(|it| it.on).filter(|it| !it.anchor.is_head)
        {
            let (_, joined) = known.entry(anchor.spot).or_insert_with(|| (anchor, visit.knowledge.clone()));
            joined.join(&visit.knowledge);
        }
        let describe = |(anchor, knowledge): (Anchor, Knowledge)| {
            let sentence = self.facts_in_words(self.program.term(anchor.spot), &knowledge)?;
            Some(GoalFacts { place: self.place(anchor), sentence })
        };
        known.into_values().filter_map(describe).collect()
    }

    fn undefined(&self, reached: &Reached) -> Vec<String> {
        let terms = &self.program.terms;
        let own = &self.program.database.own;
        let calls = reached.callers.keys().map(|&entry| &self.table.entries[entry].call);
        let symbols = calls.filter(|call| call.owner == Owner::Program).map(|call| terms.symbol(call.goal));
        let missing = symbols.filter(|symbol| !own.contains_key(symbol) && !self.stored.is_asserted(*symbol));
        let given_up = reached.visits.iter().filter_map(|it| match it.visit.unknown {
            Some(Unknown::Undefined(symbol)) => Some(symbol),
            _ => None,
        });
        let names: BTreeSet<String> = missing.chain(given_up).map(|symbol| self.indicator(symbol)).collect();
        let more = (names.len() > SHOWN_UNDEFINED).then(|| "others".to_owned());
        names.into_iter().take(SHOWN_UNDEFINED).chain(more).collect()
    }

    fn unread(&self) -> Vec<Obstacle> {
        let is_reached = |name| self.reached.contains(name) || self.stored.inspects_all();
        let doubts = self.program.doubts.iter().filter(|doubt| doubt.cause == Cause::Unread);
        doubts
            .filter(|doubt| doubt.names.as_ref().is_none_or(|names| names.iter().any(is_reached)))
            .map(|doubt| Obstacle { place: Place::new(doubt.span, false), reason: doubt.reason.to_owned() })
            .collect()
    }

    pub(super) fn report(&mut self) -> SiteReport {
        let mut report = SiteReport { unread: self.unread(), ..SiteReport::default() };
        if self.budget.is_used_up() {
            return report;
        }
        report.is_finished = true;
        report.covers = self.covered_queries();
        report.sites = self.suspects().into_iter().map(|suspect| suspect.site).collect();
        let reached = Reached::of(&self.table);
        report.undefined = self.undefined(&reached);
        report.is_query_unrelated = report.unread.is_empty()
            && report.sites.iter().all(|site| site.is_undefined)
            && !report.undefined.is_empty()
            && !self.program.order.iter().any(|symbol| self.reached.contains(&symbol.name));
        report.assumes_failure = self.program.database.unknown_fails && !report.undefined.is_empty();
        if report.is_complete() || report.is_proof_but_for_undefined() {
            report.facts = self.facts(&reached);
        }
        report
    }
}
