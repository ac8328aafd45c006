//! All Rust tests, in one binary. The engine's tests also run as wasm32, in Node.

mod boxes;
mod clusters;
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
mod visits;

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod host;
