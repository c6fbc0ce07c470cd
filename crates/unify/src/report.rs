//! [`analyze`]: text in, [`Report`] out. The command line and the JavaScript API both return it.

use occurscope_terms::syntax::{Convention, Notation, Problem, ReadError};
use occurscope_terms::{Equation, Terms, sides};
use serde::Serialize;

use crate::runs::{Class, Decision, FULL_BUDGET, Verdict, read_noting_ambiguity};
use crate::{Closure, Slice, Sliced, Unifier};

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
    /// The same unifier fully applied, in the order of `variables`; `None` also if that would be huge.
    pub applied_mgu: Option<Vec<Binding>>,
    /// What the author should know about how the text was read.
    pub notes: Vec<String>,
}

/// A variable and its value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Binding {
    /// The variable, as the text spells it.
    pub variable: String,
    /// Its value, which in triangular form may hold variables that later bindings replace.
    pub term: String,
}

/// Reads `text` in `notation`, or in the one that it seems to be in, and decides its class.
pub fn analyze(text: &str, notation: Option<Notation>) -> Result<Report, ReadError> {
    Ok(Analysis::new(text, &Convention { notation, ..Convention::default() })?.finish().unpack())
}

/// A [`Report`] with its long lists as lines. Handing their strings to JavaScript one by one makes a large
/// analysis nearly three times as slow.
#[derive(Serialize)]
pub struct PackedReport {
    /// With those lists empty.
    report: Report,
    variables: String,
    /// The two sides of each binding.
    mgu: String,
    /// Likewise; `None` if there is none, or if it is the same as `mgu`.
    applied_mgu: Option<String>,
}

impl PackedReport {
    pub fn unpack(self) -> Report {
        let applied = self.applied_mgu.as_ref().unwrap_or(&self.mgu);
        Report {
            variables: self.variables.lines().map(str::to_owned).collect(),
            mgu: self.report.mgu.map(|_| unpack_bindings(&self.mgu)),
            applied_mgu: self.report.applied_mgu.map(|_| unpack_bindings(applied)),
            ..self.report
        }
    }
}

fn pack_bindings(terms: &Terms, bindings: &[Equation]) -> String {
    terms.printer().lines(&sides(bindings).collect::<Vec<_>>())
}

fn unpack_bindings(text: &str) -> Vec<Binding> {
    let mut lines = text.lines().map(str::to_owned);
    std::iter::from_fn(|| Some(Binding { variable: lines.next()?, term: lines.next()? })).collect()
}

/// [`analyze`] in slices.
pub struct Analysis {
    problem: Problem,
    closure: Closure,
    decision: Decision,
}

impl Analysis {
    pub fn new(text: &str, convention: &Convention) -> Result<Analysis, ReadError> {
        let problem = read_noting_ambiguity(text, convention)?;
        let closure = Closure::of(&problem.terms, &problem.equations);
        Ok(Analysis { decision: Decision::new(&closure, &problem.equations, FULL_BUDGET), problem, closure })
    }

    fn report(&mut self, verdict: Verdict) -> PackedReport {
        let Problem { terms, equations, variables, notation, notes, .. } = &mut self.problem;
        let mgu = if verdict.unifiable() { self.closure.triangular(terms, equations) } else { Vec::new() };
        let unifier = verdict.unifiable().then(|| Unifier::from_triangular(terms, &mgu));
        let applied = unifier.filter(|unifier| unifier.is_applied).map(|unifier| unifier.bindings);
        let report = Report {
            class: verdict.class,
            unifiable: verdict.unifiable(),
            nsto: verdict.nsto,
            wnsto: verdict.wnsto,
            safe_without_check: verdict.safe_without_check(),
            notation: *notation,
            variables: Vec::new(),
            mgu: verdict.unifiable().then(Vec::new),
            applied_mgu: applied.is_some().then(Vec::new),
            notes: notes.clone(),
        };
        PackedReport {
            report,
            variables: terms.printer().lines(variables),
            mgu: pack_bindings(terms, &mgu),
            applied_mgu: applied
                .filter(|applied| *applied != mgu)
                .map(|applied| pack_bindings(terms, &applied)),
        }
    }

    pub fn into_problem(self) -> Problem {
        self.problem
    }
}

impl Sliced for Analysis {
    type Output = PackedReport;

    fn advance(&mut self, work: u64) -> Slice<PackedReport> {
        self.decision.advance(&mut self.problem.terms, work).map(|verdict| self.report(verdict))
    }
}

#[cfg(test)]
mod tests {
    use occurscope_testing::cases;

    use super::*;

    #[test]
    fn every_notation_case_has_its_class() {
        for (input, case) in cases("notations") {
            assert_eq!(analyze(&input, None).unwrap().class.key(), case["class"], "{input}");
        }
    }

    #[test]
    fn huge_inputs_get_a_verdict_and_a_linear_mgu() {
        let n = 100_000;
        let deep = format!("{}X{} = {0}a{1}", "f(".repeat(n), ")".repeat(n));
        let list = format!("[{}|T] = L", vec!["a"; n].join(","));
        for text in [deep, list, crate::cost::Family::Doubling.text(n)] {
            let mgu = analyze(&text, None).unwrap().mgu.unwrap();
            assert!((1..=text.len()).contains(&mgu.iter().map(|binding| binding.term.len()).sum::<usize>()));
        }
    }
}
