//! Draws a scene as flat shapes, for SVG, PNG, GIF and TikZ alike.

mod canvas;
mod clip_rect;
mod clipping;
mod emphasis;
mod flat;
mod footer;
mod layout;
mod marks;
mod picture;
mod selection;
mod strands;
mod tiles;
mod viewport;

pub(super) use canvas::{BASELINE_DROP, Canvas, Op, Paint};
pub(super) use layout::{DrawingLayout, scenes};
pub(super) use viewport::DEFAULT_DRAWING_SIZE;

use super::job::Job;
use super::writer::limit_on_costly_tiles;
use crate::picture::settings::Style;
use crate::picture::{Scene, View};
use emphasis::Emphasis;

/// The style that a view is drawn in: a plotter draws nothing but lines.
pub(super) fn style(view: &View) -> Style {
    if view.settings.is_for_plotter() { Style::Line } else { view.style }
}

/// Whether a job's scene has any emphasised cell. The job must have no progress callback.
pub(super) fn emphasises_any(job: &mut Job) -> bool {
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
pub(super) fn is_sorted(scene: &Scene) -> bool {
    !scene.view.is_flat() && !scene.view.settings.is_for_plotter()
}

/// The limit on cells that depth sorting or costly tiles impose on every drawing format, or `None`
/// if neither applies.
pub(super) fn limit_on_cells(scene: &Scene) -> Option<u128> {
    if !is_sorted(scene) {
        limit_on_costly_tiles(scene)
    } else if scene.view.style == Style::Tiles {
        Some(scene.max_cells().min(tiles::MAX_SORTED_TILES))
    } else {
        Some(strands::MAX_SORTED_CELLS)
    }
}
