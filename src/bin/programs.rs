//! The WebAssembly module that is loaded on demand, and so is optimised for speed: the engine for programs,
//! and
//! `Occurscope.analyze`.

use occurscope::ui::{self, Worker};
use wasm_bindgen::prelude::*;

fn main() {
    ui::start();
}

#[wasm_bindgen]
pub fn engine() -> Worker {
    Worker::for_programs()
}

#[wasm_bindgen]
pub struct Analyzer(ui::Analyzer);

#[wasm_bindgen]
impl Analyzer {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str, notation: Option<String>, vars: &str, consts: &str) -> Result<Analyzer, JsValue> {
        ui::Analyzer::new(text, notation, vars, consts).map(Analyzer)
    }

    pub fn work(&mut self) -> JsValue {
        self.0.work()
    }
}
