//! Users' text in HTML and XML.

/// For an attribute in double quotes, or for an element's text.
pub fn escaped(text: &str) -> String {
    let entities =
        [('&', "&amp;"), ('"', "&quot;"), ('<', "&lt;"), ('>', "&gt;"), ('\r', "&#13;"), ('\n', "&#10;")];
    entities.iter().fold(text.to_owned(), |text, &(c, entity)| text.replace(c, entity))
}
