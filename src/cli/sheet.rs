//! `sheet`.

use std::path::PathBuf;

use clap::Args;

use super::equations::{Reading, Ways};
use super::{Output, input, one_of};
use crate::sheet::{Edition, Sheet};
use crate::unify::{METHODS, Method};

#[derive(Args)]
pub struct Export {
    /// The sheet to read, or - for standard input
    file: PathBuf,
    /// Write a LaTeX document
    #[arg(long, required = true)]
    latex: bool,
    /// With a worked solution under each problem
    #[arg(long)]
    solutions: bool,
    /// The algorithm of the tasks steps and mgu
    #[arg(long, default_value = "mma", value_parser = one_of(algorithms(), key))]
    algorithm: Algorithm,
    /// The seed of the random problems
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    ways: Ways,
}

/// `None` is MMA.
#[derive(Clone, Copy)]
struct Algorithm(Option<&'static Method>);

fn algorithms() -> Vec<Algorithm> {
    [None].into_iter().chain(METHODS.iter().copied().map(Some)).map(Algorithm).collect()
}

fn key(Algorithm(method): Algorithm) -> &'static str {
    method.map_or("mma", |method| method.key)
}

impl Export {
    /// The sound problems are written even if others are faulty.
    pub(super) fn export(&self) -> Result<Output, String> {
        let (text, convention) = (input::read(&self.file)?, self.reading.convention());
        let sheet = Sheet::read(&text, &convention);
        let origin = input::name(&self.file);
        let complaints =
            sheet.all_faults().into_iter().map(|fault| input::complaint(&origin, &text, fault)).collect();
        let edition = Edition {
            convention: &convention,
            dialect: &self.ways.dialect(),
            method: self.algorithm.0,
            seed: self.seed,
            has_solutions: self.solutions,
        };
        let text = if sheet.entries.is_empty() { String::new() } else { sheet.latex(edition) };
        Ok(Output { text, complaints, ..Output::default() })
    }
}
