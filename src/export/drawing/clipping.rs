//! Cuts shapes down to the page and its surroundings.
//!
//! Far zoomed in, a line is millions of pages long and wide. Rasterisers and TeX count in small
//! numbers, so no format is given such a shape. Those near the page pass unchanged.

use std::f64::consts::TAU;
use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint, polyline};
use super::window::Window;
use crate::picture::Rgb;

/// A curve that is cut is first made of this many straight lines.
const LINES_A_BEND: u32 = 16;

pub(super) struct Clipped<'a, C> {
    canvas: &'a mut C,
    /// Shapes are cut to this.
    window: Window,
    /// A wider stroke is drawn as the area that it covers.
    widest_stroke: f64,
}

impl<'a, C: Canvas> Clipped<'a, C> {
    /// Keeps enough around the page that no cut shows on it.
    pub fn around(page: DVec2, canvas: &'a mut C) -> Self {
        let surroundings = page.max_element() / 4.0;
        Self {
            canvas,
            window: Window::of_page(page).grown(surroundings),
            widest_stroke: 2.0 * surroundings,
        }
    }

    /// For a pen, which must not leave the page.
    pub fn for_pen(page: DVec2, canvas: &'a mut C) -> Self {
        const LEAST_MARGIN: f64 = 0.01;
        Self {
            canvas,
            window: Window::of_page(page).grown(-LEAST_MARGIN),
            widest_stroke: f64::INFINITY,
        }
    }

    /// For a page with others beside it.
    pub fn among_others(page: DVec2, canvas: &'a mut C) -> Self {
        Self { window: Window::of_page(page), ..Self::around(page, canvas) }
    }

    fn fill(&mut self, polygons: impl Iterator<Item = Vec<DVec2>>, colour: Rgb) -> io::Result<()> {
        for polygon in polygons.map(|polygon| self.window.part_of_polygon(polygon)) {
            if polygon.len() >= 3 {
                let mut ops = polyline(polygon.into_iter());
                ops.push(Op::Close);
                self.canvas.path(&ops, Paint::filled(colour))?;
            }
        }
        Ok(())
    }

    fn stroke(&mut self, lines: &[Vec<DVec2>], paint: Paint) -> io::Result<()> {
        let Some(colour) = paint.stroke else { return Ok(()) };
        let segments = lines.iter().flat_map(|line| line.array_windows().copied());
        if paint.width > self.widest_stroke {
            let window = self.window;
            return self.fill(segments.flat_map(|ends| covered_by(ends, paint, window)), colour);
        }
        let mut ops = Vec::new();
        for [from, to] in segments.filter_map(|ends| self.window.part_of_segment(ends)) {
            if ops.len() + 2 > C::LONGEST_PATH {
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
            self.fill(lines.iter().cloned(), colour)?;
        }
        self.stroke(lines, paint)
    }
}

impl<C: Canvas> Canvas for Clipped<'_, C> {
    const LONGEST_PATH: usize = C::LONGEST_PATH;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        let is_near = |op: &Op| match *op {
            Op::Move(to) | Op::Line(to) => self.window.holds(to),
            Op::Bend { control, to } => self.window.holds(control) && self.window.holds(to),
            Op::Close => true,
        };
        if paint.width <= self.widest_stroke && ops.iter().all(is_near) {
            return self.canvas.path(ops, paint);
        }
        self.outline(&straightened(ops), paint)
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        if paint.width <= self.widest_stroke && self.window.grown(-radius).holds(centre) {
            return self.canvas.circle(centre, radius, paint);
        }
        // A ring is a disc in the stroke's colour under a smaller one in the fill's.
        let discs =
            [(paint.stroke, radius + paint.width / 2.0), (paint.fill, radius - paint.width / 2.0)];
        for (colour, radius) in discs {
            if let Some(colour) = colour.filter(|_| radius > 0.0) {
                self.fill([disc(centre, radius, self.window)].into_iter(), colour)?;
            }
        }
        Ok(())
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        if size <= self.widest_stroke && self.window.holds(centre) {
            self.canvas.text(centre, text, size, colour)?;
        }
        Ok(())
    }
}

/// Each part of a path as the corners of straight lines.
fn straightened(ops: &[Op]) -> Vec<Vec<DVec2>> {
    let mut lines: Vec<Vec<DVec2>> = Vec::new();
    for &op in ops {
        if let Op::Move(to) = op {
            lines.push(vec![to]);
        }
        let line = lines.last_mut().expect("a path begins with a move");
        let pen = line[line.len() - 1];
        match op {
            Op::Move(_) => {}
            Op::Line(to) => line.push(to),
            Op::Close => line.push(line[0]),
            Op::Bend { control, to } => line.extend((1..=LINES_A_BEND).map(|step| {
                let share = f64::from(step) / f64::from(LINES_A_BEND);
                pen.lerp(control, share).lerp(control.lerp(to, share), share)
            })),
        }
    }
    lines
}

/// The convex areas that a stroke of one segment covers.
fn covered_by([from, to]: [DVec2; 2], paint: Paint, window: Window) -> Vec<Vec<DVec2>> {
    let radius = paint.width / 2.0;
    if window.grown(radius).part_of_segment([from, to]).is_none() {
        return Vec::new();
    }
    let aside = (to - from).normalize_or_zero().perp() * radius;
    let mut areas = vec![vec![from - aside, to - aside, to + aside, from + aside]];
    if !paint.butt {
        areas.extend([from, to].map(|end| disc(end, radius, window)));
    }
    areas
}

/// A polygon that is the disc, as far as can be seen in the window. Half its corners lie on the
/// arc that can pass through the window, however short that is.
fn disc(centre: DVec2, radius: f64, window: Window) -> Vec<DVec2> {
    const CORNERS_AN_ARC: u32 = 96;
    let to_window = window.middle() - centre;
    // A point of the window lies within this angle of its middle, seen from the centre.
    let spread = (window.diagonal() / to_window.length()).min(TAU / 4.0);
    let start = to_window.to_angle() - spread;
    let arc = |start: f64, angle: f64| {
        (0..CORNERS_AN_ARC)
            .map(move |step| start + angle * f64::from(step) / f64::from(CORNERS_AN_ARC))
    };
    let angles = arc(start, 2.0 * spread).chain(arc(start + 2.0 * spread, TAU - 2.0 * spread));
    angles.map(|angle| centre + DVec2::from_angle(angle) * radius).collect()
}
