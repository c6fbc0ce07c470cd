//! The texts, once read.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::{Field, State};
use crate::runs::{Lemma, Track};
use crate::share::{Text, View};
use crate::syntax::{Notation, Problem, ReadError};
use crate::term::{Equation, Term, Terms};
use crate::ui::engine::{Input, Source};
use crate::unify::cost::Cost;

/// A text up to this long is read at each key, and tried without the worker first.
pub const SHORT: usize = 20_000;

pub struct Reading {
    pub input: Input,
    /// Stepping and previews add to the store.
    pub terms: RefCell<Terms>,
    pub equations: Vec<Equation>,
    pub variables: Vec<Term>,
    pub notation: Notation,
    pub notes: Vec<String>,
    pub lemma: OnceCell<Option<Lemma>>,
    pub costs: OnceCell<[Cost; 3]>,
}

/// What reading a program shows, short of checking it.
pub struct Listing {
    pub source: Source,
    pub errors: Vec<ReadError>,
    pub query_error: Option<ReadError>,
    pub queries: Vec<String>,
    pub notes: Vec<String>,
    pub has_query: bool,
    pub is_empty: bool,
}

fn shared(text: &Option<Text>) -> Rc<str> {
    text.as_ref().map(Text::shared).unwrap_or_default()
}

impl State {
    pub fn text(&self, field: Field) -> Rc<str> {
        shared(match field {
            Field::Equations => &self.link.equations,
            Field::Program => &self.link.program,
            Field::Query => &self.link.query,
            Field::Answer => &self.link.answer,
        })
    }

    /// Reads the text of the mode on view, unless that is done. `edited` says that what was done with the
    /// earlier text no longer applies.
    pub(super) fn read(&mut self, edited: bool) {
        self.unread = false;
        if self.link.view == View::Program {
            return self.read_program(edited);
        }
        let mut input = Input { text: self.text(Field::Equations), notation: self.link.notation };
        self.error = None;
        if self.reading.as_ref().is_some_and(|reading| reading.input == input) {
            return;
        }
        // Share writes the notation even if it was guessed. It must not stick to what is typed next.
        let guessed =
            (!edited && input.notation.is_some()).then(|| Problem::read(&input.text, None).ok()).flatten();
        let guessed = guessed
            .filter(|problem| Some(problem.notation) == input.notation)
            .inspect(|_| input.notation = None);
        self.link.notation = input.notation;
        match guessed.map_or_else(|| Problem::read(&input.text, input.notation), Ok) {
            Ok(Problem { terms, equations, variables, notation, notes }) => {
                let (terms, lemma, costs) = (RefCell::new(terms), OnceCell::new(), OnceCell::new());
                self.reading = Some(Rc::new(Reading {
                    input,
                    terms,
                    equations,
                    variables,
                    notation,
                    notes,
                    lemma,
                    costs,
                }));
                (self.runs, self.plans, self.counts, self.survey, self.browsed) = Default::default();
                if edited {
                    self.link.tracks = <[Track; 3]>::default();
                    (self.link.step, self.link.progress, self.feedback) = Default::default();
                }
            }
            Err(error) => {
                self.error = Some(error);
                self.reading = self.reading.take().filter(|_| edited);
            }
        }
    }

    fn read_program(&mut self, edited: bool) {
        let source = Source {
            program: self.text(Field::Program),
            query: self.text(Field::Query),
            modes: shared(&self.link.modes),
        };
        if self.listing.as_ref().is_some_and(|listing| listing.source == source) {
            return;
        }
        let program = source.read();
        self.opened.clear();
        if edited {
            (self.link.picks, self.link.more) = Default::default();
        }
        let (has_query, is_empty) = (program.has_query(), program.is_empty());
        let crate::program::Program { errors, query_error, queries, notes, .. } = program;
        self.listing = Some(Listing { source, errors, query_error, queries, notes, has_query, is_empty });
    }
}
