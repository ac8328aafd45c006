//! The worker as a WebAssembly module. Its exports are in `src/wasm/worker.rs`.

use wellfolded as _;

fn main() {}
