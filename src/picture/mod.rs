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
#[cfg(any(feature = "site-viewer", feature = "site-figure", test))]
pub(crate) mod change;
pub(crate) mod chart;
mod colour;
mod comparison;
mod data;
#[cfg(feature = "site-figure")]
pub(crate) mod exercise;
mod guides;
mod kinds;
mod limits;
#[cfg(any(feature = "site-viewer", test))]
pub(crate) mod miniature;
#[cfg(any(feature = "site-viewer", test))]
mod notes;
mod objects;
pub(crate) mod path;
mod playhead;
mod projection;
pub(crate) mod questions;
mod rgb;
pub(crate) mod route;
mod scene;
#[cfg(any(feature = "site-viewer", feature = "bench", test))]
mod screen;
pub(crate) mod settings;
#[cfg(feature = "shapes")]
pub(crate) mod shapes;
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
pub(crate) use comparison::{ChildMark, Comparison};
pub(crate) use guides::{Arc, Caption, CaptionKind, Depth, Dot, Guides, LineKind, Surface};
pub(crate) use objects::ObjectName;
pub(crate) use path::OpenPath;
pub(crate) use playhead::{Playhead, TRAIL_CELLS};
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
