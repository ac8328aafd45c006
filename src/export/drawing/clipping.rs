//! Clips shapes to a viewport and a margin around it.
//!
//! At a deep zoom, a line can be millions of times longer and wider than the drawing. Rasterisers
//! and TeX cannot handle such numbers, so no format is given such a shape. Shapes near the viewport
//! pass unchanged.

use std::f64::consts::TAU;
use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Layer, Op, Paint, flattened, polygon};
use super::clip_rect::ClipRect;
use super::pixels::Pixels;
use crate::picture::{ObjectName, Rgb};

/// The number of straight lines that approximate a Bézier curve that must be clipped.
const LINES_PER_BEND: u32 = 16;

/// A canvas that clips each shape to a rectangle, and passes the rest on to another canvas.
pub(super) struct Clipped<'a, C> {
    canvas: &'a mut C,
    /// The rectangle that shapes are clipped to.
    rect: ClipRect,
    /// The widest stroke that is passed on as a stroke. A wider one is converted to filled
    /// polygons.
    widest_stroke: f64,
}

impl<'a, C: Canvas> Clipped<'a, C> {
    /// Clips to a viewport of this size, plus a margin that is wide enough for no cut edge to show.
    pub fn around(viewport: DVec2, canvas: &'a mut C) -> Self {
        let margin = viewport.max_element() / 4.0;
        Self {
            canvas,
            rect: ClipRect::of_size(viewport).grown(margin),
            widest_stroke: 2.0 * margin,
        }
    }

    /// Clips to just inside a viewport of this size, since a plotter's pen must not leave the
    /// paper.
    pub fn for_pen(viewport: DVec2, canvas: &'a mut C) -> Self {
        const LEAST_MARGIN: f64 = 0.01;
        Self {
            canvas,
            rect: ClipRect::of_size(viewport).grown(-LEAST_MARGIN),
            widest_stroke: f64::INFINITY,
        }
    }

    /// Clips exactly to a viewport of this size, so that nothing spills into the viewports beside
    /// it.
    pub fn among_others(viewport: DVec2, canvas: &'a mut C) -> Self {
        Self { rect: ClipRect::of_size(viewport), ..Self::around(viewport, canvas) }
    }

    fn holds(&self, ops: &[Op]) -> bool {
        ops.iter().all(|op| match *op {
            Op::Move(to) | Op::Line(to) => self.rect.contains(to),
            Op::Bend { control, to } => self.rect.contains(control) && self.rect.contains(to),
            Op::Close => true,
        })
    }

    fn fill(&mut self, polygons: impl Iterator<Item = Vec<DVec2>>, colour: Rgb) -> io::Result<()> {
        for corners in polygons.map(|corners| self.rect.clip_polygon(corners)) {
            if corners.len() >= 3 {
                self.canvas.path(&polygon(corners.into_iter()), Paint::filled(colour))?;
            }
        }
        Ok(())
    }

    fn stroke(&mut self, lines: &[Vec<DVec2>], paint: Paint) -> io::Result<()> {
        let Some(colour) = paint.stroke else { return Ok(()) };
        let segments = lines.iter().flat_map(|line| line.array_windows().copied());
        if paint.width > self.widest_stroke {
            let rect = self.rect;
            return self.fill(segments.flat_map(|ends| covered_by(ends, paint, rect)), colour);
        }
        let mut ops = Vec::new();
        for [from, to] in segments.filter_map(|ends| self.rect.clip_segment(ends)) {
            if ops.len() + 2 > C::MAX_PATH_OPS {
                self.canvas.path(&std::mem::take(&mut ops), Paint { fill: None, ..paint })?;
            }
            if ops.last() != Some(&Op::Line(from)) {
                ops.push(Op::Move(from));
            }
            ops.push(Op::Line(to));
        }
        self.canvas.path_unless_empty(&ops, Paint { fill: None, ..paint })
    }

    fn outline(&mut self, lines: &[Vec<DVec2>], paint: Paint) -> io::Result<()> {
        if let Some(colour) = paint.fill {
            // The pieces stay in one path, since some may be holes in others.
            let pieces = lines.iter().map(|line| self.rect.clip_polygon(line.clone()));
            let pieces = pieces.filter(|corners| corners.len() >= 3);
            let ops: Vec<_> = pieces.flat_map(|corners| polygon(corners.into_iter())).collect();
            self.canvas.path_unless_empty(&ops, Paint::filled(colour))?;
        }
        self.stroke(lines, paint)
    }
}

impl<C: Canvas> Canvas for Clipped<'_, C> {
    const MAX_PATH_OPS: usize = C::MAX_PATH_OPS;
    const COLOUR_STEPS: f32 = C::COLOUR_STEPS;
    const HAS_OBJECTS: bool = C::HAS_OBJECTS;

    fn layer(&mut self, layer: Layer) {
        self.canvas.layer(layer);
    }

    fn object(&mut self, name: Option<ObjectName>) {
        self.canvas.object(name);
    }

    fn spare(&mut self, holes: &[Op]) -> io::Result<bool> {
        Ok(self.holds(holes) && self.canvas.spare(holes)?)
    }

    fn pixels(&mut self) -> Option<Pixels<'_>> {
        let pixels = self.canvas.pixels()?;
        let [low, high] = self.rect.corners().map(|corner| pixels.place(corner));
        let window = [0, 1].map(|axis| pixels.between(axis, low[axis], high[axis]));
        Some(Pixels { window, ..pixels })
    }

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        if paint.width <= self.widest_stroke && self.holds(ops) {
            return self.canvas.path(ops, paint);
        }
        self.outline(&flattened(ops, LINES_PER_BEND), paint)
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        if paint.width <= self.widest_stroke && self.rect.grown(-radius).contains(centre) {
            return self.canvas.circle(centre, radius, paint);
        }
        // A ring is a disc in the stroke's colour under a smaller one in the fill's.
        let discs =
            [(paint.stroke, radius + paint.width / 2.0), (paint.fill, radius - paint.width / 2.0)];
        for (colour, radius) in discs {
            if let Some(colour) = colour.filter(|_| radius > 0.0) {
                self.fill([disc(centre, radius, self.rect)].into_iter(), colour)?;
            }
        }
        Ok(())
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        if size <= self.widest_stroke && self.rect.contains(centre) {
            self.canvas.text(centre, text, size, colour)?;
        }
        Ok(())
    }
}

/// The convex polygons that a stroke of one segment covers, or none if it misses `rect`.
fn covered_by([from, to]: [DVec2; 2], paint: Paint, rect: ClipRect) -> Vec<Vec<DVec2>> {
    let radius = paint.width / 2.0;
    if rect.grown(radius).clip_segment([from, to]).is_none() {
        return Vec::new();
    }
    let aside = (to - from).normalize_or_zero().perp() * radius;
    let mut areas = vec![vec![from - aside, to - aside, to + aside, from + aside]];
    if !paint.butt {
        areas.extend([from, to].map(|end| disc(end, radius, rect)));
    }
    areas
}

/// A polygon that approximates a disc closely where it crosses `rect`. Half its corners lie on the
/// arc that can pass through `rect`, however short that arc is.
fn disc(centre: DVec2, radius: f64, rect: ClipRect) -> Vec<DVec2> {
    const CORNERS_PER_ARC: u32 = 96;
    let to_rect = rect.middle() - centre;
    // Seen from the disc's centre, all of the rectangle lies within this angle of its middle.
    let spread = (rect.diagonal() / to_rect.length()).min(TAU / 4.0);
    let start = to_rect.to_angle() - spread;
    let arc = |start: f64, angle: f64| {
        (0..CORNERS_PER_ARC)
            .map(move |step| start + angle * f64::from(step) / f64::from(CORNERS_PER_ARC))
    };
    let angles = arc(start, 2.0 * spread).chain(arc(start + 2.0 * spread, TAU - 2.0 * spread));
    angles.map(|angle| centre + DVec2::from_angle(angle) * radius).collect()
}
