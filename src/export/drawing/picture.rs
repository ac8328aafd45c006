//! Draws one picture in its viewport, from the back to the front.

use std::io;

use super::canvas::{Canvas, Layer, Paint};
use super::emphasis::Emphasis;
use super::viewport::{Viewport, has_moved_camera};
use super::{differences, flat, marks, selection, strands, tiles};
use crate::export::job::Job;
use crate::picture::settings::Style;
use crate::picture::{Comparison, Depth, Guides};

/// Draws the job's scene, with the children marked that differ in `comparison`.
pub(super) fn draw(
    job: &mut Job,
    viewport: &Viewport,
    comparison: Option<&Comparison>,
    canvas: &mut impl Canvas,
) -> io::Result<()> {
    let view = &job.scene.view;
    let emphasis = &Emphasis::new(job)?;
    if !view.has_space() {
        return viewport.footer.draw(job, viewport.size, None, emphasis, canvas);
    }
    if view.settings.is_for_plotter() {
        return draw_path(job, viewport, emphasis, canvas, Vec::new());
    }
    let guides = Guides::new(job.scene);
    let annotations = job.scene.annotations();
    marks::draw_annotations(job, viewport, canvas, &annotations, Depth::Behind)?;
    marks::draw_guides(job, viewport, canvas, &guides, emphasis, Depth::Behind, false)?;
    let mut ends = marks::ends(job, viewport, &guides, emphasis);
    // Where there is no paper, a flat path leaves holes for the marks that would be filled with it.
    let holes = if job.ink.has_background() || !view.is_flat() {
        Vec::new()
    } else {
        marks::holes(viewport, &guides, emphasis, &ends)
    };
    let has_holes = !holes.is_empty() && canvas.spare(&holes)?;
    let ends_in_space = if view.is_flat() { Vec::new() } else { std::mem::take(&mut ends) };
    draw_path(job, viewport, emphasis, canvas, ends_in_space)?;
    if has_holes {
        canvas.spare(&[])?;
        ends = marks::hollow(ends, &guides);
    }
    canvas.layer(Layer::Ends);
    marks::draw_ends(ends, canvas)?;
    marks::draw_guides(job, viewport, canvas, &guides, emphasis, Depth::InFront, has_holes)?;
    canvas.layer(Layer::Marks);
    if let Some(comparison) = comparison {
        differences::draw(job, viewport, comparison, canvas)?;
    }
    marks::draw_annotations(job, viewport, canvas, &annotations, Depth::InFront)?;
    selection::draw(job, viewport, canvas)?;
    marks::draw_notes(job, viewport, canvas, &annotations)?;
    // A picture whose camera has moved runs on under the footer.
    let paper = has_moved_camera(&view.settings).then(|| Paint::filled(job.ink.paper()));
    viewport.footer.draw(job, viewport.size, paper, emphasis, canvas)
}

/// Draws the path in its style. The `ends` of a 3D line are drawn with it, each at its depth.
fn draw_path(
    job: &mut Job,
    viewport: &Viewport,
    emphasis: &Emphasis,
    canvas: &mut impl Canvas,
    ends: Vec<marks::End>,
) -> io::Result<()> {
    let view = &job.scene.view;
    canvas.layer(Layer::Curve);
    match view.style {
        #[cfg(feature = "export")]
        Style::Outline | Style::Fill => super::contours::draw(job, viewport, canvas),
        #[cfg(feature = "export")]
        Style::Wall | Style::Terrain => super::relief::draw(job, viewport, emphasis, canvas),
        Style::Tiles => tiles::draw(job, viewport, emphasis, canvas),
        _ if view.is_flat() || view.settings.is_for_plotter() => {
            flat::draw(job, viewport, emphasis, canvas)
        }
        _ => strands::draw(job, viewport, emphasis, canvas, ends),
    }
}
