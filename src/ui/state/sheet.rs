//! Exercise sheets: making one, and posing its problems.

use std::rc::Rc;

use occurscope_course::link::{ExerciseKeys, Field, SheetKeys, Text, View};
use occurscope_course::practice::Task;
use occurscope_course::sheet::{Edition, Entry, Sheet};
use occurscope_course::work::{Assignment, Work};
use occurscope_terms::syntax::Convention;
use occurscope_unify::Algorithm;

use super::{Effect, News, State};

#[derive(Default)]
pub struct Sheets {
    read: Option<Read>,
    /// How the problem on view is read, which for a random one is not the sheet's way.
    pub(super) convention: Convention,
    /// For the preview, which shows no student's random problems.
    no_work: Work,
    /// Whether the preview has the worked solutions.
    pub shows_solutions: bool,
}

/// A sheet, and what it was read from.
struct Read {
    text: Text,
    convention: Convention,
    algorithm: Algorithm,
    sheet: Rc<Sheet>,
    assignment: Rc<Assignment>,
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
}

impl State {
    pub(super) fn reduce_sheet(&mut self, action: SheetAction) {
        match action {
            SheetAction::Edit => {
                self.take_back_aside();
                let mut link = self.link.clone();
                let text = link.sheet.text.take().unwrap_or_else(|| self.first_sheet().as_str().into());

                link.sheet = SheetKeys { text: Some(text), is_edited: true, work: None };
                self.open(link.of_sheet_alone());
            }
            SheetAction::Try => {
                let mut link = self.link.clone();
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
                self.workbook.work.at = at;
                self.open(self.link.clone());
                self.note_move(false);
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

    /// The problems of the sheet that count.
    pub fn sheet_assignment(&self) -> Option<&Rc<Assignment>> {
        self.sheets.read.as_ref().map(|read| &read.assignment)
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

    /// The sheet's problem on view.
    pub fn entry(&self) -> Option<&Entry> {
        self.sheet()?.entries.get(self.workbook.work.at)
    }

    pub fn edition(&self) -> Edition<'_> {
        Edition {
            convention: &self.link.input.convention,
            dialect: &self.link.dialect,
            algorithm: self.link.stepper.algorithm,
            work: if self.in_sheet() { &self.workbook.work } else { &self.sheets.no_work },
            has_solutions: self.in_sheet_editor() && self.sheets.shows_solutions,
        }
    }

    /// Reads the link's sheet, unless that is done.
    pub(super) fn read_sheet(&mut self) {
        let convention = &self.link.input.convention;
        let algorithm = self.link.stepper.algorithm;
        self.sheets.read = self.link.sheet.text.as_ref().map(|text| {
            let is_current = |read: &Read| {
                read.text == *text && read.convention == *convention && read.algorithm == algorithm
            };
            self.sheets.read.take().filter(is_current).unwrap_or_else(|| {
                let sheet = Rc::new(Sheet::read(text, convention));
                let assignment = Rc::new(sheet.assignment(algorithm));
                Read { text: text.clone(), convention: convention.clone(), algorithm, sheet, assignment }
            })
        });
    }

    /// Makes the link's exercise the sheet's problem, as the student left it.
    pub(super) fn pose(&mut self) {
        self.read_sheet();
        let Some(sheet) = self.sheet().filter(|_| self.in_sheet()).cloned() else { return };
        self.open_workbook();
        // The sheet may have had more problems when the work was saved.
        if self.workbook.work.at >= sheet.entries.len() {
            self.workbook.work.at = 0;
        }
        let convention = &self.link.input.convention;
        let posed = self
            .workbook
            .item()
            .and_then(|item| sheet.pose(item.position, convention, self.workbook.work.seed_of(item)));
        self.link.input.equations = posed.as_ref().map(|posed| posed.text.as_str().into());
        self.sheets.convention = posed.map(|posed| posed.convention).unwrap_or_default();
        self.link.view = View::Mma;
        self.announce(News::ProblemPosed);
        let task = self.entry().map_or(Task::Mgu, |entry| entry.task);
        self.link.exercise = ExerciseKeys { task: Some(task), ..ExerciseKeys::default() };
        self.show_attempt();
    }
}
