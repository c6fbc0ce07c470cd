//! The lines that a repair changes, with a line of context around them.

use occurscope_prolog_results::{Change, DiffLine};
use similar::{Algorithm, ChangeTag, capture_diff_slices, group_diff_ops};

use super::edit::Texts;

pub fn of(old: &Texts, new: &Texts) -> Vec<DiffLine> {
    let [before, after] = [old, new].map(|texts| texts.program.lines().collect::<Vec<_>>());
    let groups = group_diff_ops(capture_diff_slices(Algorithm::Myers, &before, &after), 1);
    let changes = groups.iter().flatten().flat_map(|operation| operation.iter_changes(&before, &after));
    let mut lines: Vec<DiffLine> = changes
        .map(|line| DiffLine {
            change: match line.tag() {
                ChangeTag::Equal => Change::Kept,
                ChangeTag::Delete => Change::Removed,
                ChangeTag::Insert => Change::Added,
            },
            number: line.old_index().map(|index| index + 1),
            text: line.value().to_owned(),
        })
        .collect();
    if old.query != new.query {
        for (change, Texts { query, .. }) in [(Change::Removed, old), (Change::Added, new)] {
            lines.push(DiffLine {
                change,
                number: None,
                text: format!("?- {}", query.trim_start_matches("?-").trim()),
            });
        }
    }
    lines
}
