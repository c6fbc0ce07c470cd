//! What `check`, `repair` and `solve` share: reading a program with its query.

mod check;
mod repair;
mod solve;

use clap::Args;
use occurscope_prolog::Program;
use occurscope_prolog_results::Site;
use serde_json::{Value, json};

use crate::input::{Input, complaint};

pub use check::check;
pub use repair::repair;
pub use solve::Solve;

use super::Common;

#[derive(Args)]
pub struct ProgramFile {
    #[command(flatten)]
    pub(crate) common: Common,
    /// The query [default: the file's first]. With none, or an empty one, check looks at every predicate
    #[arg(long, allow_hyphen_values = true)]
    query: Option<String>,
}

/// A program, as it was given and as it was read.
struct LoadedProgram {
    text: String,
    query: String,
    program: Program,
    /// One for each clause that was left out.
    complaints: Vec<String>,
}

impl ProgramFile {
    fn read(&self, input: &Input) -> Result<LoadedProgram, String> {
        let mut program = Program::load(&input.text);
        let query = self.query.as_ref().or(program.queries.first()).cloned().unwrap_or_default();
        program.ask(&query);
        if self.query.is_none() && program.has_query() {
            program
                .notes
                .push(format!("This is for the file's first query, {query}. --query gives another."));
        }
        if let Some(error) = &program.query_error {
            return Err(complaint("the query", &query, error));
        }
        let complaints = program.errors.iter().map(|error| input.complaint(error)).collect();
        Ok(LoadedProgram { text: input.text.clone(), query, program, complaints })
    }

    fn read_with_query(&self, input: &Input) -> Result<LoadedProgram, String> {
        let mut given = self.read(input)?;
        if !given.program.has_query() {
            given.complaints.push("There is no query. Give one with --query.".to_owned());
            return Err(given.complaints.join("\n"));
        }
        Ok(given)
    }
}

fn errors_json(program: &Program) -> Vec<Value> {
    let errors = program.errors.iter();
    errors
        .map(|error| json!({"line": error.line(), "column": error.column(), "message": error.message()}))
        .collect()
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
    site.place.locating(program, &site.reason) + &caller.unwrap_or_default()
}

fn as_text(lines: Vec<String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}
