//! The app. `state` holds one [`state::State`] and its reducer, free of the browser; `views` and `drawing`
//! turn it into HTML and SVG; `engine` does the long work; `bindings` and `js/` face the browser.

mod app;
mod bindings;
mod drawing;
mod engine;
mod host;
mod learning;
mod state;
mod views;
mod widgets;

pub use bindings::start;
