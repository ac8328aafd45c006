//! Draws a scene through three-d. The cells are stored in a texture, so a change of camera, time or
//! highlight changes only uniforms.

mod callback;
mod drawing;
mod gpu;
mod look;
mod snapshot;
mod texture;
mod uniforms;

pub(super) use drawing::Drawing;
pub(super) use gpu::{Geometry, Gpu};
pub(super) use look::{Look, Morph};
pub(super) use snapshot::Snapshot;
pub(super) use texture::Upload;
