//! A large drawing, which opens fitted and whole, and pans and zooms by pointer, wheel, buttons and keys.
//!
//! The style sheet does the fitting. Pan and zoom are a transform on top of that, set in place, since drawing
//! hundreds of nodes again would be too slow for the pointer.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::figure::SaveButton;
use super::fitted::Fitted;
use crate::ui::browser::dom::{bounds, find, scale};
use crate::ui::browser::move_focus_in_drawing;
use crate::ui::drawing::Point;

const ZOOM_STEP: f32 = 1.3;
const MAX_ZOOM: f32 = 60.0;
/// A pointer that moves further than this drags, and does not click.
const SLOP: f32 = 5.0;
/// How much of the drawing always stays in view, in pixels.
const KEPT: f32 = 60.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The name of the saved file.
    pub name: &'static str,
    /// The drawing is fitted anew when this changes.
    pub subject: AttrValue,
    pub legend: Html,
    pub children: Html,
}

/// How the user has moved the drawing. Lengths are in the window's own pixels, from its centre.
struct Camera {
    window: NodeRef,
    shift: Point,
    zoom: f32,
    pointers: Vec<(i32, Point)>,
    travel: f32,
}

impl Camera {
    fn new(window: NodeRef) -> Camera {
        Camera { window, shift: Point::ORIGIN, zoom: 1.0, pointers: Vec::new(), travel: 0.0 }
    }

    fn window(&self) -> Element {
        self.window.cast().expect("a camera is used only while its window is in the page")
    }

    /// A point of the browser's window in ours.
    fn local(&self, point: Point) -> Point {
        let window = self.window();
        (point - bounds(&window).centre()) / scale(&window)
    }

    fn under(&self, event: &MouseEvent) -> Point {
        self.local(Point::new(event.client_x() as f32, event.client_y() as f32))
    }

    fn pan(&mut self, by: Point) {
        let window = self.window();
        let reach = |length: i32| (length as f32 * (self.zoom + 1.0) / 2.0 - KEPT).max(0.0);
        let across = reach(window.client_width());
        let down = reach(window.client_height());
        self.shift = Point::new(
            (self.shift.x + by.x).clamp(-across, across),
            (self.shift.y + by.y).clamp(-down, down),
        );
        self.show();
    }

    fn show(&self) {
        let style =
            format!("transform:translate({}px,{}px) scale({})", self.shift.x, self.shift.y, self.zoom);
        if let Some(sheet) = self.window().first_element_child() {
            _ = sheet.set_attribute("style", &style);
        }
    }

    /// What lies at `pivot` stays there.
    fn zoom(&mut self, factor: f32, pivot: Point) {
        let ratio = (self.zoom * factor).clamp(0.5, MAX_ZOOM) / self.zoom;
        self.zoom *= ratio;
        self.pan((pivot - self.shift) * (1.0 - ratio));
    }

    fn fit(&mut self) {
        self.zoom = 1.0;
        self.shift = Point::ORIGIN;
        self.show();
    }

    fn press(&mut self, event: &PointerEvent) {
        if event.is_primary() {
            self.pointers.clear();
        }
        self.pointers.push((event.pointer_id(), self.under(event)));
        self.travel = 0.0;
    }

    fn release(&mut self, event: &PointerEvent) {
        self.pointers.retain(|&(id, _)| id != event.pointer_id());
    }

    fn drag(&mut self, event: &PointerEvent) {
        let id = event.pointer_id();
        let now = self.under(event);
        let Some((_, place)) =
            self.pointers.iter_mut().find(|(other, _)| *other == id && event.buttons() != 0)
        else {
            return;
        };
        let last = std::mem::replace(place, now);
        self.travel += last.distance(now);
        if self.travel < SLOP {
            return;
        }
        // With the pointer captured, the click that ends the drag goes to the window and not to a node.
        _ = self.window().set_pointer_capture(id);
        match self.pointers.iter().find(|(other, _)| *other != id) {
            Some(&(_, other)) => self.zoom(now.distance(other) / last.distance(other).max(1.0), other),
            None => self.pan(now - last),
        }
    }

    /// The plain wheel is left to scroll a page around the app, until the user has zoomed in.
    fn wheel(&mut self, event: &WheelEvent) {
        let turn = Point::new(event.delta_x() as f32, event.delta_y() as f32);
        if event.ctrl_key() || event.meta_key() {
            self.zoom((-turn.y.clamp(-30.0, 30.0) / 120.0).exp(), self.under(event));
        } else if self.zoom > 1.0 {
            self.pan(Point::ORIGIN - turn);
        } else {
            return;
        }
        event.prevent_default();
    }

    fn key(&mut self, event: &KeyboardEvent) {
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() => {}
            "+" | "=" => self.zoom(ZOOM_STEP, Point::ORIGIN),
            "-" => self.zoom(1.0 / ZOOM_STEP, Point::ORIGIN),
            "0" => self.fit(),
            _ => move_focus_in_drawing(event),
        }
        if let Some(part) = find(&self.window(), "g:focus-visible") {
            self.reveal(&part);
        }
    }

    fn reveal(&mut self, part: &Element) {
        let window = bounds(&self.window());
        let own = bounds(part);
        let is_across = window.left() <= own.left() && own.right() <= window.right();
        if !is_across || own.top() < window.top() || window.bottom() < own.bottom() {
            self.pan(Point::ORIGIN - self.local(own.centre()));
        }
    }
}

/// A listener that hands its event to the camera.
fn on<E: 'static>(camera: &Rc<RefCell<Camera>>, handle: fn(&mut Camera, &E)) -> Callback<E> {
    let camera = camera.clone();
    Callback::from(move |event| handle(&mut camera.borrow_mut(), &event))
}

#[component]
pub fn Viewport(&Props { name, ref subject, ref legend, ref children }: &Props) -> Html {
    let window = use_node_ref();
    let camera = use_mut_ref(|| Camera::new(window.clone()));
    use_effect_with(subject.clone(), {
        let camera = camera.clone();
        move |_| {
            camera.borrow_mut().fit();
            // Yew's own listener for the wheel would slow the scrolling of the whole app.
            let window = camera.borrow().window();
            let wheel = on(&camera, Camera::wheel);
            let options = EventListenerOptions::enable_prevent_default();
            let listener = EventListener::new_with_options(&window, "wheel", options, move |event| {
                wheel.emit(event.clone().unchecked_into());
            });
            move || drop(listener)
        }
    });
    html! {
        <figure class="viewport" onkeydown={on(&camera, Camera::key)}>
            <div
                ref={&window}
                class="canvas"
                onpointerdown={on(&camera, Camera::press)}
                onpointermove={on(&camera, Camera::drag)}
                onpointerup={on(&camera, Camera::release)}
            >
                <div class="plane"><Fitted>{children}</Fitted></div>
            </div>
            <figcaption>
                <div class="legend">{legend}</div>
                <div class="canvas-tools">
                    <button
                        class="small"
                        aria-label="Zoom in"
                        onclick={on(&camera, |it, _| it.zoom(ZOOM_STEP, Point::ORIGIN))}
                    >
                        {"+"}
                    </button>
                    <button
                        class="small"
                        aria-label="Zoom out"
                        onclick={on(&camera, |it, _| it.zoom(1.0 / ZOOM_STEP, Point::ORIGIN))}
                    >
                        {"−"}
                    </button>
                    <button class="small" aria-label="Fit to view" onclick={on(&camera, |it, _| it.fit())}>
                        {"Fit"}
                    </button>
                    <SaveButton {name} holder={window}/>
                </div>
            </figcaption>
        </figure>
    }
}
