//! Helpers that the tests share.

mod curves;
mod printed;
mod random_definitions;
mod reference;
mod rewriting;
mod runner;
mod strategies;

#[cfg(not(target_arch = "wasm32"))]
pub use core::prelude::v1::test as case;
#[cfg(target_arch = "wasm32")]
pub use wasm_bindgen_test::wasm_bindgen_test as case;

pub use curves::*;
pub use printed::*;
pub use random_definitions::*;
pub use reference::*;
pub use rewriting::*;
pub use runner::*;
pub use strategies::*;
