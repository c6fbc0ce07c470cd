//! The short text that browsers and gradebooks keep of [`Work`]. Every later version must still read both formats.
//!
//! | format | the whole | an attempt, without its empty end |
//! |---|---|---|
//! | 1 | `seed,position,attempt,…`, by position | `progress_run_step_answer` |
//! | 2 | `w2,seed,position,attempt,…` | `fingerprint_progress_seed_round_moves_wrong_run_step_answer` |
//!
//! A fingerprint is in hexadecimal, and an answer in base 64. An attempt's seed is counted from that of the sheet's
//! first problem, which keeps it short.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use occurscope_unify::Selection;

use super::{Assignment, Attempt, Fingerprint, MAX_PROBLEMS, Work, problem_seed};
use crate::practice::{Progress, WrongAnswers};

const FORMAT_2: &str = "w2,";
/// So many leave no score, and more would only take room.
const MOST_MISTAKES: u32 = 99;

impl Work {
    pub fn parse(text: &str) -> Option<Work> {
        let format_2 = text.strip_prefix(FORMAT_2);
        let mut fields = format_2.unwrap_or(text).split_terminator(',');
        let mut work = Work::new(fields.next()?.parse().ok()?);
        work.at = fields.next()?.parse().ok().filter(|&at| at < MAX_PROBLEMS)?;
        if format_2.is_some() {
            work.attempts = fields.map(|field| parse_attempt(field, work.seed)).collect::<Option<_>>()?;
        } else {
            work.by_position =
                fields.take(MAX_PROBLEMS).map(parse_attempt_of_format_1).collect::<Option<_>>()?;
        }
        Some(work)
    }

    /// As much as fits into `room` bytes, and whether that is all of the work on `assignment`. The scores of a full
    /// sheet fit into a gradebook's 4,096.
    pub fn text_within(&self, room: usize, assignment: &Assignment) -> (String, bool) {
        let mut work = self.clone();
        let fitting = |work: &Work| Some(work.to_string()).filter(|text| text.len() <= room);
        if let Some(text) = fitting(&work) {
            return (text, true);
        }
        work.attempts
            .retain(|fingerprint, _| assignment.items.iter().any(|item| item.fingerprint == *fingerprint));
        if let Some(text) = fitting(&work) {
            return (text, true);
        }
        for attempt in work.attempts.values_mut() {
            let progress =
                Progress { mistakes: attempt.progress.mistakes.min(MOST_MISTAKES), ..attempt.progress };
            *attempt = Attempt { progress, seed: attempt.seed, round: attempt.round, ..Attempt::default() };
        }
        if let Some(text) = fitting(&work) {
            return (text, false);
        }
        for attempt in work.attempts.values_mut() {
            attempt.seed = None;
        }
        (work.to_string(), false)
    }
}

fn number<T: std::str::FromStr + Default>(text: &str) -> Option<T> {
    if text.is_empty() { Some(T::default()) } else { text.parse().ok() }
}

/// The `N` fields of an attempt. Only the last may hold a `_`.
fn fields<const N: usize>(text: &str) -> [&str; N] {
    let mut fields = text.splitn(N, '_');
    std::array::from_fn(|_| fields.next().unwrap_or_default())
}

fn parse_work([progress, run, step, answer]: [&str; 4]) -> Option<Attempt> {
    Some(Attempt {
        progress: Progress {
            done: progress.contains('d'),
            revealed: progress.contains('r'),
            mistakes: progress.trim_start_matches(['d', 'r']).parse().ok()?,
        },
        run: Selection::parse_run(run)?,
        step: number(step)?,
        answer: String::from_utf8(URL_SAFE_NO_PAD.decode(answer).ok()?).ok()?,
        ..Attempt::default()
    })
}

fn parse_attempt_of_format_1(text: &str) -> Option<Attempt> {
    parse_work(fields(text))
}

fn parse_attempt(text: &str, sheet_seed: u64) -> Option<(Fingerprint, Attempt)> {
    let [fingerprint, progress, seed, round, moves, wrong, run, step, answer] = fields(text);
    let attempt = Attempt {
        seed: if seed.is_empty() {
            None
        } else {
            Some(problem_seed(sheet_seed, 0).wrapping_add(seed.parse().ok()?))
        },
        round: number(round)?,
        moves: number(moves)?,
        wrong: WrongAnswers::parse(wrong)?,
        ..parse_work([progress, run, step, answer])?
    };
    Some((Fingerprint(u32::from_str_radix(fingerprint, 16).ok()?), attempt))
}

fn unless_zero<T: Default + PartialEq + ToString>(number: T) -> String {
    if number == T::default() { String::new() } else { number.to_string() }
}

fn work_fields(Attempt { progress, run, step, answer, .. }: &Attempt) -> [String; 4] {
    let Progress { mistakes, done, revealed } = *progress;
    [
        format!("{}{}{mistakes}", if done { "d" } else { "" }, if revealed { "r" } else { "" }),
        run.iter().map(Selection::to_string).collect::<Vec<_>>().join("."),
        unless_zero(*step),
        URL_SAFE_NO_PAD.encode(answer),
    ]
}

fn write_attempt(f: &mut fmt::Formatter, fields: &[String]) -> fmt::Result {
    let length = fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1);
    write!(f, ",{}", fields[..length].join("_"))
}

impl fmt::Display for Work {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.by_position.is_empty() {
            write!(f, "{},{}", self.seed, self.at)?;
            return self.by_position.iter().try_for_each(|attempt| write_attempt(f, &work_fields(attempt)));
        }
        write!(f, "{FORMAT_2}{},{}", self.seed, self.at)?;
        self.attempts.iter().try_for_each(|(Fingerprint(fingerprint), attempt)| {
            let [progress, run, step, answer] = work_fields(attempt);
            let seed = attempt.seed.map(|seed| seed.wrapping_sub(problem_seed(self.seed, 0)).to_string());
            let [round, moves] = [attempt.round, attempt.moves].map(unless_zero);
            let wrong = attempt.wrong.to_string();
            write_attempt(
                f,
                &[
                    format!("{fingerprint:x}"),
                    progress,
                    seed.unwrap_or_default(),
                    round,
                    moves,
                    wrong,
                    run,
                    step,
                    answer,
                ],
            )
        })
    }
}
