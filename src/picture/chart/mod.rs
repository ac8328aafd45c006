//! Flat diagrams that are laid out in pixels: the lanes and the legend.
//!
//! The screen and the files put the same marks down. Here y runs down.

mod lanes;
mod legend;
mod marks;
mod plot;

pub(crate) use lanes::Lanes;
pub(crate) use legend::Legend;
pub(in crate::picture) use marks::text_width;
pub(crate) use marks::{Mark, sentence};
pub(crate) use plot::Plot;
