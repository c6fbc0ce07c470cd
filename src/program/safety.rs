//! [`Safety`]: the strongest thing that is known of running a program without the check.

use super::check::Obstacle;
use super::{Assessment, Guarantee, Report, Rule, Site, Summary};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Safety {
    /// For all queries of a shape, by one of the six conditions.
    ByCondition,
    /// For all queries of a shape, by the analysis.
    ByAnalysis,
    /// For this very query, since its whole tree was explored.
    ForThisQuery,
    /// The tree has a counterexample.
    Unsafe,
    /// There are sites.
    Doubtful,
    Unknown,
}

/// All that is known of a program and its query.
#[derive(Clone, Copy)]
pub struct Evidence<'a> {
    pub assessment: &'a Assessment,
    /// There is none without a query.
    pub analysis: Option<&'a Report>,
    pub tree: Option<&'a Summary>,
}

impl<'a> Evidence<'a> {
    /// For all the queries that the condition or the analysis covers.
    pub fn guarantee(&self) -> Guarantee {
        let by_analysis =
            if self.analysis.is_some_and(Report::is_proof) { Guarantee::Weak } else { Guarantee::None };
        self.assessment.guarantee().max(by_analysis)
    }

    /// The analysis, unless a condition has made its sites moot.
    pub fn open_analysis(&self) -> Option<&'a Report> {
        self.analysis.filter(|_| self.assessment.best().is_none())
    }

    pub fn sites(&self) -> &'a [Site] {
        self.open_analysis().map_or(&[], |analysis| &analysis.sites)
    }

    /// What keeps the best means at hand from seeing all of the program.
    pub fn obstacles(&self) -> &'a [Obstacle] {
        self.analysis.map_or(&self.assessment.obstacles, |analysis| &analysis.unread)
    }

    pub fn safety(&self) -> Safety {
        let tree = self.tree.filter(|tree| tree.rule == Rule::Prolog);
        let is_read_whole = self.analysis.is_some_and(|analysis| analysis.unread.is_empty());
        if self.assessment.best().is_some() {
            Safety::ByCondition
        } else if self.analysis.is_some_and(Report::is_proof) {
            Safety::ByAnalysis
        } else if tree.is_some_and(|tree| tree.counterexample.is_some()) {
            Safety::Unsafe
        } else if is_read_whole && tree.is_some_and(Summary::is_proof) {
            Safety::ForThisQuery
        } else if !self.sites().is_empty() {
            Safety::Doubtful
        } else {
            Safety::Unknown
        }
    }

    /// Where the sites are, as in `lines 2 and 5`.
    fn places(&self, program: &str) -> (String, usize) {
        let (in_query, in_program): (Vec<_>, Vec<_>) =
            self.sites().iter().partition(|site| site.place.in_query);
        let mut words: Vec<String> =
            in_program.iter().map(|site| site.place.line(program).to_string()).collect();
        words.dedup();
        let lines = words.len();
        if lines > 5 {
            words.splice(4.., [format!("{} more", lines - 4)]);
        }
        if let Some(first) = words.first_mut() {
            first.insert_str(0, if lines == 1 { "Line " } else { "Lines " });
        }
        if !in_query.is_empty() {
            words.push(if lines == 0 { "The query" } else { "the query" }.to_owned());
        }
        let last = words.pop().unwrap_or_default();
        let all = if words.is_empty() { last } else { format!("{} and {last}", words.join(", ")) };
        (all, in_query.len() + in_program.len())
    }

    pub fn headline(&self, program: &str) -> Headline {
        let (places, count) = self.places(program);
        let headline =
            |lead: &str, rest: String, reason: String| Headline { lead: lead.to_owned(), rest, reason };
        let covers = self.analysis.map_or("", |analysis| &analysis.covers);
        match self.safety() {
            Safety::ByCondition => {
                let [claim, reason] = self.assessment.headline();
                let (lead, rest) = claim.split_at(claim.find(" under").unwrap_or(claim.len()));
                headline(lead, rest.to_owned(), reason)
            }
            Safety::ByAnalysis => {
                let is_closed = self.analysis.is_some_and(|analysis| analysis.undefined.is_empty());
                let limit = if is_closed { "" } else { ", up to any call of what is not defined here" };
                headline(
                    "Safe without the check",
                    format!(" for {covers}{limit}."),
                    "The analysis of sharing finds every unification WNSTO under Prolog's selection rule, so the \
                     program is weakly occur-check free for those queries."
                        .to_owned(),
                )
            }
            Safety::ForThisQuery => headline(
                "Safe for this very query",
                ": no unification in its whole tree needs the check.".to_owned(),
                match count {
                    0 => "Nothing is known of other queries.".to_owned(),
                    _ => format!("Nothing is proved of other queries. {places} may need the check for those."),
                },
            ),
            Safety::Unsafe => headline(
                "Unsafe without the check.",
                String::new(),
                "With the check off, this query meets a unification that succeeds although it has no unifier."
                    .to_owned(),
            ),
            Safety::Doubtful => headline(
                &format!("{places} may need the check."),
                String::new(),
                if self.analysis.is_some_and(Report::is_complete) {
                    format!("With the check made there, the program is safe for {covers}.")
                } else {
                    "So may other places, since the analysis cannot follow all of this program.".to_owned()
                },
            ),
            Safety::Unknown => {
                let [claim, reason] = self.assessment.headline();
                let more = match self.analysis {
                    None => " With a query, the analysis can say where the check is needed.",
                    Some(analysis) if !analysis.is_finished => " The analysis has stopped at its budget.",
                    Some(_) => "",
                };
                headline(&claim, String::new(), reason + more)
            }
        }
    }
}

/// One sentence in two parts, of which the first stands out, and the reason for it.
pub struct Headline {
    pub lead: String,
    pub rest: String,
    pub reason: String,
}
