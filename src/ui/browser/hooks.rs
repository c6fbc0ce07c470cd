//! Hooks for components that measure themselves.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::render::request_animation_frame;
use gloo::utils::window;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::platform::spawn_local;
use yew::prelude::*;

use super::animation::Clock;
use super::dom::{em, media_matches};
use crate::ui::drawing::{FONT, Size};

/// When `cause` changes, calls `prepare` while the component's elements are still the old ones, and what that
/// returns once they are the new ones.
///
/// An effect would not do: on a slow device Yew lets the browser paint before it runs effects.
#[hook]
pub fn use_before_paint<C, P, F>(cause: C, prepare: P)
where
    C: PartialEq + 'static,
    P: FnOnce() -> F,
    F: FnOnce() + 'static,
{
    use_memo(cause, |_| {
        let finish = prepare();
        spawn_local(async move { finish() });
    });
}

/// The size of an element in the units of drawings, which grow with its text. `None` until it is laid out.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<Size> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let element: Element = node.cast().expect("the node is an element of this component");
        let measured = element.clone();
        let measure = Closure::<dyn Fn()>::new(move || {
            let inner = Size::new(measured.client_width() as f32, measured.client_height() as f32);
            setter.set((inner.width > 0.0).then(|| inner * (FONT / em(&measured))));
        });
        let observer =
            ResizeObserver::new(measure.as_ref().unchecked_ref()).expect("a closure is a function");
        observer.observe(&element);
        move || {
            observer.disconnect();
            drop(measure);
        }
    });
    *size
}

/// A move that is under way.
pub struct Tween<T> {
    pub from: Rc<T>,
    /// From 0 to 1.
    pub progress: f32,
}

/// For a drawing whose shapes move in ways that CSS cannot. After `target` changes, the component is drawn at
/// every frame, and gets the earlier target.
#[hook]
pub fn use_tween<T>(node: &NodeRef, target: &Rc<T>) -> Option<Tween<T>>
where
    T: PartialEq + 'static,
{
    let last = use_mut_ref(|| target.clone());
    let moving = use_mut_ref(|| None);
    let redraw = use_force_update();
    let from = last.replace(target.clone());
    if !Rc::ptr_eq(&from, target) && from != *target {
        moving.replace(node.cast().and_then(|element| Clock::start(&element)).map(|clock| (from, clock)));
    }
    let tween = moving
        .borrow()
        .as_ref()
        .and_then(|(from, clock)| Some(Tween { from: from.clone(), progress: clock.progress()? }));
    let is_moving = tween.is_some();
    use_effect(move || {
        let frame = is_moving.then(|| request_animation_frame(move |_| redraw.force_update()));
        move || drop(frame)
    });
    tween
}

/// Whether the page is being printed.
#[hook]
pub fn use_printing() -> bool {
    let is_printing = use_state_eq(|| media_matches("print"));
    let setter = is_printing.setter();
    use_memo((), |()| {
        let before = setter.clone();
        let after = setter.clone();
        let mut listeners = vec![
            EventListener::new(&window(), "beforeprint", move |_| before.set(true)),
            EventListener::new(&window(), "afterprint", move |_| after.set(false)),
        ];
        // A preview of the printed page sends neither event.
        if let Ok(Some(media)) = window().match_media("print") {
            listeners.push(EventListener::new(&media, "change", move |_| setter.set(media_matches("print"))));
        }
        listeners
    });
    *is_printing
}
