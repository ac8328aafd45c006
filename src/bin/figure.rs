//! The element's stills as a WebAssembly module. Its exports are in `src/wasm/figure.rs`.

use wellfolded as _;

fn main() {}
