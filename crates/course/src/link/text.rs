//! [`Text`]: a user's text, and its plain and compressed forms in a link.

use std::cell::OnceCell;
use std::ops::Deref;
use std::rc::Rc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use occurscope_terms::syntax::MAX_TEXT;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

/// Brackets and a final full stop are escaped too, since chat and Markdown would end the link at them.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b',').remove(b'=');

/// Up to this length, the form that a person can read is used.
const READABLE: usize = 600;

/// Cheap to clone, and compressed at most once however many links it goes into.
#[derive(Clone, Debug, Default)]
pub struct Text {
    text: Rc<str>,
    encoded: Rc<OnceCell<String>>,
}

impl From<&str> for Text {
    fn from(text: &str) -> Text {
        Text { text: text.into(), encoded: Rc::default() }
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Text) -> bool {
        Rc::ptr_eq(&self.text, &other.text) || self.text == other.text
    }
}

impl Text {
    pub fn shared(&self) -> Rc<str> {
        self.text.clone()
    }

    /// What follows the key in a link: `=…`, or `z=…` for the compressed form.
    pub(super) fn encoded(&self) -> &str {
        self.encoded.get_or_init(|| {
            let plain = format!("={}", utf8_percent_encode(&self.text, ESCAPED));
            if plain.len() <= READABLE {
                return plain;
            }
            let packed = miniz_oxide::deflate::compress_to_vec_zlib(self.as_bytes(), 6);
            let packed = format!("z={}", URL_SAFE_NO_PAD.encode(packed));
            if packed.len() < plain.len() { packed } else { plain }
        })
    }

    /// Reads the compressed form, or says what is wrong with it.
    pub(super) fn unpack(value: &str) -> Result<Text, &'static str> {
        const DAMAGED: &str = "is cut off or altered";
        let packed = URL_SAFE_NO_PAD.decode(value).map_err(|_| DAMAGED)?;
        let bytes =
            decompress_to_vec_zlib_with_limit(&packed, MAX_TEXT).map_err(|error| match error.status {
                TINFLStatus::HasMoreOutput => "expands to more than 4 MiB, the most that can be read",
                _ => DAMAGED,
            })?;
        std::str::from_utf8(&bytes).map(Text::from).map_err(|_| DAMAGED)
    }
}
