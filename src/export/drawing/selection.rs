//! Draws the selection: rings on the picked cell and on a highlight's ends, the picked cell's
//! neighbours, and the box that `cover` gives.

use std::io;

use super::canvas::{Canvas, Op, Paint};
use super::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::Projected;

const MAX_NEIGHBOURS: usize = 32;

pub(super) fn draw(job: &Job, viewport: &Viewport, canvas: &mut impl Canvas) -> io::Result<()> {
    let scene = job.scene;
    let settings = &scene.view.settings;
    if let Some(picked) = settings.cell.filter(|_| scene.level() == scene.view.level) {
        draw_neighbours(job, viewport, canvas, picked)?;
    }
    let ends = settings.highlight.into_iter().flat_map(|section| [section.first, section.last]);
    for seen in ends.chain(settings.cell).filter_map(|index| first_vertex(job, viewport, index)) {
        let stroke = 2.0 * viewport.hairline();
        let radius = (2.0 * viewport.radius * seen.scale).clamp(3.5 * stroke, 30.0 * stroke);
        canvas.circle(
            seen.at,
            radius - stroke / 2.0,
            Paint::line(job.ink.paper(), 2.0 * stroke),
        )?;
        canvas.circle(seen.at, radius, Paint::line(job.ink.text(), stroke))?;
    }
    // On paper the box must stand out from the grid, even in a black and white copy.
    let hairlines = if job.ink.is_for_print { 5.0 } else { 2.0 };
    for ends in settings.cover.iter().flat_map(|corners| scene.box_edges(corners)) {
        let [from, to] = ends.map(|end| viewport.see(end).at);
        canvas.path(
            &[Op::Move(from), Op::Line(to)],
            Paint::line(job.ink.fault(), hairlines * viewport.hairline()),
        )?;
    }
    Ok(())
}

/// The position in the viewport of the first vertex of a cell at the requested level, or `None` if
/// the path has no such cell or it is not drawn.
fn first_vertex(job: &Job, viewport: &Viewport, index: u128) -> Option<Projected> {
    let scene = job.scene;
    let node = scene.view.node(index);
    scene.view.route().check_node(node).ok()?;
    Some(viewport.see(scene.point_at(scene.indices_of(node).first)?.position))
}

/// Draws a dot on each neighbour of the picked cell. One that lies along an axis also gets a line
/// and a label for its direction, in that axis's colour.
fn draw_neighbours(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut impl Canvas,
    picked: u128,
) -> io::Result<()> {
    let view = &job.scene.view;
    let node = view.node(picked);
    let neighbours = view.route().cells().and_then(|cells| cells.neighbours(node).ok());
    let Some((neighbours, from)) = neighbours.zip(first_vertex(job, viewport, picked)) else {
        return Ok(());
    };
    let stroke = 1.5 * viewport.hairline();
    for &index in neighbours.iter().take(MAX_NEIGHBOURS) {
        let Some(to) = first_vertex(job, viewport, index) else { continue };
        let step = view.step_between(node, index);
        let along_axis = step.and_then(|step| Some((step.axis()?, step)));
        let colour = along_axis.as_ref().map_or(job.ink.text(), |(axis, _)| job.ink.axis(*axis));
        if let Some((axis, step)) = along_axis {
            canvas.path(&[Op::Move(from.at), Op::Line(to.at)], Paint::line(colour, stroke))?;
            let size = viewport.font_size();
            let centre = to.at + (to.at - from.at).normalize_or_zero() * 1.4 * size;
            let spine = [
                Op::Move(centre.with_x(centre.x - 0.4 * size)),
                Op::Line(centre.with_x(centre.x + 0.4 * size)),
            ];
            canvas.path(&spine, Paint::line(job.ink.paper(), 1.2 * size))?;
            canvas.text(centre, &step.to_string(), size, job.ink.axis_text(axis))?;
        }
        canvas.circle(
            to.at,
            3.0 * stroke,
            Paint { fill: Some(colour), ..Paint::line(job.ink.paper(), stroke) },
        )?;
    }
    Ok(())
}
