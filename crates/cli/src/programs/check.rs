//! `check`.

use occurscope_prolog::{SiteAnalysis, assess};
use occurscope_prolog_results::{Evidence, Finding, Headline, Obstacle, PredicateModes, Safety, Scope};
use occurscope_unify::Sliced;
use serde_json::{Value, json};

use super::{LoadedProgram, ProgramFile, as_text, errors_json, site_line, sites_json};
use crate::Output;
use crate::input::Input;

pub fn check(source: &ProgramFile, input: &Input) -> Result<Output, String> {
    let mut given = source.read(input)?;
    let program = &mut given.program;
    if program.is_empty() && given.complaints.is_empty() && !program.has_query() {
        return Err(format!("{}: There is no clause to check.", input.name));
    }
    let assessment = assess(program, None);
    let analysis = (program.has_query() && assessment.best().is_none())
        .then(|| SiteAnalysis::new(program.clone()).finish());
    program.notes.extend(analysis.iter().filter_map(|analysis| analysis.note()));

    let evidence = Evidence { assessment: &assessment, analysis: analysis.as_ref(), tree: None };
    let output = source.common.output(to_json(evidence, &given), || to_text(evidence, &given));
    Ok(Output { complaints: given.complaints, ..output })
}

fn moding(moding: &[PredicateModes]) -> Vec<String> {
    moding.iter().map(PredicateModes::to_string).collect()
}

fn finding_json(finding: &Finding) -> Value {
    json!({
        "condition": finding.condition.key(),
        "holds": finding.holds,
        "guarantee": finding.condition.guarantee().key(),
        "selection_rule": finding.scope.map(Scope::key),
        "moding": moding(&finding.moding),
        "second_moding": moding(&finding.second),
        "holds_as_declared": finding.as_declared,
        "modings": finding.count.modings,
        "modings_complete": finding.count.is_complete,
    })
}

/// What a guarantee rests on: a condition, or the analysis.
#[derive(Default)]
struct Basis<'a> {
    condition: Option<&'static str>,
    scope: Option<Scope>,
    moding: Option<Vec<String>>,
    covers: Option<&'a str>,
    /// What keeps the conditions from applying, unless the analysis has made that moot.
    obstacles: &'a [Obstacle],
}

impl<'a> Basis<'a> {
    fn of(evidence: Evidence<'a>) -> Basis<'a> {
        let obstacles = &evidence.assessment.obstacles;
        match (evidence.assessment.best(), evidence.analysis) {
            (Some(best), _) => Basis {
                condition: Some(best.condition.key()),
                scope: best.scope,
                moding: Some(moding(&best.moding)),
                covers: Some(best.condition.queries()),
                obstacles,
            },
            (None, Some(analysis)) if analysis.is_proof() => Basis {
                condition: Some("sharing"),
                scope: Some(Scope::Prolog),
                moding: Some(Vec::new()),
                covers: Some(&analysis.covers),
                obstacles: &[],
            },
            (None, _) => Basis { obstacles, ..Basis::default() },
        }
    }
}

fn to_json(evidence: Evidence, LoadedProgram { text, query, program, .. }: &LoadedProgram) -> Value {
    let basis = Basis::of(evidence);
    let obstacles: Vec<String> =
        basis.obstacles.iter().map(|it| it.place.locating(text, &it.reason)).collect();
    json!({
        "guarantee": evidence.guarantee().key(),
        "condition": basis.condition,
        "selection_rule": basis.scope.map(Scope::key),
        "moding": basis.moding,
        "covers": basis.covers,
        "conditions": evidence.assessment.findings.iter().map(finding_json).collect::<Vec<_>>(),
        "obstacles": obstacles,
        "sites": sites_json(evidence.sites(), text, query),
        "queries": program.queries,
        "errors": errors_json(program),
        "notes": program.notes,
    })
}

fn finding_line(finding: &Finding) -> String {
    let modes = moding(&finding.moding).join(" ");
    let status = match (finding.holds, finding.scope) {
        (_, Some(scope @ Scope::Compatible)) => {
            format!("not for Prolog's rule, only for {}: {modes}", scope.phrase())
        }
        (_, Some(scope)) => format!("yes, for {}: {modes}", scope.phrase()),
        (Some(_), None) => "no".to_owned(),
        (None, None) => "undecided".to_owned(),
    };
    format!("  {:28}{status}", finding.condition.name())
}

fn to_text(evidence: Evidence, LoadedProgram { text, program, .. }: &LoadedProgram) -> String {
    let Headline { lead, rest, reason } = evidence.headline(text);
    let mut lines = vec![lead + &rest, reason];
    lines.extend(evidence.sites().iter().map(|site| site_line(site, text)));
    lines.extend(evidence.obstacles().iter().map(|it| it.place.locating(text, &it.reason)));
    if evidence.assessment.obstacles.is_empty() {
        lines.extend(evidence.assessment.findings.iter().map(finding_line));
    }
    if evidence.safety() == Safety::Doubtful {
        lines.push("The command solve may show whether this query really needs the check.".to_owned());
    }
    lines.extend_from_slice(&program.notes);
    as_text(lines)
}
