//! The engine as a WebAssembly module. Its exports are in `src/wasm/engine.rs`.

use wellfolded as _;

fn main() {}
