//! [`Work`]: what one student has done, and the short text that browsers and gradebooks keep of it.
//!
//! The text is `seed,position,attempt,attempt,…`, and an attempt is `progress_run_step_answer` without its
//! empty end. It is stored, so every later version must still read it.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use occurscope_unify::Selection;

use super::MAX_PROBLEMS;
use crate::practice::Progress;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Work {
    /// Decides the student's random problems.
    pub seed: u64,
    /// The position of the problem on view.
    pub at: usize,
    attempts: Vec<Attempt>,
}

/// The work on one problem.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attempt {
    pub progress: Progress,
    /// The selections of MMA, or the step of another algorithm.
    pub run: Vec<Selection>,
    pub step: usize,
    pub answer: String,
}

impl Work {
    pub fn new(seed: u64) -> Work {
        Work { seed, ..Work::default() }
    }

    pub fn progress(&self, at: usize) -> Progress {
        self.attempts.get(at).map(|attempt| attempt.progress).unwrap_or_default()
    }

    /// The attempt at the problem on view.
    pub fn attempt(&self) -> Attempt {
        self.attempts.get(self.at).cloned().unwrap_or_default()
    }

    pub fn set_attempt(&mut self, attempt: Attempt) {
        if self.attempts.len() <= self.at {
            self.attempts.resize(self.at + 1, Attempt::default());
        }
        self.attempts[self.at] = attempt;
    }

    /// Without runs and answers, which always fits in a gradebook.
    pub fn scores_alone(&self) -> Work {
        let bare = |attempt: &Attempt| Attempt { progress: attempt.progress, ..Attempt::default() };
        Work { attempts: self.attempts.iter().map(bare).collect(), ..*self }
    }

    pub fn parse(text: &str) -> Option<Work> {
        let mut fields = text.split(',');
        Some(Work {
            seed: fields.next()?.parse().ok()?,
            at: fields.next()?.parse().ok().filter(|&at| at < MAX_PROBLEMS)?,
            attempts: fields.take(MAX_PROBLEMS).map(Attempt::parse).collect::<Option<_>>()?,
        })
    }
}

impl Attempt {
    fn parse(text: &str) -> Option<Attempt> {
        let mut fields = text.splitn(4, '_');
        let mut next = || fields.next().unwrap_or_default();
        let progress = next();
        let run = next();
        let step = next();
        let answer = next();
        Some(Attempt {
            progress: Progress {
                done: progress.contains('d'),
                revealed: progress.contains('r'),
                mistakes: progress.trim_start_matches(['d', 'r']).parse().ok()?,
            },
            run: Selection::parse_run(run)?,
            step: if step.is_empty() { 0 } else { step.parse().ok()? },
            answer: String::from_utf8(URL_SAFE_NO_PAD.decode(answer).ok()?).ok()?,
        })
    }
}

impl fmt::Display for Attempt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Progress { mistakes, done, revealed } = self.progress;
        let mut fields = vec![
            format!("{}{}{mistakes}", if done { "d" } else { "" }, if revealed { "r" } else { "" }),
            self.run.iter().map(Selection::to_string).collect::<Vec<_>>().join("."),
            if self.step == 0 { String::new() } else { self.step.to_string() },
            URL_SAFE_NO_PAD.encode(&self.answer),
        ];
        while fields.last().is_some_and(String::is_empty) {
            fields.pop();
        }
        f.write_str(&fields.join("_"))
    }
}

impl fmt::Display for Work {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{},{}", self.seed, self.at)?;
        self.attempts.iter().try_for_each(|attempt| write!(f, ",{attempt}"))
    }
}
