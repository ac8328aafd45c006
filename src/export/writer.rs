//! What an export needs to know of a format, and the limits that formats share.

use std::io;

use super::job::{Job, Output};
use crate::engine::error::Result;
use crate::picture::settings::Style;
use crate::picture::{Scene, View};

/// The most cells that any format exports.
pub(super) const MAX_CELLS: u128 = 1 << 28;
/// The most cells that are traversed for an optional check. More would keep the export dialog
/// waiting.
pub(super) const MAX_QUICK_CELLS: u128 = 1 << 21;

/// The functions that are specific to one format. An export calls them in the order of the fields.
pub(super) struct Writer {
    /// Returns the style that the file is written in, since not every format can show the view's.
    pub style: fn(&View) -> Style,
    /// Estimates the file's size at once. The estimate's constants are fitted to files of the
    /// built-in curves.
    pub expected_bytes: fn(&Job) -> f64,
    /// Returns the most cells that the format accepts for a scene like this one.
    pub max_cells: fn(&Scene) -> u128,
    /// Refuses settings that the format cannot honour.
    pub check: fn(&Job) -> Result<()>,
    /// Returns a warning if the file may fall short of what its format promises.
    pub caveat: fn(&Job) -> Option<String>,
    pub write: fn(&mut Job, &mut Output) -> io::Result<()>,
}

/// The viewer's limit on cells if the scene has tiles whose hulls are slow to compute, and
/// otherwise `None`.
pub(super) fn limit_on_costly_tiles(scene: &Scene) -> Option<u128> {
    let is_costly = scene.view.style == Style::Tiles && scene.has_costly_tiles();
    is_costly.then(|| scene.max_cells())
}

/// About how many digits it takes to write numbers up to `largest`.
pub(super) fn digits(largest: f64) -> f64 {
    largest.max(1.0).log10() + 1.0
}
