//! What to draw, with no toolkit in it. The screen and every file format read the same scene.
//!
//! [`Settings`] are validated into a [`View`]. A [`Scene`] is that view at the level and in the
//! window that will be drawn; it streams [`Vertex`]es in *picture space*, which a [`Lens`] takes
//! to the screen.
//!
//! Picture space is right-handed, and the unit cube is 1 wide in it. A flat picture has x to the
//! right and y up; a solid one stands on that plane with z up. Screen space has y up, and runs from
//! −1 to 1 across its shorter side.

mod affine;
mod camera;
mod colour;
mod detail;
mod fixed;
mod frame;
mod guides;
mod hull;
mod notes;
mod packed;
mod panels;
mod pick;
mod placement;
mod projector;
pub(crate) mod settings;
mod solids;
mod stream;
mod view;

pub(crate) use camera::{Camera, Lens, Seen, half_screen};
pub(crate) use colour::{Ink, LIGHT, Rgb, daylight};
pub(crate) use detail::Scene;
pub(crate) use fixed::Fixed;
pub(crate) use guides::{Guides, LabelKind, LineKind, axis_name};
pub(crate) use packed::{Packed, Packer};
pub use settings::Settings;
pub(crate) use solids::{Solid, edges};
pub(crate) use stream::{Link, Stream, Vertex};
pub(crate) use view::View;

/// The typeface of the viewer and of PNG labels. See `assets/fonts/README.md`.
pub(crate) const FONT: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.otf");
