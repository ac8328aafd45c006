//! The writer of each format, and the helpers that several of them share.

#[cfg(feature = "export")]
mod data;
#[cfg(feature = "export")]
mod font;
mod number;
pub(super) mod svg;

#[cfg(feature = "export")]
pub(crate) mod cells;
#[cfg(feature = "export")]
pub(super) mod gif;
#[cfg(feature = "export")]
pub(super) mod glb;
#[cfg(feature = "export")]
pub(super) mod obj;
#[cfg(feature = "export")]
pub(super) mod pdf;
#[cfg(feature = "export")]
pub(super) mod png;
#[cfg(feature = "export")]
pub(super) mod raster;
#[cfg(feature = "export")]
pub(super) mod stl;
#[cfg(feature = "export")]
pub(super) mod tikz;
