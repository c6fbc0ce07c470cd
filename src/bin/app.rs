//! The WebAssembly module that every page loads: the app, and the jobs about equations.

use occurscope::jobs::equations::Solver;
use occurscope::worker::Worker;
use wasm_bindgen::prelude::*;

fn main() {
    occurscope::ui::start();
}

#[wasm_bindgen]
pub fn engine() -> Worker {
    Worker::new(Solver::default())
}
