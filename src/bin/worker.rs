//! The worker as a WebAssembly module. Its exports are in `site/worker.rs`.

use wellfolded as _;

fn main() {}
