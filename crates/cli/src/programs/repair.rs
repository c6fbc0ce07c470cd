//! `repair`.

use occurscope_prolog::Repairer;
use occurscope_unify::Sliced;
use serde_json::json;

use super::{LoadedProgram, ProgramFile, site_line, sites_json};
use crate::Output;
use crate::input::Input;

pub fn repair(source: &ProgramFile, input: &Input) -> Result<Output, String> {
    let LoadedProgram { text, query, complaints, .. } = source.read_with_query(input)?;
    let repair = Repairer::new(&text, &query).finish();

    let mut remarks: Vec<String> =
        repair.after.sites.iter().map(|site| site_line(site, &repair.program)).collect();
    if repair.query != query {
        remarks.push(format!("The query needs the check too: {}", repair.query));
    }
    remarks.extend(repair.after.note());
    remarks.extend(repair.reasons());
    remarks.extend(repair.warning());
    let json = json!({
        "program": repair.program,
        "query": repair.query,
        "sites": sites_json(&repair.sites, &text, &query),
        "declined": repair.reasons().into_iter().chain(repair.warning()).collect::<Vec<_>>(),
        "safe": repair.after.is_proof(),
    });
    Ok(Output { remarks, complaints, ..source.common.output(json, || repair.program.clone()) })
}
