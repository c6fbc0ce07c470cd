//! [`analyze`]: text in, [`Report`] out. The command line and the JavaScript API both return it.

use serde::Serialize;

use crate::runs::{Class, Decision, FULL_BUDGET};
use crate::syntax::{Notation, Problem, ReadError};
use crate::term::sides;
use crate::unify::Closure;

/// The verdict on a set of equations.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// How the runs of MMA end.
    pub class: Class,
    /// Whether there is a unifier.
    pub unifiable: bool,
    /// Whether no run hits the occur-check; `None` if undecided.
    pub nsto: Option<bool>,
    /// Whether some run avoids the occur-check; `None` if undecided.
    pub wnsto: Option<bool>,
    /// Whether unification without the occur-check gives the right answer.
    pub safe_without_check: bool,
    /// The notation that the text was read in.
    pub notation: Notation,
    /// The variables, in order of first appearance.
    pub variables: Vec<String>,
    /// The most general unifier in triangular form: apply the bindings from first to last.
    pub mgu: Option<Vec<Binding>>,
    /// What the author should know about how the text was read.
    pub notes: Vec<String>,
}

/// A variable and its value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Binding {
    /// The variable, as the text spells it.
    pub variable: String,
    /// Its value, which may hold variables that later bindings replace.
    pub term: String,
}

/// Reads `text` in `notation`, or in the one that it seems to be in, and decides its class.
///
/// ```
/// let report = occurscope::analyze("p(a,f(X),X) = p(b,Y,Y)", None)?;
/// assert_eq!(report.class, occurscope::Class::ClashOrOccurs);
/// assert_eq!((report.nsto, report.wnsto), (Some(false), Some(true)));
/// # Ok::<(), occurscope::ReadError>(())
/// ```
pub fn analyze(text: &str, notation: Option<Notation>) -> Result<Report, ReadError> {
    let mut analysis = Analysis::new(text, notation)?;
    loop {
        let Some((report, variables, bindings)) = analysis.advance(1_000_000) else { continue };
        let mut lines = bindings.lines().map(str::to_owned);
        let bindings = std::iter::from_fn(|| Some(Binding { variable: lines.next()?, term: lines.next()? }));
        let (variables, mgu) =
            (variables.lines().map(str::to_owned).collect(), report.unifiable.then(|| bindings.collect()));
        return Ok(Report { variables, mgu, ..report });
    }
}

/// [`analyze`] in slices.
pub struct Analysis {
    problem: Problem,
    closure: Closure,
    decision: Decision,
}

impl Analysis {
    pub fn new(text: &str, notation: Option<Notation>) -> Result<Analysis, ReadError> {
        let problem = Problem::read(text, notation)?;
        let closure = Closure::of(&problem.terms, &problem.equations);
        Ok(Analysis { decision: Decision::new(&closure, &problem.equations, FULL_BUDGET), problem, closure })
    }

    /// Once decided: the report with its two long lists empty, the variables, and the two sides of each
    /// binding. Those come as lines, since each string that goes to JavaScript costs a call.
    pub fn advance(&mut self, work: u64) -> Option<(Report, String, String)> {
        let Problem { terms, equations, variables, notation, notes } = &mut self.problem;
        let verdict = self.decision.advance(terms, work).then(|| self.decision.verdict())?;
        let mgu = if verdict.unifiable() { self.closure.triangular(terms, equations) } else { Vec::new() };
        let report = Report {
            class: verdict.class,
            unifiable: verdict.unifiable(),
            nsto: verdict.nsto,
            wnsto: verdict.wnsto,
            safe_without_check: verdict.safe_without_check(),
            notation: *notation,
            variables: Vec::new(),
            mgu: verdict.unifiable().then(Vec::new),
            notes: notes.clone(),
        };
        Some((
            report,
            terms.printer().lines(variables),
            terms.printer().lines(&sides(&mgu).collect::<Vec<_>>()),
        ))
    }
}
