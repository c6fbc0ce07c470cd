//! Reads a file in whatever encoding an editor saved it in, and shows where an error is.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use occurscope_terms::syntax::{MAX_TEXT, ReadError, check_length, lines};

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub text: String,
    /// What the user should know about its encoding.
    pub remark: Option<String>,
}

impl Input {
    pub fn read(path: &Path) -> Result<Input, String> {
        let (name, source): (String, std::io::Result<Box<dyn Read>>) = if path == Path::new("-") {
            ("standard input".to_owned(), Ok(Box::new(std::io::stdin())))
        } else {
            (path.display().to_string(), std::fs::File::open(path).map(|file| Box::new(file) as _))
        };
        let mut bytes = Vec::new();
        // Enough to tell that a text is too long even in UTF-16, and no more.
        let filled = source.and_then(|source| source.take(2 * MAX_TEXT as u64 + 4).read_to_end(&mut bytes));
        filled.map_err(|error| format!("cannot read {name}: {error}"))?;
        let (text, encoding, _) = encoding(&bytes).decode(&bytes);
        check_length(text.len()).map_err(|error| format!("{name}: {}", error.message()))?;
        let remark = (encoding == WINDOWS_1252).then(|| {
            format!(
                "{name} is not in UTF-8, and is read as Windows-1252. \
                 If its letters come out wrong, save it as UTF-8."
            )
        });
        Ok(Input { name, text: text.into_owned(), remark })
    }

    pub fn complaint(&self, error: &ReadError) -> String {
        complaint(&self.name, &self.text, error)
    }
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
    let line = lines(text).nth(error.line() - 1).unwrap_or_default();
    let skipped = (error.column() - 1).saturating_sub(CONTEXT);
    let shown: String =
        line.chars().skip(skipped).take(2 * CONTEXT).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let width = lines(&text[error.range()]).take(1).flat_map(str::chars).take(CONTEXT).count().max(1);
    format!(
        "{origin}: {error}\n  {}\n  {}{}",
        shown.trim_end(),
        " ".repeat(error.column() - 1 - skipped),
        "^".repeat(width)
    )
}
