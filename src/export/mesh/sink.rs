//! The [`Sink`] trait that each model format implements, and the points and faces that it receives.

use std::io;

use glam::DVec3;

use crate::export::rounding::nearest;

/// How far back a face can refer: its points are among this many latest ones, unless it is a solid's.
pub(in crate::export) const RECENT_POINTS: usize = 1024;

/// A vertex of a mesh, in millimetres.
#[derive(Clone, Copy, Default)]
pub(in crate::export) struct Point {
    pub position: DVec3,
    /// The unit normal on a tube, and zero on any other model.
    pub normal: DVec3,
    pub colour: [u8; 3],
}

/// A part of a model that has a name and one colour.
#[derive(Clone)]
pub(in crate::export) struct Object {
    pub name: String,
    pub colour: [u8; 3],
}

/// Receives the points and faces of a model. Points are numbered from 0 in the order of arrival.
pub(in crate::export) trait Sink {
    fn point(&mut self, point: Point) -> io::Result<()>;
    /// Adds a convex polygon whose points run anticlockwise from outside, or a line if there are
    /// only two points.
    fn face(&mut self, points: &[u32]) -> io::Result<()>;
    /// Begins an object, whose faces use no earlier points. A model in one piece has none.
    fn object(&mut self, _: Object) -> io::Result<()> {
        Ok(())
    }
}

pub(in crate::export) fn is_line(face: &[u32]) -> bool {
    face.len() == 2
}

/// Cuts a convex polygon into a fan of triangles. A line gives none.
pub(in crate::export) fn triangles(face: &[u32]) -> impl Iterator<Item = [u32; 3]> + '_ {
    face[1..].windows(2).map(|side| [face[0], side[0], side[1]])
}

/// Rounds a value to seven decimals and converts it to `f32`. Platforms differ in the last bit of a
/// sine, which shows only in values that should be zero, so the rounding makes files reproducible.
pub(in crate::export) fn to_f32(value: f64) -> f32 {
    (nearest(value * 1e7) as f64 * 1e-7) as f32
}

/// An axis-aligned bounding box.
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

/// The counts and bounding box of a model, for formats that state them before the data. As a
/// [`Sink`], it counts what it receives.
pub(in crate::export) struct MeshCounts {
    pub points: u32,
    pub lines: u32,
    pub triangles: u32,
    pub bounds: Bounds,
}

impl MeshCounts {
    pub const NOTHING: Self = Self { points: 0, lines: 0, triangles: 0, bounds: Bounds::EMPTY };
}

impl Sink for MeshCounts {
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
