//! A file for each format, each writing a `Scene` to any `io::Write`.
//!
//! To add a format, give its file a `Writer`, declare the file here, and add a variant and a row in
//! `format.rs`. Without the `export` feature there are only that table and SVG stills.

mod data;
mod drawing;
pub(crate) mod format;
mod job;
mod number;
mod svg;
mod writer;

#[cfg(feature = "export")]
mod gif;
#[cfg(feature = "export")]
mod glb;
#[cfg(feature = "export")]
mod mesh;
#[cfg(feature = "export")]
mod obj;
#[cfg(feature = "export")]
mod plan;
#[cfg(feature = "export")]
mod png;
#[cfg(feature = "export")]
pub(crate) mod points;
#[cfg(feature = "export")]
mod raster;
#[cfg(feature = "export")]
mod stl;
#[cfg(all(test, feature = "cli"))]
mod sweep;
#[cfg(feature = "export")]
mod tikz;
#[cfg(feature = "export")]
mod unused;

pub(crate) use format::FORMATS;
pub use format::Format;
#[cfg(feature = "export")]
pub use plan::Export;

#[cfg(feature = "export")]
pub(crate) use plan::preview;

pub(crate) use svg::still;
