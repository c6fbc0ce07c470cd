//! The manifest of a SCORM 1.2 package with one page.

use occurscope_terms::random::fingerprint;

use super::markup::escaped;

/// The most characters that the specification allows a title.
const TITLE_LENGTH: usize = 200;

/// `fragment` is what the page opens on, and tells this package from others. The item's identifier must never change:
/// when a package is replaced by one with another, Moodle deletes all its records.
pub fn manifest(title: &str, fragment: &str) -> String {
    let is_allowed = |c: &char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
    let title = escaped(&title.chars().filter(is_allowed).take(TITLE_LENGTH).collect::<String>());
    let id = fingerprint(fragment);
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="occurscope-{id:x}" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="exercises" identifierref="page" isvisible="true">
        <title>{title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
"#
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_item_keeps_its_released_identifier() {
        assert!(super::manifest("Week 2", "v=1").contains(r#"<item identifier="exercises" "#));
    }
}
