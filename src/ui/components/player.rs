//! The buttons and the slider that move every algorithm.

use yew::prelude::*;

use super::{Icon, Sign, Slider};
use crate::ui::state::{PlayerAction, Position};
use crate::ui::store::{use_sender, use_store};

#[derive(Properties, PartialEq)]
struct ControlProps {
    name: &'static str,
    keys: &'static str,
    sign: Sign,
    action: PlayerAction,
    is_usable: bool,
    #[prop_or_default]
    class: Classes,
}

/// A button that keeps its focus when it cannot be used.
#[component]
fn Control(&ControlProps { name, keys, sign, action, is_usable, ref class }: &ControlProps) -> Html {
    let send = use_sender();
    html! {
        <button
            class={classes!("control", class.clone())}
            aria-label={name}
            title={name}
            aria-keyshortcuts={keys}
            aria-disabled={(!is_usable).then_some("true")}
            onclick={is_usable.then(|| send.on(action))}
        >
            <Icon {sign}/>
        </button>
    }
}

#[component]
pub fn Player() -> Html {
    use PlayerAction::{Back, Forward, Pause, Play, Scrub, ToEnd, ToStart};
    let store = use_store();
    let send = use_sender();
    let state = store.state();
    let Position { at, total, goes_further } = state.position();
    let (name, sign, action) =
        if state.player.is_playing { ("Pause", Sign::Pause, Pause) } else { ("Play", Sign::Play, Play) };
    let can_return = at > 0;
    let can_go_on = at < total;
    html! {
        <div class="player" role="group" aria-label="Player">
            <Control
                name="To the start"
                keys="Shift+ArrowLeft"
                sign={Sign::ToStart}
                action={ToStart}
                is_usable={can_return}
            />
            <Control
                name="Step back"
                keys="ArrowLeft PageUp"
                sign={Sign::Back}
                action={Back}
                is_usable={can_return}
            />
            <Control {name} keys="Space" {sign} {action} is_usable={total > 0} class="primary"/>
            <Control
                name="Step forward"
                keys="ArrowRight PageDown"
                sign={Sign::Forward}
                action={Forward}
                is_usable={can_go_on}
            />
            <Control
                name="To the end"
                keys="Shift+ArrowRight"
                sign={Sign::ToEnd}
                action={ToEnd}
                is_usable={can_go_on}
            />
            <Slider label="Step" value={at} range={0..=total} onslide={send.with(Scrub)}/>
            <span class="position">{format!("{at} / {total}{}", if goes_further { "+" } else { "" })}</span>
        </div>
    }
}
