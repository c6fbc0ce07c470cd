//! [`Headline`]: what is known of a program in words, for the page and the command line alike.

use crate::{Assessment, Evidence, Finding, PredicateModes, Safety, Scope, Site, SiteReport};

const SHOWN_LINES: usize = 5;
const SHOWN_PREDICATES: usize = 6;
const ASSUMPTION: &str = ", assuming that what is not defined here fails";

/// One sentence in two parts, of which the first stands out, and the reason for it.
pub struct Headline {
    pub lead: String,
    pub rest: String,
    pub reason: String,
}

impl Headline {
    fn new(lead: impl Into<String>, rest: impl Into<String>, reason: impl Into<String>) -> Headline {
        Headline { lead: lead.into(), rest: rest.into(), reason: reason.into() }
    }
}

impl Evidence<'_> {
    pub fn headline(&self, program: &str) -> Headline {
        let places = places(self.sites(), program);
        let covers = self.analysis.map_or("", |analysis| &analysis.covers);
        match self.safety() {
            Safety::ByCondition => {
                let best = self.assessment.best().expect("a condition holds");
                by_condition(best, self.assessment.has_query)
            }
            Safety::ByAnalysis => {
                let limit = if self.analysis.is_some_and(|it| it.assumes_failure) { ASSUMPTION } else { "" };
                Headline::new(
                    "Safe without the check",
                    format!(" for {covers}{limit}."),
                    "The analysis of sharing finds every unification WNSTO under Prolog's selection rule, \
                     so the program is weakly occur-check free for those queries.",
                )
            }
            Safety::ForThisQuery => Headline::new(
                "Safe for this very query",
                format!(
                    "{}: no unification in its whole tree needs the check.",
                    if self.tree.is_some_and(|tree| tree.taken_to_fail.is_some()) { ASSUMPTION } else { "" }
                ),
                if self.sites().is_empty() {
                    "Nothing is known of other queries.".to_owned()
                } else {
                    format!("Nothing is proved of other queries. {places} may need the check for those.")
                },
            ),
            Safety::Unsafe => Headline::new(
                "Unsafe without the check.",
                "",
                "With the check off, this query meets a unification that succeeds although it has no unifier.",
            ),
            Safety::ButForUndefined => {
                let undefined = self.analysis.map_or(&[][..], |analysis| &analysis.undefined);
                let are = if undefined.len() == 1 { "is" } else { "are" };
                Headline::new(
                    format!("Safe, except perhaps inside {},", undefined.join(", ")),
                    format!(" which {are} not defined here."),
                    "So there is no guarantee. Another file or a library may define what is missing, \
         and that may unify anything.",
                )
            }
            Safety::Doubtful => Headline::new(
                format!("{places} may need the check."),
                "",
                if self.analysis.is_some_and(SiteReport::is_complete) {
                    format!("With the check made there, the program is safe for {covers}.")
                } else {
                    "So may other places, since the analysis cannot follow all of this program.".to_owned()
                },
            ),
            Safety::UnrelatedQuery => Headline::new(
                "The query does not fit",
                format!(
                    ": the program does not define {}.",
                    self.analysis.map_or(String::new(), |it| it.undefined.join(", "))
                ),
                "It reaches none of the clauses, so it shows nothing about them.",
            ),
            Safety::Unknown => {
                let more = match self.analysis {
                    None => " With a query, the analysis can say where the check is needed.",
                    Some(analysis) if !analysis.is_finished => " The analysis has stopped at its budget.",
                    Some(_) => "",
                };
                Headline::new("No guarantee.", "", format!("{}{more}", why_no_condition(self.assessment)))
            }
        }
    }
}

/// As in `Lines 2 and 5`.
fn places(sites: &[Site], program: &str) -> String {
    let in_program = sites.iter().filter(|site| !site.place.in_query);
    let mut words: Vec<String> = in_program.map(|site| site.place.line(program).to_string()).collect();
    words.dedup();
    let lines = words.len();
    if lines > SHOWN_LINES {
        words.truncate(SHOWN_LINES - 1);
        words.push(format!("{} more", lines - words.len()));
    }
    if let Some(first) = words.first_mut() {
        first.insert_str(0, if lines == 1 { "Line " } else { "Lines " });
    }
    if sites.iter().any(|site| site.place.in_query) {
        words.push(if lines == 0 { "The query" } else { "the query" }.to_owned());
    }
    let last = words.pop().unwrap_or_default();
    if words.is_empty() { last } else { format!("{} and {last}", words.join(", ")) }
}

/// `moding` after `words`; nothing, if it is empty.
fn introduced(words: &str, moding: &[PredicateModes]) -> String {
    let mut shown: Vec<String> =
        moding.iter().take(SHOWN_PREDICATES).map(PredicateModes::to_string).collect();
    if moding.len() > SHOWN_PREDICATES {
        shown.push("…".to_owned());
    }
    if shown.is_empty() { String::new() } else { format!("{words}{}", shown.join(", ")) }
}

fn by_condition(Finding { condition, scope, moding, second, .. }: &Finding, has_query: bool) -> Headline {
    let guarantee = if condition.has_neutral() { "Weakly occur-check free" } else { "Occur-check free" };
    let limit = if has_query { ": it can run without the check" } else { ", for suitable queries only" };
    let modings = introduced(" under ", moding) + &introduced(" and, secondly, ", second);
    Headline::new(
        guarantee,
        format!(" under {}{limit}.", scope.unwrap_or(Scope::Prolog).phrase()),
        format!("The program is {}{modings}. That covers {}.", condition.name(), condition.queries()),
    )
}

fn why_no_condition(assessment: &Assessment) -> &'static str {
    if !assessment.obstacles.is_empty() {
        "The conditions do not apply to all of this program."
    } else if assessment.findings.iter().any(|finding| finding.holds.is_none()) {
        "The search for a moding stopped short."
    } else {
        "No condition for Prolog's selection rule holds. They are only sufficient, \
         so the program may still be safe."
    }
}
