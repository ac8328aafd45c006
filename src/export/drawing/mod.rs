//! Draws a scene as flat shapes, for SVG, PNG and TikZ alike.

mod flat;
mod page;
mod strands;
mod tiles;

use std::io;

use glam::DVec2;

pub(super) use page::Page;
pub(super) use {strands::MOST_SORTED_CELLS, tiles::MOST_SORTED_TILES};

use super::job::Job;
use crate::scene::settings::Style;
use crate::scene::{Guides, LabelKind, LineKind, Rgb, Seen, Vertex};

/// Colours along a flat curve change in this many steps, so that runs of cells share a path.
const BANDS: f32 = 128.0;

/// Page coordinates have y down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Op {
    Move(DVec2),
    Line(DVec2),
    /// A quadratic Bézier curve: its control point, then its end.
    Bend(DVec2, DVec2),
    Close,
}

/// Joins are always round, and so are caps unless `butt`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Paint {
    pub fill: Option<Rgb>,
    pub stroke: Option<Rgb>,
    pub width: f64,
    pub butt: bool,
    /// Dashes this many widths long, with gaps as long.
    pub dashes: Option<f64>,
}

impl Paint {
    fn line(colour: Rgb, width: f64) -> Self {
        Self { stroke: Some(colour), width, ..Self::default() }
    }
}

pub(super) trait Canvas {
    /// The most operations that the format takes in one path.
    const LONGEST_PATH: usize;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()>;
    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()>;
    /// Text centred on a point.
    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()>;
}

pub(super) fn draw(job: &mut Job, page: &Page, canvas: &mut impl Canvas) -> io::Result<()> {
    let view = &job.scene.view;
    if view.settings.is_for_plotter() {
        return flat::draw(job, page, canvas);
    }
    let guides = Guides::new(job.scene);
    draw_lines(job, page, canvas, &guides, false)?;
    draw_labels(job, page, canvas, &guides, false)?;
    let ends = ends(job, page, &guides);
    match view.style {
        Style::Tiles => tiles::draw(job, page, canvas)?,
        _ if view.is_flat() => {
            flat::draw(job, page, canvas)?;
            ends.iter().try_for_each(|end| end.draw(canvas))?;
        }
        _ => strands::draw(job, page, canvas, ends)?,
    }
    draw_lines(job, page, canvas, &guides, true)?;
    draw_labels(job, page, canvas, &guides, true)
}

fn banded(tint: f32) -> f32 {
    ((tint * BANDS).floor().min(BANDS - 1.0) + 0.5) / BANDS
}

fn draw_lines<C: Canvas>(
    job: &Job,
    page: &Page,
    canvas: &mut C,
    guides: &Guides,
    in_front: bool,
) -> io::Result<()> {
    for kind in [LineKind::Grid, LineKind::Frame, LineKind::Previous] {
        let lines = guides
            .lines
            .iter()
            .filter(|line| line.kind == kind && line.is_in_front(&page.lens) == in_front);
        let ops = lines.flat_map(|line| {
            [Op::Move(page.see(line.ends[0]).at), Op::Line(page.see(line.ends[1]).at)]
        });
        let width =
            kind.width(job.scene).map_or(page.hairline(), |width| width * page.magnification());
        for ops in ops.collect::<Vec<_>>().chunks(C::LONGEST_PATH) {
            canvas.path(ops, Paint::line(kind.colour(&job.ink), width))?;
        }
    }
    Ok(())
}

/// The mark at an end of the path: a ring at the start and a disc at the finish.
struct End {
    seen: Seen,
    radius: f64,
    paint: Paint,
}

impl End {
    fn draw(&self, canvas: &mut impl Canvas) -> io::Result<()> {
        canvas.circle(self.seen.at, self.radius, self.paint)
    }
}

fn ends(job: &Job, page: &Page, guides: &Guides) -> Vec<End> {
    let end = |(vertex, is_start): (&Option<Vertex>, bool)| {
        let (seen, colour) =
            vertex.map(|vertex| (page.see(vertex.position), job.ink.at(vertex.tint)))?;
        let radius = (page.radius * seen.scale * job.scene.end_size()).max(3.0 * page.hairline());
        let fill = Some(if is_start { job.ink.paper() } else { colour });
        Some(End {
            seen,
            radius: radius * 0.8,
            paint: Paint { fill, ..Paint::line(colour, radius * 0.4) },
        })
    };
    guides.ends.iter().zip([true, false]).rev().filter_map(end).collect()
}

fn draw_labels(
    job: &Job,
    page: &Page,
    canvas: &mut impl Canvas,
    guides: &Guides,
    in_front: bool,
) -> io::Result<()> {
    for label in guides.labels.iter().filter(|label| label.is_in_front(&page.lens) == in_front) {
        let seen = page.see(label.at);
        let size = label.size(job.scene, seen.scale, page.font_size());
        let centre = seen.at + label.offset(&page.lens) * DVec2::new(size, -size);
        if label.kind == LabelKind::Number {
            let half = DVec2::X * size * 0.27 * (label.text.len() - 1) as f64;
            let pill = [Op::Move(centre - half), Op::Line(centre + half)];
            canvas.path(&pill, Paint::line(job.ink.paper(), size * 1.35))?;
        }
        canvas.text(centre, &label.text, size, label.colour(&job.ink))?;
    }
    Ok(())
}
