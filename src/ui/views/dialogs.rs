//! The dialogs. `js/host.js` opens one as soon as it is in the page.

use std::rc::Rc;

use yew::prelude::*;

use super::share::share;
use crate::share::{View, gallery};
use crate::ui::learning::GLOSSARY;
use crate::ui::state::{Action, Dialog};
use crate::ui::widgets::{Ui, all, say, tag, when};

fn examples(ui: &Ui) -> Html {
    let groups = gallery::GROUPS.iter().map(|(name, examples)| {
        let buttons = examples.iter().map(|example| {
            let link = example.link();
            let text = if link.view == View::Program {
                format!("?- {}", link.query.as_deref().unwrap_or_default())
            } else {
                example.text.to_owned()
            };
            ui.choice(
                "option",
                all([say("b", "", example.title), say("code", "", text), say("span", "", example.notice)]),
                None,
                Action::Load(Rc::new(link)),
            )
        });
        (
            examples[0].link().view == View::Program,
            all([say("h3", "", *name), tag("div", "options", buttons)]),
        )
    });
    // The examples of the mode on view come first.
    let (first, rest): (Vec<_>, Vec<_>) =
        groups.partition(|(is_program, _)| *is_program == (ui.state.link.view == View::Program));
    all(first.into_iter().chain(rest).map(|(_, group)| group))
}

fn glossary(ui: &Ui, wanted: &str) -> Html {
    let entries = GLOSSARY.iter().filter(|(name, _)| wanted.is_empty() || *name == wanted);
    let list = tag(
        "dl",
        "glossary",
        entries.map(|&(name, meaning)| all([say("dt", "", name), say("dd", "", meaning)])),
    );
    all([
        list,
        when(!wanted.is_empty(), || {
            ui.button("small", "The whole glossary", Action::Dialog(Some(Dialog::Glossary(""))))
        }),
    ])
}

pub fn dialog(ui: &Ui) -> Html {
    let Some(dialog) = ui.state.dialog else { return Html::default() };
    let close = || Action::Dialog(None);
    let (class, title, body) = match dialog {
        Dialog::Examples => ("broad", "Examples", examples(ui)),
        Dialog::Share => ("", "Share", share(ui, false)),
        Dialog::Embed => ("broad", "Share", share(ui, true)),
        Dialog::Glossary(wanted) => ("", "Glossary", glossary(ui, wanted)),
        Dialog::Reveal => {
            let buttons =
                [ui.button("", "Keep trying", close()), ui.button("primary", "Show it", Action::Reveal)];
            (
                "",
                "Show the solution?",
                all([
                    say("p", "", "This exercise will then score nothing."),
                    tag("div", "row answers", buttons),
                ]),
            )
        }
    };
    let head = tag("div", "card-head", [say("h2", "", title), ui.button("quiet", "Close", close())]);
    html! {
        <dialog {class} aria-label={title} onclose={ui.on(close())}>
            {tag("div", "sheet-body", [head, body])}
        </dialog>
    }
}
