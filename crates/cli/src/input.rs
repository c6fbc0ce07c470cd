//! Reads a file in whatever encoding an editor saved it in, and shows where an error is.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use occurscope_terms::syntax::{MAX_TEXT, ReadError, check_length};

pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

pub fn read(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    let source: std::io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(std::io::stdin()))
    } else {
        std::fs::File::open(path).map(|file| Box::new(file) as _)
    };
    // Enough to tell that a text is too long even in UTF-16, and no more.
    let filled = source.and_then(|source| source.take(2 * MAX_TEXT as u64 + 4).read_to_end(&mut bytes));
    filled.map_err(|error| format!("cannot read {}: {error}", name(path)))?;
    let (text, encoding, _) = encoding(&bytes).decode(&bytes);
    check_length(text.len()).map_err(|error| format!("{}: {}", name(path), error.message()))?;
    if encoding == WINDOWS_1252 {
        eprintln!(
            "note: {} is not in UTF-8, and is read as Windows-1252. \
             If its letters come out wrong, save it as UTF-8.",
            name(path)
        );
    }
    Ok(text.into_owned())
}

fn encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |offset: usize| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if 4 * zeros(1) > bytes.len() => UTF_16LE,
        None if 4 * zeros(0) > bytes.len() => UTF_16BE,
        None if std::str::from_utf8(bytes).is_ok() => UTF_8,
        None => WINDOWS_1252,
    }
}

/// The message, and under it the line with the fault underlined.
pub fn complaint(origin: &str, text: &str, error: &ReadError) -> String {
    const CONTEXT: usize = 50;
    let line = text.split('\n').nth(error.line() - 1).unwrap_or_default();
    let skipped = (error.column() - 1).saturating_sub(CONTEXT);
    let shown: String =
        line.chars().skip(skipped).take(2 * CONTEXT).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let width = text[error.range()].chars().take_while(|&c| c != '\n').take(CONTEXT).count().max(1);
    format!(
        "{origin}: {error}\n  {}\n  {}{}",
        shown.trim_end(),
        " ".repeat(error.column() - 1 - skipped),
        "^".repeat(width)
    )
}
