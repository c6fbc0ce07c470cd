//! The lines that a repair changes, with a line of context around them.

use occurscope_prolog_results::{DiffLine, LineEdit};
use occurscope_terms::syntax::lines;
use similar::{Algorithm, ChangeTag, capture_diff_slices, group_diff_ops};

use super::texts::Texts;

pub fn of(old: &Texts, new: &Texts) -> Vec<DiffLine> {
    let [before, after] = [old, new].map(|texts| lines(texts.program.trim_end()).collect::<Vec<_>>());
    let groups = group_diff_ops(capture_diff_slices(Algorithm::Myers, &before, &after), 1);
    let changes = groups.iter().flatten().flat_map(|operation| operation.iter_changes(&before, &after));
    let mut lines: Vec<DiffLine> = changes
        .map(|line| DiffLine {
            edit: match line.tag() {
                ChangeTag::Equal => LineEdit::Kept,
                ChangeTag::Delete => LineEdit::Removed,
                ChangeTag::Insert => LineEdit::Added,
            },
            number: line.old_index().map(|index| index + 1),
            text: line.value().to_owned(),
        })
        .collect();
    if old.query != new.query {
        for (edit, Texts { query, .. }) in [(LineEdit::Removed, old), (LineEdit::Added, new)] {
            lines.push(DiffLine {
                edit,
                number: None,
                text: format!("?- {}", query.trim_start_matches("?-").trim()),
            });
        }
    }
    lines
}
