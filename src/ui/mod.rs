//! The app. Imports point down this list, which `tests/layers.rs` reads.
//!
//! - `bindings` is what JavaScript calls.
//! - `app` is the root component.
//! - `page` lays out the frame.
//! - `views` says what each view puts into it.
//! - `components` are the parts that views are made of.
//! - `store` hands the state to components.
//! - `browser` does what only the browser can. Nothing below it touches the browser.
//! - `state` holds the state and its reducer.
//! - `drawing` has the geometry and the shapes of SVG drawings.
//! - `code` is what the editor knows of Prolog text.
//! - `excerpt`, `numbers` and `palette` say how long texts, numbers and variables are shown.

mod app;
mod bindings;
mod browser;
mod code;
mod components;
mod drawing;
mod excerpt;
mod numbers;
mod page;
mod palette;
mod state;
mod store;
mod views;

pub use bindings::start;
