//! The top and the bottom of the page.

use yew::prelude::*;

use crate::practice::Task;
use crate::share::{Theme, View};
use crate::ui::state::{Action, Dialog, Setting};
use crate::ui::widgets::{Ui, all, say, tag, text, when};

pub fn header(ui: &Ui) -> Html {
    let link = &ui.state.link;
    if link.embedding.compact {
        return when(ui.host.is_page(), || tag("header", "unseen", [say("h1", "", "Occurscope")]));
    }
    let in_program = link.view == View::Program;
    let logo = html! {
        <svg viewBox="0 0 32 32" aria-hidden="true">
            <path d="M27 11a12 12 0 1 0 1 6M28 4v7h-7M11 16h10M11 21h10M16 11h0"/>
        </svg>
    };
    let modes = [
        ("Equations", !in_program, Setting::View(if in_program { View::Mma } else { link.view })),
        ("Program", in_program, Setting::View(View::Program)),
    ];
    let practise = Setting::Task(if link.task.is_some() { None } else { Some(Task::Steps) });
    let buttons = [
        ui.button("quiet", "Tour", Action::Tour(Some(0))),
        ui.choice("quiet", text("Practice"), Some(link.task.is_some()), Action::Set(practise)),
        ui.button("quiet", "Examples", Action::Dialog(Some(Dialog::Examples))),
        ui.button("primary", "Share", Action::Dialog(Some(Dialog::Share))),
    ];
    tag(
        "header",
        "top",
        [
            tag("h1", "", [logo, text("Occurscope")]),
            ui.segments("Mode", modes),
            tag("div", "row menu", buttons),
        ],
    )
}

pub fn footer(ui: &Ui) -> Html {
    let embedding = &ui.state.link.embedding;
    let glossary = ui.button("quiet small", "Glossary", Action::Dialog(Some(Dialog::Glossary(""))));
    if embedding.compact {
        let href = format!("{}#{}", ui.host.page(), ui.state.in_full().encode());
        let full = html! { <a {href} target="_blank" rel="noopener">{"Open in full"}</a> };
        return tag(
            if ui.host.is_page() { "footer" } else { "div" },
            "bottom",
            [say("span", "credit", "Occurscope"), glossary, full],
        );
    }
    let themes = Theme::ALL.map(|theme| {
        (["Auto", "Light", "Dark"][theme as usize], theme == embedding.theme, Setting::Theme(theme))
    });
    let settings = all([
        glossary,
        ui.switch("Presentation size", embedding.large, Setting::Large(!embedding.large)),
        ui.segments("Theme", themes),
    ]);
    tag(
        "footer",
        "bottom",
        [
            say("span", "credit", "After W. Drabent, “A Note on Occur-Check”, and M. W. Hopkins, 1989."),
            settings,
        ],
    )
}
