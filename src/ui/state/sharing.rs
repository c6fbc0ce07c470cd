//! The link and the snippets that Share offers.

use super::State;
use crate::share::{Embedding, Link, Text, View};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Snippet {
    Link,
    Frame,
    Element,
}

fn escaped(text: &str) -> String {
    let entities =
        [('&', "&amp;"), ('"', "&quot;"), ('<', "&lt;"), ('>', "&gt;"), ('\r', "&#13;"), ('\n', "&#10;")];
    entities.iter().fold(text.to_owned(), |text, &(c, entity)| text.replace(c, entity))
}

impl State {
    /// The link with its notation spelled out, so that a better guess in future cannot change it.
    pub fn explicit_link(&self) -> Link {
        let guessed = self
            .reading
            .as_ref()
            .filter(|_| !self.is_stale() && self.link.view != View::Program)
            .map(|reading| reading.notation);
        Link { notation: self.link.notation.or(guessed), ..self.link.clone() }
    }

    /// The same state in the full page.
    pub fn in_full(&self) -> Link {
        let theme = self.link.embedding.theme;
        Link {
            embedding: Embedding { theme, hide_verdict: self.hides_verdict(), ..Embedding::default() },
            ..self.explicit_link()
        }
    }

    /// The embed that is being made. It leaves out the text of the mode that it cannot show.
    pub fn embedded(&self) -> Link {
        let mut link = Link {
            embedding: Embedding { compact: true, ..self.embed.clone() },
            tour: None,
            ..self.explicit_link()
        };
        match link.view {
            View::Program => {
                (link.equations, link.notation, link.tracks, link.embedding.views) = Default::default()
            }
            _ => (link.program, link.query, link.modes) = Default::default(),
        }
        if link.task.is_some() {
            (link.progress, link.answer, link.tracks) = Default::default();
        }
        link
    }

    /// `page` and `script` are the addresses of the site's page and of `occurscope.js`.
    pub fn snippet(&self, snippet: Snippet, page: &str, script: &str) -> String {
        let mut link = self.embedded();
        match snippet {
            Snippet::Link => format!("{page}#{}", self.explicit_link().encode()),
            Snippet::Frame => {
                let subject = link
                    .equations
                    .as_deref()
                    .or(link.query.as_deref())
                    .and_then(|text| text.lines().next())
                    .unwrap_or("a program");
                let title = escaped(&subject.chars().take(60).collect::<String>());
                let source = escaped(&format!("{page}#{}", link.encode()));
                format!(
                    r#"<iframe src="{source}" title="Occurscope: {title}" width="100%" height="680" style="border:0"></iframe>"#
                )
            }
            Snippet::Element => {
                // HTML cannot hold a NUL, so such a text stays in `state`.
                let mut texts = [
                    ("equations", &mut link.equations),
                    ("program", &mut link.program),
                    ("query", &mut link.query),
                ];
                let readable = texts.iter_mut().filter_map(|(name, text)| {
                    Some((*name, text.take_if(|text: &mut Text| !text.contains('\0'))?))
                });
                let attributes: String =
                    readable.map(|(name, text)| format!(r#" {name}="{}""#, escaped(&text))).collect();
                let (view, state) = (link.view.key(), escaped(&link.encode()));
                format!(
                    "<script src=\"{}\"></script>\n<occur-scope{attributes} view=\"{view}\" state=\"{state}\"></occur-scope>",
                    escaped(script)
                )
            }
        }
    }
}
