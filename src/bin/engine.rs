//! The engine as a WebAssembly module. Its exports are in `site/engine.rs`.

use wellfolded as _;

fn main() {}
