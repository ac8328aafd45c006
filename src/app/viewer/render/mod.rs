//! Draws a scene through three-d. Cells sit in a texture, so the camera, the timeline and
//! highlights change only uniforms.

mod drawing;
mod gpu;
mod look;
mod snapshot;
mod texture;
mod uniforms;
mod waiting;

pub(super) use drawing::Drawing;
pub(super) use gpu::{Geometry, Gpu};
pub(super) use look::{Look, Morph};
pub(super) use snapshot::Snapshot;
