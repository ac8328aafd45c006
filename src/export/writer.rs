//! What an export needs to know of a format, and the limits that formats share.

use std::io;

use super::job::{Job, Output};
use crate::engine::error::Result;
use crate::picture::settings::Style;
use crate::picture::{Scene, View};

/// No format takes more.
pub(super) const MAX_CELLS: u128 = 1 << 28;

/// All that is particular to one format. An export asks in the order of the fields.
pub(super) struct Writer {
    /// The style that the file has, since not every format can show the view's.
    pub style: fn(&View) -> Style,
    /// An estimate that takes no time. Its figures are fitted to files of the built-in curves.
    pub expected_bytes: fn(&Job) -> f64,
    pub max_cells: fn(&Scene) -> u128,
    /// Refuses settings that the format cannot honour.
    pub check: fn(&Job) -> Result<()>,
    /// Says where the file will fall short of what its format promises.
    pub caveat: fn(&Job) -> Option<String>,
    pub write: fn(&mut Job, &mut Output) -> io::Result<()>,
}

/// Tiles whose solids are slow to make have the limit that they have on screen.
pub(super) fn limit_on_costly_tiles(scene: &Scene) -> Option<u128> {
    let is_costly = scene.view.style == Style::Tiles && scene.has_costly_tiles();
    is_costly.then(|| scene.max_cells())
}

/// About how many digits it takes to write numbers up to `largest`.
pub(super) fn digits(largest: f64) -> f64 {
    largest.max(1.0).log10() + 1.0
}
