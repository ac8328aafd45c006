//! The points and faces that a model is made of, and that each format for models must take.

use std::io;

use glam::DVec3;

/// A face refers only to points among the last this many.
pub(in crate::export) const RECENT_POINTS: usize = 1024;

#[derive(Clone, Copy, Default)]
pub(in crate::export) struct Point {
    pub position: DVec3,
    /// Zero except on a tube.
    pub normal: DVec3,
    pub colour: [u8; 3],
}

/// Receives a model. Points are numbered from 0 as they come.
pub(in crate::export) trait Sink {
    fn point(&mut self, point: Point) -> io::Result<()>;
    /// A convex polygon, anticlockwise from outside; or, with two points, a line.
    fn face(&mut self, points: &[u32]) -> io::Result<()>;
}

pub(in crate::export) fn is_line(face: &[u32]) -> bool {
    face.len() == 2
}

/// Cuts a convex polygon into triangles. A line has none.
pub(in crate::export) fn triangles(face: &[u32]) -> impl Iterator<Item = [u32; 3]> + '_ {
    face[1..].windows(2).map(|side| [face[0], side[0], side[1]])
}

/// A value in single precision. Platforms differ in the last bit of a sine, which shows only in
/// values that should be zero, so those are made so.
pub(in crate::export) fn single(value: f64) -> f32 {
    let rounded = (value * 1e7).round() / 1e7;
    // Adding zero turns −0 into 0.
    (rounded + 0.0) as f32
}

/// The smallest box around some points.
#[derive(Clone, Copy)]
pub(in crate::export) struct Bounds {
    pub low: DVec3,
    pub high: DVec3,
}

impl Bounds {
    pub const EMPTY: Self = Self { low: DVec3::INFINITY, high: DVec3::NEG_INFINITY };

    pub fn include(&mut self, point: DVec3) {
        self.low = self.low.min(point);
        self.high = self.high.max(point);
    }
}

/// Measures a model, for formats that state their counts first.
pub(in crate::export) struct Census {
    pub points: u32,
    pub lines: u32,
    pub triangles: u32,
    pub bounds: Bounds,
}

impl Sink for Census {
    fn point(&mut self, point: Point) -> io::Result<()> {
        self.points += 1;
        self.bounds.include(point.position);
        Ok(())
    }

    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        if is_line(points) {
            self.lines += 1;
        } else {
            self.triangles += points.len() as u32 - 2;
        }
        Ok(())
    }
}
