//! What to draw, independent of any GUI toolkit. The screen and every file format read the same
//! scene.
//!
//! [`Settings`] are validated into a [`View`]. A [`Scene`] is that view at the level and in the
//! window that will be drawn; it streams [`Vertex`]es in *picture space*, which a [`CameraMap`]
//! takes to the screen.
//!
//! Picture space is right-handed, and the unit cube is 1 wide in it. A flat picture has x to the
//! right and y up; a 3D picture stands on that plane with z up. Screen space has y up, and runs
//! from −1 to 1 across its shorter side.

mod camera;
pub(crate) mod chart;
mod colour;
mod data;
mod guides;
mod kinds;
mod limits;
#[cfg(any(feature = "site-viewer", test))]
mod notes;
pub(crate) mod path;
mod projection;
mod rgb;
pub(crate) mod route;
mod scene;
#[cfg(any(feature = "site-viewer", feature = "bench", test))]
mod screen;
pub(crate) mod settings;
#[cfg(test)]
mod tests;
mod vertices;
mod view;
mod widths;

pub(crate) use camera::{Camera, CameraMap, Projected, half_screen};
pub(crate) use colour::colouring::Colouring;
pub(crate) use colour::ink::{Ink, TINT_CLASSES};
pub(crate) use colour::occlusion::Occlusion;
pub(crate) use colour::shading;
pub(crate) use colour::tint::child_tint;
pub(crate) use guides::{Arc, Caption, CaptionKind, Depth, Dot, Guides, LineKind};
pub(crate) use path::OpenPath;
pub(crate) use rgb::Rgb;
pub(crate) use scene::Scene;
#[cfg(any(feature = "site-viewer", feature = "bench", test))]
pub(crate) use screen::packed::{Packed, Packer};
pub use settings::Settings;
pub(crate) use vertices::hull::{TileHull, edges};
pub(crate) use vertices::placer::Vertex;
pub(crate) use vertices::stream::Stream;
pub(crate) use view::axes::axis_name;
pub(crate) use view::features::HiddenAxes;
pub(crate) use view::growth::Phase;
pub(crate) use view::no_effect::NoEffect;
pub(crate) use view::section::Section;
pub(crate) use view::steps::Step;
pub(crate) use view::{View, animation, pictures};

pub(crate) use route::Connection;

/// The typeface of the viewer and of PNG labels. See `assets/fonts/README.md`.
pub(crate) const FONT: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.otf");
