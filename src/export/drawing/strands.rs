//! Draws a solid curve from far to near, so that near strands pass over far ones.

use std::io;

use glam::{DVec2, Vec2};

use super::{Canvas, End, Op, Page, Paint, flat};
use crate::export::job::Job;
use crate::scene::settings::Style;
use crate::scene::{Ink, Link, Rgb};

/// Sorting takes 20 bytes a cell.
pub(in crate::export) const MOST_SORTED_CELLS: u128 = 1 << 21;
/// Up to this many segments are drawn one by one. More share elements, in layers of like depth,
/// because some readers stop at 200,000 elements.
const MOST_SINGLE_SEGMENTS: usize = 40_000;
const LAYERS: usize = 2000;

#[derive(Clone, Copy)]
struct Point {
    at: Vec2,
    depth: f32,
    tint: u8,
    link: Link,
}

struct Strands<'a> {
    points: Vec<Point>,
    page: &'a Page,
    ink: Ink,
    is_tube: bool,
    /// The radius of the whole picture.
    extent: f64,
}

pub(super) fn draw(
    job: &mut Job,
    page: &Page,
    canvas: &mut impl Canvas,
    mut ends: Vec<End>,
) -> io::Result<()> {
    let mut points = Vec::with_capacity(job.scene.cells.min(1 << 21) as usize);
    job.stage(0.1, |job| {
        job.each(|vertex, _| {
            let (seen, tint) = (page.see(vertex.position), (vertex.tint * 256.0) as u8);
            points.push(Point {
                at: seen.at.as_vec2(),
                depth: seen.depth as f32,
                tint,
                link: vertex.link,
            });
            Ok(())
        })
    })?;
    let is_tube = job.scene.view.style == Style::Tube;
    let strands =
        Strands { points, page, ink: job.ink, is_tube, extent: job.scene.projector.radius };
    let mut order: Vec<u32> = (0..strands.points.len() as u32).collect();
    order.sort_unstable_by(|&a, &b| strands.depth(a).total_cmp(&strands.depth(b)).then(a.cmp(&b)));
    let per_layer = if order.len() <= MOST_SINGLE_SEGMENTS { 1 } else { order.len() / LAYERS };
    for (number, layer) in order.chunks_mut(per_layer).enumerate() {
        // An end's own segment reaches up to half a cell nearer, and must not cover it.
        let passed = f64::from(strands.depth(layer[0])) - job.scene.spacing() * 0.51;
        ends.extract_if(.., |end| end.seen.depth < passed).try_for_each(|end| end.draw(canvas))?;
        strands.draw_layer(layer, canvas)?;
        job.report(number * per_layer, strands.points.len() as u128)?;
    }
    ends.iter().try_for_each(|end| end.draw(canvas))
}

impl Strands<'_> {
    /// The ends of the segment that leads to a point; the point twice if none does.
    fn segment(&self, number: u32) -> [&Point; 2] {
        let end = &self.points[number as usize];
        [if end.link == Link::None { end } else { &self.points[number as usize - 1] }, end]
    }

    fn depth(&self, number: u32) -> f32 {
        self.segment(number).iter().map(|point| point.depth / 2.0).sum()
    }

    fn draw_layer(&self, layer: &mut [u32], canvas: &mut impl Canvas) -> io::Result<()> {
        let depth = f64::from(self.depth(layer[0]));
        let width = 2.0 * self.page.radius * self.page.magnification()
            / (1.0 - depth * self.page.lens.nearness);
        let haze = 0.2 * (1.0 - depth / self.extent).clamp(0.0, 2.0);
        let is_single = layer.len() == 1;
        let look = |&number: &u32| {
            let point = &self.points[number as usize];
            (if is_single { point.tint } else { point.tint | 7 }, point.link as u8)
        };
        let colour = |number: &u32| self.ink.at(f32::from(look(number).0) / 255.0);
        let hazy = |colour: Rgb| colour.mixed(self.ink.paper(), haze);
        layer.sort_unstable_by_key(|number| (look(number), *number));

        let steps = layer.iter().filter(|&&number| self.points[number as usize].link == Link::Step);
        if self.is_tube {
            let rim =
                if is_single { colour(&layer[0]).mixed(Rgb::BLACK, 0.5) } else { Rgb([40; 3]) };
            let ops: Vec<_> = steps.flat_map(|&number| self.stretch(number, 0.0)).collect();
            draw_some(canvas, &ops, Paint::line(hazy(rim), width))?;
        } else {
            // A gap in the paper's colour, kept clear of the corners so as not to cut neighbours.
            let ops: Vec<_> = steps.flat_map(|&number| self.stretch(number, 2.0 * width)).collect();
            draw_some(
                canvas,
                &ops,
                Paint { butt: true, ..Paint::line(self.ink.paper(), 2.2 * width) },
            )?;
        }
        for run in layer.chunk_by(|a, b| look(a) == look(b)) {
            let (link, colour) = (self.points[run[0] as usize].link, colour(&run[0]));
            let link = if link == Link::None { Link::Step } else { link };
            if self.is_tube && is_single && self.points[run[0] as usize].link == Link::Step {
                let shine = colour.mixed(Rgb::WHITE, 0.4);
                for (colour, share, shift) in [(colour, 0.78, -0.03), (shine, 0.22, -0.14)] {
                    let ops = self.with_stubs(
                        run[0],
                        width * (2.3 - 2.0 * share),
                        DVec2::splat(shift * width),
                    );
                    canvas.path(&ops, Paint::line(hazy(colour), width * share))?;
                }
            } else {
                let ops: Vec<_> =
                    run.iter().flat_map(|&number| self.stretch(number, 0.0)).collect();
                let share = if self.is_tube { 0.78 } else { 1.0 };
                canvas.path(&ops, flat::paint(link, hazy(colour), width * share))?;
            }
        }
        Ok(())
    }

    /// A segment, shortened at both ends.
    fn stretch(&self, number: u32, inset: f64) -> [Op; 2] {
        let [start, end] = self.segment(number).map(|point| point.at.as_dvec2());
        let inset = ((end - start) / 2.0).clamp_length_max(inset);
        [Op::Move(start + inset), Op::Line(end - inset)]
    }

    /// A segment and a little of each neighbour, which paints over the rim where they join.
    fn with_stubs(&self, number: u32, length: f64, shift: DVec2) -> Vec<Op> {
        let [start, end] = self.segment(number).map(|point| point.at.as_dvec2() + shift);
        let stub = |from: DVec2, segment: u32, side: usize| {
            let is_step =
                self.points.get(segment as usize).is_some_and(|point| point.link == Link::Step);
            is_step.then(|| {
                from.move_towards(self.segment(segment)[side].at.as_dvec2() + shift, length)
            })
        };
        let points = [stub(start, number - 1, 0), Some(start), Some(end), stub(end, number + 1, 1)];
        let ops = points.into_iter().flatten().enumerate();
        ops.map(|(place, at)| if place == 0 { Op::Move(at) } else { Op::Line(at) }).collect()
    }
}

fn draw_some(canvas: &mut impl Canvas, ops: &[Op], paint: Paint) -> io::Result<()> {
    if ops.is_empty() { Ok(()) } else { canvas.path(ops, paint) }
}
