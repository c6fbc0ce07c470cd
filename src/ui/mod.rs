//! The app. Imports point down this list.
//!
//! - `bindings` is what `js/` calls, and `app` is the root component.
//! - `page` lays out the frame, and `views` says what each view puts into it.
//! - `components` are the parts that views are made of, and `drawing` those of an SVG.
//! - `store` hands the state to components, and `browser` does what only the browser can.
//! - `state` holds the state and its reducer, and `engine` does the long work. Both are free of the browser.
//! - `code` is what the editor knows of Prolog text.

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
