//! The WebAssembly module: the app, and the engine for its worker.

fn main() {
    occurscope::ui::start();
}
