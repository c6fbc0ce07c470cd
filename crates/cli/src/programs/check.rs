//! `check`.

use occurscope_prolog::{SiteAnalysis, assess};
use occurscope_prolog_results::{Evidence, Finding, Headline, PredicateModes, Safety, Scope};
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

fn to_json(evidence: Evidence, LoadedProgram { text, query, program, .. }: &LoadedProgram) -> Value {
    let assessment = evidence.assessment;
    let best = evidence.assessment.best();
    let obstacles: Vec<String> =
        assessment.obstacles.iter().map(|it| it.place.locating(text, &it.reason)).collect();
    let mut json = json!({
        "guarantee": evidence.guarantee().key(),
        "condition": best.map(|best| best.condition.key()),
        "selection_rule": best.and_then(|best| best.scope).map(Scope::key),
        "moding": best.map(|best| moding(&best.moding)),
        "covers": best.map(|best| best.condition.queries()),
        "conditions": assessment.findings.iter().map(finding_json).collect::<Vec<_>>(),
        "obstacles": obstacles,
        "sites": sites_json(evidence.sites(), text, query),
        "queries": program.queries,
        "errors": errors_json(program),
        "notes": program.notes,
    });
    if let Some(analysis) = evidence.analysis
        && evidence.safety() == Safety::ByAnalysis
    {
        json["condition"] = json!("sharing");
        json["selection_rule"] = json!(Scope::Prolog.key());
        json["moding"] = json!([]);
        json["covers"] = json!(analysis.covers);
        json["obstacles"] = json!([]);
    }
    json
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
