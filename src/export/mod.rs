//! A file for each format, each writing a `Scene` to any `io::Write`.

mod drawing;
mod job;
mod number;
mod svg;

#[cfg(feature = "export")]
mod format;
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
mod stl;
#[cfg(feature = "export")]
mod tikz;

#[cfg(feature = "export")]
pub use {format::Format, plan::Export};

#[cfg(feature = "export")]
pub(crate) use plan::preview;

pub(crate) use svg::still;

/// Stands before the settings, in the form of a link's fragment, near the start of a file.
pub(crate) const SETTINGS_MARK: &str = "wellfolded-settings:";
