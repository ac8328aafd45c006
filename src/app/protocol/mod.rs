//! What the element, the viewer and the worker say to each other, as JSON.
//!
//! This is the one definition. `scripts/generate` writes the JavaScript side from it.

pub(crate) mod counterpart;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod generate;
mod viewer;
mod worker;

pub(crate) use viewer::{Control, Effect, Host, JobUpdate, Message, Note, Site, Slot, Snippet};
pub(crate) use worker::{Answer, Estimate, Plotted, Task};
