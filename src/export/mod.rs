//! Writes a `Scene` to any `io::Write`. `plan` checks an export, `drawing` and `mesh` make its
//! shapes, and `writers` has a file for each format.
//!
//! Without the `export` feature there are only the table of formats and SVG stills.

mod drawing;
pub(crate) mod format;
mod job;
mod writer;
mod writers;

#[cfg(feature = "export")]
mod mesh;
#[cfg(feature = "export")]
mod plan;
#[cfg(all(test, feature = "cli"))]
mod sweep;
#[cfg(feature = "export")]
mod unused;

pub(crate) use format::FORMATS;
pub use format::Format;
#[cfg(feature = "export")]
pub use plan::Export;
#[cfg(feature = "export")]
pub(crate) use plan::preview;
#[cfg(feature = "export")]
pub(crate) use writers::cells;
pub(crate) use writers::svg::still;
