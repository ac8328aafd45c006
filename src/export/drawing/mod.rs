//! Draws a scene as flat shapes, for SVG, PNG and TikZ alike.

mod canvas;
mod clipping;
mod emphasis;
mod flat;
mod footer;
mod marks;
mod page;
mod picture;
mod pointers;
mod sheet;
mod strands;
mod tiles;
mod window;

pub(super) use canvas::{BASELINE_DROP, Canvas, Op, Paint};
pub(super) use page::DEFAULT_PAGE;
pub(super) use sheet::{Sheet, scenes};

use super::job::Job;
use super::writer::limit_on_costly_tiles;
use crate::picture::settings::Style;
use crate::picture::{Scene, View};
use emphasis::Emphasis;

/// The style that a view is drawn in: a plotter draws nothing but lines.
pub(super) fn style(view: &View) -> Style {
    if view.settings.is_for_plotter() { Style::Line } else { view.style }
}

/// Whether any cell is lit in a job's scene. The job reports to nobody.
pub(super) fn lights_any(job: &mut Job) -> bool {
    let emphasis = Emphasis::new(job).expect("only a report can fail");
    if !emphasis.has_sections() {
        return true;
    }
    let mut stream = job.scene.stream();
    while let Some(batch) = stream.next_batch() {
        if batch.iter().any(|vertex| emphasis.lights_cell(vertex.index)) {
            return true;
        }
    }
    false
}

/// Whether the drawing is made from far to near, which holds all its cells in memory.
pub(super) fn is_sorted(scene: &Scene) -> bool {
    !scene.view.is_flat() && !scene.view.settings.is_for_plotter()
}

/// The most cells that can be drawn in any format, where the drawing itself sets a limit.
pub(super) fn limit_on_cells(scene: &Scene) -> Option<u128> {
    if !is_sorted(scene) {
        limit_on_costly_tiles(scene)
    } else if scene.view.style == Style::Tiles {
        Some(scene.max_cells().min(tiles::MAX_SORTED_TILES))
    } else {
        Some(strands::MAX_SORTED_CELLS)
    }
}
