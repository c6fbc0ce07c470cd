//! [`Section`]: one entry in a file of `texts/`.
//!
//! A file starts with `# Its title`, and perhaps a comment. Each section is a line `## Title`, any lines
//! `key: value`, an empty line, and a body.

pub struct Section {
    pub title: &'static str,
    head: &'static str,
    pub body: &'static str,
}

impl Section {
    /// Empty if the section does not have it.
    pub fn field(&self, key: &str) -> &'static str {
        self.head.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(": ")).unwrap_or_default()
    }
}

pub fn title(file: &'static str) -> &'static str {
    file.lines().next().unwrap_or_default().trim_start_matches("# ")
}

pub fn sections(file: &'static str) -> impl Iterator<Item = Section> {
    file.split("\n## ").skip(1).map(|text| {
        let (head, body) = text.split_once("\n\n").unwrap_or((text, ""));
        Section { title: head.lines().next().unwrap_or_default(), head, body: body.trim() }
    })
}
