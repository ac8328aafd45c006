//! The viewer: its state and actions, its messages, and its egui panels.

#[cfg(any(feature = "site-viewer", test))]
pub(crate) mod model;
pub(crate) mod protocol;
#[cfg(feature = "site-viewer")]
pub mod viewer;
