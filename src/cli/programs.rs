//! `check`, `repair` and `solve`.

use clap::Args;
use serde_json::{Value, json};

use super::{Common, Output, input, one_of};
use crate::program::{
    Analysis, Answer, Check, Evidence, Exploration, Finding, Guarantee, Headline, PredicateModes, Program,
    Repairer, Rule, Safety, Scope, Settings, Site, assess,
};

/// Those that need no choices of the user.
const RULES: [Rule; 3] = [Rule::Prolog, Rule::Rightmost, Rule::Compatible];

#[derive(Args)]
pub struct Source {
    #[command(flatten)]
    common: Common,
    /// The query [default: the file's first]. With none, or an empty one, check looks at every predicate
    #[arg(long, allow_hyphen_values = true)]
    query: Option<String>,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    source: Source,
    /// Whether unification makes the occur-check, or raises an error when it would fail
    #[arg(long, default_value = "off", value_parser = one_of(Check::ALL, Check::key))]
    occurs_check: Check,
    /// The selection rule
    #[arg(long, default_value = "prolog", value_parser = one_of(RULES, Rule::key))]
    rule: Rule,
    /// The budget: how many nodes the SLD-tree may have
    #[arg(long, default_value_t = 200_000)]
    steps: u32,
}

fn moding(moding: &[PredicateModes]) -> Vec<String> {
    moding.iter().map(PredicateModes::to_string).collect()
}

fn errors(program: &Program) -> Vec<Value> {
    program
        .errors
        .iter()
        .map(|error| json!({"line": error.line(), "column": error.column(), "message": error.message()}))
        .collect()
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

/// A program, as it was given and as it was read.
struct Given {
    text: String,
    query: String,
    program: Program,
    /// One for each clause that was left out.
    complaints: Vec<String>,
}

impl Given {
    fn with_query(self) -> Result<Given, String> {
        if self.program.has_query() {
            return Ok(self);
        }
        Err([self.complaints, vec!["There is no query. Give one with --query.".to_owned()]]
            .concat()
            .join("\n"))
    }
}

fn sites_json(sites: &[Site], program: &str, query: &str) -> Vec<Value> {
    let site_json = |Site { place, reason, .. }: &Site| {
        let text = if place.in_query { query } else { program };
        let mut json = json!({"line": place.line(text), "column": place.column(text), "reason": reason});
        if place.in_query {
            json["in_query"] = json!(true);
        }
        json
    };
    sites.iter().map(site_json).collect()
}

fn site_line(site: &Site, program: &str) -> String {
    let caller = site.caller.map(|caller| format!(" It is reached from {}.", caller.describe(program)));
    format!("In {}: {}{}", site.place.describe(program), site.reason, caller.unwrap_or_default())
}

impl Source {
    fn read(&self) -> Result<Given, String> {
        let text = input::read(&self.common.file)?;
        let first = || Program::read(&text, "").queries.into_iter().next();
        let query = self.query.clone().or_else(first).unwrap_or_default();
        let mut program = Program::read(&text, &query);
        if self.query.is_none() && program.has_query() {
            program
                .notes
                .push(format!("This is for the file's first query, {query}. --query gives another."));
        }
        if let Some(error) = &program.query_error {
            return Err(input::complaint("the query", &query, error));
        }
        let complaints = program
            .errors
            .iter()
            .map(|error| input::complaint(&input::name(&self.common.file), &text, error))
            .collect();
        Ok(Given { text, query, program, complaints })
    }

    pub(super) fn check(&self) -> Result<Output, String> {
        let Given { text, query, mut program, complaints } = self.read()?;
        if program.is_empty() && complaints.is_empty() && !program.has_query() {
            return Err(format!("{}: There is no clause to check.", input::name(&self.common.file)));
        }
        let assessment = assess(&mut program, None);
        let obstacles: Vec<String> = assessment
            .obstacles
            .iter()
            .map(|obstacle| format!("In {}: {}", obstacle.place.describe(&text), obstacle.reason))
            .collect();
        let analysis = (program.has_query() && assessment.best().is_none()).then(|| {
            let mut analysis = Analysis::new(program.clone());
            analysis.advance(u64::MAX);
            analysis.report()
        });
        let evidence = Evidence { assessment: &assessment, analysis: analysis.as_ref(), tree: None };
        program.notes.extend(analysis.iter().filter_map(|analysis| analysis.note()));
        let best = assessment.best();
        let mut json = json!({
            "guarantee": evidence.guarantee().key(),
            "condition": best.map(|best| best.condition.key()),
            "selection_rule": best.and_then(|best| best.scope).map(Scope::key),
            "moding": best.map(|best| moding(&best.moding)),
            "covers": best.map(|best| best.condition.queries()),
            "conditions": assessment.findings.iter().map(finding_json).collect::<Vec<_>>(),
            "obstacles": obstacles,
            "sites": sites_json(evidence.sites(), &text, &query),
            "queries": program.queries,
            "errors": errors(&program),
            "notes": program.notes,
        });
        if let Some(analysis) = analysis.as_ref().filter(|_| evidence.safety() == Safety::ByAnalysis) {
            json["condition"] = json!("sharing");
            json["selection_rule"] = json!(Scope::Prolog.key());
            json["moding"] = json!([]);
            json["covers"] = json!(analysis.covers);
            json["obstacles"] = json!([]);
        }
        let output = self.common.output(json, || {
            let rows = assessment.findings.iter().map(|finding| {
                let status = match (finding.holds, finding.scope) {
                    (_, Some(scope)) => {
                        format!("yes, for {}: {}", scope.phrase(), moding(&finding.moding).join(" "))
                    }
                    (Some(_), _) => "no".to_owned(),
                    _ => "undecided".to_owned(),
                };
                format!("  {:28}{status}", finding.condition.name())
            });
            let rows = rows.filter(|_| obstacles.is_empty());
            let Headline { lead, rest, reason } = evidence.headline(&text);
            let hindrances = evidence
                .obstacles()
                .iter()
                .map(|it| format!("In {}: {}", it.place.describe(&text), it.reason));
            [lead + &rest, reason]
                .into_iter()
                .chain(evidence.sites().iter().map(|site| site_line(site, &text)))
                .chain(hindrances)
                .chain(rows)
                .chain(program.notes.clone())
                .map(|line| line + "\n")
                .collect()
        });
        Ok(Output { complaints, ..output })
    }

    pub(super) fn repair(&self) -> Result<Output, String> {
        let Given { text, query, complaints, .. } = self.read()?.with_query()?;
        let mut repairer = Repairer::new(&text, &query);
        let repair = loop {
            if let Some(repair) = repairer.advance(u64::MAX) {
                break repair;
            }
        };
        let left = &repair.after.sites;
        let mut remarks: Vec<String> = left.iter().map(|site| site_line(site, &repair.program)).collect();
        if repair.query != query {
            remarks.push(format!("The query needs the check too: {}", repair.query));
        }
        remarks.extend(repair.after.note());
        remarks.extend(repair.advice().map(|advice| format!("The result has no guarantee. {advice}")));
        let json = json!({
            "program": repair.program,
            "query": repair.query,
            "sites": sites_json(&repair.sites, &text, &query),
            "safe": repair.after.is_proof(),
        });
        Ok(Output { remarks, complaints, ..self.common.output(json, || repair.program.clone()) })
    }
}

impl Solve {
    pub(super) fn solve(&self) -> Result<Output, String> {
        let Given { program, complaints, .. } = self.source.read()?.with_query()?;
        let (errors, mut notes) = (errors(&program), program.notes.clone());
        let mut exploration = Exploration::new(
            program,
            Settings {
                rule: self.rule,
                check: self.occurs_check,
                picks: Vec::new(),
                steps: self.steps as usize,
            },
        );
        exploration.advance(u64::MAX);
        let summary = exploration.summary(usize::MAX);
        notes.extend(summary.warning());
        let answer = |answer: &Answer| {
            let bindings: Vec<Value> = answer
                .bindings
                .iter()
                .map(|(variable, term)| json!({"variable": variable, "term": term}))
                .collect();
            let mut json = json!({
                "text": answer.to_string(),
                "bindings": bindings,
                "sto": answer.marked,

                "cyclic": answer.cyclic,
                "only_without_check": answer.unsound,
            });
            if !answer.constraints.is_empty() {
                json["constraints"] = json!(answer.constraints);
            }
            json
        };
        let json = json!({
            "answers": summary.answers.iter().map(answer).collect::<Vec<_>>(),
            "complete": summary.complete,
            "error": summary.error,
            "output": summary.output,
            "rule": summary.rule.key(),
            "tree": match summary.freedom {
                None => "undecided",
                Some(Guarantee::None) => "neither",
                Some(freedom) => freedom.key(),
            },
            "nodes": summary.nodes,
            "unifications": summary.unifications,
            "floundered": summary.floundered,
            "counterexample": summary.counterexample,
            "checked": {"on": summary.checked_with_check, "sto": summary.checked_for_sto},
            "errors": errors,
            "notes": notes,
        });
        let output = self.source.common.output(json, || {
            let answers = summary.answers.iter().map(|answer| {
                format!("{answer}{}", if answer.unsound { "    % only without the occur-check" } else { "" })
            });
            let remarks = [
                (summary.answer_count == 0 && summary.complete).then(|| "false".to_owned()),
                summary.error.as_ref().map(|error| format!("Error: {error}")),
                (!summary.complete && summary.error.is_none())
                    .then(|| "Stopped at the budget; --steps raises it.".to_owned()),
                (summary.floundered > 0).then(|| format!("Branches that flounder: {}", summary.floundered)),
                summary
                    .impure
                    .as_ref()
                    .filter(|_| summary.rule != self.rule)
                    .map(|goal| format!("Only Prolog's rule applies, because of {goal}.")),
                Some(summary.sentence()),
            ];
            summary
                .output
                .lines()
                .map(str::to_owned)
                .chain(answers)
                .chain(remarks.into_iter().flatten())
                .chain(notes)
                .map(|line| line + "\n")
                .collect()
        });
        Ok(Output { complaints, ..output })
    }
}
