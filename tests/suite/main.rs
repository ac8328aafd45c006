//! All Rust tests, in one binary. The engine's also run in a browser, as wasm32.

mod boxes;
mod covers;
mod definitions;
mod faults;
mod locality;
mod neighbours;
mod notation;
mod paper;
mod paths;
mod peers;
mod pieces;
mod proofs;
mod properties;
mod queries;
mod real_points;
mod selections;
mod squaring;
mod support;
mod tiles;
mod unbounded;

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod host;

// On the page's own thread, a long test would make the browser's driver give up.
#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_dedicated_worker);
