//! Text boxes that grow with their text and can mark parts of it.

use std::ops::Range;
use std::rc::Rc;

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::syntax::{Notation, ReadError};
use crate::ui::state::{Action, Field, Setting};
use crate::ui::widgets::{Ui, alert, all, count, say, tag, text, when};

/// A longer text is neither mirrored nor wrapped, which would make typing slow.
const MIRRORED: usize = 30_000;
const SHOWN_VARIABLES: usize = 12;

/// Bytes of a text, and the class to draw them with.
pub type Marks = Vec<(Range<usize>, &'static str)>;

#[derive(Properties, PartialEq)]
struct Props {
    field: Field,
    text: Rc<str>,
    marks: Marks,
    is_faulty: bool,
    send: Callback<Action>,
}

/// The text again, invisible, behind the box: it sets the height and carries the marks.
fn mirror(source: &str, marks: &Marks) -> Html {
    let mut starts: Vec<Vec<&(Range<usize>, &str)>> = vec![Vec::new(); source.len() + 1];
    marks
        .iter()
        .filter(|(range, _)| source.get(range.clone()).is_some())
        .for_each(|mark| starts[mark.0.start].push(mark));
    let (mut parts, mut open, mut from) = (Vec::new(), Vec::<&(Range<usize>, &str)>::new(), 0);
    for (at, starting) in starts.iter().enumerate() {
        if at == source.len() || !starting.is_empty() || open.iter().any(|mark| mark.0.end <= at) {
            let class: Vec<&str> = open.iter().map(|mark| mark.1).collect();
            parts.push(html! { <span class={class.join(" ")}>{&source[from..at]}</span> });
            open.extend(starting);
            open.retain(|mark| mark.0.end > at);
            from = at;
        }
    }
    html! { <div class="mirror" aria-hidden="true">{all(parts)}{" "}</div> }
}

/// A component, so that a long text is not compared with the box's at every step.
#[component]
fn Editor(Props { field, text, marks, is_faulty, send }: &Props) -> Html {
    let (field, send, is_long) = (*field, send.clone(), text.len() > MIRRORED);
    let oninput = move |event: InputEvent| {
        send.emit(Action::Type(field, event.target_unchecked_into::<HtmlTextAreaElement>().value().into()))
    };
    let [name, placeholder] = match field {
        Field::Equations => ["Equations", "f(X, a) = f(b, Y)"],
        Field::Program => ["Program", "same(X, X)."],
        Field::Query => ["Query", "No query: every predicate is checked"],
        Field::Answer => ["Your unifier", "X = a, Y = f(Z)"],
    };
    let area = html! {
        <textarea
            aria-label={name}
            {placeholder}
            value={AttrValue::Rc(text.clone())}
            {oninput}
            rows="1"
            aria-invalid={is_faulty.then_some("true")}
            spellcheck="false"
            autocapitalize="off"
            autocomplete="off"
            wrap={if is_long { "off" } else { "soft" }}
        />
    };
    let layers = tag("div", "layers", [when(!is_long, || mirror(text, marks)), area]);
    html! { <div class={classes!("editor", is_long.then_some("long"))}>{layers}</div> }
}

/// The box of `field`, with `errors` underlined and explained; or just the text, if it is fixed.
pub fn editor(ui: &Ui, field: Field, mut marks: Marks, errors: &[ReadError]) -> Html {
    let source = ui.state.text(field);
    let errors = if ui.state.unread { &[] } else { errors };
    marks.extend(errors.iter().map(|error| (error.range(), "fault")));
    let messages = errors.iter().take(4).map(|error| {
        let place = when(!error.range().is_empty(), || {
            say("b", "", format!("Line {}, column {}: ", error.line(), error.column()))
        });
        tag("p", "", [place, text(error.message())])
    });
    let more = when(errors.len() > 4, || say("p", "", "Further clauses have errors too."));
    let message = when(!errors.is_empty(), || alert("error", all(messages.chain([more]))));
    if ui.state.link.embedding.fixed && field != Field::Answer {
        let shown = &source[..source.floor_char_boundary(MIRRORED)];
        let fixed = html! {
            <div class="editor fixed" tabindex="0">
                {tag("div", "layers", [mirror(shown, &marks), say("div", "", shown)])}
            </div>
        };
        return all([fixed, message]);
    }
    all([
        html! {
            <Editor {field} text={source} {marks} is_faulty={!errors.is_empty()} send={ui.send.clone()}/>
        },
        message,
    ])
}

pub fn notes(notes: &[String]) -> Html {
    all(notes.iter().map(|note| say("p", "note", note)))
}

pub fn equations(ui: &Ui) -> Html {
    let state = ui.state;
    let current = state.reading.as_ref().filter(|_| !state.is_stale());
    let notation = state.link.notation.or(state.reading.as_ref().map(|reading| reading.notation));
    let options = Notation::ALL.map(|it| {
        (["Prolog", "textbook", "lowercase"][it as usize], Some(it) == notation, Setting::Notation(Some(it)))
    });
    let chooser = match notation {
        Some(notation) if state.link.embedding.fixed => say("b", "", options[notation as usize].0),
        _ => all([
            ui.segments("Notation", options),
            when(state.link.notation.is_some(), || {
                ui.button("quiet small", "Guess again", Action::Set(Setting::Notation(None)))
            }),
        ]),
    };
    let shown = ui.variables.iter().take(SHOWN_VARIABLES).map(|&variable| ui.term(variable));
    let rest = when(ui.variables.len() > SHOWN_VARIABLES, || {
        text(format!("… {}", count(ui.variables.len(), "variable")))
    });
    let variables = match ui.variables.len() {
        _ if state.unread => text("reading…"),
        _ if current.is_none() => Html::default(),
        0 => text("no variables"),
        _ => all([text("variables"), all(shown), rest]),
    };
    let reading = tag(
        "div",
        "reading",
        [tag("span", "row", [text("read as"), chooser]), tag("span", "variables", [variables])],
    );
    tag(
        "section",
        "input",
        [
            editor(ui, Field::Equations, Vec::new(), state.error.as_slice()),
            reading,
            all(current.map(|reading| notes(&reading.notes))),
        ],
    )
}
