//! The [`Canvas`] trait that each drawing format implements, and the few shapes that it must
//! accept.

use std::io;

use glam::DVec2;

use super::pixels::Pixels;
use crate::picture::settings::Colour;
use crate::picture::shading::weight;
use crate::picture::{Connection, Ink, ObjectName, Rgb};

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

impl Op {
    /// The same command, with `place` applied to its points.
    pub fn placed(self, place: impl Fn(DVec2) -> DVec2) -> Self {
        match self {
            Self::Move(to) => Self::Move(place(to)),
            Self::Line(to) => Self::Line(place(to)),
            Self::Bend { control, to } => Self::Bend { control: place(control), to: place(to) },
            Self::Close => Self::Close,
        }
    }
}

/// The closed path through some corners.
pub(super) fn polygon(corners: impl Iterator<Item = DVec2>) -> Vec<Op> {
    let mut ops = polyline(corners);
    ops.push(Op::Close);
    ops
}

/// The path that joins some points with straight lines.
pub(super) fn polyline(points: impl Iterator<Item = DVec2>) -> Vec<Op> {
    let op = |(number, point)| if number == 0 { Op::Move(point) } else { Op::Line(point) };
    points.enumerate().map(op).collect()
}

/// The closed path around the rectangle with these opposite corners.
pub(in crate::export) fn rectangle(low: DVec2, high: DVec2) -> Vec<Op> {
    let corners = [low, DVec2::new(high.x, low.y), high, DVec2::new(low.x, high.y)];
    polygon(corners.into_iter())
}

/// The closed path around what a round stroke of this radius covers between two points that are level.
pub(in crate::export) fn stadium([left, right]: [DVec2; 2], radius: f64) -> Vec<Op> {
    const BENDS_PER_END: u32 = 4;
    let step = std::f64::consts::PI / f64::from(BENDS_PER_END);
    let mut ops = Vec::new();
    for (centre, start) in [(right, DVec2::NEG_Y), (left, DVec2::Y)] {
        let at = |steps: f64, radius: f64| {
            centre + DVec2::from_angle(steps * step).rotate(start) * radius
        };
        ops.push(if ops.is_empty() {
            Op::Move(at(0.0, radius))
        } else {
            Op::Line(at(0.0, radius))
        });
        ops.extend((0..BENDS_PER_END).map(f64::from).map(|bend| Op::Bend {
            control: at(bend + 0.5, radius / (step / 2.0).cos()),
            to: at(bend + 1.0, radius),
        }));
    }
    ops.push(Op::Close);
    ops
}

/// Flattens a path into one polyline for each of its subpaths.
pub(in crate::export) fn flattened(ops: &[Op], lines_per_bend: u32) -> Vec<Vec<DVec2>> {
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
            Op::Bend { control, to } => line.extend((1..=lines_per_bend).map(|step| {
                let fraction = f64::from(step) / f64::from(lines_per_bend);
                pen.lerp(control, fraction).lerp(control.lerp(to, fraction), fraction)
            })),
        }
    }
    lines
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

/// What a shape is a part of. An SVG has a group for each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::export) enum Layer {
    Paper,
    Grid,
    Frame,
    /// The part of the path that is faded.
    Rest,
    Curve,
    /// The marks of the path's start and finish.
    Ends,
    Labels,
    /// All else that is drawn on the picture, such as answers and boxes.
    Marks,
    Notes,
    /// All that is under the picture.
    Legend,
    Heading,
}

/// A target for 2D drawing, such as an SVG file or a bitmap. Each shape is painted over those
/// before it.
pub(in crate::export) trait Canvas {
    /// The most operations that the format takes in one path.
    const MAX_PATH_OPS: usize;
    /// The number of steps in which colours change along a flat path. Each step begins a new shape.
    const COLOUR_STEPS: f32 = 32.0;
    /// Whether the format keeps children and parts apart.
    const HAS_OBJECTS: bool = false;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()>;
    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()>;
    /// Draws one line of text, centred on a point.
    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()>;

    /// Puts the following shapes on a layer.
    fn layer(&mut self, _: Layer) {}

    /// Puts the following shapes of the layer into an object, or into none.
    fn object(&mut self, _: Option<ObjectName>) {}

    /// Keeps the following layers out of some closed paths that do not overlap, until it is called
    /// with none. Returns whether the format can do that.
    fn spare(&mut self, _: &[Op]) -> io::Result<bool> {
        Ok(false)
    }

    /// The canvas's pixels, if it is made of them.
    fn pixels(&mut self) -> Option<Pixels<'_>> {
        None
    }

    fn path_unless_empty(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        if ops.is_empty() { Ok(()) } else { self.path(ops, paint) }
    }
}

/// Quantises a tint to the middle of a band. Colours along a flat curve then change in steps, so that
/// consecutive cells can share one path.
pub(super) fn banded<C: Canvas>(tint: f32, ink: &Ink) -> f32 {
    /// The colours of values are read against a legend, so they have fine steps in every format.
    const STEPS_OF_VALUES: f32 = 128.0;
    let bands = match ink.colour {
        _ if ink.scheme.is_some() => STEPS_OF_VALUES,
        Colour::Plain(_) => 1.0,
        Colour::Child | Colour::Axis | Colour::Pieces => return tint,
        Colour::Scale(_) | Colour::Gradient(_) => C::COLOUR_STEPS,
    };
    ((tint * bands).floor().min(bands - 1.0) + 0.5) / bands
}
