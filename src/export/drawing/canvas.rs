//! The few shapes that a drawing is made of, and that each format for drawings must take.

use std::io;

use glam::DVec2;

use crate::picture::shading::weight;
use crate::picture::{Connection, Rgb};

/// From the middle of a line of text down to its baseline, in font sizes.
pub(in crate::export) const BASELINE_DROP: f64 = 0.36;

/// One operation of a path. Page coordinates have y down.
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

/// Straight lines through some points.
pub(super) fn polyline(points: impl Iterator<Item = DVec2>) -> Vec<Op> {
    let op = |(number, point)| if number == 0 { Op::Move(point) } else { Op::Line(point) };
    points.enumerate().map(op).collect()
}

/// How a shape is filled and stroked. Joins are always round, and so are caps unless `butt`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::export) struct Paint {
    pub fill: Option<Rgb>,
    pub stroke: Option<Rgb>,
    pub width: f64,
    /// Of the stroke.
    pub opacity: f64,
    pub butt: bool,
    /// Dashes this many widths long, with gaps as long.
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

    /// Jumps are thin, and departures from a slice thin and dashed.
    pub fn connection(connection: Connection, colour: Rgb, width: f64) -> Self {
        let line = Self::line(colour, width * weight(connection));
        match connection {
            Connection::Departure => Self { dashes: Some(3.0), butt: true, ..line },
            _ => line,
        }
    }

    /// The length of a dash in page units, kept from growing so short that there is no end of them.
    pub fn dash_length(self) -> Option<f64> {
        self.dashes.map(|dashes| (dashes * self.width).max(0.5))
    }
}

/// Takes shapes, each painted over those before it.
pub(in crate::export) trait Canvas {
    /// The most operations that the format takes in one path.
    const LONGEST_PATH: usize;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()>;
    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()>;
    /// Text centred on a point.
    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()>;

    fn path_unless_empty(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        if ops.is_empty() { Ok(()) } else { self.path(ops, paint) }
    }
}

/// The middle of the tint's band. Colours along a flat curve change in steps, so that runs of cells
/// share a path.
pub(super) fn banded(tint: f32) -> f32 {
    const BANDS: f32 = 128.0;
    let band = (tint * BANDS).floor().min(BANDS - 1.0);
    (band + 0.5) / BANDS
}
