//! Exercise sheets: making one, and working through it.
//!
//! The problem on view is an ordinary exercise in the link. It is filled in from the sheet and the student's
//! [`Work`] when the link opens, and copied back into the work after each action.

use std::rc::Rc;

use occurscope_course::link::{ExerciseKeys, Field, Link, SheetKeys, Text, View};
use occurscope_course::practice::Task;
use occurscope_course::sheet::{Attempt, Edition, Entry, Sheet, Work};
use occurscope_terms::syntax::Convention;
use occurscope_unify::runs::Track;

use super::{Effect, News, Role, State};

#[derive(Default)]
pub struct Sheets {
    read: Option<Read>,
    /// How the problem on view is read, which for a random one is not the sheet's way.
    pub(super) convention: Convention,
    /// Whether the preview has the worked solutions.
    pub shows_solutions: bool,
}

/// A sheet, and what it was read from.
struct Read {
    text: Text,
    convention: Convention,
    sheet: Rc<Sheet>,
}

/// What a gradebook is told.
pub struct Marks {
    /// From 0 to 1.
    pub score: f64,
    pub is_finished: bool,
    pub work: Work,
}

#[derive(Clone, Debug)]
pub enum SheetAction {
    /// Opens the editor on the sheet, or on one that is made of the equations.
    Edit,
    /// Leaves the editor for what students see.
    Try,
    SetTask {
        at: usize,
        task: Task,
    },
    ShowSolutions(bool),
    Print,
    GoTo(usize),
    /// Takes up the work that a browser or a gradebook has kept, or new work.
    Resume(Work),
    StartAfresh,
}

impl SheetAction {
    pub(super) fn role(&self) -> Role {
        match self {
            SheetAction::Resume(_) => Role::Arrival,
            _ => Role::Move,
        }
    }
}

fn attempt_in(link: &Link) -> Attempt {
    Attempt {
        progress: link.exercise.progress,
        run: link.stepper.tracks.mma.done().to_vec(),
        step: link.stepper.step,
        answer: link.exercise.answer.as_deref().unwrap_or_default().to_owned(),
    }
}

fn put_attempt(link: &mut Link, Attempt { progress, run, step, answer }: Attempt) {
    link.exercise.progress = progress;
    link.exercise.answer = (!answer.is_empty()).then(|| answer.as_str().into());
    link.stepper.tracks.mma = Track { at: run.len(), line: run, ..Track::default() };
    link.stepper.step = step;
}

impl State {
    pub(super) fn reduce_sheet(&mut self, action: SheetAction) {
        let mut link = self.link.clone();
        match action {
            SheetAction::Edit => {
                let text = link.sheet.text.take().unwrap_or_else(|| self.first_sheet().as_str().into());

                link.sheet = SheetKeys { text: Some(text), is_edited: true, work: None };
                self.open(link.of_sheet_alone());
            }
            SheetAction::Try => {
                link.sheet.is_edited = false;
                self.open(link);
            }
            SheetAction::SetTask { at, task } => {
                let text = self.text(Field::Sheet);
                let changed =
                    self.sheet().and_then(|sheet| Some(sheet.entries.get(at)?.with_task(&text, task)));
                self.edit(Field::Sheet, changed.as_deref().unwrap_or(&text));
            }
            SheetAction::ShowSolutions(shows) => self.sheets.shows_solutions = shows,
            SheetAction::Print => self.effects.push(Effect::Print),
            SheetAction::GoTo(at) => {
                link.sheet.work.get_or_insert_default().at = at;
                self.open(link);
            }
            SheetAction::Resume(work) => {
                if self.in_sheet() {
                    link.sheet.work = Some(work);
                } else {
                    put_attempt(&mut link, work.attempt());
                }
                let notice = self.page.notice.take();
                self.open(link);
                self.page.notice = notice;
            }
            SheetAction::StartAfresh => {
                link.sheet.work = Some(Work::new(self.work().seed));
                self.open(link);
            }
        }
    }

    fn first_sheet(&self) -> String {
        let equations = self.text(Field::Equations);
        if occurscope_course::sheet::is_numbered_list(&equations) {
            return equations.to_string();
        }
        let first = equations.lines().collect::<Vec<_>>().join("\n   ");
        format!("# My sheet\nWrite your instructions here.\n\n1. [mgu] {first}\n2. [class] random\n")
    }

    pub fn sheet(&self) -> Option<&Rc<Sheet>> {
        self.sheets.read.as_ref().map(|read| &read.sheet)
    }

    /// Whether a sheet is on view as a student sees it.
    pub fn in_sheet(&self) -> bool {
        self.link.sheet.text.is_some() && !self.link.sheet.is_edited
    }

    pub fn in_sheet_editor(&self) -> bool {
        self.link.sheet.text.is_some() && self.link.sheet.is_edited
    }

    /// Whether the equations are not the user's to change.
    pub fn is_fixed(&self) -> bool {
        self.link.embedding.fixed || self.in_sheet()
    }

    /// The student's work on the sheet, or on the one exercise.
    pub fn work(&self) -> Work {
        let mut work = self.link.sheet.work.clone().unwrap_or_default();
        if !self.in_sheet() {
            work.set_attempt(attempt_in(&self.link));
        }
        work
    }

    /// The sheet's problem on view.
    pub fn entry(&self) -> Option<&Entry> {
        self.sheet()?.entries.get(self.link.sheet.work.as_ref().map_or(0, |work| work.at))
    }

    pub fn marks(&self) -> Marks {
        let work = self.work();
        let progress = self.link.exercise.progress;
        match self.sheet() {
            Some(sheet) => {
                Marks { score: sheet.total(&work), is_finished: sheet.next_open(&work).is_none(), work }
            }
            None => {
                Marks { score: f64::from(progress.score()) / 100.0, is_finished: progress.is_over(), work }
            }
        }
    }

    pub fn edition(&self) -> Edition<'_> {
        Edition {
            convention: &self.link.input.convention,
            dialect: &self.link.dialect,
            algorithm: self.link.stepper.algorithm,
            seed: self.link.sheet.work.as_ref().map_or(0, |work| work.seed),
            has_solutions: self.in_sheet_editor() && self.sheets.shows_solutions,
        }
    }

    /// Reads the link's sheet, unless that is done.
    pub(super) fn read_sheet(&mut self) {
        let convention = &self.link.input.convention;
        self.sheets.read = self.link.sheet.text.as_ref().map(|text| {
            let known =
                self.sheets.read.take().filter(|read| read.text == *text && read.convention == *convention);
            known.unwrap_or_else(|| Read {
                text: text.clone(),
                convention: convention.clone(),
                sheet: Rc::new(Sheet::read(text, convention)),
            })
        });
    }

    /// Makes the link's exercise the sheet's problem, as the student left it.
    pub(super) fn pose(&mut self) {
        self.read_sheet();
        let Some(sheet) = self.sheet().filter(|_| self.in_sheet()).cloned() else { return };
        if self.link.sheet.work.is_none() {
            self.effects.push(Effect::WantWork);
        }
        let work = self.work();
        let posed = sheet.pose(work.at, &self.link.input.convention, work.seed);
        self.link.input.equations = posed.as_ref().map(|posed| posed.text.as_str().into());
        self.sheets.convention = posed.map(|posed| posed.convention).unwrap_or_default();
        self.link.view = View::Mma;
        self.announce(News::ProblemPosed);
        let task = self.entry().map_or(Task::Mgu, |entry| entry.task);
        self.link.exercise = ExerciseKeys { task: Some(task), ..ExerciseKeys::default() };
        put_attempt(&mut self.link, work.attempt());
    }

    pub(super) fn keep_work(&mut self) {
        let attempt = self.link.exercise.task.map(|_| attempt_in(&self.link));
        if let Some((work, attempt)) = self.link.sheet.work.as_mut().zip(attempt)
            && attempt != work.attempt()
        {
            work.set_attempt(attempt);
        }
    }
}
