//! The [`Canvas`] trait that each drawing format implements, and the few shapes that it must
//! accept.

use std::io;

use glam::DVec2;

use crate::picture::shading::weight;
use crate::picture::{Connection, Rgb};

/// The distance from the middle of a line of text down to its baseline, in font sizes.
pub(in crate::export) const BASELINE_DROP: f64 = 0.36;

/// One command of a vector path, as in SVG. The y axis points down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::export) enum Op {
    Move(DVec2),
    Line(DVec2),
    /// A quadratic Bézier curve.
    Bend {
        control: DVec2,
        to: DVec2,
    },
    Close,
}

/// The path that joins some points with straight lines.
pub(super) fn polyline(points: impl Iterator<Item = DVec2>) -> Vec<Op> {
    let op = |(number, point)| if number == 0 { Op::Move(point) } else { Op::Line(point) };
    points.enumerate().map(op).collect()
}

/// How a shape is filled and stroked. Line joins are always round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::export) struct Paint {
    pub fill: Option<Rgb>,
    pub stroke: Option<Rgb>,
    /// The stroke's width.
    pub width: f64,
    /// The stroke's opacity, from 0 to 1. Fills are always opaque.
    pub opacity: f64,
    /// Whether the stroke has butt caps instead of round ones.
    pub butt: bool,
    /// The length of each dash and each gap, in stroke widths, or `None` for a solid stroke.
    pub dashes: Option<f64>,
}

impl Paint {
    const NOTHING: Self =
        Self { fill: None, stroke: None, width: 0.0, opacity: 1.0, butt: false, dashes: None };

    pub fn filled(colour: Rgb) -> Self {
        Self { fill: Some(colour), ..Self::NOTHING }
    }

    pub fn line(colour: Rgb, width: f64) -> Self {
        Self { stroke: Some(colour), width, ..Self::NOTHING }
    }

    /// The stroke for a connection, where a plain step is `width` wide. Jumps and joins are thin,
    /// and departures from a slice are thin and dashed.
    pub fn connection(connection: Connection, colour: Rgb, width: f64) -> Self {
        let line = Self::line(colour, width * weight(connection));
        match connection {
            Connection::Departure => Self { dashes: Some(3.0), butt: true, ..line },
            _ => line,
        }
    }

    /// The length of a dash in canvas units, or `None` for a solid stroke. It is at least 0.5, so
    /// that a thin line does not get countless dashes.
    pub fn dash_length(self) -> Option<f64> {
        self.dashes.map(|dashes| (dashes * self.width).max(0.5))
    }
}

/// A target for 2D drawing, such as an SVG file or a bitmap. Each shape is painted over those
/// before it.
pub(in crate::export) trait Canvas {
    /// The most operations that the format takes in one path.
    const MAX_PATH_OPS: usize;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()>;
    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()>;
    /// Draws one line of text, centred on a point.
    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()>;

    fn path_unless_empty(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        if ops.is_empty() { Ok(()) } else { self.path(ops, paint) }
    }
}

/// Quantises a tint to the middle of one of 128 bands. Colours along a flat curve then change in
/// steps, so that consecutive cells can share one path.
pub(super) fn banded(tint: f32) -> f32 {
    const BANDS: f32 = 128.0;
    let band = (tint * BANDS).floor().min(BANDS - 1.0);
    (band + 0.5) / BANDS
}
