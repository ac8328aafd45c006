//! Draws a 3D line or tube as strokes.
//!
//! Segments are drawn in groups of similar depth. Each group first covers what lies behind it, with a
//! tube's dark outline or a gap in the paper's colour, and is then drawn over that.

use std::io;

use glam::DVec2;

use super::points::{Point, Strands, sort_by_rank};
use crate::export::drawing::canvas::{Canvas, Op, Paint, polyline};
use crate::export::drawing::marks::{End, draw_ends};
use crate::export::job::Job;
use crate::picture::settings::Colour;
use crate::picture::shading::{FADED_3D_LINE, HALO, haze};
use crate::picture::{Connection, Rgb};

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

/// Draws segments that are sorted from far to near, and takes each of `ends` that lies among them.
pub(super) fn draw(
    job: &mut Job,
    strands: &Strands,
    order: &mut [u32],
    ends: &mut Vec<End>,
    canvas: &mut impl Canvas,
) -> io::Result<()> {
    let count = strands.points.len();
    let per_group = if count <= MAX_SINGLE_SEGMENTS { 1 } else { count / DEPTH_GROUPS };
    let run_length = order.len() as u128;
    for (number, segments) in order.chunks_mut(per_group).enumerate() {
        // An end's own segment reaches up to half a cell nearer, and must not cover it.
        let passed = f64::from(strands.depth(segments[0])) - job.scene.spacing() * 0.51;
        draw_ends(ends.extract_if(.., |end| end.seen.depth < passed), canvas)?;
        DepthGroup::new(strands, segments).draw(canvas)?;
        job.report(number * per_group, run_length)?;
    }
    Ok(())
}

impl Strands<'_> {
    /// The path of a segment, shortened by `inset` at each end.
    fn shortened(&self, number: u32, inset: f64) -> [Op; 2] {
        let [start, end] = self.segment(number).map(|point| point.at.as_dvec2());
        if inset == 0.0 {
            return [Op::Move(start), Op::Line(end)];
        }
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

/// A segment's quantised appearance. Segments of a group that have the same style share one path.
#[derive(Clone, Copy, PartialEq)]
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

    /// Styles are painted in the order of this number.
    fn rank(self) -> u32 {
        u32::from_be_bytes([self.is_emphasised.into(), self.tint, self.connection, self.light])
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
        if segments.len() > 1 {
            sort_by_rank(segments, |number| SegmentStyle::grouped(strands.point(number)).rank());
        }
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
        steps
            .map(|&number| self.strands.shortened(number, inset))
            .collect::<Vec<_>>()
            .into_flattened()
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
            segments.iter().map(|&number| self.strands.shortened(number, 0.0)).collect();
        canvas.path(ops.as_flattened(), paint)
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
        let colour = match point.connection {
            Connection::Step => self.strands.step_colours[usize::from(tint)],
            other => self.strands.ink.of_connection(other, f32::from(tint) / 255.0),
        };
        Rgb::BLACK.mixed(colour, f64::from(light) / 255.0)
    }

    fn hazy(&self, colour: Rgb) -> Rgb {
        colour.mixed(self.strands.ink.paper(), self.haze)
    }
}
