//! The JSON messages that pass between the HTML element, the viewer and the worker.
//!
//! The messages are defined only here. `scripts/generate` derives their TypeScript declarations.

pub(crate) mod accessibility;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod generate;
mod viewer;
mod worker;

pub(crate) use viewer::{
    Arrival, Control, Effect, Host, JobUpdate, Message, Movement, Note, Report, Site, Slot, Snippet,
};
pub(crate) use worker::{Answer, Estimate, Plotted, Task};
