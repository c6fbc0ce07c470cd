//! [`Dissent`]: another plausible reading of a text, which gives another class.

use super::{Class, Decision};
use crate::syntax::{Convention, Problem, ReadError, Rival};

/// The work for each reading. Pasted problems need far less.
const BUDGET: u64 = 100_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Dissent {
    pub rival: Rival,
    pub class: Class,
}

fn class(mut problem: Problem) -> Option<Class> {
    let verdict = Decision::decide(&mut problem.terms, &problem.equations, BUDGET);
    (verdict.class != Class::Undecided).then_some(verdict.class)
}

impl Dissent {
    /// `problem` is `text`, read by `convention`.
    pub fn of(problem: &Problem, text: &str, convention: &Convention) -> Option<Dissent> {
        if problem.account.rivals.is_empty() {
            return None;
        }
        let own = class(problem.clone())?;
        problem.account.rivals.iter().find_map(|rival| {
            let other = class(rival.read(text, convention)?)?;
            (other != own).then(|| Dissent { rival: rival.clone(), class: other })
        })
    }
}

/// Reads `text`, with a note if another reading gives another class.
pub fn read_with_dissent(text: &str, convention: &Convention) -> Result<Problem, ReadError> {
    let mut problem = Problem::read_by(text, convention)?;
    if let Some(dissent) = Dissent::of(&problem, text, convention) {
        problem.notes.push(dissent.sentence());
    }
    Ok(problem)
}
