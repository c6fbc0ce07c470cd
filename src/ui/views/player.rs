//! The player that serves every algorithm.

use std::rc::Rc;

use yew::prelude::*;

use crate::runs::Strategy;
use crate::share::View;
use crate::ui::state::{Action, SPEEDS, Setting};
use crate::ui::widgets::{Ui, all, say, tag, when};

/// A button that keeps its focus when it cannot be used. `js/keys.js` presses it for its key.
fn control(
    ui: &Ui,
    name: &'static str,
    key: &'static str,
    icon: &'static str,
    action: Option<Action>,
) -> Html {
    let class = if key == "Space" { "control primary" } else { "control" };
    let (disabled, onclick) = (action.is_none().then_some("true"), action.map(|action| ui.on(action)));
    html! {
        <button
            {class}
            aria-label={name}
            title={name}
            aria-keyshortcuts={key}
            aria-disabled={disabled}
            {onclick}
        >
            <svg viewBox="0 0 20 20" aria-hidden="true"><path d={icon}/></svg>
        </button>
    }
}

fn strategy(ui: &Ui) -> Html {
    let link = &ui.state.link;
    let options =
        Strategy::ALL.map(|it| (it.name(), it == link.strategy, Action::Set(Setting::Strategy(it))));
    let seed = when(link.strategy == Strategy::Random, || {
        let onchange = ui.on_value(Rc::new(|value| Action::Set(Setting::Seed(value.parse().unwrap_or(0)))));
        html! {
            <label class="field">
                <span>{"Seed"}</span>
                <input type="number" min="0" value={link.seed.to_string()} {onchange}/>
            </label>
        }
    });
    all([ui.select("Strategy", options.into()), seed])
}

pub fn player(ui: &Ui) -> Html {
    let state = ui.state;
    let (at, total) = state.position();
    let (back, forth) = (|action| (at > 0).then_some(action), |action| (at < total).then_some(action));
    let (name, icon) =
        if state.playing { ("Pause", "M6 4h2v12H6zM12 4h2v12h-2z") } else { ("Play", "M7 4l9 6l-9 6z") };
    let buttons = [
        control(ui, "To the start", "Shift+ArrowLeft", "M5 5v10M15 5l-6 5l6 5", back(Action::Seek(0))),
        control(ui, "Step back", "ArrowLeft", "M13 5l-6 5l6 5", back(Action::Step(-1))),
        control(ui, name, "Space", icon, (total > 0).then_some(Action::Play(!state.playing))),
        control(ui, "Step forward", "ArrowRight", "M7 5l6 5l-6 5", forth(Action::Step(1))),
        control(
            ui,
            "To the end",
            "Shift+ArrowRight",
            "M15 5v10M5 5l6 5l-6 5",
            forth(Action::Seek(usize::MAX)),
        ),
    ];
    let track = tag(
        "div",
        "track",
        [
            ui.slider("Step", at, [0, total], Action::Scrub),
            say("span", "position", format!("{at} / {total}{}", if state.goes_further() { "+" } else { "" })),
        ],
    );
    let speeds = SPEEDS
        .iter()
        .enumerate()
        .map(|(speed, (name, _))| (*name, speed == state.speed, Action::Set(Setting::Speed(speed))));
    let options = tag(
        "div",
        "row",
        [when(state.link.view != View::Counts, || strategy(ui)), ui.select("Speed", speeds.collect())],
    );
    html! {
        <div class="player" role="group" aria-label="Player">
            {tag("div", "controls", buttons)}
            {track}
            {options}
        </div>
    }
}
