//! SVG as a format of files: its size, its limits, and the settings that it carries.

use std::io;

use super::{MAX_ABSOLUTE_CELLS, document};
use crate::engine::words::escaped;
use crate::export::drawing::{self, DrawingLayout};
use crate::export::job::{Job, Output};
use crate::export::writer::{MAX_CELLS, Writer};
use crate::picture::Scene;
use crate::picture::settings::Style;

pub(in crate::export) const WRITER: Writer = Writer {
    style: drawing::style,
    expected_bytes,
    max_cells: |scene| drawing::limit_on_cells(scene).unwrap_or(MAX_CELLS),
    check: |_| Ok(()),
    caveat,
    write,
};

pub(in crate::export) fn expected_bytes(job: &Job) -> f64 {
    const GUIDE_BYTES: f64 = 1500.0;
    let cells = job.scene.cells as f64;
    // A flat curve starts a new element at each change of colour.
    let element_bytes = 60.0 * cells.min(32.0);
    GUIDE_BYTES + element_bytes + bytes_per_cell(job.scene) * cells
}

/// A warning if the SVG may have more elements than librsvg accepts.
fn caveat(job: &Job) -> Option<String> {
    const MAX_ELEMENTS: f64 = 1e6;
    let elements_per_cell = match job.scene.view.style {
        Style::Tiles => 6.0,
        Style::Wall | Style::Terrain => 3.0,
        _ => 1.0,
    };
    let has_too_many =
        drawing::is_sorted(job.scene) && job.scene.cells as f64 * elements_per_cell > MAX_ELEMENTS;
    has_too_many.then(|| "this SVG may have more than a million elements, which librsvg refuses; PNG has no such limit".into())
}

fn bytes_per_cell(scene: &Scene) -> f64 {
    let is_large = scene.cells > MAX_ABSOLUTE_CELLS;
    if drawing::is_sorted(scene) {
        match scene.view.style {
            Style::Tiles | Style::Wall => 370.0,
            Style::Terrain => 330.0,
            _ if is_large => 65.0,
            Style::Line => 200.0,
            _ => 340.0,
        }
    } else {
        match scene.view.style {
            Style::Tiles => 40.0,
            Style::Outline if !is_large => 22.0,
            Style::Outline => 7.0,
            _ if is_large => 2.5,
            _ => 9.0,
        }
    }
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let metadata = format!("<metadata>{}</metadata>\n", escaped(&job.settings_line()));
    let layout = DrawingLayout::new(job, job.size())?;
    document(job, &layout, &metadata, out)
}
