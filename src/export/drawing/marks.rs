//! Draws what goes with the curve: guide lines, labels, and the marks at its two ends.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint};
use super::page::Page;
use crate::export::job::Job;
use crate::scene::{Guides, LabelKind, LineKind, Rgb, Seen, Vertex};

/// Where a guide is drawn, with respect to the curve.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layer {
    Behind,
    InFront,
}

/// Draws the lines and labels of one layer.
pub(super) fn draw_guides(
    job: &Job,
    page: &Page,
    canvas: &mut impl Canvas,
    guides: &Guides,
    layer: Layer,
) -> io::Result<()> {
    draw_lines(job, page, canvas, guides, layer)?;
    draw_labels(job, page, canvas, guides, layer)
}

fn draw_lines<C: Canvas>(
    job: &Job,
    page: &Page,
    canvas: &mut C,
    guides: &Guides,
    layer: Layer,
) -> io::Result<()> {
    let in_front = layer == Layer::InFront;
    for kind in [LineKind::Grid, LineKind::Frame, LineKind::Previous] {
        let mut ops = Vec::new();
        for line in &guides.lines {
            if line.kind == kind && line.is_in_front(&page.lens) == in_front {
                let [from, to] = line.ends.map(|end| page.see(end).at);
                ops.extend([Op::Move(from), Op::Line(to)]);
            }
        }
        let width =
            kind.width(job.scene).map_or(page.hairline(), |width| width * page.magnification());
        for path in ops.chunks(C::LONGEST_PATH) {
            canvas.path(path, Paint::line(kind.colour(&job.ink), width))?;
        }
    }
    Ok(())
}

fn draw_labels(
    job: &Job,
    page: &Page,
    canvas: &mut impl Canvas,
    guides: &Guides,
    layer: Layer,
) -> io::Result<()> {
    let in_front = layer == Layer::InFront;
    for label in guides.labels.iter().filter(|label| label.is_in_front(&page.lens) == in_front) {
        let seen = page.see(label.at);
        let size = label.size(job.scene, seen.scale, page.font_size());
        let centre = seen.at + label.offset(&page.lens) * DVec2::new(size, -size);
        if label.kind == LabelKind::Number {
            // A thick stroke in the paper's colour hides the curve behind the digits.
            let half = DVec2::X * size * 0.27 * (label.text.len() - 1) as f64;
            let pill = [Op::Move(centre - half), Op::Line(centre + half)];
            canvas.path(&pill, Paint::line(job.ink.paper(), size * 1.35))?;
        }
        canvas.text(centre, &label.text, size, label.colour(&job.ink))?;
    }
    Ok(())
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
        let outline = Paint::line(job.ink.at(vertex.tint), radius * 0.4);
        // Half of the outline's width lies outside the circle.
        Self { seen, radius: radius * 0.8, paint: Paint { fill: Some(fill), ..outline } }
    }
}

/// The marks to draw. The start comes last, so that it shows where the two coincide.
pub(super) fn ends(job: &Job, page: &Page, guides: &Guides) -> Vec<End> {
    let [start, finish] = guides.ends;
    let disc = finish.map(|vertex| End::new(job, page, &vertex, job.ink.at(vertex.tint)));
    let ring = start.map(|vertex| End::new(job, page, &vertex, job.ink.paper()));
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
