//! Draws a 3D curve from far to near, so that near strands pass over far ones.
//!
//! A segment is the connection that leads to a point, and has that point's number. Segments are
//! drawn in groups of similar depth. Each group first covers what lies behind it, with a tube's
//! dark outline or a gap in the paper's colour, and is then drawn over that.

use std::io;

use glam::{DVec2, Vec2};

use super::canvas::{Canvas, Op, Paint, polyline};
use super::emphasis::Emphasis;
use super::marks::{End, draw_ends};
use super::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::settings::{Colour, Style};
use crate::picture::shading::{FADED_3D_LINE, HALO, haze};
use crate::picture::{Connection, Ink, Occlusion, Rgb, Vertex};

/// The most cells that are sorted by depth. Sorting takes 20 bytes per cell.
pub(super) const MAX_SORTED_CELLS: u128 = 1 << 21;
/// The most segments that are drawn one by one. With more, segments of similar depth share SVG
/// elements, because some readers stop at 200,000 elements.
const MAX_SINGLE_SEGMENTS: usize = 40_000;
/// The approximate number of depth groups when segments are not drawn one by one.
const DEPTH_GROUPS: usize = 2000;
/// The low bits that are set in the tints of grouped segments, which leaves 32 colours.
const FINE_TINT_BITS: u8 = 0b111;
/// The low bits that are set in the brightness of grouped segments, which leaves two levels of it.
const FINE_LIGHT_BITS: u8 = 0x7f;
/// The colour of the tube's outline in a group of several segments, whose own colours may differ.
const GROUP_OUTLINE: Rgb = Rgb([40; 3]);

/// One of the strokes that shade a tube. Its lengths are fractions of the tube's width.
struct Stripe {
    width: f64,
    /// The stroke's offset from the tube's centre line, down and to the right.
    shift: f64,
    /// The fraction of white that is mixed into the stroke's colour, in full light.
    whiteness: f64,
}

/// The stroke that fills a tube inside its dark outline.
const BODY: Stripe = Stripe { width: 0.78, shift: -0.03, whiteness: 0.0 };
/// The narrow stroke that gives a tube its specular highlight.
const SHINE: Stripe = Stripe { width: 0.22, shift: -0.14, whiteness: 0.4 };

/// Draws a 3D line or tube from far to near, with each of the `ends` marks at its own depth.
pub(super) fn draw(
    job: &mut Job,
    viewport: &Viewport,
    emphasis: &Emphasis,
    canvas: &mut impl Canvas,
    mut ends: Vec<End>,
) -> io::Result<()> {
    let strands = job.subtask(0.1, |job| Strands::gather(job, viewport, emphasis))?;
    let mut order = strands.far_to_near();
    let count = order.len();
    let per_group = if count <= MAX_SINGLE_SEGMENTS { 1 } else { count / DEPTH_GROUPS };
    for (number, segments) in order.chunks_mut(per_group).enumerate() {
        // An end's own segment reaches up to half a cell nearer, and must not cover it.
        let passed = f64::from(strands.depth(segments[0])) - job.scene.spacing() * 0.51;
        draw_ends(ends.extract_if(.., |end| end.seen.depth < passed), canvas)?;
        DepthGroup::new(&strands, segments).draw(canvas)?;
        job.report(number * per_group, count as u128)?;
    }
    draw_ends(ends, canvas)
}

/// Samples the scene's vertices and computes its ambient occlusion.
fn occlusion(job: &mut Job) -> io::Result<Occlusion> {
    let count = job.scene.cells as usize;
    let mut samples = Vec::new();
    let mut number = 0_usize;
    job.for_each_vertex(|vertex, _| {
        if number.is_multiple_of(Occlusion::stride(count)) {
            samples.push(vertex.position);
        }
        number += 1;
        Ok(())
    })?;
    Ok(Occlusion::new(job.scene, count, samples.into_iter()))
}

/// A vertex in viewport coordinates, stored compactly for sorting.
#[derive(Clone, Copy)]
struct Point {
    at: Vec2,
    depth: f32,
    tint: u8,
    connection: Connection,
    /// The ambient light that reaches the vertex, from 0 to 255.
    light: u8,
    is_emphasised: bool,
}

impl Point {
    fn new(vertex: &Vertex, viewport: &Viewport, light: f64, is_emphasised: bool) -> Self {
        let seen = viewport.see(vertex.position);
        Self {
            at: seen.at.as_vec2(),
            depth: seen.depth as f32,
            tint: (vertex.tint * 256.0) as u8,
            connection: vertex.connection,
            light: if is_emphasised { (light * 255.0) as u8 } else { u8::MAX },
            is_emphasised,
        }
    }
}

/// All the projected points of the path in the order of travel, with what is needed to draw them.
struct Strands<'a> {
    points: Vec<Point>,
    viewport: &'a Viewport,
    ink: Ink,
    is_tube: bool,
    /// The radius of the whole picture.
    extent: f64,
}

impl<'a> Strands<'a> {
    fn gather(job: &mut Job, viewport: &'a Viewport, emphasis: &Emphasis) -> io::Result<Self> {
        let mut points = Vec::with_capacity(job.scene.cells.min(MAX_SORTED_CELLS) as usize);
        let is_tube = job.scene.view.style == Style::Tube;
        let occlusion = if is_tube { Some(job.subtask(0.3, occlusion)?) } else { None };
        job.for_each_vertex(|vertex, _| {
            let light = occlusion.as_ref().map_or(1.0, |occlusion| occlusion.at(vertex.position));
            points.push(Point::new(vertex, viewport, light, emphasis.includes_connection(vertex)));
            Ok(())
        })?;
        Ok(Self { points, viewport, ink: job.ink, is_tube, extent: job.scene.projector.extent() })
    }

    /// The numbers of all the segments, sorted from the farthest to the nearest.
    fn far_to_near(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.points.len() as u32).collect();
        order.sort_unstable_by(|&a, &b| self.depth(a).total_cmp(&self.depth(b)).then(a.cmp(&b)));
        order
    }

    fn point(&self, number: u32) -> &Point {
        &self.points[number as usize]
    }

    /// Whether the segment with this number exists, is a plain step and is emphasised.
    fn is_step(&self, number: u32) -> bool {
        self.points
            .get(number as usize)
            .is_some_and(|point| point.connection == Connection::Step && point.is_emphasised)
    }

    /// The start and the end of a segment. Both are the same point if nothing leads to it.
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

    /// The path of a segment, shortened by `inset` at each end.
    fn shortened(&self, number: u32, inset: f64) -> [Op; 2] {
        let [start, end] = self.segment(number).map(|point| point.at.as_dvec2());
        let inset = ((end - start) / 2.0).clamp_length_max(inset);
        [Op::Move(start + inset), Op::Line(end - inset)]
    }

    /// The polyline of a step, extended by `length` into each adjoining step and moved by `shift`.
    /// The extensions paint over the outline where the steps join. The segment must be a step.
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

/// A segment's quantised appearance. Segments of a group that have the same style share one path,
/// and styles are painted in their sort order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SegmentStyle {
    is_emphasised: bool,
    tint: u8,
    connection: u8,
    light: u8,
}

impl SegmentStyle {
    /// The style of the segment that leads to a point, when it is grouped with others.
    fn grouped(point: &Point) -> Self {
        Self {
            is_emphasised: point.is_emphasised,
            tint: point.tint | FINE_TINT_BITS,
            connection: point.connection as u8,
            light: point.light | FINE_LIGHT_BITS,
        }
    }
}

/// Segments of similar depth, which are drawn as if all had the depth of the farthest.
struct DepthGroup<'a> {
    strands: &'a Strands<'a>,
    /// The numbers of the segments, sorted by their style.
    segments: &'a [u32],
    /// The width of the line at the group's depth.
    width: f64,
    /// The fraction of the paper's colour that is mixed in at the group's depth.
    haze: f64,
}

impl<'a> DepthGroup<'a> {
    /// `segments` must be sorted from far to near, and must not be empty. They are re-sorted by
    /// style.
    fn new(strands: &'a Strands, segments: &'a mut [u32]) -> Self {
        let viewport = strands.viewport;
        let depth = f64::from(strands.depth(segments[0]));
        let width = 2.0 * viewport.radius * viewport.magnification()
            / (1.0 - depth * viewport.camera_map.nearness);
        let haze = haze(depth, strands.extent);
        segments
            .sort_unstable_by_key(|&number| (SegmentStyle::grouped(strands.point(number)), number));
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
        let style = |number: u32| SegmentStyle::grouped(self.strands.point(number));
        for segments in self.segments.chunk_by(|&a, &b| style(a) == style(b)) {
            self.draw_plain(segments, canvas)?;
        }
        Ok(())
    }

    /// Hides what lies behind the group's steps, with a tube's dark outline or a gap in the paper's
    /// colour.
    fn cover_background(&self, canvas: &mut impl Canvas) -> io::Result<()> {
        if self.strands.is_tube {
            let outline = match self.segments {
                &[only] => self.colour(only).mixed(Rgb::BLACK, 0.5),
                _ => GROUP_OUTLINE,
            };
            canvas.path_unless_empty(&self.steps(0.0), Paint::line(self.hazy(outline), self.width))
        } else {
            // The gap is kept clear of the corners, so as not to cut neighbours.
            let gap = Paint::line(self.strands.ink.paper(), HALO * self.width);
            canvas.path_unless_empty(&self.steps(2.0 * self.width), Paint { butt: true, ..gap })
        }
    }

    /// The paths of the group's steps, each shortened by `inset` at both ends.
    fn steps(&self, inset: f64) -> Vec<Op> {
        let steps = self.segments.iter().filter(|&&number| self.strands.is_step(number));
        steps.flat_map(|&number| self.strands.shortened(number, inset)).collect()
    }

    /// Draws one step of a tube, with a specular highlight along it.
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

    /// Draws segments as one path without a highlight. They must have the same style.
    fn draw_plain(&self, segments: &[u32], canvas: &mut impl Canvas) -> io::Result<()> {
        let connection = match self.strands.point(segments[0]).connection {
            // A point that nothing leads to shows as a dot.
            Connection::None => Connection::Step,
            connection => connection,
        };
        let width = if self.strands.is_tube { self.width * BODY.width } else { self.width };
        let mut paint = Paint::connection(connection, self.hazy(self.colour(segments[0])), width);
        if !self.strands.point(segments[0]).is_emphasised {
            let colour =
                self.colour(segments[0]).mixed(self.strands.ink.paper(), FADED_3D_LINE.paper);
            let width = (self.width * FADED_3D_LINE.size).max(self.strands.viewport.hairline());
            paint = Paint::connection(connection, self.hazy(colour), width);
        }
        let ops: Vec<_> =
            segments.iter().flat_map(|&number| self.strands.shortened(number, 0.0)).collect();
        canvas.path(&ops, paint)
    }

    /// The colour of a segment with ambient occlusion, but before haze.
    fn colour(&self, number: u32) -> Rgb {
        let point = self.strands.point(number);
        let tint =
            if self.segments.len() == 1 { point.tint } else { SegmentStyle::grouped(point).tint };
        let [start, end] = self.strands.segment(number);
        let light = if self.segments.len() == 1 {
            start.light.midpoint(end.light)
        } else {
            SegmentStyle::grouped(point).light
        };
        let colour = self.strands.ink.of_connection(point.connection, f32::from(tint) / 255.0);
        Rgb::BLACK.mixed(colour, f64::from(light) / 255.0)
    }

    fn hazy(&self, colour: Rgb) -> Rgb {
        colour.mixed(self.strands.ink.paper(), self.haze)
    }
}
