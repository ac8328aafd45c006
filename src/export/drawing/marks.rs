//! Draws what goes with the curve: guide lines, labels, and the marks at its two ends.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint, polyline};
use super::emphasis::Emphasis;
use super::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::shading::{FADED_GUIDE, RING_HOLE};
use crate::picture::{Arc, Caption, Depth, Dot, Guides, LineKind, Projected, Rgb, Vertex};

/// Draws the lines, arcs, dots and captions that lie behind the curve, or those in front of it.
pub(super) fn draw_guides<C: Canvas>(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut C,
    guides: &Guides,
    emphasis: &Emphasis,
    depth: Depth,
) -> io::Result<()> {
    for kind in LineKind::all() {
        let mut ops = Vec::new();
        for line in guides.lines(kind, depth, &viewport.camera_map) {
            let [from, to] = line.ends.map(|end| viewport.see(end).at);
            ops.extend([Op::Move(from), Op::Line(to)]);
        }
        let style = kind.style(depth, job.scene, &job.ink);
        let width =
            style.width.map_or(viewport.hairline(), |width| width * viewport.magnification());
        let paint = Paint { opacity: style.opacity, ..Paint::line(style.colour, width) };
        for path in ops.chunks(C::MAX_PATH_OPS) {
            canvas.path(path, paint)?;
        }
    }
    for arc in guides.arcs.iter().filter(|_| depth == Depth::Behind) {
        draw_arc(job, viewport, canvas, emphasis, arc)?;
    }
    for dot in guides.dots.iter().filter(|dot| dot.depth() == depth) {
        draw_dot(job, viewport, canvas, dot)?;
    }
    for caption in guides.captions(depth, &viewport.camera_map) {
        draw_caption(job, viewport, canvas, caption)?;
    }
    Ok(())
}

fn draw_arc(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut impl Canvas,
    emphasis: &Emphasis,
    arc: &Arc,
) -> io::Result<()> {
    let ops = polyline(arc.points.iter().map(|&point| viewport.see(point).at));
    let width = (Arc::width(viewport.radius) * viewport.magnification()).max(viewport.hairline());
    let colour =
        if emphasis.has_sections() { arc.full_colour(&job.ink) } else { arc.colour(&job.ink) };
    let opacity = if emphasis.includes_step(arc.index) { 1.0 } else { FADED_GUIDE };
    let line = Paint { opacity, ..Paint::line(colour, width) };
    let paint =
        if arc.tint.is_none() { Paint { dashes: Some(3.0), butt: true, ..line } } else { line };
    canvas.path(&ops, paint)
}

fn draw_dot(job: &Job, viewport: &Viewport, canvas: &mut impl Canvas, dot: &Dot) -> io::Result<()> {
    let seen = viewport.see(dot.at);
    let style = dot.style(job.scene, &job.ink);
    let outline = Paint::line(style.rim, style.outline_width * seen.scale);
    canvas.circle(seen.at, style.radius * seen.scale, Paint { fill: Some(style.fill), ..outline })
}

fn draw_caption(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut impl Canvas,
    caption: &Caption,
) -> io::Result<()> {
    let seen = viewport.see(caption.at);
    let size = caption.size(job.scene, seen.scale, viewport.font_size());
    let centre = seen.at + caption.offset(&viewport.camera_map) * DVec2::new(size, -size);
    if let Some(pill) = caption.pill() {
        // The pill is a thick stroke with round ends.
        let half = DVec2::X * size * (pill.x - pill.y) / 2.0;
        let spine = [Op::Move(centre - half), Op::Line(centre + half)];
        canvas.path(&spine, Paint::line(job.ink.paper(), size * pill.y))?;
    }
    canvas.text(centre, &caption.text, size, caption.colour(&job.ink))
}

/// The mark at an end of the path: a ring at the start and a disc at the finish.
pub(super) struct End {
    pub seen: Projected,
    radius: f64,
    paint: Paint,
}

impl End {
    /// A ring at `vertex` in the curve's colour, with `fill` inside it.
    fn new(job: &Job, viewport: &Viewport, vertex: &Vertex, fill: Rgb) -> Self {
        let seen = viewport.see(vertex.position);
        let radius =
            (viewport.radius * seen.scale * job.scene.end_size()).max(3.0 * viewport.hairline());
        let outline = Paint::line(job.ink.at(vertex.tint), radius * (1.0 - RING_HOLE));
        let middle_of_outline = radius * RING_HOLE.midpoint(1.0);
        Self { seen, radius: middle_of_outline, paint: Paint { fill: Some(fill), ..outline } }
    }
}

/// The marks for those ends of the path that are emphasised. The start comes last, so that it shows
/// where the two coincide.
pub(super) fn ends(
    job: &Job,
    viewport: &Viewport,
    guides: &Guides,
    emphasis: &Emphasis,
) -> Vec<End> {
    let is_emphasised = |vertex: &Vertex| emphasis.includes_cell(vertex.index);
    let disc = guides
        .finish
        .filter(is_emphasised)
        .map(|vertex| End::new(job, viewport, &vertex, job.ink.at(vertex.tint)));
    let ring = guides
        .start
        .filter(is_emphasised)
        .map(|vertex| End::new(job, viewport, &vertex, job.ink.paper()));
    disc.into_iter().chain(ring).collect()
}

pub(super) fn draw_ends(
    ends: impl IntoIterator<Item = End>,
    canvas: &mut impl Canvas,
) -> io::Result<()> {
    for end in ends {
        canvas.circle(end.seen.at, end.radius, end.paint)?;
    }
    Ok(())
}
