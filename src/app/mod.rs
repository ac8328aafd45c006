//! The viewer: its state and actions, its messages, and its egui panels.

pub(crate) mod lesson;
#[cfg(any(feature = "site-worker", all(test, not(target_arch = "wasm32"))))]
pub(crate) mod lesson_page;
#[cfg(any(feature = "site-worker", all(test, not(target_arch = "wasm32"))))]
mod lesson_text;
#[cfg(any(feature = "site-viewer", test))]
// Without the viewer, only the model's own tests use it.
#[cfg_attr(not(feature = "site-viewer"), allow(dead_code, unused_imports))]
pub(crate) mod model;
// The worker uses only its own messages.
#[cfg_attr(not(feature = "all-users"), allow(dead_code, unused_imports))]
pub(crate) mod protocol;
#[cfg(feature = "site-viewer")]
pub mod viewer;
