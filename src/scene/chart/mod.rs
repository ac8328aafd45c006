//! Flat diagrams that are laid out in pixels: the legend, and whatever else has no camera.
//!
//! The screen and the files put the same marks down. Here y runs down.

mod legend;
mod marks;

pub(crate) use legend::Legend;
pub(crate) use marks::Mark;
