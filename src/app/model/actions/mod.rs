//! Every action of the viewer, with an enum for each group.

mod aim;
mod ask;
mod build;
mod choose;
mod drag;
mod file;
mod guide;
mod mesh;
mod open;
mod play;
mod show;
mod switching;
mod write;

pub(crate) use aim::Aim;
pub(crate) use ask::{Ask, Question};
pub(crate) use build::Build;
pub(crate) use choose::Choose;
pub(crate) use drag::Drag;
pub(crate) use file::File;
pub(crate) use guide::{Finding, Guide};
pub(crate) use mesh::Mesh;
pub(crate) use open::Open;
pub(crate) use play::Play;
pub(crate) use show::{Show, TextField};
pub(super) use write::TYPING;
pub(crate) use write::Write;

/// Rounds a value of the `time` setting, which keeps links short.
fn rounded_time(time: f64) -> f64 {
    const STEPS: f64 = 1e10;
    (time.clamp(0.0, 1.0) * STEPS).round() / STEPS
}
