//! What is asked about a drawing before it is written to a file.

use super::emphasis::Emphasis;
use super::strands;
use crate::export::job::Job;
use crate::export::writer::limit_on_costly_tiles;
use crate::picture::Scene;
use crate::picture::settings::Style;

/// The most tiles that are drawn in 3D. Each face is an SVG element, and some readers stop at
/// 200,000.
const MAX_SORTED_TILES: u128 = 40_000;

/// The most cells of a wall or a terrain, whose facets are all in memory at once.
const MAX_RAISED_CELLS: u128 = 1 << 18;
/// The most cells of an outline or a fill. It is one path, and XML readers limit an attribute's length.
const MAX_CUT_OUT_CELLS: u128 = 1 << 20;

/// Whether a job's scene has any emphasised cell. The job must have no progress callback.
pub(in crate::export) fn emphasises_any(job: &mut Job) -> bool {
    let emphasis = Emphasis::new(job).expect("only a report can fail");
    if !emphasis.has_sections() {
        return true;
    }
    let mut stream = job.scene.stream();
    while let Some(batch) = stream.next_batch() {
        if batch.iter().any(|vertex| emphasis.includes_cell(vertex.index)) {
            return true;
        }
    }
    false
}

/// Whether the scene is drawn from far to near, which needs all its cells in memory for sorting.
pub(in crate::export) fn is_sorted(scene: &Scene) -> bool {
    !scene.view.is_flat() && !scene.view.settings.is_for_plotter()
}

/// The limit on cells that depth sorting or costly tiles impose on every drawing format, or `None`
/// if neither applies.
pub(in crate::export) fn limit_on_cells(scene: &Scene) -> Option<u128> {
    if scene.view.style.is_shape() {
        Some(if scene.view.style.is_raised() { MAX_RAISED_CELLS } else { MAX_CUT_OUT_CELLS })
    } else if !is_sorted(scene) {
        limit_on_costly_tiles(scene)
    } else if scene.view.style == Style::Tiles {
        Some(scene.max_cells().min(MAX_SORTED_TILES))
    } else {
        Some(strands::MAX_SORTED_CELLS)
    }
}
