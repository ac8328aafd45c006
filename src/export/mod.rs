//! Writes a `Scene` to any `io::Write`. `plan` checks an export, `drawing` and `mesh` make its
//! shapes, and `writers` has a file for each format.
//!
//! Two WebAssembly modules take a part of this folder without the `export` feature. The viewer has
//! only the table of formats, and the figure only what it takes to draw an SVG still.

#[cfg(any(feature = "site-worker", all(test, feature = "export")))]
mod download;
#[cfg(any(feature = "export", feature = "site-figure"))]
mod drawing;
#[cfg(any(feature = "export", feature = "site-viewer"))]
// Each user of the table reads different columns.
#[cfg_attr(not(feature = "all-users"), allow(dead_code))]
pub(crate) mod format;
#[cfg(any(feature = "export", feature = "site-figure"))]
mod job;
#[cfg(any(feature = "site-worker", all(test, feature = "export")))]
mod making;
#[cfg(feature = "export")]
mod mesh;
#[cfg(feature = "export")]
mod plan;
#[cfg(feature = "site-worker")]
mod preview;
#[cfg(any(feature = "export", feature = "site-figure"))]
mod rounding;
#[cfg(feature = "site-figure")]
mod still;
#[cfg(all(test, feature = "cli"))]
mod sweep;
#[cfg(feature = "export")]
mod unused;
#[cfg(feature = "export")]
mod writer;
#[cfg(any(feature = "export", feature = "site-figure"))]
mod writers;

#[cfg(any(feature = "export", feature = "site-viewer"))]
pub use format::Format;
#[cfg(feature = "export")]
pub use plan::Export;
#[cfg(feature = "site-worker")]
pub(crate) use preview::preview;
#[cfg(feature = "site-figure")]
pub(crate) use still::still;
#[cfg(feature = "cli")]
pub(crate) use writers::cells;
