//! The page. A view is a function from the state to HTML; it holds no state and no rule of its own.

mod counts;
mod dialogs;
mod editor;
mod exercise;
mod header;
mod minus;
mod player;
mod program;
mod runs;
mod share;
mod stepper;
mod verdict;

use yew::prelude::*;

use super::learning::TOUR;
use super::state::{Action, Setting};
use super::widgets::{Ui, alert, all, live, say, tag, text, when};
use crate::share::View;

pub fn page(ui: &mut Ui) -> Html {
    let (state, embedding) = (ui.state, &ui.state.link.embedding);
    let notice = state.notice.as_ref().map(|notice| {
        alert("banner", all([say("p", "", notice), ui.button("small", "Dismiss", Action::Dismiss)]))
    });
    let body = if state.link.view == View::Program { program::view(ui) } else { equations(ui) };
    let main = tag(if ui.host.is_page() { "main" } else { "div" }, "main", [all(notice), tour(ui), body]);
    let class = classes!("os", embedding.compact.then_some("compact"), embedding.large.then_some("large"));
    let header = header::header(ui);
    html! {
        <div {class} data-theme={embedding.theme.key()}>
            {tag("div", "page", [header, main, header::footer(ui), dialogs::dialog(ui)])}
        </div>
    }
}

/// Results that belong to an earlier text are dimmed and out of reach.
fn results(is_stale: bool, body: Html) -> Html {
    html! { <div class={classes!("results", is_stale.then_some("stale"))} inert={is_stale}>{body}</div> }
}

fn equations(ui: &mut Ui) -> Html {
    let state = ui.state;
    let back = when(state.from_program, || {
        ui.button("quiet back", "← Back to the program", Action::Set(Setting::View(View::Program)))
    });
    let editor = editor::equations(ui);
    let body = when(state.reading.is_some(), || match state.link.task {
        Some(task) => exercise::view(ui, task),
        None => {
            let view = match state.link.view {
                View::Runs => runs::view(ui),
                View::Minus => minus::view(ui),
                View::Counts => counts::view(ui),
                _ => stepper::view(ui, 0),
            };
            all([verdict::verdict(ui), tabs(ui), view])
        }
    });
    all([back, editor, results(state.is_stale(), body)])
}

fn tabs(ui: &Ui) -> Html {
    let views: Vec<View> =
        View::ALL.into_iter().filter(|&view| view != View::Program && ui.state.offers(view)).collect();
    let tab = |&view: &View| {
        ui.choice(
            "tab",
            text(view.name()),
            Some(view == ui.state.link.view),
            Action::Set(Setting::View(view)),
        )
    };
    when(
        views.len() > 1,
        || html! { <div class="tabs" role="group" aria-label="Views">{all(views.iter().map(tab))}</div> },
    )
}

fn tour(ui: &Ui) -> Html {
    let Some((at, stop)) = ui.state.link.tour.and_then(|at| Some((at, TOUR.get(at)?))) else {
        return Html::default();
    };
    let is_last = at + 1 == TOUR.len();
    let words = [
        say("p", "eyebrow", format!("Tour · {} of {}", at + 1, TOUR.len())),
        say("h2", "", stop.title),
        say("p", "", stop.text),
        say("p", "todo", stop.task),
    ];
    let buttons = [
        when(!is_last, || ui.button("quiet", "End tour", Action::Tour(None))),
        when(at > 0, || ui.button("", "Previous", Action::Tour(Some(at - 1)))),
        ui.button("primary", if is_last { "Finish" } else { "Next" }, Action::Tour(Some(at + 1))),
    ];
    tag("section", "tour", [live("", all(words)), tag("div", "row", buttons)])
}
