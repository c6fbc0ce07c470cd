//! [`Trace`]: a run written down, as JSON or as text.

use std::fmt;

use occurscope_terms::{Equation, Terms};
use occurscope_unify::runs::Run;
use occurscope_unify::{Deterministic, Dialect, Ending, Item, List, Unification};
use serde::{Serialize, Serializer};

use super::conclusion::Conclusion;

/// A state shows this many equations or records, and a term this many symbols.
pub(super) const MAX_ITEMS: usize = 200;
pub(super) const MAX_SYMBOLS: usize = 400;

/// A trace stops once it has looked at this many records.
const BUDGET: usize = 20_000_000;
const MAX_BYTES: usize = 32 << 20;

#[derive(Serialize)]
pub struct Trace {
    pub ending: Ending,
    start: Snapshot,
    steps: Vec<TraceStep>,
    /// The mgu or the cause of failure, for the text.
    #[serde(skip)]
    conclusion: Option<String>,
    #[serde(skip)]
    bytes: usize,
}

#[derive(Default, Serialize)]
struct TraceStep {
    title: String,
    sentence: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    action: Option<&'static str>,
    /// The same, unless a course's names hide it.
    #[serde(skip)]
    number: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    selection: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    binding: Option<Binding>,
    #[serde(skip_serializing_if = "Option::is_none")]
    missing_repair: Option<&'static str>,
    after: Snapshot,
}

#[derive(Serialize)]
struct Binding {
    variable: String,
    term: String,
}

/// The lists of a state.
#[derive(Default)]
struct Snapshot {
    lists: Vec<WrittenList>,
}

struct WrittenList {
    key: &'static str,
    name: &'static str,
    items: Vec<String>,
}

impl Serialize for Snapshot {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.lists.iter().map(|list| (list.key, &list.items)))
    }
}

impl Snapshot {
    fn of_set(terms: &Terms, state: &Unification) -> Snapshot {
        let print = terms.printer().airy().folded(MAX_SYMBOLS);
        let shown = state.equations.iter().take(MAX_ITEMS).map(|&equation| print.equation(equation));
        let rest = state.equations.len().saturating_sub(MAX_ITEMS);
        let items = shown.chain((rest > 0).then(|| format!("… {rest} more"))).collect();
        Snapshot { lists: vec![WrittenList { key: "equations", name: "", items }] }
    }

    fn of_lists(terms: &Terms, state: &dyn Deterministic, dialect: &Dialect) -> Snapshot {
        let print = terms.printer().airy().folded(MAX_SYMBOLS);
        let text = |item: &Item| match item {
            Item::Equation(equation) => print.equation(*equation),
            _ => item.phrase(terms, dialect.subst).text_by(print),
        };
        let written =
            |List { key, name, items }| WrittenList { key, name, items: items.iter().map(text).collect() };
        Snapshot { lists: state.lists(terms, MAX_ITEMS).into_iter().map(written).collect() }
    }
}

impl Trace {
    fn new(start: Snapshot) -> Trace {
        Trace { ending: Ending::Limit, start, steps: Vec::new(), conclusion: None, bytes: 0 }
    }

    /// Returns whether there was room for it.
    fn push(&mut self, step: TraceStep) -> bool {
        self.bytes +=
            200 + step.after.lists.iter().flat_map(|list| &list.items).map(String::len).sum::<usize>();
        let has_room = self.bytes < MAX_BYTES;
        if has_room {
            self.steps.push(step);
        }
        has_room
    }

    /// Of a run of MMA or MMA⁻. If that has not ended, its ending is `limit`.
    pub fn of_run(terms: &mut Terms, run: &Run, dialect: &Dialect) -> Trace {
        let mut trace = Trace::new(Snapshot::of_set(terms, &run.frames[0].state));
        for frame in &run.frames {
            let Some(change) = &frame.change else { continue };
            let step = TraceStep {
                title: change.title(terms, &dialect.names).text(terms),
                sentence: change.sentence(terms).text(terms),
                action: Some(change.chosen.action.number()),
                number: dialect.names.number(change.chosen.action),
                selection: Some(change.chosen.selection.to_string()),
                after: Snapshot::of_set(terms, &frame.state),
                ..TraceStep::default()
            };
            if !trace.push(step) {
                return trace;
            }
        }
        let last = &run.last().state;
        let conclusion = Conclusion::of(terms, last).map(|it| it.text(terms, dialect.subst));
        Trace { ending: last.ending(terms).unwrap_or(Ending::Limit), conclusion, ..trace }
    }

    /// Of a deterministic algorithm, from `state` on.
    pub fn of_method(terms: &mut Terms, mut state: Box<dyn Deterministic>, dialect: &Dialect) -> Trace {
        let mut trace = Trace::new(Snapshot::of_lists(terms, &*state, dialect));
        let mut spent = 0;
        while state.ending().is_none() && spent < BUDGET {
            spent += state.advance(terms).work + state.held(terms).records;
            let told = state.told(terms).unwrap_or_default();
            let print = terms.printer().folded(MAX_SYMBOLS);
            let binding =
                |Equation { left, right }| Binding { variable: print.term(left), term: print.term(right) };
            let step = TraceStep {
                title: told.title(&dialect.names).to_owned(),
                sentence: told.sentence.text(terms),
                binding: told.binding.map(binding),
                missing_repair: told.fault,
                after: Snapshot::of_lists(terms, &*state, dialect),
                ..TraceStep::default()
            };
            if !trace.push(step) {
                return trace;
            }
        }
        let conclusion = Conclusion::of_ended(terms, &*state).map(|it| it.text(terms, dialect.subst));
        Trace { ending: state.ending().unwrap_or(Ending::Limit), conclusion, ..trace }
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let longest = self.lists.iter().map(|list| list.name.chars().count()).max().unwrap_or(0);
        let width = if longest == 0 { 0 } else { longest + 1 };
        for WrittenList { name, items, .. } in &self.lists {
            writeln!(f, "    {name:width$}{{{}}}", items.join(",  "))?;
        }
        Ok(())
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0. start\n{}", self.start)?;
        for (done, step) in self.steps.iter().enumerate() {
            let action = step.number.map(|number| format!(" (action {number})")).unwrap_or_default();
            writeln!(f, "{}. {}{action}: {}", done + 1, step.title, step.sentence)?;
            if let Some(rule) = step.missing_repair {
                writeln!(f, "    Differs from the repaired algorithm. {rule}")?;
            }
            write!(f, "{}", step.after)?;
        }
        match self.ending {
            Ending::Limit => writeln!(f, "Stopped before the end of the run.")?,
            ending => writeln!(f, "Ending: {}", ending.key())?,
        }
        if let Some(conclusion) = &self.conclusion {
            writeln!(f, "{conclusion}")?;
        }
        Ok(())
    }
}
