//! Draws what goes with the curve: guide lines, labels, and the marks at its two ends.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint, polyline};
use super::emphasis::Emphasis;
use super::page::Page;
use crate::export::job::Job;
use crate::picture::shading::{FADED_GUIDE, RING_HOLE};
use crate::picture::{Arc, Caption, Depth, Dot, Guides, LineKind, Rgb, Seen, Vertex};

/// Draws the lines and captions on one side of the curve.
pub(super) fn draw_guides<C: Canvas>(
    job: &Job,
    page: &Page,
    canvas: &mut C,
    guides: &Guides,
    emphasis: &Emphasis,
    depth: Depth,
) -> io::Result<()> {
    for kind in LineKind::all() {
        let mut ops = Vec::new();
        for line in guides.lines(kind, depth, &page.camera_map) {
            let [from, to] = line.ends.map(|end| page.see(end).at);
            ops.extend([Op::Move(from), Op::Line(to)]);
        }
        let style = kind.style(depth, job.scene, &job.ink);
        let width = style.width.map_or(page.hairline(), |width| width * page.magnification());
        let paint = Paint { opacity: style.opacity, ..Paint::line(style.colour, width) };
        for path in ops.chunks(C::LONGEST_PATH) {
            canvas.path(path, paint)?;
        }
    }
    for arc in guides.arcs.iter().filter(|_| depth == Depth::Behind) {
        draw_arc(job, page, canvas, emphasis, arc)?;
    }
    for dot in guides.dots.iter().filter(|dot| dot.depth() == depth) {
        draw_dot(job, page, canvas, dot)?;
    }
    for caption in guides.captions(depth, &page.camera_map) {
        draw_caption(job, page, canvas, caption)?;
    }
    Ok(())
}

fn draw_arc(
    job: &Job,
    page: &Page,
    canvas: &mut impl Canvas,
    emphasis: &Emphasis,
    arc: &Arc,
) -> io::Result<()> {
    let ops = polyline(arc.points.iter().map(|&point| page.see(point).at));
    let width = (Arc::width(page.radius) * page.magnification()).max(page.hairline());
    let colour =
        if emphasis.has_sections() { arc.full_colour(&job.ink) } else { arc.colour(&job.ink) };
    let opacity = if emphasis.lights_step(arc.index) { 1.0 } else { FADED_GUIDE };
    let line = Paint { opacity, ..Paint::line(colour, width) };
    let paint =
        if arc.tint.is_none() { Paint { dashes: Some(3.0), butt: true, ..line } } else { line };
    canvas.path(&ops, paint)
}

fn draw_dot(job: &Job, page: &Page, canvas: &mut impl Canvas, dot: &Dot) -> io::Result<()> {
    let seen = page.see(dot.at);
    let style = dot.style(job.scene, &job.ink);
    let rim = Paint::line(style.rim, style.rim_width * seen.scale);
    canvas.circle(seen.at, style.radius * seen.scale, Paint { fill: Some(style.fill), ..rim })
}

fn draw_caption(
    job: &Job,
    page: &Page,
    canvas: &mut impl Canvas,
    caption: &Caption,
) -> io::Result<()> {
    let seen = page.see(caption.at);
    let size = caption.size(job.scene, seen.scale, page.font_size());
    let centre = seen.at + caption.offset(&page.camera_map) * DVec2::new(size, -size);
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
    pub seen: Seen,
    radius: f64,
    paint: Paint,
}

impl End {
    /// A circle in the curve's colour, with `fill` inside it.
    fn new(job: &Job, page: &Page, vertex: &Vertex, fill: Rgb) -> Self {
        let seen = page.see(vertex.position);
        let radius = (page.radius * seen.scale * job.scene.end_size()).max(3.0 * page.hairline());
        let outline = Paint::line(job.ink.at(vertex.tint), radius * (1.0 - RING_HOLE));
        let middle_of_outline = radius * RING_HOLE.midpoint(1.0);
        Self { seen, radius: middle_of_outline, paint: Paint { fill: Some(fill), ..outline } }
    }
}

/// The marks to draw. The start comes last, so that it shows where the two coincide.
pub(super) fn ends(job: &Job, page: &Page, guides: &Guides, emphasis: &Emphasis) -> Vec<End> {
    let is_lit = |vertex: &Vertex| emphasis.lights_cell(vertex.index);
    let disc = guides
        .finish
        .filter(is_lit)
        .map(|vertex| End::new(job, page, &vertex, job.ink.at(vertex.tint)));
    let ring =
        guides.start.filter(is_lit).map(|vertex| End::new(job, page, &vertex, job.ink.paper()));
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
