//! [`Trial`] runs the query on the original with the check on, and on its repair with the check off.

use occurscope_prolog_results::{Check, CheckCost, Settings, Summary};
use occurscope_unify::{Slice, Sliced};

use super::texts::Texts;
use crate::Exploration;

pub struct Trial {
    original: Exploration,
    repaired: Exploration,
}

pub struct Verdict {
    pub cost: CheckCost,
    /// What differs, as far as both runs have got.
    pub difference: Option<&'static str>,
}

impl Trial {
    /// A repair that leaves sites still needs the check at those, so `check` is that of its run.
    pub fn new(original: &Texts, repaired: &Texts, check: Check, steps: usize) -> Trial {
        let explore = |texts: &Texts, check| {
            Exploration::new(texts.read_with(check), Settings { check, steps, ..Settings::default() })
        };
        Trial { original: explore(original, Check::On), repaired: explore(repaired, check) }
    }
}

fn has_ended(run: &Summary) -> bool {
    run.complete || run.error.is_some()
}

/// What a run has written, without the numbers of its variables.
fn output(run: &Summary) -> Vec<char> {
    let parts = run.output.split('_').map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit()));
    parts.flat_map(str::chars).collect()
}

fn difference(original: &Summary, repaired: &Summary) -> Option<&'static str> {
    /// Whether `found` may yet turn out to be what `other` does.
    fn fits<T: PartialEq>(found: &[T], other: &[T], other_has_ended: bool) -> bool {
        other.starts_with(found) || (!other_has_ended && found.starts_with(other))
    }
    let answers = |run: &Summary| run.answers.iter().map(ToString::to_string).collect::<Vec<_>>();
    let pairs = [(original, repaired), (repaired, original)];
    if !pairs.iter().all(|(a, b)| fits(&answers(a), &answers(b), has_ended(b))) {
        Some("gives other answers")
    } else if !pairs.iter().all(|(a, b)| fits(&output(a), &output(b), has_ended(b) && !b.is_output_cut)) {
        Some("writes something else")
    } else if pairs.iter().any(|(a, b)| a.complete && b.error.is_some()) {
        Some("ends in another way")
    } else {
        None
    }
}

impl Sliced for Trial {
    type Output = Verdict;

    fn advance(&mut self, work: u64) -> Slice<Verdict> {
        for run in [&mut self.original, &mut self.repaired] {
            if let Slice::Unfinished { percent } = run.advance(work) {
                return Slice::Unfinished { percent };
            }
        }
        let original = self.original.summary(usize::MAX);
        let repaired = self.repaired.summary(usize::MAX);
        let cost = CheckCost {
            repaired: repaired.checked_for_sto,
            everywhere: original.checked_with_check,
            is_whole: has_ended(&original) && has_ended(&repaired),
        };
        Slice::Finished(Verdict { cost, difference: difference(&original, &repaired) })
    }
}
