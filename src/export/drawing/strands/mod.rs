//! Draws a 3D curve from far to near, so that near strands pass over far ones.

mod capsules;
mod points;
mod strokes;

use std::io;

#[cfg(feature = "export")]
pub(super) use points::MAX_SORTED_CELLS;

use super::canvas::Canvas;
use super::emphasis::Emphasis;
use super::marks::{End, draw_ends};
use super::stacking::stack;
use super::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::settings::Colour;
use points::Strands;

/// Draws a 3D line or tube, with each of the `ends` marks at its own depth.
pub(super) fn draw<C: Canvas>(
    job: &mut Job,
    viewport: &Viewport,
    emphasis: &Emphasis,
    canvas: &mut C,
    mut ends: Vec<End>,
) -> io::Result<()> {
    let strands = job.subtask(0.1, |job| Strands::gather(job, viewport, emphasis))?;
    if strands.is_tube
        && let Some(pixels) = canvas.pixels()
    {
        return capsules::draw(job, &strands, &ends, pixels);
    }
    let mut runs = vec![(None, 0..strands.points.len())];
    if C::HAS_OBJECTS && job.ink.colour == Colour::Child {
        let vertices = job.scene.stream().collect();
        let drawn = vertices.iter().flat_map(|vertex| emphasis.on_strand(vertex));
        runs = stack::<C>(job.scene, viewport, drawn.map(|vertex| vertex.index));
    }
    let run_count = runs.len();
    for (number, (object, run)) in runs.into_iter().enumerate() {
        let is_own = |end: &mut End| {
            if end.is_start { run.start == 0 } else { run.end == strands.points.len() }
        };
        let mut own_ends = ends.extract_if(.., is_own).collect();
        canvas.object(object);
        let order = &mut strands.far_to_near(run);
        job.subtask(((run_count - number) as f64).recip(), |job| {
            strokes::draw(job, &strands, order, &mut own_ends, canvas)
        })?;
        draw_ends(own_ends, canvas)?;
    }
    Ok(())
}
