//! Draws a solid curve from far to near, so that near strands pass over far ones.
//!
//! A _segment_ is the link that leads to a point, and has that point's number. A _layer_ is some
//! segments of like depth. Each layer first covers what lies behind it, with a tube's dark rim or a
//! gap in the paper's colour, and is then drawn over that.

use std::io;

use glam::{DVec2, Vec2};

use super::canvas::{Canvas, Op, Paint, polyline};
use super::emphasis::Emphasis;
use super::marks::{End, draw_ends};
use super::page::Page;
use crate::export::job::Job;
use crate::picture::settings::{Colour, Style};
use crate::picture::shading::{FADED_SOLID_LINE, HALO, haze};
use crate::picture::{Connection, Ink, Occlusion, Rgb, Vertex};

/// Sorting takes 20 bytes a cell.
pub(super) const MAX_SORTED_CELLS: u128 = 1 << 21;
/// Up to this many segments are drawn one by one. More share elements, in layers of like depth,
/// because some readers stop at 200,000 elements.
const MAX_SINGLE_SEGMENTS: usize = 40_000;
const LAYERS: usize = 2000;
/// Segments that share a layer have these bits of their tints set, which leaves 32 colours.
const FINE_TINT_BITS: u8 = 0b111;
/// The same for their light, which leaves two levels of it.
const FINE_LIGHT_BITS: u8 = 0x7f;
/// The rim of a layer whose segments differ in colour.
const SHARED_RIM: Rgb = Rgb([40; 3]);

/// A stroke along a tube, measured in the tube's widths.
struct Stripe {
    width: f64,
    /// Down and to the right of the tube's middle.
    shift: f64,
    /// How much white is mixed into it, in full light.
    whiteness: f64,
}

/// The part of a tube inside its rim.
const BODY: Stripe = Stripe { width: 0.78, shift: -0.03, whiteness: 0.0 };
const SHINE: Stripe = Stripe { width: 0.22, shift: -0.14, whiteness: 0.4 };

pub(super) fn draw(
    job: &mut Job,
    page: &Page,
    emphasis: &Emphasis,
    canvas: &mut impl Canvas,
    mut ends: Vec<End>,
) -> io::Result<()> {
    let strands = job.stage(0.1, |job| Strands::gather(job, page, emphasis))?;
    let mut order = strands.far_to_near();
    let count = order.len();
    let per_layer = if count <= MAX_SINGLE_SEGMENTS { 1 } else { count / LAYERS };
    for (number, segments) in order.chunks_mut(per_layer).enumerate() {
        // An end's own segment reaches up to half a cell nearer, and must not cover it.
        let passed = f64::from(strands.depth(segments[0])) - job.scene.spacing() * 0.51;
        draw_ends(ends.extract_if(.., |end| end.seen.depth < passed), canvas)?;
        Layer::new(&strands, segments).draw(canvas)?;
        job.report(number * per_layer, count as u128)?;
    }
    draw_ends(ends, canvas)
}

fn occlusion(job: &mut Job) -> io::Result<Occlusion> {
    let count = job.scene.cells as usize;
    let mut samples = Vec::new();
    let mut number = 0_usize;
    job.each(|vertex, _| {
        if number.is_multiple_of(Occlusion::stride(count)) {
            samples.push(vertex.position);
        }
        number += 1;
        Ok(())
    })?;
    Ok(Occlusion::new(job.scene, count, samples.into_iter()))
}

/// A vertex on the page, packed small.
#[derive(Clone, Copy)]
struct Point {
    at: Vec2,
    depth: f32,
    tint: u8,
    connection: Connection,
    /// The share of full light that reaches it, up to 255.
    light: u8,
    is_lit: bool,
}

impl Point {
    fn new(vertex: &Vertex, page: &Page, light: f64, is_lit: bool) -> Self {
        let seen = page.see(vertex.position);
        Self {
            at: seen.at.as_vec2(),
            depth: seen.depth as f32,
            tint: (vertex.tint * 256.0) as u8,
            connection: vertex.connection,
            light: if is_lit { (light * 255.0) as u8 } else { u8::MAX },
            is_lit,
        }
    }
}

/// The whole path, in its own order.
struct Strands<'a> {
    points: Vec<Point>,
    page: &'a Page,
    ink: Ink,
    is_tube: bool,
    /// The radius of the whole picture.
    extent: f64,
}

impl<'a> Strands<'a> {
    fn gather(job: &mut Job, page: &'a Page, emphasis: &Emphasis) -> io::Result<Self> {
        let mut points = Vec::with_capacity(job.scene.cells.min(MAX_SORTED_CELLS) as usize);
        let is_tube = job.scene.view.style == Style::Tube;
        let occlusion = if is_tube { Some(job.stage(0.3, occlusion)?) } else { None };
        job.each(|vertex, _| {
            let light = occlusion.as_ref().map_or(1.0, |occlusion| occlusion.at(vertex.position));
            points.push(Point::new(vertex, page, light, emphasis.lights_connection(vertex)));
            Ok(())
        })?;
        Ok(Self { points, page, ink: job.ink, is_tube, extent: job.scene.projector.extent() })
    }

    /// The numbers of all the segments.
    fn far_to_near(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.points.len() as u32).collect();
        order.sort_unstable_by(|&a, &b| self.depth(a).total_cmp(&self.depth(b)).then(a.cmp(&b)));
        order
    }

    fn point(&self, number: u32) -> &Point {
        &self.points[number as usize]
    }

    /// Whether there is such a segment, and it is a step at full strength.
    fn is_step(&self, number: u32) -> bool {
        self.points
            .get(number as usize)
            .is_some_and(|point| point.connection == Connection::Step && point.is_lit)
    }

    /// The start and the end of a segment; the point twice if nothing leads to it.
    fn segment(&self, number: u32) -> [&Point; 2] {
        let end = self.point(number);
        let start = if end.connection == Connection::None { end } else { self.point(number - 1) };
        [start, end]
    }

    /// The depth of a segment's middle.
    fn depth(&self, number: u32) -> f32 {
        let [start, end] = self.segment(number);
        start.depth / 2.0 + end.depth / 2.0
    }

    /// A segment, shortened at both ends.
    fn shortened(&self, number: u32, inset: f64) -> [Op; 2] {
        let [start, end] = self.segment(number).map(|point| point.at.as_dvec2());
        let inset = ((end - start) / 2.0).clamp_length_max(inset);
        [Op::Move(start + inset), Op::Line(end - inset)]
    }

    /// A step and a little of each step next to it, which paints over the rim where they join.
    fn with_stubs(&self, number: u32, length: f64, shift: DVec2) -> Vec<DVec2> {
        debug_assert!(self.is_step(number));
        let at = |number: u32| self.point(number).at.as_dvec2() + shift;
        let start = at(number - 1);
        let end = at(number);
        let before = self.is_step(number - 1).then(|| start.move_towards(at(number - 2), length));
        let after = self.is_step(number + 1).then(|| end.move_towards(at(number + 1), length));
        before.into_iter().chain([start, end]).chain(after).collect()
    }
}

/// Segments of a layer that look alike share a path. They are painted in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Look {
    is_lit: bool,
    tint: u8,
    connection: u8,
    light: u8,
}

impl Look {
    /// The look of the segment that leads to a point, in a layer that it shares with others.
    fn shared(point: &Point) -> Self {
        Self {
            is_lit: point.is_lit,
            tint: point.tint | FINE_TINT_BITS,
            connection: point.connection as u8,
            light: point.light | FINE_LIGHT_BITS,
        }
    }
}

/// Segments that are drawn as if all had the depth of the farthest.
struct Layer<'a> {
    strands: &'a Strands<'a>,
    /// Sorted by their look.
    segments: &'a [u32],
    /// The width of the line at that depth.
    width: f64,
    /// How far colours fade into the paper's at that depth.
    haze: f64,
}

impl<'a> Layer<'a> {
    /// `segments` come from far to near, and there is at least one.
    fn new(strands: &'a Strands, segments: &'a mut [u32]) -> Self {
        let page = strands.page;
        let depth = f64::from(strands.depth(segments[0]));
        let width =
            2.0 * page.radius * page.magnification() / (1.0 - depth * page.camera_map.nearness);
        let haze = haze(depth, strands.extent);
        segments.sort_unstable_by_key(|&number| (Look::shared(strands.point(number)), number));
        Self { strands, segments, width, haze }
    }

    fn draw(&self, canvas: &mut impl Canvas) -> io::Result<()> {
        self.cover_background(canvas)?;
        if let &[only] = self.segments
            && self.strands.is_tube
            && self.strands.is_step(only)
        {
            return self.draw_shaded(only, canvas);
        }
        let look = |number: u32| Look::shared(self.strands.point(number));
        for run in self.segments.chunk_by(|&a, &b| look(a) == look(b)) {
            self.draw_plain(run, canvas)?;
        }
        Ok(())
    }

    fn cover_background(&self, canvas: &mut impl Canvas) -> io::Result<()> {
        if self.strands.is_tube {
            let rim = match self.segments {
                &[only] => self.colour(only).mixed(Rgb::BLACK, 0.5),
                _ => SHARED_RIM,
            };
            canvas.path_unless_empty(&self.steps(0.0), Paint::line(self.hazy(rim), self.width))
        } else {
            // The gap is kept clear of the corners, so as not to cut neighbours.
            let gap = Paint::line(self.strands.ink.paper(), HALO * self.width);
            canvas.path_unless_empty(&self.steps(2.0 * self.width), Paint { butt: true, ..gap })
        }
    }

    /// The layer's steps, each shortened at both ends.
    fn steps(&self, inset: f64) -> Vec<Op> {
        let steps = self.segments.iter().filter(|&&number| self.strands.is_step(number));
        steps.flat_map(|&number| self.strands.shortened(number, inset)).collect()
    }

    /// Draws one step of a tube, with a shine along it.
    fn draw_shaded(&self, number: u32, canvas: &mut impl Canvas) -> io::Result<()> {
        for stripe in [BODY, SHINE] {
            // The shine reaches further, to cover what the body's stubs have painted out.
            let stub_length = self.width * (2.3 - 2.0 * stripe.width);
            let shift = DVec2::splat(stripe.shift * self.width);
            let paint = |number| {
                let light = f64::from(self.strands.point(number).light) / 255.0;
                let colour = self.colour(number).mixed(Rgb::WHITE, stripe.whiteness * light);
                Paint::line(self.hazy(colour), self.width * stripe.width)
            };
            let points = self.strands.with_stubs(number, stub_length, shift);
            if self.strands.ink.colour != Colour::Axis {
                canvas.path(&polyline(points.into_iter()), paint(number))?;
                continue;
            }
            // Each stub has the colour of its own step.
            let first = number - u32::from(self.strands.is_step(number - 1));
            for (step, ends) in (first..).zip(points.windows(2)) {
                canvas.path(&polyline(ends.iter().copied()), paint(step))?;
            }
        }
        Ok(())
    }

    /// Draws segments that look alike.
    fn draw_plain(&self, run: &[u32], canvas: &mut impl Canvas) -> io::Result<()> {
        let connection = match self.strands.point(run[0]).connection {
            // A point that nothing leads to shows as a dot.
            Connection::None => Connection::Step,
            connection => connection,
        };
        let width = if self.strands.is_tube { self.width * BODY.width } else { self.width };
        let mut paint = Paint::connection(connection, self.hazy(self.colour(run[0])), width);
        if !self.strands.point(run[0]).is_lit {
            let colour =
                self.colour(run[0]).mixed(self.strands.ink.paper(), FADED_SOLID_LINE.paper);
            let width = (self.width * FADED_SOLID_LINE.size).max(self.strands.page.hairline());
            paint = Paint::connection(connection, self.hazy(colour), width);
        }
        let ops: Vec<_> =
            run.iter().flat_map(|&number| self.strands.shortened(number, 0.0)).collect();
        canvas.path(&ops, paint)
    }

    fn colour(&self, number: u32) -> Rgb {
        let point = self.strands.point(number);
        let tint = if self.segments.len() == 1 { point.tint } else { Look::shared(point).tint };
        let [start, end] = self.strands.segment(number);
        let light = if self.segments.len() == 1 {
            start.light.midpoint(end.light)
        } else {
            Look::shared(point).light
        };
        let colour = self.strands.ink.of_connection(point.connection, f32::from(tint) / 255.0);
        Rgb::BLACK.mixed(colour, f64::from(light) / 255.0)
    }

    fn hazy(&self, colour: Rgb) -> Rgb {
        colour.mixed(self.strands.ink.paper(), self.haze)
    }
}
