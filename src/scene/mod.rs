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
pub(crate) mod animation;
mod axes;
mod camera;
pub(crate) mod chart;
mod child_panels;
mod colouring;
mod description;
mod detail;
mod fit;
mod frame;
mod growth;
mod guides;
mod hull;
mod idle;
mod ink;
mod limits;
mod notes;
mod occlusion;
mod outward;
mod packed;
mod panels;
mod pick;
pub(crate) mod pictures;
mod piece;
mod placement;
mod placer;
mod pose;
mod projector;
mod rgb;
mod rival;
mod section;
pub(crate) mod settings;
pub(crate) mod shading;
mod solid;
mod solids;
mod steps;
mod stream;
mod stretch;
#[cfg(test)]
mod tests;
mod tint;
mod turning;
mod view;
mod widths;

pub(crate) use axes::axis_name;
pub(crate) use camera::{Camera, Lens, Seen, half_screen};
pub(crate) use colouring::Colouring;
pub(crate) use detail::Scene;
pub(crate) use growth::Phase;
pub(crate) use guides::{Arc, Caption, CaptionKind, Depth, Dot, Guides, LineKind};
pub(crate) use idle::Idle;
pub(crate) use ink::{Ink, TINT_CLASSES};
pub(crate) use occlusion::Occlusion;
pub(crate) use packed::{Packed, Packer};
pub(crate) use placer::Vertex;
pub(crate) use rgb::Rgb;
pub use settings::Settings;
pub(crate) use solid::{Solid, edges};
pub(crate) use steps::Step;
pub(crate) use stream::Stream;
pub(crate) use tint::child_tint;
pub(crate) use view::View;

pub(crate) use crate::route::Link;

/// The typeface of the viewer and of PNG labels. See `assets/fonts/README.md`.
pub(crate) const FONT: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.otf");
