//! Line icons.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    ToStart,
    Back,
    Play,
    Pause,
    Forward,
    ToEnd,
    Menu,
    More,
    Down,
    Close,
    Outside,
    Expand,
    Logo,
}

impl Sign {
    fn path(self) -> &'static str {
        match self {
            Sign::ToStart => "M5 5v10M15 5l-6 5l6 5",
            Sign::Back => "M13 5l-6 5l6 5",
            Sign::Play => "M7 4l9 6l-9 6z",
            Sign::Pause => "M6 4h2v12H6zM12 4h2v12h-2z",
            Sign::Forward => "M7 5l6 5l-6 5",
            Sign::ToEnd => "M15 5v10M5 5l6 5l-6 5",
            Sign::Menu => "M3 5h14M3 10h14M3 15h14",
            Sign::More => "M4 10h.5M9.8 10h.5M15.5 10h.5",
            Sign::Down => "M6 8l4 4l4-4",
            Sign::Close => "M5 5l10 10M15 5L5 15",
            Sign::Expand => "M3 8V3h5M12 3h5v5M17 12v5h-5M8 17H3v-5",
            Sign::Outside => "M8 5H4v11h11v-4M12 3h5v5M17 3l-8 8",
            Sign::Logo => "M17 7a7.5 7.5 0 1 0 .5 3.7M17.5 2.5V7H13M7 10h6M7 13h6M10 7h0",
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub sign: Sign,
}

#[component]
pub fn Icon(Props { sign }: &Props) -> Html {
    html! { <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d={sign.path()}/></svg> }
}
