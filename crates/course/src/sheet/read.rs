//! Reads a sheet, line by line. A fault spoils only the problem that it is in.

use occurscope_terms::syntax::{Convention, Fault, Problem, Span};
use occurscope_unify::runs::{Class, DECIDED_CLASSES};

use super::{Entry, Sheet, Statement};
use crate::practice::Task;
use crate::work::{MAX_PROBLEMS, fingerprint_of_equations};

/// A part of one line, without the space around it.
#[derive(Clone, Copy)]
struct Part<'a> {
    text: &'a str,
    /// Where it is in the sheet.
    start: usize,
}

impl<'a> Part<'a> {
    fn trimmed(text: &'a str, start: usize) -> Part<'a> {
        let rest = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        Part { text: rest.trim_end(), start: start + text.len() - rest.len() }
    }

    fn after(self, bytes: usize) -> Part<'a> {
        Part::trimmed(&self.text[bytes..], self.start + bytes)
    }

    fn span(self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }
}

struct Line<'a> {
    indent: usize,
    content: Part<'a>,
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut start = 0;
    let all = text.split_inclusive(['\n', '\r']).map(move |line| {
        let content = Part::trimmed(line, start);
        start += line.len();
        Line { indent: line.chars().take_while(|c| c.is_whitespace()).count(), content }
    });
    all.filter(|line| !line.content.text.is_empty())
}

/// Splits `1.`, `1)`, `(1)`, `a.`, `a)` or `(a)` off the start of a line.
fn numbered(line: Part<'_>) -> Option<(&str, Part<'_>)> {
    let end = line.text.find(['.', ')'])?;
    let (first, rest) = line.text.split_at(end + 1);
    let label = &first[..end];
    let label = if first.ends_with(')') { label.strip_prefix('(').unwrap_or(label) } else { label };
    let is_number = (1..=4).contains(&label.len()) && label.bytes().all(|byte| byte.is_ascii_digit());
    let is_letter = matches!(label.as_bytes(), [b'a'..=b'z']);
    // Neither `1.5` nor `e.g.` starts a problem.
    let is_apart =
        rest.chars().next().is_none_or(|c| c.is_whitespace() || c == '[' || (is_number && c.is_alphabetic()));
    ((is_number || is_letter) && is_apart).then(|| (label, line.after(first.len())))
}

/// Whether `text` looks like several problems, rather than one.
pub fn is_numbered_list(text: &str) -> bool {
    lines(text).take(MAX_PROBLEMS).filter(|line| numbered(line.content).is_some()).count() > 1
}

/// The lines of one problem.
struct Draft<'a> {
    label: &'a str,
    /// The columns of the label, and of the text after it.
    indent: usize,
    column: usize,
    first: Part<'a>,
    further: Vec<Part<'a>>,
    remarks: Vec<&'a str>,
}

fn keys<T: Copy>(all: &[T], key: fn(T) -> &'static str) -> String {
    all.iter().copied().map(key).collect::<Vec<_>>().join(", ")
}

impl<'a> Draft<'a> {
    /// The word in square brackets that starts the problem, with the brackets. `[a] = [X]` has none.
    fn task_name(&self) -> Option<Part<'a>> {
        let (word, rest) = self.first.text.strip_prefix('[')?.split_once(']')?;
        let is_word = word.trim().chars().all(char::is_alphabetic) && word.trim().len() > 1;
        let is_term = rest.trim_start().starts_with(['=', '≐', ',', '~', '?']) || rest.starts_with(" and ");
        (is_word && !is_term).then(|| Part { text: &self.first.text[..word.len() + 2], ..self.first })
    }

    fn finish(self, sheet: &str, convention: &Convention) -> Entry {
        let name = self.task_name();
        let task = name.map_or(Ok(Task::Mgu), task);
        let place = name.unwrap_or(Part { text: "", ..self.first });
        let mut parts = vec![self.first.after(place.text.len())];
        parts.extend(&self.further);
        Entry {
            label: self.label.to_owned(),
            task: task.clone().unwrap_or(Task::Mgu),
            task_place: place.span().range(),
            statement: task.and_then(|_| statement(&parts, convention)).map_err(|fault| fault.locate(sheet)),
            remark: self.remarks.join(" "),
        }
    }
}

fn task(name: Part) -> Result<Task, Fault> {
    let word = name.text.trim_matches(['[', ']']).trim();
    Task::ALL.into_iter().find(|task| word.eq_ignore_ascii_case(task.key())).ok_or_else(|| {
        Fault::new(
            name.span(),
            format!("There is no such task. The tasks are {}.", keys(&Task::ALL, Task::key)),
        )
    })
}

/// `None` unless `part` is the word `random`, perhaps with one more.
fn random(part: Part) -> Option<Result<Statement, Fault>> {
    let words: Vec<&str> = part.text.split_whitespace().collect();
    let class = |word: &str| {
        DECIDED_CLASSES.into_iter().find(|class| class.key() == word).ok_or_else(|| {
            let message =
                format!("There is no such class. The classes are {}.", keys(&DECIDED_CLASSES, Class::key));
            Fault::new(part.after("random".len()).span(), message)
        })
    };
    match words[..] {
        ["random"] => Some(Ok(Statement::Random(None))),
        ["random", word] if !word.contains('=') => {
            Some(class(word).map(|class| Statement::Random(Some(class))))
        }
        _ => None,
    }
}

fn statement(parts: &[Part], convention: &Convention) -> Result<Statement, Fault> {
    let filled: Vec<Part> = parts.iter().copied().filter(|part| !part.text.is_empty()).collect();
    match filled[..] {
        [] => return Err(Fault::new(parts[0].span(), "This problem has no equations.")),
        [only] => {
            if let Some(statement) = random(only) {
                return statement;
            }
        }
        _ => {}
    }
    // These could be the equations of one problem, or problems of their own.
    if let Some(inner) =
        parts[1..].iter().find(|&&part| numbered(part).is_some_and(|(_, rest)| !rest.text.is_empty()))
    {
        let message = "This line is numbered inside a problem. Move it left to make it a problem, \
                       or remove its number.";
        return Err(Fault::new(inner.span(), message));
    }
    let text = filled.iter().map(|part| part.text).collect::<Vec<_>>().join("\n");
    match Problem::read_by(&text, convention) {
        Ok(Problem { terms, equations, .. }) => {
            Ok(Statement::Written { text, fingerprint: fingerprint_of_equations(&terms, &equations) })
        }
        Err(error) => {
            let span =
                Span::new(in_sheet(&filled, error.range().start), in_sheet(&filled, error.range().end));
            Err(Fault::new(span, error.message()))
        }
    }
}

/// Where a byte of the joined `parts` is in the sheet.
fn in_sheet(parts: &[Part], mut byte: usize) -> usize {
    for part in parts {
        if byte <= part.text.len() {
            return part.start + byte;
        }
        byte -= part.text.len() + 1;
    }
    parts.last().map_or(0, |last| last.span().range().end)
}

impl Sheet {
    /// `convention` says how the problems are read. A sheet with too many has none, and a fault that says so.
    pub fn read(text: &str, convention: &Convention) -> Sheet {
        let mut head = Vec::new();
        let mut drafts = Vec::<Draft>::new();
        let mut faults = Vec::new();
        for Line { indent, content } in lines(text) {
            // Numbers may be aligned on the right, so only a line under the text continues a problem for
            // sure.
            let is_under_text = drafts.last().is_some_and(|draft| indent >= draft.column);
            match (numbered(content).filter(|_| !is_under_text), drafts.last_mut()) {
                (Some((label, first)), _) => {
                    let column = indent + first.start - content.start;
                    drafts.push(Draft {
                        label,
                        indent,
                        column,
                        first,
                        further: Vec::new(),
                        remarks: Vec::new(),
                    });
                }
                (None, None) => head.push(content.text),
                (None, Some(draft)) if content.text.starts_with('>') => {
                    draft.remarks.push(content.after(1).text)
                }
                (None, Some(draft)) if indent > draft.indent => draft.further.push(content),
                (None, Some(_)) if faults.len() < MAX_PROBLEMS => faults.push(Fault::new(
                    content.span(),
                    "This line belongs to no problem. Number it, indent it to continue the problem above, \
                     or start it with > to make it a remark.",
                )),
                (None, Some(_)) => {}
            }
        }
        if let Some(extra) = drafts.get(MAX_PROBLEMS) {
            let message = format!(
                "This sheet has {} problems, and the most is {MAX_PROBLEMS}. Split it here.",
                drafts.len()
            );
            faults = vec![Fault::new(extra.first.span(), message)];
            drafts.clear();
        } else if drafts.is_empty() {
            faults.push(Fault::new(
                Span::default(),
                "This sheet has no problems. Start each with a number, as in 1. f(X) = f(a).",
            ));
        }
        let (title, instructions) = head.split_first().unwrap_or((&"", &[]));
        Sheet {
            title: title.trim_start_matches('#').trim().to_owned(),
            instructions: instructions.join("\n"),
            entries: drafts.into_iter().map(|draft| draft.finish(text, convention)).collect(),
            faults: faults.into_iter().map(|fault| fault.locate(text)).collect(),
        }
    }
}
