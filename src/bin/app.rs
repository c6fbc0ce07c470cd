//! The WebAssembly module that every page loads: the app, and the engine for equations.

use occurscope::ui::{self, Host, Worker};
use wasm_bindgen::prelude::*;

fn main() {
    ui::start();
}

#[wasm_bindgen]
pub fn engine() -> Worker {
    Worker::for_equations()
}

#[wasm_bindgen]
pub fn colours(text: &str) -> JsValue {
    ui::colours(text)
}

#[wasm_bindgen]
pub fn indentation(before: &str) -> String {
    ui::indentation(before)
}

#[wasm_bindgen]
pub struct Mounted(ui::Mounted);

#[wasm_bindgen]
impl Mounted {
    #[wasm_bindgen(constructor)]
    pub fn new(root: web_sys::Element, host: Host, fragment: &str) -> Mounted {
        Mounted(ui::Mounted::new(root, host, fragment))
    }

    pub fn open(&self, fragment: &str) {
        self.0.open(fragment);
    }

    pub fn amend(&self, fragment: &str) {
        self.0.amend(fragment);
    }

    pub fn reply(&self, bytes: &[u8]) {
        self.0.reply(bytes);
    }

    pub fn load_failed(&self, cause: &str) {
        self.0.load_failed(cause);
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}
