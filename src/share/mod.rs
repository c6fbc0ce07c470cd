//! What leaves the program: links, reports, traces, LaTeX, and the gallery of examples.

mod conclusion;
mod derivation;
pub mod gallery;
pub mod latex;
mod link;
mod markup;
mod report;
pub mod scorm;
mod snippet;
#[cfg(test)]
mod tests;

mod trace;

pub use derivation::derivation;
pub use link::{
    ByTrack, Drawing, Embedding, ExerciseKeys, Link, ProgramKeys, SheetKeys, Text, Theme, TrackId, View,
};
pub use report::{Analysis, Binding, Report, analyze};
pub use snippet::Site;
pub use trace::Trace;
