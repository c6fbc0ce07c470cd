//! [`App`], the root component: it feeds actions to the [`State`], carries out its effects and keeps time.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use serde::Serialize;
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use super::host::{Host, to_js};
use super::state::{Action, Effect, SPEEDS, State};
use super::views;
use super::widgets::Ui;
use crate::term::Terms;
use crate::unify::Ending;

/// The pause in typing after which a long text is read, in milliseconds.
const PAUSE: u32 = 250;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub fragment: Rc<str>,
}

pub struct App {
    state: State,
    send: Callback<Action>,
    timer: Option<Timeout>,
    /// An address to write, and whether to push it. A long text is compressed only once the typing pauses.
    unwritten: Option<bool>,
}

/// The `detail` of the element's `step` event.
#[derive(Serialize)]
struct Stepped {
    view: &'static str,
    step: usize,
    sentence: Option<String>,
    ending: Option<Ending>,
    state: String,
}

impl App {
    fn perform(&mut self, host: &Host) {
        for effect in std::mem::take(&mut self.state.effects) {
            let state = &self.state;
            match effect {
                Effect::Address { push } => *self.unwritten.get_or_insert_default() |= push,
                Effect::Stepped => {
                    let (sentence, ending) = state.last_step().unwrap_or_default();
                    host.stepped(to_js(&Stepped {
                        view: state.link.view.key(),
                        step: state.position().0,
                        sentence,
                        ending,
                        state: state.link.encode(),
                    }));
                }
                Effect::Scored => host
                    .scored(f64::from(state.link.progress.score()) / 100.0, &state.explicit_link().encode()),
                Effect::Start(id, request) => {
                    host.start(id, postcard::to_allocvec(&request).unwrap_or_default())
                }
                Effect::Cancel(id) => host.cancel(id),
                Effect::Copy(snippet) => {
                    let send = self.send.clone();
                    let done =
                        Closure::once_into_js(move |worked: bool| send.emit(Action::Copied(snippet, worked)));
                    host.copy(&state.snippet(snippet, &host.page(), &host.script()), done);
                }
                Effect::Download(name, text) => host.download(name, &text),
            }
        }
        if let Some(push) = self.unwritten.take_if(|_| !self.state.unread) {
            host.address(&self.state.link.encode(), push);
        }
    }

    fn set_timer(&mut self) {
        let State { unread, playing, speed, .. } = self.state;
        let next = if unread {
            Some((PAUSE, Action::Read))
        } else {
            playing.then(|| (SPEEDS[speed].1, Action::Tick))
        };
        let send = self.send.clone();
        self.timer = next.map(|(delay, action)| Timeout::new(delay, move || send.emit(action)));
    }
}

impl Component for App {
    type Message = Action;
    type Properties = Props;

    fn create(context: &Context<App>) -> App {
        let Props { host, fragment } = context.props();
        let mut app = App {
            state: State::new(fragment),
            send: context.link().callback(|action| action),
            timer: None,
            unwritten: None,
        };
        host.opened(app.state.exercise());
        app.perform(host);
        app.set_timer();
        app
    }

    fn update(&mut self, context: &Context<App>, action: Action) -> bool {
        let host = &context.props().host;
        // These come at any time, and must not hold up the player or the reading.
        let is_aside = matches!(action, Action::Reply(..) | Action::Preview(_));
        let is_opening = matches!(action, Action::Open(_));
        if !is_aside {
            host.changing();
        }
        self.state.apply(action);
        if is_opening {
            host.opened(self.state.exercise());
        }
        self.perform(host);
        if !is_aside {
            self.set_timer();
        }
        true
    }

    fn view(&self, context: &Context<App>) -> Html {
        let (state, send, host) = (&self.state, &self.send, &context.props().host);
        // Not in `rendered`, which Yew may put off until a frame has been painted.
        host.rendering();
        match &state.reading {
            Some(reading) => views::page(&mut Ui {
                state,
                send,
                host,
                variables: &reading.variables,
                terms: &mut reading.terms.borrow_mut(),
            }),
            None => views::page(&mut Ui { state, send, host, variables: &[], terms: &mut Terms::default() }),
        }
    }
}
