use super::*;

/// The coloured parts of `text`, each with the first of its classes.
fn coloured(text: &str) -> String {
    let part =
        |mark: TextMark| format!("{}<{}>", mark.class.split(' ').next().unwrap(), text[mark.range].trim());
    colours(text).into_iter().map(part).collect::<Vec<_>>().join(" ")
}

#[test]
fn tokens_are_coloured_as_they_are_read() {
    assert_eq!(coloured("p(X) :- q(1). r"), "defined<p> var<X> keyword<:-> literal<1> keyword<.> defined<r>");
    assert_eq!(coloured("p('% X.', 0'%) % Y"), "defined<p> literal<0'%> comment<% Y>");
    assert_eq!(coloured("p(§, 'X) /* Y"), "defined<p> var<X> comment</* Y>");
}

#[test]
fn a_body_is_indented_until_its_full_stop() {
    for (before, expected) in [
        ("p(X) :-", "    "),
        ("s --> % a sentence.", "    "),
        ("p :- q,", "    "),
        ("p :-\n  q(1.5, '.'),", "  "),
        ("p :-\n\tq,", "\t"),
        ("p :-\n    q.", ""),
        ("p(':-') % :-", ""),
        ("p :- q)),", "    "),
    ] {
        assert_eq!(indentation(before), expected, "{before}");
    }
}

#[test]
fn an_open_bracket_lines_up_what_is_in_it() {
    for (before, width) in
        [("pé(a,", 3), ("p :-\n  q([", 6), ("p :-\n  ( a\n  ; b,", 4), ("p :-\n  q(a,\n    b),", 2)]
    {
        assert_eq!(indentation(before), " ".repeat(width), "{before}");
    }
}

#[test]
fn positions_count_as_a_text_box_does() {
    let text = "aé😀\r\nb";
    let offsets = Offsets::new(text);
    assert_eq!([1, 3, 7, 9, 10].map(|byte| offsets.position(byte)), [1, 2, 4, 5, 6]);
}
