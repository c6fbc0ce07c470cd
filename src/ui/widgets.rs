//! [`Ui`], what every view is drawn with, and the small parts that they share.

use std::rc::Rc;

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;
use yew::virtual_dom::VList;

use super::host::Host;
use super::state::{Action, Dialog, Setting, Slot, State, Status};
use crate::term::{Equation, Piece, Term, Terms};
use crate::unify::Ending;

/// A term of more symbols than this is folded.
pub const FOLD: usize = 80;
const COLOURS: usize = 8;

pub struct Ui<'a> {
    pub state: &'a State,
    pub send: &'a Callback<Action>,
    pub host: &'a Host,
    pub variables: &'a [Term],
    pub terms: &'a mut Terms,
}

pub fn text(text: impl Into<String>) -> Html {
    Html::from(text.into())
}

/// An element with a class, which may be empty. Views are built from these, which keeps the module small.
pub fn tag(name: &'static str, class: &'static str, children: impl IntoIterator<Item = Html>) -> Html {
    element(name, class, all(children))
}

fn element(name: &'static str, class: &'static str, children: Html) -> Html {
    html! { <@{name} class={class}>{children}</@> }
}

/// An element that holds only text.
pub fn say(name: &'static str, class: &'static str, said: impl Into<String>) -> Html {
    element(name, class, text(said))
}

pub fn all(children: impl IntoIterator<Item = Html>) -> Html {
    // `collect` would add its size hints to the module for every kind of iterator.
    let mut list = Vec::new();
    for child in children {
        list.push(child);
    }
    fragment(list)
}

fn fragment(children: Vec<Html>) -> Html {
    VList::with_children(children, None).into()
}

pub fn when(condition: bool, view: impl FnOnce() -> Html) -> Html {
    if condition { view() } else { Html::default() }
}

/// A titled card. `tools` stand at the right of the title.
pub fn card(class: &'static str, title: Html, tools: Html, body: Html) -> Html {
    let head = tag("div", "card-head", [tag("h2", "", [title]), tools]);
    html! { <section class={classes!("card", class)}>{head}{body}</section> }
}

/// The button that saves the drawing in the same card or figure; `js/drawings.js` handles it.
pub fn save_button(name: &'static str) -> Html {
    html! {
        <button
            class="quiet small"
            data-save={name}
            aria-label={format!("Save as SVG: {}", name.replace('-', " "))}
        >
            {"SVG"}
        </button>
    }
}

pub fn alert(class: &'static str, body: Html) -> Html {
    html! { <div class={class} role="alert">{body}</div> }
}

/// Text that screen readers announce when it changes.
pub fn live(class: &'static str, body: Html) -> Html {
    html! { <div class={class} aria-live="polite">{body}</div> }
}

pub fn ending_sign(ending: Ending) -> &'static str {
    ["✓", "✕", "↻", "↻", "…"][ending as usize]
}

/// The box that closes a run.
pub fn ending_box(ending: Ending, tone: Ending, title: &str, body: Html) -> Html {
    let sign =
        html! { <span class={classes!("sign", tone.key())} aria-hidden="true">{ending_sign(tone)}</span> };
    html! {
        <div class={classes!("ending", tone.key())} data-ending={ending.key()} tabindex="-1">
            {tag("h3", "", [sign, text(title)])}
            {body}
        </div>
    }
}

pub fn subscript(number: usize) -> String {
    number.to_string().chars().filter_map(|digit| char::from_u32('₀' as u32 + digit.to_digit(10)?)).collect()
}

/// A decimal number with its digits in groups, or as a power of ten once it has more than `digits`.
pub fn figure(number: &str, digits: usize) -> String {
    if number.len() > digits {
        let raised: String = (number.len() - 1)
            .to_string()
            .bytes()
            .filter_map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0')))
            .collect();
        return format!("{}.{}·10{raised}", &number[..1], &number[1..3]);
    }
    let grouped = number.char_indices().flat_map(|(at, digit)| {
        [(at > 0 && (number.len() - at).is_multiple_of(3)).then_some(','), Some(digit)]
    });
    grouped.flatten().collect()
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", figure(&number.to_string(), 20), if number == 1 { "" } else { "s" })
}

/// The classes that give a variable its colour: by its place among `variables`, or else by its name.
pub fn colour(variables: &[Term], piece: &Piece) -> Option<&'static str> {
    const CLASSES: [&str; COLOURS] =
        ["var v0", "var v1", "var v2", "var v3", "var v4", "var v5", "var v6", "var v7"];
    let by_name = || piece.text.bytes().fold(0, |sum, byte| (3 * sum + usize::from(byte)) % COLOURS);
    piece
        .variable
        .map(|variable| CLASSES[variables.binary_search(&variable).unwrap_or_else(|_| by_name()) % COLOURS])
}

/// A piece of a term, as the element `name` if it is a variable.
pub fn piece(name: &'static str, variables: &[Term], piece: &Piece, is_lit: bool) -> Html {
    match colour(variables, piece) {
        Some(class) => {
            html! {
                <@{name} class={classes!(class, is_lit.then_some("lit"))} data-var={piece.text.clone()}>
                    {&piece.text}
                </@>
            }
        }
        None => text(&piece.text),
    }
}

impl Ui<'_> {
    pub fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        let send = self.send.clone();
        Callback::from(move |_| send.emit(action.clone()))
    }

    pub fn button(&self, class: &'static str, label: impl Into<String>, action: Action) -> Html {
        self.choice(class, text(label), None, action)
    }

    /// A button, which says whether it is `pressed` if it is one of several.
    pub fn choice(&self, class: &'static str, label: Html, pressed: Option<bool>, action: Action) -> Html {
        let pressed = pressed.map(|pressed| if pressed { "true" } else { "false" });
        html! { <button class={class} aria-pressed={pressed} onclick={self.on(action)}>{label}</button> }
    }

    /// A row of buttons of which one is pressed.
    pub fn segments(
        &self,
        label: &'static str,
        options: impl IntoIterator<Item = (&'static str, bool, Setting)>,
    ) -> Html {
        self.segments_of(label, options.into_iter().collect())
    }

    fn segments_of(&self, label: &'static str, options: Vec<(&'static str, bool, Setting)>) -> Html {
        let buttons = options
            .into_iter()
            .map(|(name, pressed, setting)| self.choice("", text(name), Some(pressed), Action::Set(setting)));
        html! { <div class="segments" role="group" aria-label={label}>{all(buttons)}</div> }
    }

    pub fn switch(&self, label: &'static str, on: bool, toggled: Setting) -> Html {
        html! {
            <label class="switch">
                <input type="checkbox" checked={on} onchange={self.on(Action::Set(toggled))}/>
                {label}
            </label>
        }
    }

    pub fn select(&self, label: &'static str, options: Vec<(&'static str, bool, Action)>) -> Html {
        let items = all(options
            .iter()
            .map(|(name, selected, _)| html! { <option selected={*selected}>{*name}</option> }));
        // An option that the user has touched ignores its attribute, so each state gets new elements.
        let key = options.iter().position(|option| option.1).unwrap_or(0);
        let send = self.send.clone();
        let onchange = move |event: Event| {
            let chosen =
                options.get(event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize);
            chosen.into_iter().for_each(|(.., action)| send.emit(action.clone()));
        };
        html! {
            <label class="field"><span>{label}</span><select {onchange}><key={key}>{items}</></select></label>
        }
    }

    /// Sends the action that `make` gives for an input's value.
    pub fn on_value<E: AsRef<Event> + 'static>(&self, make: Rc<dyn Fn(String) -> Action>) -> Callback<E> {
        let send = self.send.clone();
        Callback::from(move |event: E| {
            send.emit(make(event.as_ref().target_unchecked_into::<HtmlInputElement>().value()))
        })
    }

    pub fn slider(
        &self,
        label: &'static str,
        value: usize,
        range: [usize; 2],
        make: fn(usize) -> Action,
    ) -> Html {
        let oninput = self.on_value(Rc::new(move |value| make(value.parse().unwrap_or(0))));
        let [min, max, value] = [range[0], range[1], value].map(|number| number.to_string());
        // `data-value` lets the host set the value again once the range has grown to hold it.
        html! {
            <input
                type="range"
                aria-label={label}
                {min}
                {max}
                data-value={value.clone()}
                value={value.clone()}
                {oninput}
            />
        }
    }

    /// A term of art, which opens its entry in the glossary.
    pub fn gloss(&self, entry: &'static str, label: &str) -> Html {
        self.button("gloss", label, Action::Dialog(Some(Dialog::Glossary(entry))))
    }

    /// The bar and the cancel button of a running job, or the button that starts a cancelled one again.
    pub fn progress(&self, slot: Slot, doing: &'static str) -> Html {
        match self.state.jobs.status(slot) {
            Some(Status::Running { percent, .. }) => {
                let bar =
                    html! { <progress max="100" value={percent.to_string()} aria-label="Budget used"/> };
                tag(
                    "div",
                    "progress",
                    [say("span", "", doing), bar, self.button("small", "Cancel", Action::Cancel(slot))],
                )
            }
            Some(Status::Cancelled) => tag(
                "div",
                "progress",
                [say("span", "", "Cancelled."), self.button("small", "Start again", Action::Resume(slot))],
            ),
            _ => Html::default(),
        }
    }

    /// A term whole, or only its start if it is large.
    pub fn print(&self, term: Term) -> Vec<Piece> {
        let is_whole = self.terms.size(term) as usize <= FOLD;
        if is_whole { self.terms.printer().airy() } else { self.terms.brief() }.pieces(term)
    }

    /// Printed text; what was substituted is wrapped, so that it can arrive. `lit` is a variable to light.
    pub fn pieces(&self, pieces: &[Piece], lit: Option<Term>) -> Html {
        let stretches = pieces.chunk_by(|a, b| a.substituted == b.substituted).map(|stretch| {
            let parts = all(stretch
                .iter()
                .map(|part| piece("span", self.variables, part, lit.is_some() && part.variable == lit)));
            if stretch[0].substituted { element("span", "arrived", parts) } else { parts }
        });
        all(stretches)
    }

    pub fn term(&self, term: Term) -> Html {
        element("span", "math", self.pieces(&self.print(term), None))
    }

    pub fn equation(&self, equation: Equation, sign: &'static str) -> Html {
        tag(
            "span",
            "math",
            [self.term(equation.left), say("span", "relation", sign), self.term(equation.right)],
        )
    }

    /// `{s ≐ t, …}`, with at most `limit` equations.
    pub fn set(&self, equations: &[Equation], sign: &'static str, limit: usize) -> Html {
        let rest = equations.len().saturating_sub(limit);
        // A line breaks between equations if it can, and never before a comma or a brace.
        let items = equations.iter().take(limit).enumerate().map(|(at, &equation)| {
            let [open, close] =
                [if at == 0 { "{ " } else { "" }, if at + 1 == equations.len() { " }" } else { ",  " }];
            tag("span", "item", [text(open), self.equation(equation, sign), text(close)])
        });
        let end = if rest > 0 { format!("… {rest} more }}") } else { "{ }".to_owned() };
        tag("span", "math", [all(items), when(rest > 0 || equations.is_empty(), || text(end))])
    }
}
