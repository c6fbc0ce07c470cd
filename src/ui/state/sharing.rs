//! What leaves the page: links, snippets, copied text and saved runs.

use super::{Effect, Role, State};
use crate::runs::Run;
use crate::share::{Embedding, ExerciseKeys, Link, ProgramKeys, Trace, derivation, latex};

#[derive(Default)]
pub struct Sharing {
    /// The options of the embed that is being made.
    pub embed: Embedding,
    pub(super) copied: Option<(Clip, bool)>,
}

/// What can be copied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clip {
    Link,
    Frame,
    Element,
    Mgu,
    Derivation,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Latex,
    Text,
}

/// The addresses of the full page, and of `occurscope.js`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Site {
    pub page: String,
    pub script: String,
}

#[derive(Clone, Debug)]
pub enum ShareAction {
    SetEmbed(Embedding),
    Copy(Clip),
    Copied { clip: Clip, worked: bool },
    Save(Format),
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

fn escaped(text: &str) -> String {
    let entities =
        [('&', "&amp;"), ('"', "&quot;"), ('<', "&lt;"), ('>', "&gt;"), ('\r', "&#13;"), ('\n', "&#10;")];
    entities.iter().fold(text.to_owned(), |text, &(c, entity)| text.replace(c, entity))
}

fn frame_snippet(link: &Link, site: &Site) -> String {
    let text = link.input.equations.as_deref().or(link.program.query.as_deref());
    let subject = text.and_then(|text| text.lines().next()).unwrap_or("a program");
    let title = escaped(&subject.chars().take(60).collect::<String>());
    let source = escaped(&format!("{}#{}", site.page, link.encode()));
    format!(
        r#"<iframe src="{source}" title="Occurscope: {title}" width="100%" height="680" style="border:0" allow="fullscreen; clipboard-write"></iframe>"#
    )
}

fn element_snippet(mut link: Link, site: &Site) -> String {
    let mut attributes = String::new();
    for (name, text) in [
        ("equations", &mut link.input.equations),
        ("program", &mut link.program.source),
        ("query", &mut link.program.query),
    ] {
        // HTML cannot hold a NUL, so such a text stays in `state`.
        if let Some(text) = text.take_if(|text| !text.contains('\0')) {
            attributes += &format!(r#" {name}="{}""#, escaped(&text));
        }
    }
    let (script, view, state) = (escaped(&site.script), link.view_key(), escaped(&link.encode()));
    format!(
        "<script src=\"{script}\"></script>\n<occur-scope{attributes} view=\"{view}\" state=\"{state}\"></occur-scope>"
    )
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
                    self.effects.push(Effect::Download { name, text });
                }
            }
        }
    }

    /// The link with its notation spelled out, so that a better guess in future cannot change it.
    pub fn explicit_link(&self) -> Link {
        let mut link = self.link.clone();
        if let Some(reading) = self.input.reading.as_ref().filter(|_| !self.is_stale() && !self.in_program())
        {
            link.input.convention.notation.get_or_insert(reading.notation);
        }
        link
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
        let mut link = Link { embedding, tour: None, ..self.explicit_link() };
        if self.in_program() {
            link.input = Default::default();
            link.stepper.tracks = Default::default();
            link.embedding.views.clear();
        } else {
            link.program = ProgramKeys::default();
        }
        if let Some(task) = link.exercise.task {
            link.exercise = ExerciseKeys { task: Some(task), ..ExerciseKeys::default() };
            link.stepper.tracks = Default::default();
            link.stepper.step = 0;
        }
        link
    }

    pub fn clip(&self, clip: Clip, site: &Site) -> Option<String> {
        let reading = self.input.reading.as_ref();
        Some(match clip {
            Clip::Link => format!("{}#{}", site.page, self.explicit_link().encode()),
            Clip::Frame => frame_snippet(&self.embedded(), site),
            Clip::Element => element_snippet(self.embedded(), site),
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
        let (terms, dialect) = (&mut *reading.terms_mut(), &self.link.dialect);
        let start = self.link.method().map(|method| (method.start)(terms, reading.given()));
        Some(match (start, format) {
            (Some(start), Format::Latex) => latex::document(&latex::of_method(terms, start, dialect)),
            (Some(start), Format::Text) => Trace::of_method(terms, start, dialect).to_string(),
            (None, Format::Latex) => latex::document(&latex::of_run(terms, &self.run_so_far()?, dialect)),
            (None, Format::Text) => Trace::of_run(terms, &self.run_so_far()?, dialect).to_string(),
        })
    }
}
