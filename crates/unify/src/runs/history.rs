//! A user's way through the runs: [`Track`] holds the selections, and [`Run`] the states that they lead to.

use std::rc::Rc;

use occurscope_terms::Terms;

use crate::{Change, Selection, Unification};

/// How many equations the states of one run may hold together: about 80 MB.
const CAPACITY: usize = 5_000_000;
const MAX_BRANCHES: usize = 12;

/// The selections made, with undo, redo and the lines that were left behind.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Track {
    pub line: Vec<Selection>,
    /// How many of them are done; the rest can be redone.
    pub at: usize,
    pub branches: Vec<Vec<Selection>>,
}

impl Track {
    pub fn done(&self) -> &[Selection] {
        &self.line[..self.at]
    }

    /// Goes to the end of `run`. The present line stays as a branch, unless one of the two extends the other.
    pub fn go(&mut self, run: Vec<Selection>) {
        self.at = run.len();
        if self.line.starts_with(&run) {
            return;
        }
        let known = self.branches.iter().position(|branch| branch.starts_with(&run));
        let line = known.map_or(run, |at| self.branches.remove(at));
        let old = std::mem::replace(&mut self.line, line);
        if !self.line.starts_with(&old) {
            self.branches.insert(0, old);
            self.branches.truncate(MAX_BRANCHES);
        }
    }

    pub fn select(&mut self, selection: Selection) {
        self.go([self.done(), &[selection]].concat());
    }

    /// After how many steps `branch` leaves the line.
    pub fn fork(&self, branch: &[Selection]) -> usize {
        self.line.iter().zip(branch).take_while(|(ours, theirs)| ours == theirs).count()
    }
}

/// A state, and the change that led to it.
#[derive(Debug, PartialEq)]
pub struct Frame {
    pub state: Unification,
    pub change: Option<Change>,
    /// The equations and new terms of the run up to here.
    weight: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub frames: Vec<Rc<Frame>>,
}

impl Run {
    pub fn new(state: Unification) -> Run {
        Run { frames: vec![Rc::new(Frame { state, change: None, weight: 0 })] }
    }

    /// The run that `line` makes from `state`, as far as it is one.
    pub fn along(terms: &mut Terms, state: Unification, line: &[Selection]) -> Run {
        let mut run = Run::new(state);
        run.follow(terms, line);
        run
    }

    pub fn last(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub fn selections(&self) -> impl Iterator<Item = Selection> {
        self.frames.iter().filter_map(|frame| Some(frame.change.as_ref()?.chosen.selection))
    }

    /// Whether it has no room for another step.
    pub fn is_full(&self) -> bool {
        self.last().weight > CAPACITY
    }

    /// Becomes the run along `line`, keeping the frames that they share. It stops short at a selection that
    /// is no move, and when it is full.
    pub fn follow(&mut self, terms: &mut Terms, line: &[Selection]) {
        let shared = self.selections().zip(line).take_while(|(ours, theirs)| ours == *theirs).count();
        self.frames.truncate(shared + 1);
        for &selection in &line[shared..] {
            let last = self.last();
            let before = terms.bytes();
            let Some(chosen) = last.state.find(terms, selection).filter(|_| !self.is_full()) else { return };
            let mut state = last.state.clone();
            let change = Some(state.step(terms, chosen));
            // Finding a move looks at every term, so a deep one counts even if nothing is copied.
            let weight =
                last.weight + state.equations.len() + (terms.bytes() - before) / 16 + terms.len() / 16;
            self.frames.push(Rc::new(Frame { state, change, weight }));
        }
    }
}
