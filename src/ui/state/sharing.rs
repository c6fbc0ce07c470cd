//! What leaves the page: links, snippets, copied text and saved runs.

use occurscope_course::export::{Trace, derivation, latex, scorm};
use occurscope_course::link::{Addresses, Embedding, ExerciseKeys, Link, Mode, ProgramKeys};
use occurscope_unify::runs::Run;
use serde::Serialize;

use super::{Clip, Effect, News, Role, State};

#[derive(Default)]
pub struct Sharing {
    /// The options of the embed that is being made.
    pub embed: Embedding,
    pub(super) copied: Option<(Clip, bool)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Latex,
    Text,
}

/// What goes into a SCORM package, beside the app.
#[derive(Serialize)]
pub struct Package {
    pub file_name: String,
    title: String,
    fragment: String,
    manifest: String,
}

#[derive(Clone, Debug)]
pub enum ShareAction {
    SetEmbed(Embedding),
    Copy(Clip),
    Copied { clip: Clip, worked: bool },
    Save(Format),
    SaveSheet,
}

impl ShareAction {
    pub(super) fn role(&self) -> Role {
        Role::Aside
    }
}

impl Sharing {
    /// Whether copying `clip` worked, if that was the last thing tried.
    pub fn outcome(&self, clip: Clip) -> Option<bool> {
        self.copied.filter(|&(last, _)| last == clip).map(|(_, worked)| worked)
    }
}

/// The letters and digits of a title, as the start of a file's name.
fn file_stem(title: &str) -> String {
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(40).collect();
    if stem.is_empty() { "exercises".to_owned() } else { stem }
}

impl State {
    pub(super) fn reduce_sharing(&mut self, action: ShareAction) {
        match action {
            ShareAction::SetEmbed(embed) => self.sharing = Sharing { embed, copied: None },
            ShareAction::Copy(clip) => self.effects.push(Effect::Copy(clip)),
            ShareAction::Copied { clip, worked } => self.sharing.copied = Some((clip, worked)),
            ShareAction::Save(format) => {
                let name = match format {
                    Format::Latex => "run.tex",
                    Format::Text => "run.txt",
                };
                if let Some(text) = self.export(format) {
                    self.effects.push(Effect::Download { name: name.to_owned(), text });
                }
            }
            ShareAction::SaveSheet => {
                let Some(sheet) = self.sheet() else { return };
                let suffix = if self.edition().has_solutions { "-solutions" } else { "" };
                let name = format!("{}{suffix}.tex", file_stem(sheet.heading()));
                self.effects.push(Effect::Download { name, text: sheet.latex(self.edition()) });
            }
        }
    }

    pub(super) fn outdate_sharing(&mut self, news: News) {
        if news == News::EquationsRead {
            self.sharing.copied = None;
        }
    }

    /// The link with its notation spelled out, so that a better guess in future cannot change it.
    pub fn explicit_link(&self) -> Link {
        if self.link.sheet.text.is_some() {
            return self.link_with_work().of_sheet_alone();
        }
        let mut link = self.link.clone();
        if let Some(reading) = self.reading_on_view()
            && !self.is_stale()
        {
            link.input.convention.notation.get_or_insert(reading.notation);
        }
        link
    }

    /// The link to pass on. A sheet or an exercise opens as a student's, with no work done.
    fn shared_link(&self) -> Link {
        let mut link = Link { aside: None, before_tour: None, ..self.explicit_link() };
        link.sheet.work = None;
        link.sheet.is_edited = false;
        if link.sheet.text.is_some() {
            link.program = ProgramKeys::default();
        }
        if let Some(task) = link.exercise.task {
            link.exercise = ExerciseKeys { task: Some(task), ..ExerciseKeys::default() };
            link.stepper.tracks = Default::default();
            link.stepper.step = 0;
        }
        link
    }

    /// A line that says what is on view.
    fn subject(&self) -> &str {
        let text = match self.mode() {
            Mode::Equations => self.link.input.equations.as_deref(),
            Mode::Program => self.link.program.query.as_deref(),
        };
        self.sheet().map(|sheet| sheet.heading()).or_else(|| text?.lines().next()).unwrap_or("a program")
    }

    pub fn package(&self) -> Package {
        let mut link = self.embedded();
        link.embedding.fixed = true;
        let title = match self.link.exercise.task.filter(|_| self.sheet().is_none()) {
            Some(task) => format!("{}: {}", task.name(), self.subject()),
            None => self.subject().to_owned(),
        };
        let fragment = link.encode();
        let manifest = scorm::manifest(&title, &fragment);
        Package { file_name: format!("{}-scorm.zip", file_stem(&title)), title, fragment, manifest }
    }

    /// The same state in the full page.
    pub fn in_full(&self) -> Link {
        let theme = self.link.embedding.theme;
        let embedding = Embedding { theme, hide_verdict: self.hides_verdict(), ..Embedding::default() };
        Link { embedding, ..self.explicit_link() }
    }

    /// The embed that is being made. It leaves out the text of the mode that it cannot show.
    pub fn embedded(&self) -> Link {
        let embedding = Embedding { compact: true, ..self.sharing.embed.clone() };
        let mut link = Link { embedding, tour: None, ..self.shared_link() };
        match self.mode() {
            Mode::Equations => link.program = ProgramKeys::default(),
            Mode::Program => {
                link.input = Default::default();
                link.stepper.tracks = Default::default();
                link.embedding.views.clear();
            }
        }
        link
    }

    pub fn clip(&self, clip: Clip, addresses: &Addresses) -> Option<String> {
        let reading = self.input.reading.as_ref();
        Some(match clip {
            Clip::Link => addresses.address(&self.shared_link()),
            Clip::Href => addresses.href(&self.shared_link(), "Open in Occurscope"),
            Clip::Frame => addresses.frame(&self.embedded(), self.subject()),
            Clip::Element => addresses.element(self.embedded()),
            Clip::Repaired => self.repair_on_view()?.program.clone(),
            Clip::Mgu => reading?.unifier()?.text(&reading?.terms(), self.link.dialect.subst),
            Clip::Derivation if self.playback().is_some() => self.export(Format::Text)?,
            Clip::Derivation => {
                derivation(&mut reading?.terms_mut(), &self.run_so_far()?, &self.link.dialect)
            }
        })
    }

    fn run_so_far(&self) -> Option<Run> {
        let track = self.link.active_track();
        let mut run = self.stepper.runs[track].clone()?;
        run.frames.truncate(self.link.stepper.tracks[track].at + 1);
        Some(run)
    }

    fn export(&self, format: Format) -> Option<String> {
        let reading = self.input.reading.as_ref()?;
        let terms = &mut *reading.terms_mut();
        let dialect = &self.link.dialect;
        let start = self.link.method().map(|method| (method.start)(terms, reading.given()));
        Some(match (start, format) {
            (Some(start), Format::Latex) => latex::document(&latex::of_method(terms, start, dialect)),
            (Some(start), Format::Text) => Trace::of_method(terms, start, dialect).to_string(),
            (None, Format::Latex) => latex::document(&latex::of_run(terms, &self.run_so_far()?, dialect)),
            (None, Format::Text) => Trace::of_run(terms, &self.run_so_far()?, dialect).to_string(),
        })
    }
}
