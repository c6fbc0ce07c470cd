//! The Share dialog: a link, and snippets with a live preview.

use yew::prelude::*;

use crate::share::{Embedding, Theme, View};
use crate::ui::state::{Action, Dialog, Setting, Snippet};
use crate::ui::widgets::{Ui, all, count, live, say, tag, text, when};

/// Some mail and chat programs cut a longer link.
const SAFE_LENGTH: usize = 8000;

fn snippet(ui: &Ui, snippet: Snippet) -> Html {
    let (name, button) =
        [("Link", "Copy link"), ("Frame snippet", "Copy frame"), ("Element snippet", "Copy element")]
            [snippet as usize];
    let value = ui.state.snippet(snippet, &ui.host.page(), &ui.host.script());
    let long = when(value.len() > SAFE_LENGTH && snippet != Snippet::Element, || {
        say(
            "p",
            "note",
            format!("This has {}; some programs will cut it short.", count(value.len(), "character")),
        )
    });
    let status = match ui.state.copied.filter(|&(which, _)| which == snippet) {
        Some((_, true)) => "✓ Copied",
        Some(_) => "The browser refused to copy. Select the text and copy it.",
        None => "",
    };
    let wrap = if value.len() > SAFE_LENGTH { "off" } else { "soft" };
    let area = html! { <label>{say("b", "", name)}<textarea readonly=true rows="4" {wrap} {value}/></label> };
    tag(
        "div",
        "snippet",
        [
            area,
            tag(
                "div",
                "row",
                [ui.button("small", button, Action::Copy(snippet)), live("idle", text(status))],
            ),
            long,
        ],
    )
}

fn options(ui: &Ui) -> Html {
    let (embed, link) = (&ui.state.embed, &ui.state.link);
    let with = |change: &dyn Fn(&mut Embedding)| {
        let mut changed = embed.clone();
        change(&mut changed);
        Setting::Embed(changed)
    };
    let shows = |view: View| embed.views.is_empty() || embed.views.contains(&view);
    let toggled = |view: View| {
        View::ALL
            .into_iter()
            .filter(|&other| other != View::Program && shows(other) != (other == view))
            .collect::<Vec<_>>()
    };
    let views = View::ALL[..4]
        .iter()
        .map(|&view| ui.switch(view.name(), shows(view), with(&|it| it.views = toggled(view))));
    let is_stepper = link.view != View::Program && link.task.is_none();
    let switches = [
        ui.switch("Fixed input", embed.fixed, with(&|it| it.fixed ^= true)),
        when(link.task.is_none(), || {
            ui.switch(
                "Verdict hidden until asked for",
                embed.hide_verdict,
                with(&|it| it.hide_verdict ^= true),
            )
        }),
        when(is_stepper, || ui.switch("Autoplay", embed.autoplay, with(&|it| it.autoplay ^= true))),
        ui.select(
            "Theme",
            Theme::ALL
                .map(|theme| (theme.key(), theme == embed.theme, Action::Set(with(&|it| it.theme = theme))))
                .into(),
        ),
    ];
    all([
        when(is_stepper, || tag("div", "row", [say("b", "", "Views"), all(views)])),
        tag("div", "row", [say("b", "", "Options"), all(switches)]),
    ])
}

pub fn share(ui: &Ui, embeds: bool) -> Html {
    let tabs = [("Link", Dialog::Share), ("Embed in a page", Dialog::Embed)];
    let tabs = tag(
        "div",
        "tabs",
        tabs.map(|(name, dialog)| {
            ui.choice("tab", text(name), Some(ui.state.dialog == Some(dialog)), Action::Dialog(Some(dialog)))
        }),
    );
    if !embeds {
        return all([
            tabs,
            say("p", "aside", "The link reopens this text, view and step."),
            snippet(ui, Snippet::Link),
        ]);
    }
    let preview = html! { <@{"occur-scope"} state={ui.state.embedded().encode()} site={ui.host.page()}/> };
    let snippets = tag("div", "columns even", [snippet(ui, Snippet::Frame), snippet(ui, Snippet::Element)]);
    all([tabs, options(ui), snippets, say("h3", "", "Preview"), preview])
}
